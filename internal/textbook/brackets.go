package textbook

import (
	"slices"
	"strings"
	"unicode"

	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// closers has the partner of each bracket that may be written around children.
var closers = map[rune]rune{'[': ']', '<': '>', '⟨': '⟩', '〈': '〉', '（': '）'}

// foreignBrackets finds children in other brackets than parentheses: f[a, b].
func foreignBrackets(f *file) []finding {
	type bracket struct {
		at        source.Span
		closer    rune
		afterName bool
	}
	var w rewrite
	var open []bracket
	var previous rune
	for i, r := range f.broken {
		at := span(i, i+len(string(r)))
		closer, opens := closers[r]
		switch {
		case r == '\n':
			open = nil
		case r == '，':
			w.replace(at, ", ")
		case opens:
			open = append(open, bracket{at, closer, unicode.IsLetter(previous) || unicode.IsNumber(previous) || previous == '"'})
		case len(open) > 0 && r == open[len(open)-1].closer && previous != '-':
			if last := open[len(open)-1]; last.afterName {
				w.replace(last.at, "(")
				w.replace(at, ")")
			}
			open = open[:len(open)-1]
		}
		previous = r
	}
	if len(w) == 0 {
		return nil
	}
	slices.SortFunc(w, func(a, b source.Edit) int { return a.Span.Start - b.Span.Start })
	return w.finding(anError, "Use parentheses and commas",
		"children stand in parentheses, with commas between them, as in f(a, b); found "+f.show(w[0].Span))
}

var (
	groupAsAlternative = pattern(`(?:` + arrow + `|\|) *(\(_+\))`)
	bracketToken       = pattern(label + `|\S`)
	wholeLabel         = pattern(`\A` + label + `\z`)
)

// bracketNotation finds right sides that are written as in Lisp or a treebank: (f A B).
func bracketNotation(f *file) []finding {
	if kinds.Of(f.g.Kind).Family != kinds.Grammar {
		return nil
	}
	var w rewrite
	for m := range matches(groupAsAlternative, f.outer) {
		if term, ok := f.asTerm(m[1]); ok {
			w.replace(m[1], term)
		}
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(anError, w.title("Replace with "+brief(w[0].Text), "Put each label before its parenthesis"),
		"in a rule a label stands before its parenthesis: write "+brief(w[0].Text))
}

// asTerm returns a tree in bracket notation as a term. It fails on anything else,
// and on a lone name in parentheses.
func (f *file) asTerm(at source.Span) (string, bool) {
	nonterminals := f.leftNames()
	var term strings.Builder
	var previous string
	children := 0
	isFirstChild := false
	for m := range matchesIn(bracketToken, f.broken, at) {
		token := cut(f.broken, m[0])
		isLabel := wholeLabel().MatchString(token)
		switch {
		case previous == "(" && isLabel && nonterminals[token]:
			term.WriteString(`"` + token + `"(`)
			isFirstChild = true
		case previous == "(" && isLabel:
			term.WriteString(f.spelling(m[0]) + "(")
			isFirstChild = true
		case previous == "(" || !isLabel && token != "(" && token != ")":
			return "", false
		case token == ")":
			term.WriteString(")")
			isFirstChild = false
		case previous != "":
			if !isFirstChild {
				term.WriteString(", ")
			}
			if isLabel {
				term.WriteString(f.spelling(m[0]))
			}
			isFirstChild = false
			children++
		}
		previous = token
	}
	return strings.ReplaceAll(term.String(), "()", ""), children > 0
}

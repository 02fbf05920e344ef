package textbook

import (
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// schemeSymbol is a word of a scheme as a book prints it, or a comma.
var schemeSymbol = pattern(label + `|[-+*/=<>:&^!]+|\S`)

// nodeWithChildren is the sign of a tree, which no scheme has.
var nodeWithChildren = pattern(label + `\(`)

// An alternativeStrings is an alternative that reads as two or more strings.
type alternativeStrings struct {
	at      source.Span
	strings [][]string // with each sign in quotes
}

// bareSchemeRules finds a translation scheme without its @kind, and its rules as books print
// them, without parentheses round the pair or quotes round the signs: E -> E + T, E T +.
func bareSchemeRules(f *file) []finding {
	isScheme := kinds.Of(f.g.Kind).ReadsWords
	if f.broken == "" || !isScheme && (hasDirective(f.g, "kind") || len(f.g.Rules) > 0) {
		return nil
	}
	pairs, isAll := f.pairs()
	var w rewrite
	for _, p := range pairs {
		if p.String() != f.spelling(p.at) {
			w.replace(p.at, p.String())
		}
	}
	if isScheme && len(w) > 0 {
		title := w.title("Write "+brief(w[0].Text), "Write each pair in parentheses, with its signs in quotes")
		return w.finding(anError, title, "a pair of strings stands in parentheses, with its signs in quotes: write "+brief(w[0].Text))
	}
	nonterminals := f.leftNames()
	translatesNonterminal := func(p alternativeStrings) bool {
		return len(p.strings[0]) > 1 && slices.ContainsFunc(p.strings[0], func(s string) bool {
			return nonterminals[strings.TrimRight(s, "0123456789")] && slices.Contains(p.strings[1], s)
		})
	}
	if isScheme || !isAll || nodeWithChildren().MatchString(f.broken) || !slices.ContainsFunc(pairs, translatesNonterminal) {
		return nil
	}
	kind := string(grammar.TranslationScheme)
	fix := source.Fix{Title: "Add @kind " + kind, Edits: slices.Concat(grammar.AddDirective(f.g, f.text, "kind", kind), w)}
	if len(w) > 0 {
		fix.Title += ", and write each pair as in " + brief(w[0].Text)
	}
	return []finding{{at: pairs[0].at, message: lacksKind(grammar.TranslationScheme), fixes: []source.Fix{fix}}}
}

// pairs returns the alternatives of the broken rules that are strings, and whether those are all.
func (f *file) pairs() (pairs []alternativeStrings, isAll bool) {
	text := []byte(f.broken)
	for _, t := range grammar.Tokens(f.text) {
		if t.Kind == grammar.RegexpToken && text[t.Span.Start] == '/' {
			copy(text[t.Span.Start:], f.spelling(t.Span)) // a scheme has none, so these are divisions
		}
	}
	mask := string(text)
	isAll = true
	for line := range matches(stringRule, mask) {
		for m := range matchesIn(alternative, mask, line[2]) {
			written, _, _ := strings.Cut(cut(mask, m[0]), " @")
			p := f.stringsAt(mask, span(m[0].Start, m[0].Start+len(written)))
			isEmpty := func(symbols []string) bool { return len(symbols) == 0 }
			if len(p.strings) < 2 || slices.ContainsFunc(p.strings, isEmpty) || hasArrow(written) {
				isAll = false
			} else {
				pairs = append(pairs, p)
			}
		}
	}
	return pairs, isAll
}

// stringsAt cuts an alternative at its commas.
func (f *file) stringsAt(mask string, at source.Span) alternativeStrings {
	var symbols []string
	for m := range matchesIn(schemeSymbol, mask, at) {
		symbols = append(symbols, f.spelling(m[0]))
	}
	if isWrapped(symbols) {
		symbols = symbols[1 : len(symbols)-1]
	}
	parts := [][]string{nil}
	depth := 0
	for _, s := range symbols {
		depth += bracketDepths[s]
		switch {
		case s == "," && depth == 0:
			parts = append(parts, nil)
			continue
		case s == "λ":
			s = "ε"
		case !isLabel(s):
			s = strconv.Quote(s)
		}
		parts[len(parts)-1] = append(parts[len(parts)-1], s)
	}
	return alternativeStrings{at, parts}
}

// String spells the strings as a scheme does.
func (p alternativeStrings) String() string {
	var parts []string
	for _, symbols := range p.strings {
		parts = append(parts, strings.Join(symbols, " "))
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

var bracketDepths = map[string]int{"(": 1, "⟨": 1, ")": -1, "⟩": -1}

// isWrapped reports whether the first symbol is a bracket that the last one closes.
func isWrapped(symbols []string) bool {
	depth := 0
	for i, s := range symbols {
		depth += bracketDepths[s]
		if depth <= 0 {
			return i > 0 && i == len(symbols)-1
		}
	}
	return false
}

package textbook

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
)

func hasStack(kind grammar.Kind) bool {
	return kind == grammar.PushdownAutomaton || kind == grammar.GradedAutomaton
}

// misspeltStackWords finds λ and ε where [] is meant, and NZ0 where [N Z0] is.
func misspeltStackWords(f *file) []finding {
	if !hasStack(f.g.Kind) || len(f.diagnostics) == 0 {
		return nil
	}
	read := readSymbols(f.g)
	var w rewrite
	for _, word := range pushedWords(f.g) {
		written := []*grammar.Term{word}
		if word.Op == grammar.Word {
			written = word.Args
		}
		var symbols []string
		isChanged := false
		for _, t := range written {
			meant, isMisspelt := meantSymbols(t, read)
			if !isMisspelt {
				meant = []string{f.spelling(t.Span)}
			}
			symbols = append(symbols, meant...)
			isChanged = isChanged || isMisspelt
		}
		if isChanged {
			w.replace(word.Span, "["+strings.Join(symbols, " ")+"]")
		}
	}
	if len(w) == 0 {
		return nil
	}
	first := brief(w[0].Text)
	advice := "a word has brackets, and spaces between its symbols: write " + first
	if first == "[]" {
		advice = "the empty word is written []"
	}
	return w.finding(anyDiagnostic, w.title("Replace with "+first, "Replace with "+first+", and likewise in the other rules"),
		fmt.Sprintf("%s pushes a stack symbol that no rule reads; %s", f.show(w[0].Span), advice))
}

// meantSymbols returns the word that a pushed name stands for, if it is none of
// the symbols that are read.
func meantSymbols(t *grammar.Term, read map[string]bool) (symbols []string, isMisspelt bool) {
	switch {
	case read[t.Name] || !isBareName(t):
		return nil, false
	case isEmptyWord(t.Name):
		return nil, true
	}
	symbols = splitInto(t.Name, func(s string) bool { return read[s] || s == "." })
	return slices.DeleteFunc(symbols, func(s string) bool { return s == "." }), symbols != nil
}

// emptyInputs finds the ε-rules of a graded automaton that name ε as what they
// read. A leaf may well be labelled ε, but these rules give it a child.
func emptyInputs(f *file) []finding {
	if f.g.Kind != grammar.GradedAutomaton {
		return nil
	}
	var w rewrite
	for _, r := range f.g.Rules {
		if len(r.Left.Args) != 2 || len(r.Right.Args) != 1 {
			continue
		}
		input := r.Left.Args[0]
		top := r.Left.Args[1]
		word := r.Right.Args[0]
		isDeclared := slices.ContainsFunc(f.g.Terminals, func(s grammar.Symbol) bool { return s.Name == input.Name })
		pushesOne := len(word.Args) == 1 || isBareName(word) && !isEmptyWord(word.Name)
		if isBareName(input) && (input.Name == "ε" || input.Name == "ϵ") && pushesOne && !isDeclared {
			w.replace(r.Left.Span, call(r.Left.Name, []string{f.spelling(top.Span)}))
		}
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(nothing, w.title("Replace with "+brief(w[0].Text), "Leave out each ε"),
		"this rule reads a node labelled ε; an ε-rule names no label: write "+brief(w[0].Text))
}

// readSymbols returns the stack symbols that a left side or a directive has.
func readSymbols(g *grammar.Grammar) map[string]bool {
	read := map[string]bool{}
	for _, t := range slices.Concat(g.Start[min(1, len(g.Start)):], g.Bottom) {
		read[t.Name] = true
	}
	for _, r := range g.Rules {
		if n := len(r.Left.Args); n > 0 {
			read[r.Left.Args[min(1, n-1)].Name] = true
		}
	}
	return read
}

// pushedWords returns the terms that stand where a stack word does.
func pushedWords(g *grammar.Grammar) (words []*grammar.Term) {
	for _, r := range g.Rules {
		if g.Kind == grammar.GradedAutomaton {
			words = append(words, r.Right.Args...)
			continue
		}
		for t := range r.Right.All() {
			if t.Op != grammar.Word && len(t.Args) == 2 && isBareName(t.Args[0]) {
				words = append(words, t.Args[1])
			}
		}
	}
	return words
}

var spacedWord = pattern(`[(,] *(` + name + `(?:[ ·∙⋅]+` + name + `)+) *\)`)

// spacedStackWords finds a stack word that lacks its brackets: q(x1, N Z0).
func spacedStackWords(f *file) []finding {
	if !hasStack(f.g.Kind) {
		return nil
	}
	var w rewrite
	for line := range matches(afterArrow, f.broken) {
		for m := range matchesIn(spacedWord, f.broken, line[0]) {
			symbols := strings.FieldsFunc(cut(f.broken, m[1]), func(r rune) bool { return strings.ContainsRune(" ·∙⋅", r) })
			lacksComma := grammar.IsVariable(symbols[0])
			if !lacksComma {
				w.replace(m[1], "["+strings.Join(symbols, " ")+"]")
			}
		}
	}
	if len(w) == 0 {
		return nil
	}
	return w.finding(anError, w.title("Replace with "+brief(w[0].Text), "Put each word in brackets"),
		"a stack word of several symbols stands in brackets: write "+brief(w[0].Text))
}

var afterArrow = pattern(`(?:` + arrow + `|^ *\|).*`)

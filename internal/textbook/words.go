package textbook

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
)

// isEmptyWord reports whether books write the word of no symbols so.
func isEmptyWord(name string) bool {
	return slices.Contains([]string{"ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "𝜆", "Λ", "e", "eps", "epsilon", "lambda"}, name)
}

// splitInto returns the symbols that spell a word, or nil if there are none. Of
// several ways, it takes the one with the longest symbols first.
func splitInto(word string, isSymbol func(string) bool) []string {
	const longestSymbol = 32
	// next[i] is where a symbol that starts at i ends, if the rest can be split too.
	next := make([]int, len(word)+1)
	next[len(word)] = len(word)
	for i := len(word) - 1; i >= 0; i-- {
		for end := min(i+longestSymbol, len(word)); end > i && next[i] == 0; end-- {
			if next[end] > 0 && isSymbol(word[i:end]) {
				next[i] = end
			}
		}
	}
	var symbols []string
	for i := 0; i < len(word) && next[i] > 0; i = next[i] {
		symbols = append(symbols, word[i:next[i]])
	}
	return symbols
}

func isCapitalized(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// isName reports whether t is headed by an unquoted name, whatever a loader has made of it.
func isName(t *grammar.Term) bool {
	isPattern := t.Op > grammar.Parameter && t.Op <= grammar.Word
	return !isPattern && !t.Quoted && t.Construct == grammar.Plain && t.Name != ""
}

// isBareName reports whether t is an unquoted name without children.
func isBareName(t *grammar.Term) bool { return isName(t) && len(t.Args) == 0 }

func isLeaf(t *grammar.Term) bool { return len(t.Args) == 0 && t.Op != grammar.Word }

// termsOf returns all the terms in a rule, from left to right.
func termsOf(r *grammar.Rule) []*grammar.Term {
	return slices.AppendSeq(slices.Collect(r.Left.All()), r.Right.All())
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

package main

import (
	"testing"

	"github.com/treespine/treespine/tree"
)

func TestMatchesInBracketsAreWrittenAsTreesAre(t *testing.T) {
	const text = "( (S (NP (, ,) (X)) ( (a) (b c)) (\u00a0Y y\u00a0z)) (ID 1))"
	whole := tree.ReadFile(text, tree.Options{Notation: tree.Bracket}).Entries[0].Tree
	for n := range tree.Node(whole.Len()) {
		want, err := whole.Format(n, tree.Bracket)
		if whole.Label(n) == "y\u00a0z" {
			want, err = "(y\u00a0z)", nil // as a tree of its own it would not read back, but a match must be shown
		}
		got := inBrackets(whole, n)
		if err != nil || got != want {
			t.Errorf("got %q, want %q, %v", got, want, err)
		}
	}
}

package oracle

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// MustGrammar reads a grammar that a test has written out.
func MustGrammar(text string) *grammar.Grammar {
	g, ds := grammar.Parse(text)
	if source.HasErrors(ds) {
		panic(fmt.Sprintf("oracle: %v in\n%s", ds, text))
	}
	return g
}

// MustTree reads a tree that a test has written out.
func MustTree(term string) *tree.Tree {
	t, err := tree.Parse(term)
	if err != nil {
		panic(err)
	}
	return t
}

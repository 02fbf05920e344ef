// Package operand checks what a Go program hands to an operation on grammars, so
// that a wrong argument gives an error instead of a panic or a wrong verdict.
// Start at [Grammars].
package operand

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// Grammars returns an error unless each of gs is a tree grammar. The rules of a
// machine mean something else, and must not be read as a grammar's.
func Grammars(gs ...*grammar.Grammar) error {
	for _, g := range gs {
		if g == nil {
			return errors.New("the grammar is nil")
		}
		if g.Kind != grammar.TreeGrammar && g.Kind != "" {
			return fmt.Errorf("a %s is not a tree grammar; load the machine and use its Core", g.Kind)
		}
		if err := g.CheckOperators(); err != nil {
			return err
		}
	}
	return nil
}

// Tree returns an error unless t has a root.
func Tree(t *tree.Tree) error {
	if t == nil || t.Len() == 0 {
		return errors.New("the tree is nil or has no nodes")
	}
	return nil
}

// Starts is the set of names from which a grammar's derivations can start.
type Starts map[string]bool

// StartsOf returns the nonterminals of g that have no parameters. One that g
// only mentions is among them, and derives nothing.
func StartsOf(g *grammar.Grammar) Starts {
	starts := Starts{}
	for _, t := range slices.Concat(g.Start, g.Prohibited()) {
		starts[t.Name] = true
	}
	for _, r := range g.Rules {
		if len(r.Left.Args) == 0 {
			starts[r.Left.Name] = true
		}
		for t := range r.Right.All() {
			if t.Op == grammar.Nonterminal && len(t.Args) == 0 {
				starts[t.Name] = true
			}
		}
	}
	return starts
}

// Check returns an error unless start is in the set, or is empty, which stands
// for the grammar's own start symbols.
func (s Starts) Check(start string) error {
	if start != "" && !s[start] {
		return fmt.Errorf("the grammar has no nonterminal %s without parameters to start from", start)
	}
	return nil
}

package contract

import (
	"context"
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// nodesOf returns the nodes of the matches that have an index.
func nodesOf(matches []recognize.Match, index int) (nodes []tree.Node) {
	for _, m := range matches {
		if m.Index == index {
			nodes = append(nodes, m.Node)
		}
	}
	return nodes
}

func TestFinderOnEveryNonterminal(t *testing.T) {
	eachTrial(t, 60, 2, func(c trial) {
		var names []string
		for _, r := range c.grammar.Rules {
			if len(r.Left.Args) == 0 && !slices.Contains(names, r.Left.Name) {
				names = append(names, r.Left.Name)
			}
		}
		f := recognize.NewFinder(c.grammar, names...)
		for _, t := range c.trees {
			matches, err := f.Find(nil, t)
			chart, chartErr := f.Analyze(nil, t)
			if err != nil || chartErr != nil || !slices.Equal(matches, f.FindIn(chart)) {
				c.failf("in %s: %v, %v", t, err, chartErr)
			}
			for i, name := range names {
				want := oracle.Matches(c.grammar, grammar.NewTerm(grammar.Nonterminal, name), t)
				if got := nodesOf(matches, i); !slices.Equal(got, want) {
					c.failf("%s is found at %v of %s, and derives %v", name, got, t, want)
				}
			}
		}
	})
}

// With too small a budget a sieve may stop a good tree, but must never pass a bad one.
func TestFinderSieve(t *testing.T) {
	eachTrial(t, 60, 0, func(c trial) {
		g := oracle.MustGrammar("@start S\n@forbid A\n" + c.text)
		f := recognize.NewFinder(g)
		spent := budget.New(context.Background(), 1)
		spent.Spend(2)
		for _, b := range []*budget.Budget{spent, nil, spent} {
			sieve := f.Sieve(b, "")
			if sieve == nil && b != nil {
				continue
			}
			for _, t := range c.trees {
				want := c.has(t) && oracle.Matches(g, g.Prohibited()[0], t) == nil
				if got := sieve.Passes(sift(sieve, t, tree.Root)); got && !want || b == nil && got != want {
					c.failf("the sieve says %v of %s", got, t)
				}
			}
			sieve.Close()
		}
	})
}

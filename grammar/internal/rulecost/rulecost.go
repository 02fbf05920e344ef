// Package rulecost tells the grammars that have costs from those that have none.
// It lies below the constructions, which package cost does not.
package rulecost

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// Given reports whether some rule of a grammar or machine has a @cost.
func Given(g *grammar.Grammar) bool {
	return slices.ContainsFunc(g.Rules, func(r *grammar.Rule) bool { return r.HasCost })
}

// Without returns g without any @cost, for a question about its language alone.
// The rules that have none are the same *Rules, and the others are their Origin.
func Without(g *grammar.Grammar) *grammar.Grammar {
	if !Given(g) {
		return g
	}
	plain := *g
	plain.Rules = slices.Clone(g.Rules)
	for i, r := range g.Rules {
		if r.HasCost {
			plain.Rules[i] = &grammar.Rule{Left: r.Left, Right: r.Right, Origin: r}
		}
	}
	return &plain
}

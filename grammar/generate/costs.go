package generate

import (
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
)

// A Costed is a tree with the cost of its cheapest derivation.
type Costed struct {
	Tree *tree.Tree
	Cost float64
}

// CheapestWithCosts is [Cheapest], with the cost of each tree.
func CheapestWithCosts(b *budget.Budget, g *grammar.Grammar, start string) iter.Seq2[Costed, error] {
	return func(yield func(Costed, error) bool) {
		derivations, err := newGraph(b, g, byCost, startRules(g, start), generating)
		if err != nil {
			yield(Costed{}, err)
			return
		}
		var listed weight // that of the latest tree
		contexts := func(yield func(*context) bool) {
			for c := range derivations.contexts {
				listed = c.weight
				if !yield(c) {
					return
				}
			}
		}
		trees := func(yield func(*tree.Tree, error) bool) { derivations.yieldTrees(contexts, yield) }
		if slices.ContainsFunc(g.Rules, hasPattern) {
			// A pattern that stands for a few labels may match another rule's tree at less cost.
			WithCosts(b, g, start, trees)(yield)
			return
		}
		trees(func(t *tree.Tree, err error) bool { return yield(Costed{t, costtext.Float(listed.cost)}, err) })
	}
}

func hasPattern(r *grammar.Rule) bool {
	for t := range r.Right.All() {
		if t.Op == grammar.Regexp || t.Op == grammar.Any || t.IsOperator() || t.TellsStrings() {
			return true
		}
	}
	return false
}

// WithCosts finds the cost of each of some trees that start derives.
func WithCosts(b *budget.Budget, g *grammar.Grammar, start string, trees Trees) iter.Seq2[Costed, error] {
	return func(yield func(Costed, error) bool) {
		counter, err := cost.New(g)
		if err != nil {
			yield(Costed{}, err)
			return
		}
		hasCosts := cost.Given(g)
		for t, err := range trees {
			var costs []float64
			if err == nil && hasCosts {
				costs, err = counter.Subtrees(b, t, start)
			}
			if err != nil {
				yield(Costed{}, err)
				return
			}
			costed := Costed{t, float64(t.Len())}
			if costs != nil {
				costed.Cost = costs[tree.Root]
			}
			if !yield(costed, nil) {
				return
			}
		}
	}
}

package language

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/tree"
)

// HasCosts reports whether some rule has a @cost. If none has, every tree costs its size.
func (l *Language) HasCosts() bool { return cost.Given(l.Grammar) }

// Costs returns, by node, what each subtree of t costs in a cheapest derivation from
// start, or from the file's own start if that is empty. That of [tree.Root] is the
// cost of t. The result is nil if t is rejected.
func (l *Language) Costs(b *budget.Budget, t *tree.Tree, start string) ([]float64, error) {
	g, err := l.Core(b)
	if err != nil {
		return nil, err
	}
	counter, err := cost.New(g)
	if err != nil {
		return nil, err
	}
	return counter.Subtrees(b, t, start)
}

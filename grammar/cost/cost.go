// Package cost says what a tree costs under a grammar of any class.
//
// A rule with @cost costs that much each time it is used, and its terminals are
// free. In any other rule a terminal or pattern costs 1 for each node that it
// matches. The rules inside a ! or & count for nothing. A tree costs as much as its
// cheapest derivation, with each rule's cost rounded to millionths.
//
// Start at [New].
package cost

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/forest"
	"github.com/treespine/treespine/grammar/internal/rulecost"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
)

// Given reports whether some rule of a grammar or machine has a @cost. If none has,
// every tree costs its size.
func Given(g *grammar.Grammar) bool { return rulecost.Given(g) }

// A Counter finds the costs of trees under one grammar. It is for one goroutine.
type Counter struct {
	forests *forest.Builder
}

// New returns a counter for a tree grammar, such as the Core of a machine.
func New(g *grammar.Grammar) (*Counter, error) {
	forests, err := forest.NewBuilder(g)
	if err != nil {
		return nil, err
	}
	return &Counter{forests}, nil
}

// Subtrees returns, by node, what each subtree of t costs in a cheapest derivation
// from start: the cost of its nodes, and of the rules that are applied at them.
// That of [tree.Root] is the cost of t. An empty start means the grammar's own.
// The result is nil if t has no derivation.
func (c *Counter) Subtrees(b *budget.Budget, t *tree.Tree, start string) ([]float64, error) {
	f, err := c.forests.Build(b, t, start)
	if f == nil {
		return nil, err
	}
	cheapest := f.Least(b, ofStep, costtext.Max)
	if cheapest == nil {
		return nil, b.Err(task)
	}
	sums := make([]int64, t.Len())
	for stack := []int32{f.Root}; len(stack) > 0 && b.Spend(1); {
		e := cheapest.Edge[container.Pop(&stack)]
		charge(sums, f.Steps[e])
		stack = append(stack, f.Tails(e)...)
	}
	if err := b.Err(task); err != nil {
		return nil, err
	}
	costs := make([]float64, t.Len())
	for n := tree.Node(t.Len() - 1); n >= tree.Root; n-- {
		for child := range t.Children(n) {
			sums[n] = costtext.Add(sums[n], sums[child])
		}
		costs[n] = costtext.Float(sums[n])
	}
	return costs, nil
}

const task = "finding the cost of this tree"

// ofStep returns the cost of a step, in millionths.
func ofStep(s forest.Step) int64 {
	switch {
	case s.Applies() && s.Rule.HasCost:
		return costtext.Millionths(s.Rule.Cost)
	case s.Pattern != nil && !s.Rule.HasCost:
		return int64(s.End-s.Node) * costtext.Unit
	}
	return 0
}

// charge adds the cost of a step to the nodes that it is about.
func charge(byNode []int64, s forest.Step) {
	if s.Applies() {
		byNode[s.Node] = costtext.Add(byNode[s.Node], ofStep(s))
	} else if ofStep(s) > 0 {
		for n := s.Node; n < s.End; n++ {
			byNode[n] = costtext.Add(byNode[n], costtext.Unit)
		}
	}
}

package ambiguity

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A partial is a derivation of a subtree, but for the parts that it leaves to
// arguments. Its nodes count from the root of that subtree, and are in order.
type partial struct {
	steps   []Step
	demands []demand
}

// A demand leaves the subtree at a node to a parameter. In the derivations of a term
// that is the number of its name, and in those of a nonterminal its position.
type demand struct {
	parameter int32
	node      tree.Node
}

// partialSteps pays for making a partial, besides a step for each of its parts.
const partialSteps = 8

// with returns p and then other, whose root is at an offset in the subtree of p.
func (p partial) with(b *budget.Budget, other partial, offset tree.Node) partial {
	b.Spend(partialSteps + len(p.steps) + len(other.steps) + len(p.demands) + len(other.demands))
	both := partial{steps: make([]Step, 0, len(p.steps)+len(other.steps)), demands: slices.Clone(p.demands)}
	// The steps of p at the root of other come first, and it has none further down there.
	cut := len(p.steps)
	for cut > 0 && p.steps[cut-1].Node > offset {
		cut--
	}
	both.steps = append(both.steps, p.steps[:cut]...)
	for _, s := range other.steps {
		both.steps = append(both.steps, Step{s.Rule, s.Node + offset})
	}
	both.steps = append(both.steps, p.steps[cut:]...)
	for _, d := range other.demands {
		both.demands = append(both.demands, demand{d.parameter, d.node + offset})
	}
	return both
}

// partials are distinct, and no more than two have the same demands. Those two still
// differ whatever is put around them, so a third would tell nothing more.
type partials []partial

// add reports whether p is kept.
func (set *partials) add(b *budget.Budget, p partial) bool {
	alike := 0
	for _, other := range *set {
		b.Spend(1 + len(p.demands))
		if !slices.Equal(other.demands, p.demands) {
			continue
		}
		b.Spend(len(p.steps))
		alike++
		if alike == 2 || slices.Equal(other.steps, p.steps) {
			return false
		}
	}
	*set = append(*set, p)
	return true
}

func (set *partials) addAll(b *budget.Budget, more partials) {
	for _, p := range more {
		if b.Spend(0) {
			set.add(b, p)
		}
	}
}

// addProduct adds each of firsts with each of seconds.
func (set *partials) addProduct(b *budget.Budget, firsts, seconds partials, offset tree.Node) {
	for _, first := range firsts {
		for _, second := range seconds {
			if !b.Spend(0) {
				return
			}
			set.add(b, first.with(b, second, offset))
		}
	}
}

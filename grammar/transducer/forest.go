package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// An item is a state at a node, with the trees of that state that reach the
// output. Leaving out the others means that different values of an item always
// give different outputs.
type item struct {
	state  int32
	node   tree.Node
	wanted partSet
}

// A forest holds every run on one input, in space linear in the input.
type forest struct {
	*graph
	items    []item
	machine  *Transducer
	input    *tree.Tree
	bottomUp *bottomUpRun // for a bottom-up transducer

	ofWords     bool // it was parsed from words, and its items have no nodes
	givesYields bool // its trees stand for their yields
}

// placesPerNode is how many states at one node are found without hashing.
const placesPerNode = 4

const runningTask = "running the transducer on this tree"

// forest returns the runs of m on t.
func (m *Transducer) forest(b *budget.Budget, t *tree.Tree) (*forest, error) {
	if err := m.checkInput(t); err != nil {
		return nil, err
	}
	f := &forest{machine: m, input: t, givesYields: m.writesYields()}
	var expand func(*graphBuilder[item], item)
	switch {
	case m.walkRules != nil:
		expand = m.expandByMoves(t)
	case m.grammar.Kind != grammar.TopDownTransducer:
		f.bottomUp = m.runBottomUp(b, t)
		if f.bottomUp == nil {
			return nil, b.Err(runningTask)
		}
		expand = m.expandByRules(t, func(at item) []*rule { return f.bottomUp.rules(at.state, at.node) })
	default:
		expand = m.expandByRules(t, func(at item) []*rule { return m.rulesFor(at.state, t.Label(at.node)) })
	}
	x := &graphBuilder[item]{
		budget:  b,
		place:   func(at item) int { return placesPerNode*int(at.node) + int(at.state)%placesPerNode },
		firstAt: slices.Repeat([]int32{none}, placesPerNode*t.Len()),
	}
	if x.explore(item{entry, tree.Root, 1}, expand) == nil {
		return nil, b.Err(runningTask)
	}
	f.graph = &x.graph
	f.items = x.keys
	return f, nil
}

// expandByRules returns a function that gives an item an edge for each of its
// candidate rules that matches.
func (m *Transducer) expandByRules(t *tree.Tree, candidates func(item) []*rule) func(*graphBuilder[item], item) {
	var (
		bound  []tree.Node
		needed []partSet
		tails  []item
	)
	return func(x *graphBuilder[item], at item) {
		for _, r := range candidates(at) {
			bound = resize(bound, r.variables)
			if !r.left.match(x.budget, t, at.node, bound) {
				continue
			}
			needed = resize(needed, len(r.calls))
			tails = tails[:0]
			r.needs(at.wanted, needed)
			for i, c := range r.calls {
				tails = append(tails, item{c.state, bound[c.variable], needed[i]})
			}
			x.budget.Spend(r.size)
			x.addEdge(r, r.cost, tails...)
		}
	}
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// hasChoice reports whether some item has two derivations.
func (f *forest) hasChoice() bool {
	live := 0
	for _, v := range f.best.Order {
		for range f.productiveEdges(v) {
			live++
		}
	}
	return live > len(f.best.Order)
}

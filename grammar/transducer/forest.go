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
	wanted parts
}

// A forest holds every run on one input, in space linear in the input.
type forest struct {
	*graph
	items   []item
	machine *Transducer
	input   *tree.Tree
	ascent  *ascent // for a bottom-up transducer
}

// placesPerNode is how many states at one node are found without hashing.
const placesPerNode = 4

const running = "running the transducer on this tree"

// forest returns the runs of m on t.
func (m *Transducer) forest(b *budget.Budget, t *tree.Tree) (*forest, error) {
	f := &forest{machine: m, input: t}
	var expand func(*explorer[item], item)
	switch {
	case m.steps != nil:
		expand = m.walkOn(t)
	case m.grammar.Kind != grammar.TopDownTransducer:
		if f.ascent = m.ascend(b, t); f.ascent == nil {
			return nil, b.Err(running)
		}
		expand = m.descend(t, func(at item) []*rule { return f.ascent.rules(at.state, at.node) })
	default:
		expand = m.descend(t, func(at item) []*rule { return m.rulesFor(at.state, t.Label(at.node)) })
	}
	x := &explorer[item]{
		budget:  b,
		place:   func(at item) int { return placesPerNode*int(at.node) + int(at.state)%placesPerNode },
		firstAt: filled(placesPerNode*t.Len(), none),
	}
	if x.explore(item{entry, tree.Root, 1}, expand) == nil {
		return nil, b.Err(running)
	}
	f.graph, f.items = &x.graph, x.keys
	return f, nil
}

// descend returns a function that gives an item an edge for each of its
// candidate rules that matches.
func (m *Transducer) descend(t *tree.Tree, candidates func(item) []*rule) func(*explorer[item], item) {
	var (
		bound  []tree.Node
		needed []parts
		tails  []item
	)
	return func(x *explorer[item], at item) {
		for _, r := range candidates(at) {
			bound = resize(bound, r.variables)
			if !r.left.match(x.budget, t, at.node, bound) {
				continue
			}
			needed, tails = resize(needed, len(r.calls)), tails[:0]
			r.needs(at.wanted, needed)
			for i, c := range r.calls {
				tails = append(tails, item{c.state, bound[c.variable], needed[i]})
			}
			x.budget.Spend(r.size)
			x.edge(r, r.cost, tails...)
		}
	}
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// A writer fills in the templates of rules.
type writer struct {
	*store
	states []state
	trees  []value
}

// write returns the wanted trees of r, given the value of each call.
func (w *writer) write(r *rule, wanted parts, results []value) value {
	w.trees = resize(w.trees, len(r.out))
	for i, out := range r.out {
		w.trees[i] = absent
		if wanted.has(i) {
			w.trees[i] = w.fill(r, out, results)
		}
	}
	return w.tuple(w.trees)
}

func (w *writer) fill(r *rule, t *template, results []value) value {
	if t.hole {
		return w.part(results[t.call], t.part, w.states[r.calls[t.call].state].width)
	}
	v := w.leaf(t.label)
	for _, c := range t.children {
		v = w.extend(v, w.fill(r, c, results))
	}
	return v
}

// evaluate returns the values of the given vertices, which are in postorder,
// along their cheapest derivations. If the budget runs out it returns nil.
func (w *writer) evaluate(g *graph, order []int32, wanted func(v int32) parts) []value {
	values := make([]value, g.len())
	var results []value
	for _, v := range order {
		results = results[:0]
		for _, tail := range g.tailsOf(g.best[v]) {
			results = append(results, values[tail])
		}
		values[v] = w.write(g.edges[g.best[v]].rule, wanted(v), results)
		if !w.budget.Spend(1) {
			return nil
		}
	}
	return values
}

func (m *Transducer) writer(s *store) *writer { return &writer{store: s, states: m.states} }

func (m *Transducer) output(s *store, v value) Output {
	return Output{s, v, m.walker != nil}
}

package transducer

import (
	"cmp"
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/internal/container"
)

// values yields the distinct outputs and their costs, cheapest first, until the
// budget ends.
func (f *forest) values(s *treeStore) iter.Seq2[value, int64] {
	return func(yield func(value, int64) bool) {
		if !f.derives(root) {
			return
		}
		w := f.machine.evaluator(s)
		w.leavesOnly = f.ofWords && f.givesYields && f.hasChoice()
		cheapest := w.evaluate(f.graph, f.best.Order, func(v int32) partSet { return f.items[v].wanted })
		if f.givesYields {
			yield = distinctYields(s, yield)
		}
		least := f.best.Cost[root]
		if cheapest == nil || !yield(cheapest[root], least) || !f.hasChoice() {
			return
		}
		l := newEnumerator(f, w, cheapest)
		for l.agenda.Len() > 0 && s.budget.Spend(0) {
			v, found, isNew := l.step()
			if isNew && v == root && !yield(found.value, saturatingAdd(least, found.extra)) {
				return
			}
		}
	}
}

// distinctYields passes on the words of each tree, unless another tree had them.
func distinctYields(s *treeStore, yield func(value, int64) bool) func(value, int64) bool {
	seen := map[value]bool{}
	return func(tree value, cost int64) bool {
		words := s.wordsFor(tree)
		isNew := !seen[words]
		seen[words] = true
		return s.budget.Spend(1) && (!isNew || yield(words, cost))
	}
}

// An enumerator finds further values of a forest's items, in the order of the
// cheapest output that each is part of, and nearest the root first. A new
// value therefore travels straight up and becomes a new output, so no item
// gets more values than the outputs that are asked for.
type enumerator struct {
	*forest
	evaluator *evaluator
	known     map[vertexValue]bool
	agenda    *container.Heap[candidate]
	scheduled int64 // how many have been put on the agenda

	// By vertex:
	outside []outsideCost
	found   [][]costedValue
	waiting [][]candidate // for its next value
}

// An outsideCost is how much dearer than the cheapest output something makes an
// output, and how many edges lie between it and the root.
type outsideCost struct {
	extra int64
	depth int32
}

func (d outsideCost) compare(e outsideCost) int {
	return cmp.Or(cmp.Compare(d.extra, e.extra), cmp.Compare(d.depth, e.depth))
}

// A costedValue is a value and its cost above that of the vertex's cheapest.
type costedValue struct {
	value value
	extra int64
}

type vertexValue struct {
	vertex int32
	value  value
}

// A candidate is a way to make a value: an edge, with a value for each tail.
type candidate struct {
	edge    int32
	picks   []int32 // indexes into enumerator.found
	raised  int     // only picks from here on are raised, so each candidate arises once
	extra   int64
	outside outsideCost
	turn    int64 // when it came on the agenda, which breaks ties
}

func newEnumerator(f *forest, w *evaluator, cheapest []value) *enumerator {
	useful := f.usefulEdges()
	l := &enumerator{
		forest: f, evaluator: w, outside: f.outsideCosts(useful), known: map[vertexValue]bool{},
		found: make([][]costedValue, f.Vertices()), waiting: make([][]candidate, f.Vertices()),
	}
	l.agenda = container.NewHeap(func(a, b candidate) bool {
		return cmp.Or(a.outside.compare(b.outside), cmp.Compare(a.turn, b.turn)) < 0
	})
	for _, v := range f.best.Order {
		l.found[v] = []costedValue{{value: cheapest[v]}}
	}
	for _, e := range useful {
		if !w.budget.Spend(0) {
			break
		}
		c := candidate{edge: e, picks: make([]int32, len(f.Tails(e)))}
		if f.best.Edge[f.Head(e)] == e {
			l.scheduleNext(c)
		} else {
			l.schedule(c)
		}
	}
	return l
}

// extraCost returns how much dearer e is than the best edge of its head.
func (g *graph) extraCost(e int32) int64 {
	return g.costThrough(e, g.best.Cost) - g.best.Cost[g.Head(e)]
}

// outsideCosts returns the least outsideCost of each vertex, given the useful
// edges. These are the shortest paths from the root, so they are the cheapest
// derivations in a graph that leads from each head to each of its tails.
func (g *graph) outsideCosts(useful []int32) []outsideCost {
	paths := hypergraph.New(g.Vertices())
	start := paths.AddEdge(root)
	extra := []int64{0} // by edge of paths
	for _, e := range useful {
		cost := g.extraCost(e)
		for _, tail := range g.Tails(e) {
			paths.AddEdge(tail, g.Head(e))
			extra = append(extra, cost)
		}
	}
	through := func(e int32, costs []outsideCost) outsideCost {
		if e == start {
			return outsideCost{}
		}
		above := costs[paths.Tails(e)[0]]
		return outsideCost{saturatingAdd(above.extra, extra[e]), above.depth + 1}
	}
	costs := hypergraph.Costs[outsideCost]{Through: through, Compare: outsideCost.compare}
	return hypergraph.Cheapest(nil, paths, costs).Cost
}

// schedule puts a candidate whose values are all known on the agenda.
func (l *enumerator) schedule(c candidate) {
	l.evaluator.budget.Spend(vertexSteps + len(c.picks))
	c.extra = l.extraCost(c.edge)
	for i, v := range l.Tails(c.edge) {
		c.extra = saturatingAdd(c.extra, l.found[v][c.picks[i]].extra)
	}
	c.outside = l.outside[l.Head(c.edge)]
	c.outside.extra = saturatingAdd(c.outside.extra, c.extra)
	l.scheduled++
	c.turn = l.scheduled
	l.agenda.Push(c)
}

// scheduleNext schedules the candidates that take the next value for one tail of c.
func (l *enumerator) scheduleNext(c candidate) {
	tails := l.Tails(c.edge)
	for i := c.raised; i < len(tails) && l.evaluator.budget.Spend(edgeSteps+len(tails)/2); i++ {
		next := candidate{edge: c.edge, picks: slices.Clone(c.picks), raised: i}
		next.picks[i]++
		if int(next.picks[i]) < len(l.found[tails[i]]) {
			l.schedule(next)
		} else {
			l.waiting[tails[i]] = append(l.waiting[tails[i]], next)
		}
	}
}

// step writes the value of the next candidate on the agenda.
func (l *enumerator) step() (head int32, found costedValue, isNew bool) {
	c := l.agenda.Pop()
	results := make([]value, len(c.picks))
	for i, tail := range l.Tails(c.edge) {
		results[i] = l.found[tail][c.picks[i]].value
	}
	head = l.Head(c.edge)
	v := l.evaluator.write(l.edges[c.edge].rule, l.items[head].wanted, results)
	found = costedValue{v, c.extra}
	isNew = v != l.found[head][0].value && !l.known[vertexValue{head, v}]
	if isNew {
		l.known[vertexValue{head, v}] = true
		l.found[head] = append(l.found[head], found)
		for _, waiter := range l.waiting[head] {
			l.schedule(waiter)
		}
		l.waiting[head] = nil
	}
	l.scheduleNext(c)
	return head, found, isNew
}

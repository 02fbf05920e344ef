package transducer

import (
	"cmp"
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// Apply runs the transducers in turn and yields each distinct output once,
// doing only the work for those asked for. One transducer's outputs come
// cheapest first. There may be no end to them. An error ends the sequence.
func Apply(b *budget.Budget, t *tree.Tree, chain ...*Transducer) iter.Seq2[Output, error] {
	return func(yield func(Output, error) bool) {
		s, seen := newStore(b), map[value]bool{}
		_, err := applyChain(s, t, chain, func(o Output) bool {
			if seen[o.value] {
				return true
			}
			seen[o.value] = true
			return yield(o, nil)
		})
		if err != nil {
			yield(Output{}, err)
		}
	}
}

const listing = "listing the outputs of this tree"

// applyChain reports whether yield wants more.
func applyChain(s *store, t *tree.Tree, chain []*Transducer, yield func(Output) bool) (bool, error) {
	f, err := chain[0].forest(s.budget, t)
	if err != nil {
		return false, err
	}
	for v := range f.values(s) {
		o, more := chain[0].output(s, v), false
		if len(chain) == 1 {
			more = yield(o)
		} else if t, err = o.Tree(s.budget); err == nil {
			more, err = applyChain(s, t, chain[1:], yield)
		}
		if !more {
			return false, err
		}
	}
	err = s.budget.Err(listing)
	return err == nil, err
}

// values yields the distinct outputs, cheapest first, until the budget ends.
func (f *forest) values(s *store) iter.Seq[value] {
	return func(yield func(value) bool) {
		if !f.derives(root) {
			return
		}
		w := f.machine.writer(s)
		cheapest := w.evaluate(f.graph, f.order, func(v int32) parts { return f.items[v].wanted })
		if f.machine.isGrouped() {
			yield = onceEach(s, yield)
		}
		if cheapest == nil || !yield(cheapest[root]) || !f.hasChoice() {
			return
		}
		for l := newLister(f, w, cheapest); l.agenda.Len() > 0 && s.budget.Spend(0); {
			if v, value, isNew := l.step(); isNew && v == root && !yield(value) {
				return
			}
		}
	}
}

// onceEach passes on the words of each tree, unless another tree had them.
func onceEach(s *store, yield func(value) bool) func(value) bool {
	seen := map[value]bool{}
	return func(tree value) bool {
		words := s.wordsFor(tree)
		isNew := !seen[words]
		seen[words] = true
		return s.budget.Spend(1) && (!isNew || yield(words))
	}
}

// hasChoice reports whether some item has two derivations.
func (f *forest) hasChoice() bool {
	live := 0
	for _, v := range f.order {
		for range f.liveEdges(v) {
			live++
		}
	}
	return live > len(f.order)
}

// A lister finds further values of a forest's items, in the order of the
// cheapest output that each is part of, and nearest the root first. A new
// value therefore travels straight up and becomes a new output, so no item
// gets more values than the outputs that are asked for.
type lister struct {
	*forest
	writer  *writer
	outside []detour
	found   [][]priced
	known   map[finding]bool
	waiting [][]choice // for the next value of each vertex
	agenda  queue[choice]
	clock   int64
}

// A detour is how much dearer than the cheapest output something makes an
// output, and how many edges lie between it and the root.
type detour struct {
	extra int64
	depth int32
}

func (d detour) compare(e detour) int {
	return cmp.Or(cmp.Compare(d.extra, e.extra), cmp.Compare(d.depth, e.depth))
}

// A priced is a value and its cost above that of the vertex's cheapest.
type priced struct {
	value value
	extra int64
}

type finding struct {
	vertex int32
	value  value
}

// A choice is an edge with the number of a value for each tail.
type choice struct {
	edge    int32
	picks   []int32
	raised  int // only picks from here on are raised, so each choice arises once
	extra   int64
	detour  detour
	arrival int64
}

func newLister(f *forest, w *writer, cheapest []value) *lister {
	l := &lister{
		forest: f, writer: w, outside: f.detours(), known: map[finding]bool{},
		found: make([][]priced, f.len()), waiting: make([][]choice, f.len()),
	}
	l.agenda.less = func(a, b choice) bool {
		return cmp.Or(a.detour.compare(b.detour), cmp.Compare(a.arrival, b.arrival)) < 0
	}
	for _, v := range f.order {
		l.found[v] = []priced{{value: cheapest[v]}}
	}
	for _, e := range f.usefulEdges() {
		c := choice{edge: e, picks: make([]int32, len(f.tailsOf(e)))}
		if f.best[f.edges[e].head] == e {
			l.follow(c)
		} else {
			l.schedule(c)
		}
	}
	return l
}

// slack returns how much dearer e is than the best edge of its head.
func (g *graph) slack(e int32) int64 { return g.costThrough(e) - g.cost[g.edges[e].head] }

// detours finds each vertex's least detour, by Dijkstra's algorithm.
func (g *graph) detours() []detour {
	type visit struct {
		detour
		vertex int32
	}
	detours, seen := make([]detour, g.len()), make([]bool, g.len())
	todo := queue[visit]{less: func(a, b visit) bool { return a.compare(b.detour) < 0 }}
	for todo.push(visit{vertex: root}); todo.Len() > 0; {
		at := todo.pop()
		if seen[at.vertex] {
			continue
		}
		seen[at.vertex], detours[at.vertex] = true, at.detour
		for e := range g.liveEdges(at.vertex) {
			below := detour{add(at.extra, g.slack(e)), at.depth + 1}
			for _, v := range g.tailsOf(e) {
				todo.push(visit{below, v})
			}
		}
	}
	return detours
}

func (l *lister) schedule(c choice) {
	l.writer.budget.Spend(vertexSteps + len(c.picks))
	c.extra = l.slack(c.edge)
	for i, v := range l.tailsOf(c.edge) {
		c.extra = add(c.extra, l.found[v][c.picks[i]].extra)
	}
	c.detour = l.outside[l.edges[c.edge].head]
	c.detour.extra = add(c.detour.extra, c.extra)
	l.clock++
	c.arrival = l.clock
	l.agenda.push(c)
}

// follow schedules the choices that take the next value for one tail of c.
func (l *lister) follow(c choice) {
	tails := l.tailsOf(c.edge)
	for i := c.raised; i < len(tails) && l.writer.budget.Spend(edgeSteps+len(tails)/2); i++ {
		next := choice{edge: c.edge, picks: slices.Clone(c.picks), raised: i}
		if next.picks[i]++; int(next.picks[i]) < len(l.found[tails[i]]) {
			l.schedule(next)
		} else {
			l.waiting[tails[i]] = append(l.waiting[tails[i]], next)
		}
	}
}

// step writes the value of the next choice on the agenda.
func (l *lister) step() (head int32, v value, isNew bool) {
	c := l.agenda.pop()
	results := make([]value, len(c.picks))
	for i, tail := range l.tailsOf(c.edge) {
		results[i] = l.found[tail][c.picks[i]].value
	}
	head = l.edges[c.edge].head
	v = l.writer.write(l.edges[c.edge].rule, l.items[head].wanted, results)
	if isNew = v != l.found[head][0].value && !l.known[finding{head, v}]; isNew {
		l.known[finding{head, v}] = true
		l.found[head] = append(l.found[head], priced{v, c.extra})
		for _, waiter := range l.waiting[head] {
			l.schedule(waiter)
		}
		l.waiting[head] = nil
	}
	l.follow(c)
	return head, v, isNew
}

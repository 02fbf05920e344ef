package generate

import (
	"container/heap"
	"iter"
	"slices"
)

// inLeaf is the exit of a path that ends in a terminal, and not in a parameter.
const inLeaf mask = 1 << maxRank

// sources yields every vertex that e draws on.
func (e *edge) sources() iter.Seq[*vertex] { return e.sourcesAmong(^mask(0)) }

// sourcesAmong is like sources, but of a call's arguments it yields only some.
func (e *edge) sourcesAmong(arguments mask) iter.Seq[*vertex] {
	return func(yield func(*vertex) bool) {
		if e.callee != nil && !yield(e.callee) {
			return
		}
		for i, v := range e.operands {
			if v != nil && (e.callee == nil || arguments.has(i)) && !yield(v) {
				return
			}
		}
	}
}

// needs yields the vertices that have a part in every context of e.
func (e *edge) needs() iter.Seq[*vertex] {
	if e.callee == nil {
		return e.sources()
	}
	return e.sourcesAmong(e.callee.always)
}

// uses yields the vertices that have a part in some context of e.
func (e *edge) uses() iter.Seq[*vertex] {
	if e.callee == nil {
		return e.sources()
	}
	return e.sourcesAmong(e.callee.exits)
}

// adds reports whether e, which is not a call, makes more than an operand.
func (e *edge) adds() bool { return e.shape.weight.size > 0 || len(e.operands) > 1 }

// exitsOf returns what e contributes to the three masks of its target.
func (e *edge) exitsOf() (exits, grows, always mask) {
	exits, always = e.parameter, e.parameter
	switch {
	case e.callee != nil:
		exits, grows = e.callee.exits&inLeaf, e.callee.grows&inLeaf
	case e.shape.weight.size > 0:
		exits = inLeaf
	}
	for i, v := range e.operands {
		if v == nil {
			continue
		}
		if e.callee == nil || e.callee.exits.has(i) {
			exits, grows = exits|v.exits, grows|v.grows
		}
		if e.callee != nil && e.callee.grows.has(i) {
			grows |= v.exits
		}
		if e.callee == nil || e.callee.always.has(i) {
			always |= v.always
		}
	}
	if e.callee == nil && e.adds() {
		grows = exits
	}
	return exits, grows, always
}

// findExits works out which parameters each vertex can and must use.
func (n *network) findExits() {
	var queue []*edge
	queued := map[*edge]bool{}
	enqueue := func(edges []*edge) {
		for _, e := range edges {
			if !queued[e] {
				queued[e], queue = true, append(queue, e)
			}
		}
	}
	for _, v := range n.vertices {
		enqueue(v.edges)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		e, v := queue[0], queue[0].target
		queued[e] = false
		exits, grows, always := e.exitsOf()
		if exits&^v.exits != 0 || grows&^v.grows != 0 || v.always&^always != 0 {
			v.exits, v.grows, v.always = v.exits|exits, v.grows|grows, v.always&always
			enqueue(v.users)
		}
	}
}

// findLeast is Knuth's generalization of Dijkstra's algorithm. It counts each
// argument once if it is always used, and else not at all, so the bounds are
// exact unless rules copy or delete.
func (n *network) findLeast() {
	var ready queue[*edge]
	neededBy := map[*vertex][]*edge{}
	for _, v := range n.vertices {
		for _, e := range v.edges {
			if e.shape != nil {
				e.least = e.shape.weight
			}
			for source := range e.needs() {
				neededBy[source] = append(neededBy[source], e)
				e.missing++
			}
			if e.missing == 0 {
				ready.push(e, e.least, 0)
			}
		}
	}
	for ready.Len() > 0 {
		best := ready.pop().item
		if v := best.target; v.best == nil {
			v.best, v.least = best, best.least
			for _, e := range neededBy[v] {
				e.least = e.least.plus(v.least)
				if e.missing--; e.missing == 0 {
					ready.push(e, e.least, 0)
				}
			}
		}
	}
}

// findAround is Dijkstra's algorithm from the root. It drops the vertices that
// it does not reach, such as arguments that are never used.
func (n *network) findAround() {
	var open queue[*vertex]
	open.push(n.root, weight{}, 0)
	for n.vertices = nil; open.Len() > 0; {
		next := open.pop()
		v := next.item
		if v.reached {
			continue
		}
		v.reached, v.around = true, next.weight
		n.vertices = append(n.vertices, v)
		for _, e := range v.edges {
			for source := range e.uses() {
				rest := e.least
				if e.callee == nil || slices.Contains(slices.Collect(e.needs()), source) {
					rest = rest.minus(source.least)
				}
				if !source.reached {
					open.push(source, v.around.plus(rest), 0)
				}
			}
		}
	}
}

// A queue gives back its items by weight, then by turn, then as they came.
type queue[T any] struct {
	entries []entry[T]
	pushed  int
}

type entry[T any] struct {
	item          T
	weight        weight
	turn, arrival int
}

func (q *queue[T]) push(item T, w weight, turn int) {
	q.pushed++
	q.entries = append(q.entries, entry[T]{item, w, turn, q.pushed})
	heap.Fix(q, len(q.entries)-1)
}

func (q *queue[T]) pop() entry[T] {
	first := q.entries[0]
	heap.Pop(q)
	return first
}

func (q *queue[T]) Len() int      { return len(q.entries) }
func (q *queue[T]) Swap(i, j int) { q.entries[i], q.entries[j] = q.entries[j], q.entries[i] }
func (q *queue[T]) Push(e any)    { q.entries = append(q.entries, e.(entry[T])) }

func (q *queue[T]) Pop() any {
	q.entries = q.entries[:len(q.entries)-1]
	return nil
}

func (q *queue[T]) Less(i, j int) bool {
	a, b := &q.entries[i], &q.entries[j]
	switch {
	case a.weight != b.weight:
		return a.weight.compare(b.weight) < 0
	case a.turn != b.turn:
		return a.turn < b.turn
	}
	return a.arrival < b.arrival
}

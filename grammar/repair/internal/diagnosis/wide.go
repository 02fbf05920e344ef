package diagnosis

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// Under a very wide node, nearly all children are right. An alignment passes over
// those with the state engine, and weighs readings only near the places where one
// of its threads cannot go on. What it finds is a reading of the whole row, and does
// not depend on the edits that led to the tree.

// margin is how many children are weighed on each side of such a place.
const margin = 32

// A childRow is the children of the node that is being read.
type childRow struct {
	rank     int
	children []child // all of them, or those from the position first on in a wide row
	first    int
	wide     *states.WideNode
}

// loadChildren makes the children of n the row, and returns the sum of their insides.
func (e *examination) loadChildren(n tree.Node) (below cost) {
	e.row = childRow{children: e.row.children[:0], wide: e.nodeStates.Wide(e.tree, n)}
	if e.row.wide != nil {
		e.row.rank = e.row.wide.Rank()
		for c := range e.row.wide.Unusual(e.hasNothingInside) {
			below += e.childOf(c).inside
			e.Budget.Spend(1)
		}
		return below
	}
	for c := range e.tree.Children(n) {
		next := e.childOf(c)
		e.row.children = append(e.row.children, next)
		below += next.inside
	}
	e.row.rank = len(e.row.children)
	e.Budget.Spend(e.row.rank)
	return below
}

// hasNothingInside reports whether the inside of n is 0 without a task.
func (e *examination) hasNothingInside(n tree.Node) bool {
	if e.tree.Size(n) == 1 {
		return true
	}
	l := e.labelOf(n)
	return l.isKnown && e.isSound(l, e.nodeStates.At(n))
}

// childAt returns the child of the row at a position.
func (e *examination) childAt(position int) child {
	i := position - e.row.first
	if uint(i) < uint(len(e.row.children)) {
		return e.row.children[i]
	}
	return e.loadFrom(position)
}

// loadFrom describes some children of a wide row, and returns the one at a position.
func (e *examination) loadFrom(position int) child {
	row := &e.row
	row.first = max(position-1, 0) // a swap has looked ahead
	row.children = row.children[:0]
	n := row.wide.Child(row.first)
	for range min(4*margin, row.rank-row.first) {
		row.children = append(row.children, e.childOf(n))
		n = e.tree.Next(n)
	}
	return row.children[position-row.first]
}

// A bundle is the threads of one pattern that have taken the same steps.
type bundle struct {
	last   int32
	cost   cost
	states []int32
	prefix states.Prefix
}

// skipMatching moves the current column of a wide row from a position to shortly
// before the next child that stops one of its bundles, and returns the position there.
// Bundles that have only just come from a mistake, and stop at once, are dropped.
func (e *examination) skipMatching(q alignment, position int) int {
	a := &e.aligner
	wide := e.row.wide
	lookahead := position + 2*margin
	if lookahead >= e.row.rank || q.relabels && slices.ContainsFunc(a.current.threads, e.readsAnything) {
		return position
	}
	bundles, cheapest := e.bundles()
	var lasting []bundle
	for _, b := range bundles {
		isSettled := b.last == noStep || int(a.trail[b.last].position) < position-margin
		switch {
		case e.AddChildren(b.prefix, wide, position, lookahead) != states.Stuck:
			lasting = append(lasting, b)
		case isSettled || b.cost < cheapest+oneMistake/2:
			return position
		}
	}
	if len(lasting) == 0 {
		return position
	}
	stop := e.row.rank
	for _, b := range lasting {
		_, stop = e.Advance(b.prefix, wide, position, stop)
	}
	target := max(stop-margin, position)

	a.current.clear()
	a.swapped[0] = a.swapped[0][:0]
	a.swapped[1] = a.swapped[1][:0]
	for _, b := range lasting {
		for state := range e.RowStatesIn(e.AddChildren(b.prefix, wide, position, target)) {
			a.current.add(thread{state, b.last, b.cost})
		}
	}
	return target
}

// readsAnything reports whether a thread is at a _, which has a price under a new label.
func (e *examination) readsAnything(t thread) bool {
	state := &e.rows[t.state]
	return state.Op == childnfa.Read && state.Sym == states.Any
}

// bundles returns those of the current column, and the least of their costs.
func (e *examination) bundles() (all []bundle, cheapest cost) {
	type key struct {
		pattern, last int32
		cost          cost
	}
	index := map[key]int{}
	cheapest = impossible
	for _, t := range e.aligner.current.threads {
		state := &e.rows[t.state]
		if state.Op == childnfa.Fork {
			continue
		}
		k := key{state.Pattern, t.last, t.cost}
		i, ok := index[k]
		if !ok {
			i = len(all)
			index[k] = i
			all = append(all, bundle{last: t.last, cost: t.cost})
		}
		all[i].states = append(all[i].states, t.state)
		cheapest = min(cheapest, t.cost)
	}
	for i := range all {
		all[i].prefix = e.PrefixAt(all[i].states)
	}
	return all, cheapest
}

// nodeIndexes has a number for each node, and memory only near those that are not 0.
type nodeIndexes struct {
	pages    [][]int32
	pageSize int
}

const indexPageSize = 1024

func newNodeIndexes(nodes int) nodeIndexes {
	return nodeIndexes{make([][]int32, nodes/indexPageSize+1), min(nodes, indexPageSize)}
}

func (x *nodeIndexes) at(n tree.Node) int32 {
	page := x.pages[n/indexPageSize]
	if page == nil {
		return 0
	}
	return page[n%indexPageSize]
}

func (x *nodeIndexes) set(n tree.Node, index int32) {
	page := &x.pages[n/indexPageSize]
	if *page == nil {
		*page = make([]int32, x.pageSize)
	}
	(*page)[n%indexPageSize] = index
}

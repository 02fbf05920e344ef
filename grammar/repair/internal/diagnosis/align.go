package diagnosis

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// This file finds the edit distance from a row of children to the nearest of
// some patterns, by running their automata side by side with a cost on each
// thread (Wagner's method for regular languages).
//
// Costs here leave out what is inside the children, so a row without mistakes of
// its own costs nothing. Threads that cost more than a limit are dropped, and the
// limit grows until one gets through. Most rows then take one pass with a few threads.

// An alignment asks how to read examination.row by one of some patterns.
type alignment struct {
	node     tree.Node
	label    *label // of the node
	patterns []int32
	relabels bool // the patterns have other labels, so each child's label must fit
	bound    cost // the most that a reading may cost
}

// An action is what a step does.
type action uint8

const (
	read   action = iota // read the child as something that it is not
	insert               // pass over what the pattern asks for
	remove               // pass over the child
	swap                 // read the next child before this one
)

// A step is a point at which a reading does not simply match.
type step struct {
	action   action
	position int32 // among the children
	node     tree.Node
	state    int32 // of the automaton, for read and insert
	previous int32 // while aligning: the step before, or noStep
}

const noStep = -1

// A thread is a cheapest way to reach a state of an automaton.
type thread struct {
	state int32
	last  int32 // its last step, or noStep
	cost  cost
}

// A column holds the threads after some of the children.
type column struct {
	threads []thread
	index   []int32 // by state: where its thread is in threads, if it has one
	queue   []int32 // the threads whose moves are still to be made
}

func (c *column) clear() {
	c.threads = c.threads[:0]
	c.queue = c.queue[:0]
}

// find returns the thread at a state, or nil.
func (c *column) find(state int32) *thread {
	i := c.index[state]
	if int(i) < len(c.threads) && c.threads[i].state == state {
		return &c.threads[i]
	}
	return nil
}

// add takes a thread unless its state is reached as cheaply already.
func (c *column) add(t thread) bool {
	old := c.find(t.state)
	switch {
	case old == nil:
		c.index[t.state] = int32(len(c.threads))
		c.threads = append(c.threads, t)
	case t.cost < old.cost:
		*old = t
	default:
		return false
	}
	c.queue = append(c.queue, c.index[t.state])
	return true
}

// An aligner holds the buffers that alignments reuse.
type aligner struct {
	current, next *column
	halfSwapped   *column     // after the second of two swapped children
	swapped       [2][]thread // after both, by the parity of the first one's position
	trail         []step

	prices     []price // by symbol
	generation int64   // of the prices that are for the current child

	cheapest cost // of the threads before the current child

	isLegal         bool  // the result of isLegalNext
	legalGeneration int64 // for which that holds

	limit   cost
	dropped bool // a higher limit would have kept some thread
}

// A price is what it costs to read the current child as a symbol.
type price struct {
	generation int64
	cost       cost
	exact      bool
}

func newAligner(m *model) aligner {
	newColumn := func() *column { return &column{index: make([]int32, len(m.rows))} }
	return aligner{current: newColumn(), next: newColumn(), halfSwapped: newColumn(), prices: make([]price, len(m.Symbols))}
}

// align returns a cheapest reading, or one that is replaced if there is none
// within the bound. It means nothing if it has pushed tasks.
func (e *examination) align(q alignment) reading {
	a := &e.aligner
	height := len(e.pending)
	for limit := oneMistake / 2; ; limit *= 3 {
		a.limit = min(limit, q.bound)
		end := e.alignWithin(q)
		if len(e.pending) > height {
			return reading{}
		}
		if end != nil {
			return e.keepReading(*end)
		}
		if !a.dropped || limit >= q.bound || e.Exhausted() {
			return reading{cost: impossible, verdict: replaced}
		}
	}
}

// keepReading moves the steps of a thread to where they stay.
func (e *examination) keepReading(end thread) reading {
	r := reading{cost: end.cost, pattern: e.rows[end.state].Pattern, from: int32(len(e.steps))}
	for i := end.last; i != noStep; i = e.aligner.trail[i].previous {
		e.steps = append(container.Grow(e.steps, 1), e.aligner.trail[i])
	}
	slices.Reverse(e.steps[r.from:])
	r.to = int32(len(e.steps))
	return r
}

// alignWithin returns the best thread that accepts within the limit, or nil.
func (e *examination) alignWithin(q alignment) *thread {
	a := &e.aligner
	a.trail = a.trail[:0]
	a.dropped = false
	a.swapped[0] = a.swapped[0][:0]
	a.swapped[1] = a.swapped[1][:0]
	a.current.clear()
	for _, p := range q.patterns {
		if !q.relabels || e.mayBecome(q.node, e.Patterns[p].Term) {
			a.current.add(thread{state: e.Patterns[p].RowStart(), last: noStep})
		}
	}
	// The value of a member cannot be left out, nor have another beside it.
	edits := !q.relabels && (!e.isData || !e.tree.IsMember(q.node))
	nextSkip := 2 * margin // the position from which a wide row is tried
	for i := 0; ; i++ {
		for _, t := range a.swapped[i%2] {
			a.current.add(t)
		}
		a.swapped[i%2] = a.swapped[i%2][:0]
		e.closeColumn(a.current, q, i, edits)
		if e.row.wide != nil && i >= nextSkip {
			i = e.skipMatching(q, i)
			nextSkip = i + 2*margin
			e.closeColumn(a.current, q, i, edits)
		}
		if i == e.row.rank {
			return e.bestAccepting(a.current)
		}
		if len(a.current.threads)+len(a.swapped[(i+1)%2]) == 0 || !e.Budget.Spend(len(a.current.threads)) {
			return nil
		}
		a.next.clear()
		e.readChild(q, i)
		if edits {
			e.removeChild(q, i)
			e.swapChildren(q, i)
		}
		a.current, a.next = a.next, a.current
	}
}

func (e *examination) bestAccepting(c *column) (best *thread) {
	for i := range c.threads {
		t := &c.threads[i]
		if e.rows[t.state].Op != childnfa.Accept {
			continue
		}
		if best == nil || t.cost < best.cost || t.cost == best.cost && t.state < best.state {
			best = t
		}
	}
	return best
}

// affords reports whether a thread may cost so much.
func (a *aligner) affords(c cost) bool {
	a.dropped = a.dropped || c > a.limit
	return c <= a.limit
}

// extend adds to a column the thread that goes from t to a state by a step.
func (a *aligner) extend(to *column, t thread, state int32, price cost, s step) {
	if a.affords(t.cost+price) && to.add(thread{state, int32(len(a.trail)), t.cost + price}) {
		s.previous = t.last
		a.trail = append(a.trail, s)
	}
}

// closeColumn makes the moves that read no child, before the one at a position.
func (e *examination) closeColumn(c *column, q alignment, position int, inserts bool) {
	price := missingCost + rulesCost(len(q.patterns)) + earlinessCost(e.row.rank-position)
	for i := 0; i < len(c.queue) && e.Budget.Spend(1); i++ {
		t := c.threads[c.queue[i]]
		state := &e.rows[t.state]
		switch {
		case state.Op == childnfa.Fork:
			c.add(thread{state.Next, t.last, t.cost})
			c.add(thread{state.Alt, t.last, t.cost})
		case state.Op == childnfa.Read && inserts && !state.Void:
			e.aligner.extend(c, t, state.Next, price, step{action: insert, position: int32(position), state: t.state})
		}
	}
	c.queue = c.queue[:0]
}

// readChild moves each thread over the child at a position.
func (e *examination) readChild(q alignment, position int) {
	a := &e.aligner
	c := e.childAt(position)
	a.cheapest = impossible
	for _, t := range a.current.threads {
		a.cheapest = min(a.cheapest, t.cost)
	}
	a.generation++
	for _, t := range a.current.threads {
		state := &e.rows[t.state]
		if state.Op != childnfa.Read || state.Void {
			continue
		}
		p := &a.prices[state.Sym]
		if p.generation != a.generation {
			*p = e.priceOf(q, c, state.Sym, a.limit-a.cheapest)
			p.generation = a.generation
		}
		switch {
		case p.cost == impossible:
		case !p.exact:
			a.extend(a.next, t, state.Next, p.cost, step{action: read, position: int32(position), node: c.node, state: t.state})
		case a.affords(t.cost + p.cost):
			a.next.add(thread{state.Next, t.last, t.cost + p.cost})
		}
	}
}

// priceOf returns what it costs to read c as sym, beyond its inside. It need
// not be exact about a cost that is over the limit.
func (e *examination) priceOf(q alignment, c child, sym states.Sym, limit cost) price {
	isWord := e.row.rank == 1 && e.tree.Size(c.node) == 1
	switch {
	case sym == states.Any && q.relabels && !isWord:
		// A label explains nothing of a child that it does not look at.
		if !c.label.isKnown {
			return price{exact: true} // its inside says so already
		}
		return price{exact: true, cost: uncheckedCost}
	case e.Has(c.state, sym):
		// Of two readings that weigh the same, the one that finds no mistake wins.
		return price{exact: true, cost: -min(c.inside, 1)}
	}
	isLegal := e.isLegal(c.label, sym)
	if !isLegal && (q.relabels || e.symbol(sym).isKey || e.isData && e.tree.IsMember(c.node)) {
		return price{cost: impossible} // members.go pairs a surplus member with a missing one
	}
	switch {
	case isLegal:
	case e.isExtra(sym) && !e.isTypo(c, sym):
		return price{cost: impossible} // it is surplus
	case c.inside == 0 && limit < typoCost:
		return price{cost: typoCost}
	}
	r := e.readingWithin(c, sym, limit+c.inside)
	switch {
	case r.cost == impossible:
		return price{cost: limit + 1}
	case isLegal:
		return price{cost: r.cost - c.inside}
	case r.verdict == replaced && isWord && !c.label.isLiteral && !e.isData && !e.hasFields:
		return price{cost: strayWordCost}
	case r.verdict == replaced:
		r.cost += rulesCost(len(q.patterns))
		if e.isLegalNext(c) {
			r.cost += overruledCost
		}
	}
	if e.isFamiliar(c.label, q.label) {
		r.cost += familiarCost
	}
	return price{cost: r.cost - c.inside + rarityCost(e.childrenOf(q.label)[sym])}
}

// isLegalNext reports whether one of the cheapest threads allows the label of the
// current child.
func (e *examination) isLegalNext(c child) bool {
	a := &e.aligner
	if a.legalGeneration != a.generation {
		a.legalGeneration = a.generation
		a.isLegal = slices.ContainsFunc(a.current.threads, func(t thread) bool {
			state := &e.rows[t.state]
			isCheap := t.cost < a.cheapest+oneMistake/2
			return isCheap && state.Op == childnfa.Read && !state.Void && e.isLegal(c.label, state.Sym)
		})
	}
	return a.isLegal
}

// removeChild lets each thread pass over the child at a position.
func (e *examination) removeChild(q alignment, position int) {
	a := &e.aligner
	c := e.childAt(position)
	price := surplusCost + rulesCost(len(q.patterns)) + earlinessCost(e.row.rank-position-1) + e.discardCost(c) - c.inside
	if !a.affords(a.cheapest + price) {
		return
	}
	for _, t := range a.current.threads {
		if e.rows[t.state].Op != childnfa.Fork {
			a.extend(a.next, t, t.state, price, step{action: remove, position: int32(position), node: c.node})
		}
	}
}

// swapChildren lets each thread read the child after a position first, if both
// children then match as they are.
func (e *examination) swapChildren(q alignment, position int) {
	a := &e.aligner
	if position+1 == e.row.rank || !a.affords(a.cheapest+swapCost) {
		return
	}
	first := e.childAt(position)
	second := e.childAt(position + 1)
	if first.state == second.state || e.isData && (e.tree.IsMember(first.node) || e.tree.IsMember(second.node)) {
		return
	}
	a.halfSwapped.clear()
	for _, t := range a.current.threads {
		if a.affords(t.cost+swapCost) && e.matches(t, second) {
			s := step{action: swap, position: int32(position), node: first.node}
			a.extend(a.halfSwapped, t, e.rows[t.state].Next, swapCost, s)
		}
	}
	e.closeColumn(a.halfSwapped, q, position, false)
	for _, t := range a.halfSwapped.threads {
		if e.matches(t, first) {
			t.state = e.rows[t.state].Next
			a.swapped[position%2] = append(a.swapped[position%2], t)
		}
	}
}

// matches reports whether a thread can read a child as it is.
func (e *examination) matches(t thread, c child) bool {
	state := &e.rows[t.state]
	return state.Op == childnfa.Read && !state.Void && e.Has(c.state, state.Sym)
}

package states

import (
	"slices"

	"github.com/treespine/treespine/tree"
)

// A trace says why each fact of one node's state holds. Derivations are not
// stored; they are read back by computing a state again with a trace.
type trace struct {
	causes     []cause // parallel to Table.done
	items      []itemCause
	generation uint64 // that of the table when it was made
}

// A cause is the first reason found for a fact, so causes form no cycle. With
// neither pattern nor rule, it is an item of from's origin that awaited from.
type cause struct {
	pattern *Pattern
	rule    *rule
	from    int32 // a constituent
}

// An itemCause is the reason for an item.
type itemCause struct {
	item pair
	cause
	// If the item stands for a tail call, these are as in its tailTarget.
	units   []*rule
	awaited Sym
}

// noteCause keeps the first cause of a constituent, and marks one that has another.
func (t *Table) noteCause(f int32, why cause, isNew bool) {
	if int(f) >= len(t.causedTwice) {
		t.causedTwice = append(t.causedTwice, make([]uint64, len(t.constituents)-len(t.causedTwice))...)
	}
	if isNew {
		t.trace.causes = append(t.trace.causes, why)
		t.trace.generation = t.generation
	} else {
		t.causedTwice[f] = t.generation
	}
}

// retrace computes the state of n again, with a trace.
func (r *derivationReader) retrace(n tree.Node) {
	r.traces++
	if r.traces%pollEvery == 0 {
		r.Budget.Poll()
	}
	h := r.ReadChildren(r.OpenNode(r.tree, n), r.tree, r.nodeStates, n)
	if h == r.traced {
		return
	}
	r.traced = h
	r.why.causes, r.why.items = r.why.causes[:0], r.why.items[:0]
	r.trace = &r.why
	r.complete(r.prefixes.get(int32(h)), Any)
	r.trace = nil
}

// causeOf returns why a constituent is complete at the traced node.
func (r *derivationReader) causeOf(f int32) cause {
	r.ambiguous = r.ambiguous || r.causedTwice[f] == r.why.generation
	i := slices.Index(r.done, f)
	r.Charge(i / 8)
	return r.why.causes[i]
}

// causeOfItem returns why an item is open at the traced node.
func (r *derivationReader) causeOfItem(item pair) itemCause {
	is := func(o itemCause) bool { return o.item == item }
	i := slices.IndexFunc(r.why.items, is)
	r.ambiguous = r.ambiguous || slices.ContainsFunc(r.why.items[i+1:], is)
	return r.why.items[i]
}

// matchChildren appends to r.children the instruction that reads each child of
// n, in a match of p whose hole has the given state. It fails if the budget
// runs out.
func (r *derivationReader) matchChildren(n tree.Node, p *Pattern, origin State) bool {
	base := len(r.children)
	r.listChildren(n, p)
	children := r.children[base:]

	// From the right, keep the instructions that lead on to acceptance.
	r.live = append(r.live[:0], p.accept)
	after := r.live
	for i := len(children) - 1; i >= 0; i-- {
		from := len(r.live)
		for _, thread := range threadsOf(r.prefixes.get(int32(children[i].before)), p) {
			if r.Exhausted() {
				return false
			}
			o, ok := r.consumes(thread, r.nodeStates.At(children[i].node))
			if ok && (o == origin || o == noState) && r.leadsTo(r.instructions[thread.hi()].next, after) >= 0 {
				r.live = append(r.live, thread.hi())
			}
		}
		after = r.live[from:]
		children[i].live = after
	}

	next := p.entry
	for i := range children {
		if r.Exhausted() {
			return false
		}
		c := &children[i]
		c.instruction = &r.instructions[c.live[r.leadsTo(next, c.live)]]
		next = c.instruction.next
		for _, pc := range c.live {
			r.ambiguous = r.ambiguous || r.instructions[pc].sym != c.instruction.sym
		}
	}
	return true
}

// threadsOf returns the part of a sorted list that belongs to p.
func threadsOf(threads []pair, p *Pattern) []pair {
	from, _ := slices.BinarySearch(threads, pack(p.accept, 0))
	n, _ := slices.BinarySearch(threads[from:], pack(p.end, 0))
	return threads[from : from+n]
}

// leadsTo returns the index of an instruction that pc reaches without reading,
// or -1.
func (r *derivationReader) leadsTo(pc int32, among []int32) int {
	if r.instructions[pc].op != opFork {
		return slices.Index(among, pc)
	}
	r.list = r.list[:0]
	r.clearMarks()
	r.addThreads(pc, noState)
	r.Charge(len(r.list))
	return slices.IndexFunc(among, func(pc int32) bool { return r.visited[pc] == r.generation })
}

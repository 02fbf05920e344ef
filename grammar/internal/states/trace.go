package states

import (
	"slices"

	"github.com/treespine/treespine/tree"
)

// A trace says why each fact of one node's state holds. Derivations are not
// stored; they are read back by computing a state again with a trace.
type trace struct {
	causes []cause // parallel to Table.done
	opened []opening
	clock  uint64 // when it was made
}

// A cause is the first reason found for a fact, so causes form no cycle. With
// neither pattern nor rule, it is an item of from's origin that awaited from.
type cause struct {
	pattern *Pattern
	rule    *rule
	from    int32 // a frame
}

// An opening is the reason for an item.
type opening struct {
	item pair
	cause
	units   []*rule
	awaited Sym
}

// noteCause keeps the first cause of a frame, and marks one that has another.
func (t *Table) noteCause(f int32, why cause, isNew bool) {
	if int(f) >= len(t.twice) {
		t.twice = append(t.twice, make([]uint64, len(t.frames)-len(t.twice))...)
	}
	if isNew {
		t.trace.causes, t.trace.clock = append(t.trace.causes, why), t.clock
	} else {
		t.twice[f] = t.clock
	}
}

// retrace computes the state of n again, with a trace.
func (r *reader) retrace(n tree.Node) {
	h := r.prefixOf(r.tree, n, r.nodeStates.At)
	if h == r.traced {
		return
	}
	r.traced = h
	r.why.causes, r.why.opened = r.why.causes[:0], r.why.opened[:0]
	r.trace = &r.why
	r.complete(r.prefixes.get(int32(h)), Any)
	r.trace = nil
}

func (r *reader) causeOf(f int32) cause {
	r.ambiguous = r.ambiguous || r.twice[f] == r.why.clock
	i := slices.Index(r.done, f)
	r.charge(i / 8)
	return r.why.causes[i]
}

func (r *reader) openingOf(item pair) opening {
	is := func(o opening) bool { return o.item == item }
	i := slices.IndexFunc(r.why.opened, is)
	r.ambiguous = r.ambiguous || slices.ContainsFunc(r.why.opened[i+1:], is)
	return r.why.opened[i]
}

// assign appends to r.children the instruction that reads each child of n, in
// a match of p whose hole has the given state.
func (r *reader) assign(n tree.Node, p *Pattern, origin State) {
	base := len(r.children)
	h := r.Open(r.tree.Label(n))
	for c := range r.tree.Children(n) {
		r.children = append(r.children, child{node: c, before: h})
		h = r.Feed(h, r.nodeStates.At(c))
	}
	children := r.children[base:]

	// From the right, keep the instructions that lead on to acceptance.
	r.live = append(r.live[:0], p.accept)
	after := r.live
	for i := len(children) - 1; i >= 0; i-- {
		from := len(r.live)
		for _, thread := range threadsOf(r.prefixes.get(int32(children[i].before)), p) {
			o, ok := r.consumes(thread, r.nodeStates.At(children[i].node))
			if ok && (o == origin || o == noState) && r.leadsTo(r.insts[thread.hi()].next, after) >= 0 {
				r.live = append(r.live, thread.hi())
			}
		}
		after = r.live[from:]
		children[i].live = after
	}

	next := p.entry
	for i := range children {
		c := &children[i]
		c.inst = &r.insts[c.live[r.leadsTo(next, c.live)]]
		next = c.inst.next
		for _, pc := range c.live {
			r.ambiguous = r.ambiguous || r.insts[pc].sym != c.inst.sym
		}
	}
}

// threadsOf returns the part of a sorted list that belongs to p.
func threadsOf(threads []pair, p *Pattern) []pair {
	from, _ := slices.BinarySearch(threads, pack(p.accept, 0))
	n, _ := slices.BinarySearch(threads[from:], pack(p.end, 0))
	return threads[from : from+n]
}

// leadsTo returns the index of an instruction that pc reaches without reading,
// or -1.
func (r *reader) leadsTo(pc int32, among []int32) int {
	if r.insts[pc].op != opFork {
		return slices.Index(among, pc)
	}
	r.list = r.list[:0]
	r.tick()
	r.addThreads(pc, noState)
	r.charge(len(r.list))
	return slices.IndexFunc(among, func(pc int32) bool { return r.visited[pc] == r.clock })
}

package states

import "github.com/treespine/treespine/internal/container"

// AddChild returns the prefix after one more child.
func (t *Table) AddChild(h Prefix, child State) Prefix {
	if slot := t.transitions.find(pack(int32(h), int32(child))); slot.key != 0 {
		return Prefix(slot.value)
	}
	return t.computeTransition(h, child)
}

// computeTransition is AddChild for a transition that is not in the hash table.
func (t *Table) computeTransition(h Prefix, child State) Prefix {
	threads := t.prefixes.get(int32(h))
	if h == Stuck || !t.Charge(len(threads)) {
		return Stuck
	}
	key := pack(int32(h), int32(child))
	if kept := t.prefixInfo[h].transition; kept.with == int32(child) {
		t.transitions.add(key, int32(kept.next))
		return kept.next
	}
	if kept := t.stateInfo[child].transition; kept.with == int32(h) {
		t.transitions.add(key, int32(kept.next))
		return kept.next
	}
	t.list = t.list[:0]
	// Marking the symbols that derive the child saves a search for each thread.
	t.clearMarks()
	derives := t.generation
	for _, fact := range withHi(t.states.get(int32(child)), identity) {
		t.constituents[fact.lo()].seen = derives
	}
	marked := State(-1) // the origin that the marks on instructions are for
	for _, thread := range threads {
		in := &t.instructions[thread.hi()]
		origin := State(thread.lo())
		ok := in.op == opChild && t.constituents[in.sym].seen == derives
		if in.op == opHole {
			origin, ok = t.consumes(thread, child)
		}
		if !ok {
			continue
		}
		if origin != marked {
			marked = origin
			t.clearMarks()
		}
		t.addThreads(in.next, origin)
	}
	next := t.prefix(t.list)
	switch {
	case t.prefixInfo[h].transition.with == 0:
		t.prefixInfo[h].transition = inlineTransition{int32(child), next}
	case t.stateInfo[child].transition.with == 0:
		t.stateInfo[child].transition = inlineTransition{int32(h), next}
	default:
		t.transitions.add(key, int32(next))
	}
	return next
}

// consumes reports whether a thread can read child, and its origin then.
func (t *Table) consumes(thread pair, child State) (origin State, ok bool) {
	switch in := &t.instructions[thread.hi()]; in.op {
	case opChild:
		return State(thread.lo()), t.Has(child, in.sym)
	case opHole:
		return child, t.predicted(child).Has(t.Patterns[in.pattern].Left)
	}
	return noState, false
}

// addThreads adds to t.list the threads that pc leads to without reading.
func (t *Table) addThreads(pc int32, origin State) {
	t.todo = append(t.todo[:0], pc)
	for len(t.todo) > 0 {
		pc := container.Pop(&t.todo)
		if t.visited[pc] == t.generation {
			continue
		}
		t.visited[pc] = t.generation
		if in := &t.instructions[pc]; in.op == opFork {
			t.todo = append(t.todo, in.next, in.alt)
		} else if in.op != opFail {
			t.list = append(t.list, pack(pc, int32(origin)))
		}
	}
}

// Close returns the state of a node that has no more children.
func (t *Table) Close(h Prefix) State {
	if s := t.prefixInfo[h].closed; s != noState {
		return s
	}
	return t.computeClose(h)
}

func (t *Table) computeClose(h Prefix) State {
	threads := t.prefixes.get(int32(h))
	t.pruning.usedSummary = false
	if !t.complete(threads) {
		return Dead
	}
	s := t.prunedState(threads)
	t.prefixInfo[h].closed = s
	return s
}

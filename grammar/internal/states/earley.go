package states

import "slices"

// A frame is a symbol together with the state at which it began. Naming the
// origin by its state, and not its position, is what lets states repeat.
type frame struct {
	sym    Sym
	origin State
	next   int32  // another frame with this origin, or 0
	seen   uint64 // the clock when it was last completed
}

// maxTail bounds how many symbols and frames a tail call is followed through.
// Past that, an item keeps its own frame, which is slower but as right.
const maxTail = 8

func (t *Table) frameOf(sym Sym, origin State) int32 {
	if origin == noState {
		return sym
	}
	head := &t.info[origin].frames
	for f := *head; f != 0; f = t.frames[f].next {
		if t.frames[f].sym == sym {
			return f
		}
	}
	t.frames = append(grow(t.frames, 1), frame{sym: sym, origin: origin, next: *head})
	*head = int32(len(t.frames) - 1)
	return *head
}

// predicted returns the rank-1 symbols that can begin just above a subtree.
func (t *Table) predicted(s State) bitset {
	if t.info[s].prediction == 0 {
		t.info[s].prediction = t.predict(s) + 1
	}
	return t.predictions[t.info[s].prediction-1]
}

func (t *Table) predict(s State) int32 {
	t.symbols = t.symbols[:0]
	for _, item := range t.states.get(int32(s)) {
		if item.hi() != identity {
			t.symbols = append(t.symbols, pair(item.hi()))
		}
	}
	t.symbols = slices.Compact(t.symbols)
	id, isNew := t.awaited.intern(t.symbols, nil)
	if !isNew {
		return id
	}
	set, steps := newBitset(len(t.Symbols)), 0
	for ; len(t.symbols) > 0; steps++ {
		if sym := pop(&t.symbols).lo(); set.add(sym) {
			for _, r := range t.Symbols[sym].defs {
				t.symbols = append(t.symbols, pair(r.first))
			}
		}
	}
	t.predictions = append(t.predictions, set)
	t.charge(steps + 2*len(set))
	return id
}

// complete leaves in t.list the facts of a node: all that follows from the
// threads that accept, and from the rank-0 symbol given. It fails if the
// budget runs out.
func (t *Table) complete(threads []pair, given Sym) bool {
	t.tick()
	t.list, t.done = t.list[:0], t.done[:0]
	t.finish(Any, cause{})
	if given != Any {
		t.finish(given, cause{})
	}
	for _, thread := range threads {
		if in := &t.insts[thread.hi()]; in.op == opAccept {
			p := &t.Patterns[in.pattern]
			t.finish(t.frameOf(p.Left, State(thread.lo())), cause{pattern: p})
		}
	}
	steps := len(threads)
	for i := 0; i < len(t.done); i++ {
		if steps += t.advance(t.done[i]); steps > 64*freeSteps {
			if !t.charge(steps) {
				return false
			}
			steps = 0
		}
	}
	return t.charge(steps)
}

// finish records that a frame is complete at this node.
func (t *Table) finish(f int32, why cause) {
	isNew := t.frames[f].seen != t.clock
	if isNew {
		t.frames[f].seen = t.clock
		t.done = append(t.done, f)
	}
	if t.trace != nil {
		t.noteCause(f, why, isNew)
	}
}

// advance draws the consequences of a complete frame, and returns the work done.
func (t *Table) advance(f int32) (steps int) {
	sym, origin := t.frames[f].sym, t.frames[f].origin
	var predicted bitset
	if origin == noState {
		t.list = append(t.list, pack(identity, sym))
	} else {
		predicted = t.predicted(origin)
		waiting := withHi(t.states.get(int32(origin)), sym)
		// The cubic loop, in which most turns find nothing new.
		for _, item := range waiting {
			if t.frames[item.lo()].seen != t.clock || t.trace != nil {
				t.finish(item.lo(), cause{from: f})
			}
		}
		if steps += len(waiting) / 8; t.trace != nil {
			steps += len(waiting) / 2
		}
	}
	for _, r := range t.Symbols[sym].starts {
		if origin != noState && !predicted.has(r.left) {
			continue
		}
		if r.second == noSym {
			t.finish(t.frameOf(r.left, origin), cause{rule: r, from: f})
		} else {
			t.await(r, f)
		}
		steps += 4
	}
	return steps + 4 + len(t.Symbols[sym].starts)/4
}

// await opens an item for a rule whose first symbol, frame f, is complete.
//
// If completing the rule could only complete other frames, the item completes
// those instead. This is Leo's method, applied early: the item then does not
// mention its origin, so right recursion needs only finitely many states.
func (t *Table) await(r *rule, f int32) {
	origin := t.frames[f].origin
	t.exits = t.exits[:0]
	if origin == noState || !t.findExits(r.left, origin) {
		t.exits = append(t.exits[:0], exit{frame: t.frameOf(r.left, origin)})
	}
	for _, e := range t.exits {
		t.list = append(t.list, pack(r.second, e.frame))
		if t.trace != nil {
			t.trace.opened = append(t.trace.opened, opening{pack(r.second, e.frame), cause{rule: r, from: f}, e.units, e.awaited})
		}
	}
}

// An exit is a frame that a tail call completes.
type exit struct {
	frame   int32
	awaited Sym     // by the origin's item for that frame; identity if not a tail call
	units   []*rule // that lead up to awaited; kept only for a trace
}

// findExits lists in t.exits the frames that completing sym would complete,
// and reports whether that is all it would do.
func (t *Table) findExits(sym Sym, origin State) bool {
	predicted := t.predicted(origin)
	var buf [maxTail]exit
	chain := append(buf[:0], exit{awaited: sym})
	for i := 0; i < len(chain); i++ {
		at := chain[i]
		for _, r := range t.Symbols[at.awaited].starts {
			if !predicted.has(r.left) {
				continue
			}
			again := slices.ContainsFunc(chain, func(e exit) bool { return e.awaited == r.left })
			if r.second != noSym || again || len(chain) == maxTail {
				return false
			}
			next := exit{awaited: r.left}
			if t.trace != nil {
				next.units = append(slices.Clip(at.units), r)
			}
			chain = append(chain, next)
		}
		for _, item := range withHi(t.states.get(int32(origin)), at.awaited) {
			if len(t.exits) == maxTail {
				return false
			}
			at.frame = item.lo()
			t.exits = append(t.exits, at)
		}
	}
	return true
}

package states

import (
	"slices"

	"github.com/treespine/treespine/internal/container"
)

// A constituent is a symbol together with the state at which it began. Naming the
// origin by its state, and not its position, is what lets states repeat.
type constituent struct {
	sym     Sym
	origin  State
	next    int32  // another constituent with this origin, or 0
	summary int32  // its number in pruner.summaries, or 0
	seen    uint64 // marks it as complete at the current node
}

// maxTail bounds how many symbols and constituents a tail call is followed through.
// Past that, an item keeps its own constituent, which is slower but as right.
const maxTail = 8

// constituentOf returns the number of a constituent, which it adds if it is new.
func (t *Table) constituentOf(sym Sym, origin State) int32 {
	if origin == noState {
		return sym
	}
	head := &t.stateInfo[origin].constituents
	for f := *head; f != 0; f = t.constituents[f].next {
		if t.constituents[f].sym == sym {
			return f
		}
	}
	t.constituents = append(container.Grow(t.constituents, 1), constituent{sym: sym, origin: origin, next: *head})
	*head = int32(len(t.constituents) - 1)
	return *head
}

// predicted returns the rank-1 symbols that can begin just above a subtree.
func (t *Table) predicted(s State) container.BitSet {
	if t.stateInfo[s].prediction == 0 {
		t.stateInfo[s].prediction = t.predict(s) + 1
	}
	return t.predictions[t.stateInfo[s].prediction-1]
}

// predict returns the index in t.predictions for the symbols that s awaits.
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
	set := container.NewBitSet(len(t.Symbols))
	steps := 0
	for ; len(t.symbols) > 0; steps++ {
		sym := container.Pop(&t.symbols).lo()
		if set.Add(sym) {
			for _, r := range t.Symbols[sym].rules {
				t.symbols = append(t.symbols, pair(r.first))
			}
		}
	}
	t.predictions = append(t.predictions, set)
	t.Charge(steps + 2*len(set))
	return id
}

// complete leaves in t.list the facts of a node: all that follows from the
// threads that accept, and from the rank-0 symbols given. It fails if the
// budget runs out.
func (t *Table) complete(threads []pair, given ...Sym) bool {
	t.clearMarks()
	t.list, t.done = t.list[:0], t.done[:0]
	t.markComplete(Any, cause{})
	for _, sym := range given {
		if sym != Any {
			t.markComplete(sym, cause{})
		}
	}
	for _, thread := range threads {
		if in := &t.instructions[thread.hi()]; in.op == opAccept {
			p := &t.Patterns[in.pattern]
			t.markComplete(t.constituentOf(p.Left, State(thread.lo())), cause{pattern: p})
		}
	}
	steps := len(threads) + len(t.negations)
	negations := t.negations
	for i := 0; ; i++ {
		// A negation is decided only once all else that its operand needs is.
		for ; i == len(t.done) && len(negations) > 0; negations = negations[1:] {
			if g := negations[0]; !t.derives(g.operands[0]) {
				t.markComplete(g.sym, cause{})
			}
		}
		if i == len(t.done) {
			break
		}
		steps += t.propagate(t.done[i])
		if steps > 64*freeSteps {
			if !t.Charge(steps) {
				return false
			}
			steps = 0
		}
	}
	return t.Charge(steps)
}

// markComplete records that a constituent is complete at this node.
func (t *Table) markComplete(f int32, why cause) {
	isNew := t.constituents[f].seen != t.generation
	if isNew {
		t.constituents[f].seen = t.generation
		t.done = append(t.done, f)
	}
	if t.trace != nil {
		t.noteCause(f, why, isNew)
	}
}

// propagate draws the consequences of a complete constituent, and returns the work done.
func (t *Table) propagate(f int32) (steps int) {
	sym, origin := t.constituents[f].sym, t.constituents[f].origin
	var predicted container.BitSet
	if origin == noState {
		t.list = append(t.list, pack(identity, sym))
		steps += t.openGates(sym)
	} else {
		if t.constituents[f].summary != 0 && t.trace == nil {
			return t.applySummary(f)
		}
		predicted = t.predicted(origin)
		waiting := withHi(t.states.get(int32(origin)), sym)
		// The cubic loop, in which most turns find nothing new.
		for _, item := range waiting {
			if t.constituents[item.lo()].seen != t.generation || t.trace != nil {
				t.markComplete(item.lo(), cause{from: f})
			}
		}
		steps += len(waiting) / 8
		if t.trace != nil {
			steps += len(waiting) / 2
		}
	}
	for _, r := range t.Symbols[sym].readFirstBy {
		if origin != noState && !predicted.Has(r.left) {
			continue
		}
		if r.second == noSym {
			t.markComplete(t.constituentOf(r.left, origin), cause{rule: r, from: f})
		} else {
			t.await(r, f)
		}
		steps += 4
	}
	return steps + 4 + len(t.Symbols[sym].readFirstBy)/4
}

// await opens an item for a rule whose first symbol, constituent f, is complete.
//
// If completing the rule could only complete other constituents, the item completes
// those instead. This is Leo's method, applied early: the item then does not
// mention its origin, so right recursion needs only finitely many states.
func (t *Table) await(r *rule, f int32) {
	origin := t.constituents[f].origin
	t.tailTargets = t.tailTargets[:0]
	if origin == noState || !t.findTailTargets(r.left, origin) {
		t.tailTargets = append(t.tailTargets[:0], tailTarget{constituent: t.constituentOf(r.left, origin)})
	}
	for _, e := range t.tailTargets {
		t.list = append(t.list, pack(r.second, e.constituent))
		if t.trace != nil {
			why := itemCause{pack(r.second, e.constituent), cause{rule: r, from: f}, e.units, e.awaited}
			t.trace.items = append(t.trace.items, why)
		}
	}
}

// A tailTarget is a constituent that a tail call completes. A tail call is an item
// whose completion would only complete others, so it names those instead (Leo's
// method).
type tailTarget struct {
	constituent int32
	awaited     Sym     // by the origin's item for that constituent; identity if not a tail call
	units       []*rule // that lead up to awaited; kept only for a trace
}

// findTailTargets lists in t.tailTargets the constituents that completing sym
// would complete, and reports whether that is all it would do.
func (t *Table) findTailTargets(sym Sym, origin State) bool {
	predicted := t.predicted(origin)
	var buf [maxTail]tailTarget
	chain := append(buf[:0], tailTarget{awaited: sym})
	for i := 0; i < len(chain); i++ {
		at := chain[i]
		for _, r := range t.Symbols[at.awaited].readFirstBy {
			if !predicted.Has(r.left) {
				continue
			}
			again := slices.ContainsFunc(chain, func(e tailTarget) bool { return e.awaited == r.left })
			if r.second != noSym || again || len(chain) == maxTail {
				return false
			}
			next := tailTarget{awaited: r.left}
			if t.trace != nil {
				next.units = append(slices.Clip(at.units), r)
			}
			chain = append(chain, next)
		}
		for _, item := range withHi(t.states.get(int32(origin)), at.awaited) {
			if len(t.tailTargets) == maxTail {
				return false
			}
			at.constituent = item.lo()
			t.tailTargets = append(t.tailTargets, at)
		}
	}
	return true
}

package automaton

import (
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// What comes of the ε-moves from a head, if it is not a state in which the top
// is popped.
const (
	stops      = -1 - iota // at a head that reads, is stuck, or has a choice
	loops                  // they go on for ever
	inProgress             // they are being followed
)

// A loopFinder follows the ε-moves that leave a machine no choice.
type loopFinder struct {
	m        *pushdown
	outcomes map[pushdownLeft]int32
	looping  []*pushdownRule // one rule of each loop found
}

// rule returns the first rule for a head, a symbol and a look-ahead state.
func (m *pushdown) rule(at head, read, ahead int32) *pushdownRule {
	if r := m.first[pushdownLeft{at, read, anyAhead}]; r != nil || ahead == anyAhead {
		return r
	}
	return m.first[pushdownLeft{at, read, ahead}]
}

// outcome returns the state in which the ε-moves from a head pop its top, or
// else stops or loops.
func (f *loopFinder) outcome(at head, ahead int32) int32 {
	r := f.m.rule(at, epsilon, ahead)
	if r == nil || f.m.hasChoice[at] {
		return stops
	}
	key := pushdownLeft{at, epsilon, ahead}
	switch known, ok := f.outcomes[key]; {
	case known == inProgress:
		f.looping = append(f.looping, r)
		return loops
	case ok:
		return known
	case f.outcomes == nil:
		f.outcomes = map[pushdownLeft]int32{}
	}
	f.outcomes[key] = inProgress
	state := r.calls[0].state
	for _, z := range r.calls[0].word {
		state = f.outcome(head{state, z}, ahead)
		if state < 0 {
			break
		}
	}
	f.outcomes[key] = state
	return state
}

// reportLoops warns of each ε-loop that a run cannot leave.
func (m *pushdown) reportLoops(l *loader) {
	var aheads container.Interner[int32]
	var rules []*pushdownRule
	steps := 0 // for one look-ahead state
	aheads.ID(anyAhead)
	for _, r := range m.rules {
		if r.symbol == epsilon {
			aheads.ID(r.ahead)
			rules = append(rules, r)
			steps += machine.TermCost + len(r.calls[0].word)
		}
	}
	b := machine.QuickBudget(len(rules))
	for _, ahead := range aheads.Keys() {
		if !b.Spend(steps) {
			return
		}
		finder := loopFinder{m: m}
		for _, r := range rules {
			finder.outcome(r.head, ahead)
		}
		for _, r := range finder.looping {
			l.Report(source.Warningf(r.source.Span, source.EndlessLoop,
				"from state %s with %s on top, ε-rules come back to this rule for ever, so a tree that gets here is rejected",
				m.states.Key(r.state), m.stack.Key(r.top)))
		}
	}
}

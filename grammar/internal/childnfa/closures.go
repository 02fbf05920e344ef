package childnfa

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// A Closure is what can happen next in a state, once its forks are followed.
type Closure struct {
	Reads   []int32 // the Read states, each once, nearest first
	Accepts bool    // the list of children may end
}

// Closures computes the closures of an NFA's states on demand, and keeps them.
// All of them together can be quadratic in the size of a pattern, so they are
// paid for. It is for one goroutine.
type Closures struct {
	nfa    NFA
	budget *budget.Budget
	known  map[int32]Closure
}

// visitSteps pays for each state passed on the way to a new closure.
const visitSteps = 4

// NewClosures returns the closures of nfa, for which b pays.
func NewClosures(b *budget.Budget, nfa NFA) *Closures {
	return &Closures{nfa: nfa, budget: b, known: map[int32]Closure{}}
}

// Of returns the closure of a state, whole even if the budget has run out. It
// spends a step for each move, which pays for the caller's loop over them.
func (c *Closures) Of(state int32) Closure {
	closure, ok := c.known[state]
	if !ok {
		closure = c.compute(state)
		c.known[state] = closure
	}
	moves := len(closure.Reads)
	if closure.Accepts {
		moves++
	}
	c.budget.Spend(moves)
	return closure
}

func (c *Closures) compute(from int32) Closure {
	var closure Closure
	seen := map[int32]bool{}
	for queue := []int32{from}; len(queue) > 0; queue = queue[1:] {
		id := queue[0]
		if seen[id] {
			continue
		}
		seen[id] = true
		switch state := c.nfa[id]; state.Op {
		case Accept:
			closure.Accepts = true
		case Read:
			closure.Reads = append(closure.Reads, id)
		case Fork:
			queue = append(queue, state.Next, state.Alt)
		}
	}
	c.budget.Spend(visitSteps * len(seen))
	closure.Reads = slices.Clip(closure.Reads)
	return closure
}

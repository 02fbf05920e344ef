package recognize

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A childNFA holds the patterns over terminals' children as one automaton, by
// Thompson's construction. The demand engine and CKY read children with it.
type childNFA []childState

// A childState reads one child or, if it has forks, nothing.
type childState struct {
	reads int32 // the caller's number for the term that the child must match
	next  int32
	forks []int32
}

// noMoreChildren is the state in which every pattern ends.
const noMoreChildren int32 = 0

// add compiles a list of children and returns its first state.
func (a *childNFA) add(children []*grammar.Term, number func(*grammar.Term) int32) int32 {
	if len(*a) == 0 {
		a.state(childState{})
	}
	return a.link(grammar.NewTerm(grammar.Sequence, "", children...), noMoreChildren, number)
}

func (a *childNFA) link(t *grammar.Term, next int32, number func(*grammar.Term) int32) int32 {
	switch t.Op {
	case grammar.Sequence:
		for i := len(t.Args) - 1; i >= 0; i-- {
			next = a.link(t.Args[i], next, number)
		}
		return next
	case grammar.Choice, grammar.Optional:
		var forks []int32
		for _, arg := range t.Args {
			forks = append(forks, a.link(arg, next, number))
		}
		if t.Op == grammar.Optional {
			forks = append(forks, next)
		}
		return a.state(childState{forks: forks})
	case grammar.Star, grammar.Plus:
		loop := a.state(childState{})
		body := a.link(t.Args[0], loop, number)
		(*a)[loop].forks = []int32{body, next}
		if t.Op == grammar.Plus {
			return body
		}
		return loop
	}
	return a.state(childState{reads: number(t), next: next})
}

func (a *childNFA) state(s childState) int32 {
	*a = append(*a, s)
	return int32(len(*a) - 1)
}

// closures remembers, for one goroutine, where the forks of a childNFA lead.
type closures struct {
	nfa   childNFA
	known map[int32][]int32
}

func newClosures(nfa childNFA) closures { return closures{nfa, map[int32][]int32{}} }

// of returns the states that read a child, and noMoreChildren, that can be
// reached from state without reading. Each is listed once.
func (c closures) of(b *budget.Budget, state int32) []int32 {
	found, ok := c.known[state]
	if !ok {
		seen := map[int32]bool{}
		for queue := []int32{state}; len(queue) > 0; queue = queue[1:] {
			s := queue[0]
			if seen[s] {
				continue
			}
			seen[s] = true
			if queue = append(queue, c.nfa[s].forks...); c.nfa[s].forks == nil {
				found = append(found, s)
			}
		}
		b.Spend(4 * len(seen))
		c.known[state] = found
	}
	b.Spend(len(found))
	return found
}

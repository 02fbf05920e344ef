package regular

import (
	"math"
	"slices"

	"github.com/treespine/treespine/internal/container"
)

// A witness is a tree or context that a state of the grammar derives, and on
// which the automaton reaches just the set of states numbered other.
type witness struct {
	item
	// The tree is symbol(left, right), whose children are earlier witnesses.
	symbol      int32
	left, right State
	size        int32
	dominated   bool // another is as good
}

// assumed is the symbol of a witness that stands for all trees of its state.
const assumed = call - 1

// A search looks for a tree that a grammar derives and an automaton rejects,
// from the leaves up. If a set of states leads to acceptance then so does every
// larger one, so it keeps only the least sets for each state of the grammar: an
// antichain (Bouajjani, Habermehl, Holík, Touili and Vojnar, 2008).
type search struct {
	*inclusion
	// smallest makes it find a smallest tree. Otherwise small sets go first,
	// as they dominate the most.
	smallest bool
	// assumptions holds, for some states, a set that all their trees reach.
	// Their rules are passed over.
	assumptions []State

	witnesses        []witness
	best             map[item]int32 // the least size offered so far
	antichains, done [][]State      // by state: the antichain, and its part that has been combined
	queue            *container.Heap[queued]
	effort           int // about the number of rules applied so far
}

func (in *inclusion) newSearch(smallest bool, assumptions []State) *search {
	n := len(in.g.states)
	s := &search{
		inclusion: in, smallest: smallest, assumptions: assumptions,
		best: map[item]int32{}, antichains: make([][]State, n), done: make([][]State, n),
		queue: container.NewHeap(queued.before),
	}
	in.b.Spend(n)
	for q, set := range assumptions {
		if set != none {
			s.offer(witness{item: item{State(q), set, none}, symbol: assumed, left: none, right: none})
		}
	}
	for _, r := range in.leaves {
		s.apply(r, none, none)
	}
	return s
}

// unlimited is the effort of a search that only the budget stops.
const unlimited = math.MaxInt

// run goes on until the search has made this much effort in all. It returns a
// counterexample or none, and whether that is the answer.
func (s *search) run(effort int) (counterexample State, ended bool) {
	for s.queue.Len() > 0 && s.effort < effort && s.b.Spend(1) {
		n := s.queue.Pop().witness
		switch w := s.witnesses[n]; {
		case w.dominated:
		case s.g.states[w.state].final && !s.sets.final[w.other]:
			return n, true
		default:
			s.combine(n)
		}
	}
	return none, s.queue.Len() == 0 && s.b.Spend(0)
}

// combine applies every rule that has witness n and earlier ones as children.
func (s *search) combine(n State) {
	w := s.witnesses[n]
	s.done[w.state] = slices.DeleteFunc(s.done[w.state], func(m State) bool { return s.witnesses[m].dominated })
	for _, r := range s.byRight[w.state] {
		if parameter, ok := s.g.parameters[r.left]; ok && r.symbol == call {
			s.offer(witness{item: item{parameter, w.other, w.other}, symbol: hole, left: none, right: none})
		}
		for _, m := range s.done[r.left] {
			s.apply(r, m, n)
		}
		if !s.b.Spend(0) {
			return
		}
	}
	s.done[w.state] = append(s.done[w.state], n)
	for _, r := range s.byLeft[w.state] {
		if r.symbol == call && w.hole == none { // the argument is deleted
			r.symbol, r.right = chain, none
		}
		if r.right == none {
			s.apply(r, n, none)
			continue
		}
		for _, m := range s.done[r.right] {
			s.apply(r, n, m)
		}
		if !s.b.Spend(0) {
			return
		}
	}
}

var noWitness = witness{item: noItem}

func (s *search) witness(n State) *witness {
	if n == none {
		return &noWitness
	}
	return &s.witnesses[n]
}

// apply offers the witnesses that a group of rules makes from two others.
func (s *search) apply(r ruleGroup, left, right State) {
	first := s.witness(left)
	second := s.witness(right)
	s.effort++
	hole, ok := combinedHole(r.symbol, first.item, second.item)
	if !s.b.Spend(1) || !ok || first.dominated || second.dominated {
		return
	}
	const largest = math.MaxInt32 / 4
	w := witness{item: item{none, first.other, hole}, symbol: r.symbol, left: left, right: right}
	w.size = min(first.size+second.size, largest)
	if r.symbol >= 0 {
		w.size++
	}
	if r.symbol != chain && r.symbol != call {
		w.other = s.sets.step(r.symbol, first.other, second.other)
	}
	for _, w.state = range r.to {
		if s.assumptions == nil || s.assumptions[w.state] == none {
			s.offer(w)
		}
	}
}

// offer keeps w unless another witness is as good.
func (s *search) offer(w witness) {
	s.b.Spend(2)
	if size, seen := s.best[w.item]; seen && (!s.smallest || size <= w.size) {
		return
	}
	s.best[w.item] = w.size
	antichain := s.antichains[w.state]
	s.effort += len(antichain) / 8
	s.b.Spend(ruleSteps + len(antichain)/2)
	for _, m := range antichain {
		if s.dominates(&s.witnesses[m], &w) {
			return
		}
	}
	antichain = slices.DeleteFunc(antichain, func(m State) bool {
		s.witnesses[m].dominated = s.dominates(&w, &s.witnesses[m])
		return s.witnesses[m].dominated
	})
	n := State(len(s.witnesses))
	s.witnesses = append(s.witnesses, w)
	s.antichains[w.state] = append(antichain, n)
	rank := int32(len(s.sets.sets[w.other]))
	if s.smallest {
		rank = w.size
	}
	s.queue.Push(queued{rank, n})
	s.b.Spend(stateSteps / 2)
}

// dominates reports whether w leads to a counterexample wherever g does.
func (s *search) dominates(w, g *witness) bool {
	return w.hole == g.hole && (!s.smallest || w.size <= g.size) && s.sets.isSubset(w.other, g.other)
}

// A queued is a witness that has yet to be combined with others.
type queued struct {
	rank    int32
	witness State
}

// before puts the least rank first, and then the oldest witness.
func (q queued) before(r queued) bool {
	return q.rank < r.rank || q.rank == r.rank && q.witness < r.witness
}

package regular

import (
	"container/heap"
	"math"
	"slices"
)

// A finding says that a state of the grammar derives a tree, or a context, on
// which the automaton reaches just the set of states item.partner.
type finding struct {
	item
	// The tree is symbol(left, right), whose children are earlier findings.
	symbol      int32
	left, right State
	size        int32
	dominated   bool
}

// assumed is the symbol of a finding that stands for all trees of its state.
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

	findings    []finding
	best        map[item]int32 // the least size offered so far
	least, done [][]State      // by state: the antichain, and its part that has been combined
	queue       findingQueue
	effort      int
}

func (in *inclusion) newSearch(smallest bool, assumptions []State) *search {
	n := len(in.g.states)
	s := &search{
		inclusion: in, smallest: smallest, assumptions: assumptions,
		best: map[item]int32{}, least: make([][]State, n), done: make([][]State, n),
	}
	in.b.Spend(n)
	for q, set := range assumptions {
		if set != none {
			s.offer(finding{item: item{State(q), set, none}, symbol: assumed, left: none, right: none})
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
	for len(s.queue) > 0 && s.effort < effort && s.b.Spend(1) {
		n := heap.Pop(&s.queue).(queued).finding
		switch f := s.findings[n]; {
		case f.dominated:
		case s.g.states[f.state].final && !s.sets.final[f.partner]:
			return n, true
		default:
			s.combine(n)
		}
	}
	return none, len(s.queue) == 0 && s.b.Spend(0)
}

// combine applies every rule that has finding n and earlier ones as children.
func (s *search) combine(n State) {
	f := s.findings[n]
	s.done[f.state] = slices.DeleteFunc(s.done[f.state], func(m State) bool { return s.findings[m].dominated })
	for _, r := range s.byRight[f.state] {
		if parameter, ok := s.g.parameters[r.left]; ok && r.symbol == call {
			s.offer(finding{item: item{parameter, f.partner, f.partner}, symbol: hole, left: none, right: none})
		}
		for _, m := range s.done[r.left] {
			s.apply(r, m, n)
		}
	}
	s.done[f.state] = append(s.done[f.state], n)
	for _, r := range s.byLeft[f.state] {
		if r.symbol == call && f.hole == none { // the argument is deleted
			r.symbol, r.right = chain, none
		}
		if r.right == none {
			s.apply(r, n, none)
			continue
		}
		for _, m := range s.done[r.right] {
			s.apply(r, n, m)
		}
	}
}

var noFinding = finding{item: noItem}

func (s *search) finding(n State) *finding {
	if n == none {
		return &noFinding
	}
	return &s.findings[n]
}

func (s *search) apply(r bundle, left, right State) {
	l, rt := s.finding(left), s.finding(right)
	s.effort++
	hole, ok := joined(r.symbol, l.item, rt.item)
	if !s.b.Spend(1) || !ok || l.dominated || rt.dominated {
		return
	}
	const largest = math.MaxInt32 / 4
	f := finding{item: item{none, l.partner, hole}, symbol: r.symbol, left: left, right: right, size: min(l.size+rt.size, largest)}
	if r.symbol >= 0 {
		f.size++
	}
	if r.symbol != chain && r.symbol != call {
		f.partner = s.sets.after(r.symbol, l.partner, rt.partner)
	}
	for _, f.state = range r.to {
		if s.assumptions == nil || s.assumptions[f.state] == none {
			s.offer(f)
		}
	}
}

// offer keeps f unless another finding is as good.
func (s *search) offer(f finding) {
	s.b.Spend(2)
	if size, seen := s.best[f.item]; seen && (!s.smallest || size <= f.size) {
		return
	}
	s.best[f.item] = f.size
	least := s.least[f.state]
	s.effort += len(least) / 8
	s.b.Spend(ruleCost + len(least)/2)
	for _, m := range least {
		if s.dominates(&s.findings[m], &f) {
			return
		}
	}
	least = slices.DeleteFunc(least, func(m State) bool {
		s.findings[m].dominated = s.dominates(&f, &s.findings[m])
		return s.findings[m].dominated
	})
	n := State(len(s.findings))
	s.findings, s.least[f.state] = append(s.findings, f), append(least, n)
	rank := int32(len(s.sets.sets[f.partner]))
	if s.smallest {
		rank = f.size
	}
	heap.Push(&s.queue, queued{rank, n})
	s.b.Spend(stateCost / 2)
}

func (s *search) dominates(f, g *finding) bool {
	return f.hole == g.hole && (!s.smallest || f.size <= g.size) && s.sets.within(f.partner, g.partner)
}

type queued struct {
	rank    int32
	finding State
}

// A findingQueue is a heap, least rank first and then oldest first.
type findingQueue []queued

func (q findingQueue) Len() int      { return len(q) }
func (q findingQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *findingQueue) Push(x any)   { *q = append(*q, x.(queued)) }

func (q findingQueue) Less(i, j int) bool {
	return q[i].rank < q[j].rank || q[i].rank == q[j].rank && q[i].finding < q[j].finding
}

func (q *findingQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

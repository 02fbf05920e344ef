package train

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// never is ln 0. Probabilities are kept as logarithms, as that of a large tree is
// too small for a float.
var never = math.Inf(-1)

// addLogs returns ln(eᵃ + eᵇ).
func addLogs(a, b float64) float64 {
	high, low := max(a, b), min(a, b)
	if low == never {
		return high
	}
	return high + math.Log1p(math.Exp(low-high))
}

// A summer runs the inside-outside algorithm on one tree after another.
type summer struct {
	logs   []float64 // by rule: ln of its probability
	counts []float64 // by rule: its expected uses so far

	*derivations
	budget *budget.Budget
	inside []float64 // by vertex: ln of the probability of all its derivations
	visits []float64 // by vertex: the expected uses that are not yet passed on to its edges
}

// A cycle gives endlessly many derivations. Their sum is approached by going
// round until it changes by less than tolerance.
const (
	tolerance = 1e-14
	mostLaps  = 200_000
)

var errEndless = errors.New("a tree has endlessly many derivations whose probabilities do not settle on a sum; " +
	"remove a cycle of rules that make no node, such as A -> B and B -> A")

// add counts the expected uses of the rules in a tree, and returns ln of its probability.
func (s *summer) add(b *budget.Budget, d *derivations) (float64, error) {
	s.derivations = d
	s.budget = b
	s.inside = filled(s.inside, d.Vertices(), never)
	s.visits = filled(s.visits, d.Vertices(), 0)
	s.visits[d.root()] = 1
	settled := true
	for i := 0; i < len(d.parts) && settled; i++ {
		settled = s.untilSettled(i, s.sumInside)
	}
	for i := len(d.parts) - 1; i >= 0 && settled; i-- {
		settled = s.untilSettled(i, s.passOnVisits)
	}
	if !settled {
		return 0, cmp.Or(b.Err("summing over the derivations of a tree"), errEndless)
	}
	return s.inside[d.root()], nil
}

func filled(numbers []float64, length int, value float64) []float64 {
	numbers = slices.Grow(numbers[:0], length)[:length]
	for i := range numbers {
		numbers[i] = value
	}
	return numbers
}

// untilSettled updates each vertex of a part, and goes on doing so in a cycle. An
// update takes the range of a vertex's edges, and returns how much it changed.
func (s *summer) untilSettled(index int, update func(from, to int32) float64) bool {
	p := s.parts[index]
	first := int32(0)
	if index > 0 {
		first = s.parts[index-1].edgeEnd
	}
	for lap := 0; lap < mostLaps && s.budget.Spend(int(p.edgeEnd-first)); lap++ {
		change := 0.0
		for from := first; from < p.edgeEnd; {
			to := from + 1
			for to < p.edgeEnd && s.Head(to) == s.Head(from) {
				to++
			}
			change = max(change, update(from, to))
			from = to
		}
		if !p.isCycle || change <= tolerance {
			return true
		}
	}
	return false
}

// through returns ln of the probability of the derivations that begin with e.
func (s *summer) through(e int32) float64 {
	sum := 0.0
	if s.rules[e] != noRule {
		sum = s.logs[s.rules[e]]
	}
	for _, tail := range s.Tails(e) {
		sum += s.inside[tail]
	}
	return sum
}

func (s *summer) sumInside(from, to int32) float64 {
	sum := never
	for e := from; e < to; e++ {
		sum = addLogs(sum, s.through(e))
	}
	before := s.inside[s.Head(from)]
	s.inside[s.Head(from)] = sum
	if sum == never {
		return 0
	}
	return (sum - before) / (1 + math.Abs(sum))
}

// passOnVisits shares the visits to a vertex among its edges, as likely as they are.
func (s *summer) passOnVisits(from, to int32) float64 {
	v := s.Head(from)
	visits := s.visits[v]
	if visits == 0 || s.inside[v] == never {
		return 0
	}
	s.visits[v] = 0
	for e := from; e < to; e++ {
		share := visits
		if to-from > 1 {
			share *= math.Exp(s.through(e) - s.inside[v])
		}
		if s.rules[e] != noRule {
			s.counts[s.rules[e]] += share
		}
		for _, tail := range s.Tails(e) {
			s.visits[tail] += share
		}
	}
	return visits
}

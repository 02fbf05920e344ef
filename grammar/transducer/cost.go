package transducer

import (
	"math"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/costtext"
)

// Costs are whole millionths, so that equal sums are equal. Costs and sizes stop
// at saturation, which copying can reach on a small input.
const (
	costUnit   = costtext.Unit
	saturation = math.MaxInt64 / 2
)

func saturatingAdd(a, b int64) int64 { return min(a+b, saturation) }

// saturatingTimes multiplies two numbers that are not negative.
func saturatingTimes(a, b int64) int64 {
	if b > 0 && a > saturation/b {
		return saturation
	}
	return a * b
}

// costOf returns the cost of a rule.
func costOf(r *rule) int64 { return fixedCost(r.source, r.terminals()) }

// terminals returns how many r writes.
func (r *rule) terminals() int {
	terminals := 0
	for _, out := range r.out {
		out.walk(func(t *template) {
			if !t.hole {
				terminals++
			}
		})
	}
	return terminals
}

// fixedCost returns a rule's @cost, or else the number of terminals it writes.
func fixedCost(r *grammar.Rule, terminals int) int64 {
	if r.HasCost {
		return costtext.Millionths(r.Cost)
	}
	return int64(terminals) * costUnit
}

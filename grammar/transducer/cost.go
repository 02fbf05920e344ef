package transducer

import (
	"math"

	"github.com/treespine/treespine/grammar"
)

// Costs are in fixed point, so that equal sums are equal. Costs and sizes stop
// at saturation, which copying can reach on a small input.
const (
	costUnit   = 1 << 20
	saturation = math.MaxInt64 / 2
)

func saturatingAdd(a, b int64) int64 { return min(a+b, saturation) }

// costOf returns the cost of a rule.
func costOf(r *rule) int64 {
	terminals := 0
	for _, out := range r.out {
		out.walk(func(t *template) {
			if !t.hole {
				terminals++
			}
		})
	}
	return fixedCost(r.source, terminals)
}

// fixedCost returns a rule's @cost, or else the number of terminals it writes.
func fixedCost(r *grammar.Rule, terminals int) int64 {
	if r.HasCost {
		return int64(min(max(math.Round(r.Cost*costUnit), 0), saturation/2))
	}
	return int64(terminals) * costUnit
}

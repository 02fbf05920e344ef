package generate

import (
	"cmp"
	"math"

	"github.com/treespine/treespine/grammar"
)

// A weight orders trees by cost and then by size. Costs are whole millionths,
// so that sums are exact and equal trees tie.
type weight struct{ cost, size int64 }

const (
	costUnit = 1_000_000
	// maxWeight caps sums, since a few rules can double a tree past any integer.
	maxWeight = 1 << 60
)

func (w weight) plus(v weight) weight {
	return weight{min(w.cost+v.cost, maxWeight), min(w.size+v.size, maxWeight)}
}

func (w weight) minus(v weight) weight { return weight{w.cost - v.cost, w.size - v.size} }

func (w weight) compare(v weight) int {
	return cmp.Or(cmp.Compare(w.cost, v.cost), cmp.Compare(w.size, v.size))
}

func costOf(r *grammar.Rule) weight {
	return weight{cost: int64(math.Round(min(r.Cost*costUnit, maxWeight)))}
}

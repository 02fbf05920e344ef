package generate

import (
	"cmp"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/costtext"
)

// A weight orders trees by cost, in millionths, and then by size.
type weight struct{ cost, size int64 }

func (w weight) plus(v weight) weight {
	return weight{costtext.Add(w.cost, v.cost), min(w.size+v.size, costtext.Max)}
}

func (w weight) minus(v weight) weight { return weight{w.cost - v.cost, w.size - v.size} }

func (w weight) compare(v weight) int {
	return cmp.Or(cmp.Compare(w.cost, v.cost), cmp.Compare(w.size, v.size))
}

func costOf(r *grammar.Rule) weight { return weight{cost: costtext.Millionths(r.Cost)} }

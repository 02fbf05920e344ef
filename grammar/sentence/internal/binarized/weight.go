package binarized

import (
	"cmp"

	"github.com/treespine/treespine/internal/costtext"
)

// A Weight orders trees as package generate does: by cost, and then by size.
// Costs are whole millionths, so that sums are exact.
type Weight struct{ Cost, Size int64 }

// Plus returns the weight of two parts together.
func (w Weight) Plus(v Weight) Weight {
	return Weight{costtext.Add(w.Cost, v.Cost), costtext.Add(w.Size, v.Size)}
}

// Less reports whether w comes before v.
func (w Weight) Less(v Weight) bool { return w.Cost < v.Cost || w.Cost == v.Cost && w.Size < v.Size }

// Compare is Less in the manner of cmp.Compare.
func (w Weight) Compare(v Weight) int {
	return cmp.Or(cmp.Compare(w.Cost, v.Cost), cmp.Compare(w.Size, v.Size))
}

// Float returns the cost as @cost writes it.
func (w Weight) Float() float64 { return costtext.Float(w.Cost) }

// Package costtext rounds and prints the costs of rules and trees, so that every
// command counts and shows them alike.
package costtext

import (
	"math"
	"strconv"
)

const (
	// Unit is a cost of 1 in millionths. Costs are summed as whole millionths, so
	// that sums are exact and equal trees tie.
	Unit = 1_000_000
	// Max caps a sum of millionths, since a few rules can double a tree past any integer.
	Max = 1 << 60
)

// Millionths returns a rule's cost as it is summed.
func Millionths(cost float64) int64 {
	return int64(math.Round(min(max(cost, 0)*Unit, Max)))
}

// Add returns the sum of two costs in millionths, or Max if that is less.
func Add(a, b int64) int64 { return min(a+b, Max) }

// Float undoes Millionths.
func Float(millionths int64) float64 { return float64(millionths) / Unit }

// Round returns a cost rounded to millionths.
func Round(cost float64) float64 { return Float(Millionths(cost)) }

// Format returns a cost with at most six decimals and no exponent: 3, 0.5, 0.693147.
func Format(cost float64) string { return strconv.FormatFloat(Round(cost), 'f', -1, 64) }

// Package container holds the general data structures that the standard library
// lacks: a typed [Heap], a [BitSet], and [Interner], [ListInterner] and
// [KeyInterner], which number values. None is safe for concurrent use.
package container

import "slices"

// Pop removes and returns the last element of a slice that is used as a stack.
func Pop[T any](stack *[]T) T {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

// Grow returns s with room for n more elements, doubling it if it has none.
// Append grows a long slice by a quarter, and so copies it five times over.
func Grow[T any](s []T, n int) []T {
	if len(s)+n > cap(s) {
		return slices.Grow(s, len(s)+n)
	}
	return s
}

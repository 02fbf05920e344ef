package regular

import (
	"cmp"
	"slices"
)

// A stateSet is a set that can be walked, in order of insertion, as it grows.
// Unlike a container.BitSet, it is cleared in time proportional to its members.
type stateSet struct {
	has  []bool
	list []State
}

func newStateSet(n int) *stateSet { return &stateSet{has: make([]bool, n)} }

// add puts q in the set, unless it is none.
func (s *stateSet) add(q State) {
	if q != none && !s.has[q] {
		s.has[q] = true
		s.list = append(s.list, q)
	}
}

func (s *stateSet) clear() {
	for _, q := range s.list {
		s.has[q] = false
	}
	s.list = s.list[:0]
}

func sortedSet[T cmp.Ordered](list []T) []T {
	slices.Sort(list)
	return slices.Compact(list)
}

// isSubset compares two lists that are in order.
func isSubset(small, large []int32) bool {
	if len(small) > len(large) {
		return false
	}
	at := 0
	for _, n := range small {
		for at < len(large) && large[at] < n {
			at++
		}
		if at == len(large) || large[at] != n {
			return false
		}
	}
	return true
}

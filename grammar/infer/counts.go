package infer

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

// A sortCounts counts occurrences of sorts.
type sortCounts map[*sort]int

// sorts returns the sorts of t in order of appearance.
func (t sortCounts) sorts() []*sort {
	return slices.SortedFunc(maps.Keys(t), func(a, b *sort) int { return cmp.Compare(a.number, b.number) })
}

func (t sortCounts) total() (n int) {
	for _, count := range t {
		n += count
	}
	return n
}

func (t sortCounts) commonest() *sort {
	return slices.MaxFunc(t.sorts(), func(a, b *sort) int { return t[a] - t[b] })
}

func (t sortCounts) plus(u sortCounts) sortCounts {
	sum := maps.Clone(t)
	for s, n := range u {
		sum[s] += n
	}
	return sum
}

// codeLength returns the nats it takes to spell the sorts in so many lists.
func (t sortCounts) codeLength(lists int) float64 {
	counts := append(slices.Sorted(maps.Values(t)), lists) // sorted, for the same rounding each time
	total := float64(t.total() + lists)
	length := 0.0
	for _, n := range counts {
		length -= float64(n) * math.Log(float64(n)/total)
	}
	return length
}

package paged

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// Every version, old ones too, stays equal to a slice that had the same edits.
func TestListsAgreeWithSlices(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	random := func() []int32 {
		values := make([]int32, 1+rng.IntN([]int{3, 40, 5 * pageSize}[rng.IntN(3)]))
		for i := range values {
			values[i] = rng.Int32N(1000)
		}
		return values
	}
	for range 40 {
		wants := [][]int32{random()}
		lists := []*List[int32]{Of(slices.Clone(wants[0]), func(v, by int32) int32 { return v + by })}
		for range 30 {
			parent := max(0, len(lists)-1-rng.IntN(2))
			old, values, shift := wants[parent], random(), rng.Int32N(5)-2
			from := rng.IntN(len(old))
			to := min(from+len(random()), len(old))
			want := slices.Concat(old[:from], values, old[to:])
			for i := from + len(values); i < len(want); i++ {
				want[i] += shift
			}
			list := lists[parent].Splice(int32(from), int32(to), values, shift)
			for range rng.IntN(4) {
				i := rng.IntN(len(want))
				want[i] = rng.Int32N(1000)
				list.Set(int32(i), want[i])
			}
			wants, lists = append(wants, want), append(lists, list)
		}
		for version, want := range wants {
			if list := lists[version]; list.Len() != len(want) || !slices.Equal(list.Values(), want) {
				t.Fatalf("version %d has other values", version)
			}
			for i := range want {
				if got := lists[version].At(int32(i)); got != want[i] {
					t.Fatalf("version %d has %d at %d, want %d", version, got, i, want[i])
				}
			}
		}
	}
}

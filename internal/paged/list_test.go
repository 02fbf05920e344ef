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

// A list that is built of parts of the one before equals such a slice, and its pages stay large.
func TestBuiltListsAgreeWithSlices(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	shifted := func(v, by int32) int32 { return v + by }
	old := make([]int32, 20*pageSize)
	list := Of(slices.Clone(old), shifted)
	for range 100 {
		var want []int32
		b := NewBuilder(shifted)
		for from := 0; from < len(old); from += rng.IntN(3) {
			to := min(from+rng.IntN([]int{4, pageSize, 8 * pageSize}[rng.IntN(3)]), len(old))
			shift := rng.Int32N(5) - 2
			b.Copy(list, int32(from), int32(to), shift)
			for _, v := range old[from:to] {
				want = append(want, v+shift)
			}
			want = append(want, rng.Int32N(1000))
			b.Append(want[len(want)-1])
			from = to
		}
		built := b.List()
		changed := rng.IntN(len(want))
		want[changed] = -1
		built.Set(int32(changed), -1)
		if !slices.Equal(built.Values(), want) || !slices.Equal(list.Values(), old) {
			t.Fatal("a version has other values")
		}
		if len(built.pages) > len(want)/minShared+1 {
			t.Fatalf("%d values have %d pages", len(want), len(built.pages))
		}
		old, list = want, built
	}
}

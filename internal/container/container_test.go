package container

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestHeapAgreesWithSorting(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	heap := NewHeap(func(a, b int) bool { return a < b })
	var sorted []int
	for step := 0; step < 5000 || len(sorted) > 0; step++ {
		if step < 5000 && (len(sorted) == 0 || random.IntN(5) < 3) {
			item := random.IntN(300)
			heap.Push(item)
			at, _ := slices.BinarySearch(sorted, item)
			sorted = slices.Insert(sorted, at, item)
			continue
		}
		peeked := heap.Peek()
		popped := heap.Pop()
		if peeked != sorted[0] || popped != sorted[0] || heap.Len() != len(sorted)-1 {
			t.Fatalf("step %d: peeked %d and popped %d, want %d", step, peeked, popped, sorted[0])
		}
		sorted = sorted[1:]
	}
}

func TestBitSetAgreesWithMap(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, bound := range []int32{1, 63, 64, 65, 128, 1000} {
		set := NewBitSet(int(bound))
		want := map[int32]bool{}
		for range bound {
			i := random.Int32N(bound)
			if set.Has(i) != want[i] || set.Add(i) == want[i] {
				t.Fatalf("bound %d: wrong about %d", bound, i)
			}
			want[i] = true
		}
		if got := slices.Collect(set.All()); !slices.Equal(got, slices.Sorted(maps.Keys(want))) {
			t.Errorf("bound %d: members are %v, want those of %v", bound, got, want)
		}
	}
}

func TestInternersNumberInOrderOfArrival(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	values := []int32{-1, 0, 1, 256, 1 << 24}
	var arrays Interner[[4]int32]
	var lists ListInterner
	var seen [][4]int32 // a length, and then a list
	for range 2000 {
		key := [4]int32{random.Int32N(4)}
		list := key[1 : 1+key[0]]
		for i := range list {
			list[i] = values[random.IntN(len(values))]
		}
		want := int32(slices.Index(seen, key))
		wantNew := want < 0
		if wantNew {
			want = int32(len(seen))
			seen = append(seen, key)
		}
		if _, found := arrays.Lookup(key); found == wantNew || arrays.Has(key) != found {
			t.Fatalf("Lookup(%v) found it: %t", key, found)
		}
		if id, isNew := arrays.Intern(key); id != want || isNew != wantNew || arrays.Key(id) != key {
			t.Fatalf("Interner gives %v %d, %t; want %d, %t", key, id, isNew, want, wantNew)
		}
		if id, isNew := lists.Intern(list); id != want || isNew != wantNew {
			t.Fatalf("ListInterner gives %v %d, %t; want %d, %t", list, id, isNew, want, wantNew)
		}
	}
	if !slices.Equal(arrays.Keys(), seen) || arrays.Len() != len(seen) || lists.Len() != len(seen) {
		t.Errorf("%d keys and %d lists, want %d", arrays.Len(), lists.Len(), len(seen))
	}
}

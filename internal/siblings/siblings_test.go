package siblings

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A flatTree is a root with children that have so many nodes each, all in a path.
type flatTree struct {
	next     []int32
	children []int32
}

func (t flatTree) Next(n int32) int32 { return t.next[n] }

func newFlatTree(sizes []int32) (t flatTree) {
	t.next = []int32{0}
	for _, size := range sizes {
		child := int32(len(t.next))
		t.children = append(t.children, child)
		t.next = append(t.next, slices.Repeat([]int32{child + size}, int(size))...)
	}
	t.next[0] = int32(len(t.next))
	return t
}

func TestRowsFollowEditsAndKeepUntouchedBlocks(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	randomSizes := func(count int) (sizes []int32) {
		for range count {
			sizes = append(sizes, 1+rng.Int32N(3))
		}
		return sizes
	}
	sizes := randomSizes(8 * Wide)
	tree := newFlatTree(sizes)
	index := new(Index[[]int32])
	for round := range 200 {
		fresh := 0
		row := index.Row(tree, 0)
		for _, b := range row {
			theirs := sizes[b.Position : b.Position+b.Count]
			if *b.Summary == nil {
				*b.Summary = theirs
				fresh++
			}
			if !slices.Equal(*b.Summary, theirs) || b.First != tree.children[b.Position] {
				t.Fatalf("round %d: the block at %d is for other children", round, b.Position)
			}
		}
		at := rng.IntN(len(sizes) - 3)
		if row.Len() != len(sizes) || row.Child(tree, at) != tree.children[at] || row.Child(tree, len(sizes)) != tree.Next(0) {
			t.Fatalf("round %d: wrong children", round)
		}
		if round > 0 && fresh > 3 || len(row) > 4*len(sizes)/blockSize {
			t.Fatalf("round %d: %d of %d blocks are new", round, fresh, len(row))
		}

		end := at + 1 + rng.IntN(2)
		sizes = slices.Concat(sizes[:at], randomSizes(rng.IntN(40)), sizes[end:])
		edited := newFlatTree(sizes)
		removed := tree.children[end] - tree.children[at]
		index = index.After(Around(tree.children[at], removed, removed+edited.Next(0)-tree.Next(0), tree.Next(0)))
		tree = edited
	}
	if index.Row(newFlatTree(randomSizes(Wide-1)), 0) != nil {
		t.Error("a narrow node has a row")
	}
}

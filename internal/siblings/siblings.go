// Package siblings indexes the children of a tree's very wide nodes, in blocks, so
// that a question about them need not visit each. An edit hands on the blocks that
// it has not touched, with what their user has found out about them.
//
// Start at [Index.Row]. Nodes are positions in preorder, as in package tree.
package siblings

import (
	"cmp"
	"slices"
	"sort"
	"sync"
)

const (
	// Wide is the number of children from which a node has a [Row].
	Wide = 1024
	// blockSize balances the children that an edit reads again against the
	// blocks that it hands on.
	blockSize = 512
)

// A Tree gives the first node after each subtree.
type Tree interface{ Next(n int32) int32 }

// A Block is some neighbouring children of a node.
type Block[S any] struct {
	First, End      int32 // the nodes of their subtrees
	Position, Count int32 // the index of the first among its siblings, and their number
	// Summary starts as the zero value, and is the user's. The versions of a tree
	// share it for as long as these subtrees stay the same.
	Summary *S
}

// A Row is all the children of a wide node. Where its blocks end depends on the
// edits that were made, so no answer may depend on that.
type Row[S any] []Block[S]

// Len returns the number of children.
func (r Row[S]) Len() int {
	last := r[len(r)-1]
	return int(last.Position + last.Count)
}

// BlockAt returns the number of the block that has the child at a position.
func (r Row[S]) BlockAt(position int) int {
	return sort.Search(len(r), func(i int) bool { return int(r[i].Position) > position }) - 1
}

// Child returns the child at a position, or the node after the last.
func (r Row[S]) Child(t Tree, position int) int32 {
	block := r[r.BlockAt(position)]
	child := block.First
	for range min(position-int(block.Position), int(block.Count)) {
		child = t.Next(child)
	}
	return child
}

// BlockBefore returns the last block whose first child is not past some point, or
// else the first block. The children after one that is past it must be so too.
func (r Row[S]) BlockBefore(isPast func(child int32) bool) Block[S] {
	after := sort.Search(len(r), func(i int) bool { return isPast(r[i].First) })
	return r[max(after-1, 0)]
}

// An Index holds the rows of one tree, each from when it is first asked for. The
// zero value is ready. Goroutines may share it.
type Index[S any] struct {
	mu     sync.Mutex
	rows   map[int32]Row[S] // by parent
	blocks []Block[S]       // from earlier versions of the tree, sorted by First
}

// IsWide reports whether a node has a row.
func IsWide(t Tree, parent int32) bool {
	end := t.Next(parent)
	if end-parent <= Wide {
		return false
	}
	count := 0
	for child := parent + 1; child < end && count < Wide; child = t.Next(child) {
		count++
	}
	return count == Wide
}

// Row returns the children of a node, or nil if it is not wide or x is nil.
func (x *Index[S]) Row(t Tree, parent int32) Row[S] {
	if x == nil || !IsWide(t, parent) {
		return nil
	}
	x.mu.Lock()
	defer x.mu.Unlock()
	if x.rows == nil {
		x.rows = map[int32]Row[S]{}
	}
	if x.rows[parent] == nil {
		x.rows[parent] = x.newRow(t, parent)
	}
	return x.rows[parent]
}

// newRow takes the known blocks among the children of a node, and makes the others.
func (x *Index[S]) newRow(t Tree, parent int32) Row[S] {
	end := t.Next(parent)
	known := x.blocks[firstFrom(x.blocks, parent+1):firstFrom(x.blocks, end)]
	row := make(Row[S], 0, len(known)+2)
	var gap []int32 // the children since the last known block
	for child := parent + 1; child < end; {
		if len(known) > 0 && known[0].First < child {
			known = known[firstFrom(known, child):] // those were further down
		}
		if len(known) == 0 || known[0].First > child {
			gap = append(gap, child)
			child = t.Next(child)
			if len(gap) == 2*blockSize {
				row = row.withChildren(t, gap)
				gap = gap[:0]
			}
			continue
		}
		row = row.withChildren(t, gap).withBlock(known[0])
		gap = gap[:0]
		child = known[0].End
		known = known[1:]
	}
	return row.withChildren(t, gap)
}

// firstFrom returns the index of the first block that starts at n or later.
func firstFrom[S any](blocks []Block[S], n int32) int {
	return sort.Search(len(blocks), func(i int) bool { return blocks[i].First >= n })
}

func (r Row[S]) withBlock(b Block[S]) Row[S] {
	b.Position = 0
	if len(r) > 0 {
		b.Position = int32(r.Len())
	}
	return append(r, b)
}

// withChildren appends new blocks of about equal size.
func (r Row[S]) withChildren(t Tree, children []int32) Row[S] {
	if len(children) == 0 {
		return r
	}
	count := (len(children) + blockSize - 1) / blockSize
	for part := range slices.Chunk(children, (len(children)+count-1)/count) {
		r = r.withBlock(Block[S]{First: part[0], End: t.Next(part[len(part)-1]), Count: int32(len(part)), Summary: new(S)})
	}
	return r
}

// A Kept is a range of nodes that an edit has left as they were. It starts at Old
// in the tree before the edit, and at New in the tree after it.
type Kept struct{ Old, New, Len int32 }

// Around returns what is kept of a tree of some size when nodes at one place are
// removed and others added.
func Around(at, removed, added, size int32) []Kept {
	return []Kept{{Len: at}, {Old: at + removed, New: at + added, Len: size - at - removed}}
}

// After returns the index for the tree that an edit has made. The ranges are in
// the order of that tree.
func (x *Index[S]) After(kept []Kept) *Index[S] {
	next := new(Index[S])
	if x == nil {
		return next
	}
	blocks := x.allBlocks()
	next.blocks = make([]Block[S], 0, len(blocks))
	for _, k := range kept {
		end := k.Old + k.Len
		for _, b := range blocks[firstFrom(blocks, k.Old):firstFrom(blocks, end)] {
			if b.End <= end {
				b.First += k.New - k.Old
				b.End += k.New - k.Old
				next.blocks = append(next.blocks, b)
			}
		}
	}
	return next
}

// allBlocks returns the blocks that were handed on and those made since, in order.
func (x *Index[S]) allBlocks() []Block[S] {
	x.mu.Lock()
	defer x.mu.Unlock()
	blocks := slices.Clone(x.blocks)
	for _, row := range x.rows {
		for _, b := range row {
			i := firstFrom(x.blocks, b.First)
			if i == len(x.blocks) || x.blocks[i].First != b.First {
				blocks = append(blocks, b)
			}
		}
	}
	slices.SortFunc(blocks, func(a, b Block[S]) int { return cmp.Compare(a.First, b.First) })
	return blocks
}

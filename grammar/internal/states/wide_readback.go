package states

import (
	"github.com/treespine/treespine/internal/siblings"
	"github.com/treespine/treespine/tree"
)

// A RangeListener is a Listener that can say of many siblings at once that it needs
// none of them.
type RangeListener interface {
	// NeedsAny is Needs for the subtrees from one node up to another.
	NeedsAny(from, to tree.Node) bool
}

// listChildren appends the children of n to r.children, each with the prefix before
// it. Of a wide node it leaves out the blocks that are not needed, where a match of p
// has no choice and is the same without them.
func (r *derivationReader) listChildren(n tree.Node, p *Pattern) {
	h := r.OpenNode(r.tree, n)
	addAll := func(from, to tree.Node) {
		for c := from; c < to; c = r.tree.Next(c) {
			r.children = append(r.children, matchedChild{node: c, before: h})
			h = r.AddChild(h, r.nodeStates.At(c))
		}
	}
	w := r.nodeStates.Wide(r.tree, n)
	ranges, ok := r.listener.(RangeListener)
	if w == nil || !ok {
		addAll(n+1, r.tree.Next(n))
		return
	}
	wasInLoop := false // the block before has led into the loop
	for i, block := range w.row {
		isInLoop := r.staysInLoop(h, p, w, block)
		if !wasInLoop || !isInLoop || i == len(w.row)-1 || ranges.NeedsAny(block.First, block.End) {
			addAll(block.First, block.End)
		}
		wasInLoop = isInLoop
	}
}

// staysInLoop reports whether each child in a block leaves a prefix as it is, and
// can be read by only one instruction of p, which is not the hole.
func (r *derivationReader) staysInLoop(h Prefix, p *Pattern, w *WideNode, block siblings.Block[blockSummary]) bool {
	distinct := w.distinctStates(block)
	if len(distinct) > maxDistinct {
		return false
	}
	for _, state := range distinct {
		if r.AddChild(h, state) != h {
			return false
		}
		reader := int32(-1)
		for _, thread := range threadsOf(r.prefixes.get(int32(h)), p) {
			if _, ok := r.consumes(thread, state); !ok {
				continue
			}
			if r.instructions[thread.hi()].op == opHole || reader >= 0 && reader != thread.hi() {
				return false
			}
			reader = thread.hi()
		}
	}
	return true
}

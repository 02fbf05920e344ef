package states

import (
	"iter"
	"maps"
	"slices"

	"github.com/treespine/treespine/internal/siblings"
	"github.com/treespine/treespine/tree"
)

// This file reads the children of a very wide node a block at a time. Along a list
// the prefix mostly stays as it is, which a few distinct states are enough to show.
// Otherwise a block remembers where it has led some prefixes. Either way the result
// is that of reading each child.

const (
	// maxDistinct is how many distinct states a block lists.
	maxDistinct = 64
	// maxPassages is how many prefixes a block remembers.
	maxPassages = 8
)

// A blockSummary is what is known about a block of children. The lock of the table
// that numbers their states guards it.
type blockSummary struct {
	distinct []State // nil until known; not all of them, if there are over maxDistinct
	passages []passage
	isPlain  bool // WideNode.Unusual has found no child in it
}

// A passage is the prefix before a block, and the one after it.
type passage struct{ before, after Prefix }

// A WideNode is a node with very many children, and their states. It is for whoever
// holds the table of those.
type WideNode struct {
	tree   *tree.Tree
	states NodeStates
	row    siblings.Row[blockSummary]
}

// Wide returns nil unless n has very many children.
func (s NodeStates) Wide(tr *tree.Tree, n tree.Node) *WideNode {
	if tr.Size(n) <= siblings.Wide {
		return nil
	}
	row := s.siblings.Row(tr, n)
	if row == nil {
		return nil
	}
	return &WideNode{tr, s, row}
}

// Rank returns the number of children.
func (w *WideNode) Rank() int { return w.row.Len() }

// Child returns the child at a position, or else the node after the last child.
func (w *WideNode) Child(position int) tree.Node { return w.row.Child(w.tree, position) }

// Position returns the index of a child among its siblings.
func (w *WideNode) Position(child tree.Node) int {
	block := w.row.BlockBefore(func(c tree.Node) bool { return c > child })
	position := int(block.Position)
	for c := block.First; c < child; c = w.tree.Next(c) {
		position++
	}
	return position
}

// Unusual yields the children that fail a test. That must be the same test each
// time, and depend on their subtrees alone, since blocks that pass are not asked again.
func (w *WideNode) Unusual(isPlain func(child tree.Node) bool) iter.Seq[tree.Node] {
	return func(yield func(tree.Node) bool) {
		for _, block := range w.row {
			passes := true
			for c := block.First; c < block.End && !block.Summary.isPlain; c = w.tree.Next(c) {
				if isPlain(c) {
					continue
				}
				passes = false
				if !yield(c) {
					return
				}
			}
			block.Summary.isPlain = passes
		}
	}
}

// Advance reads the children from one position up to another. It stops before one
// that would leave the prefix Stuck, and returns how far it has come.
func (t *Table) Advance(h Prefix, w *WideNode, from, to int) (_ Prefix, reached int) {
	if h == Stuck || from >= to {
		return h, from
	}
	for _, block := range w.row[w.row.BlockAt(from):] {
		end := int(block.Position + block.Count)
		if from == int(block.Position) && end <= to {
			if after := t.passBlock(h, w, block); after != Stuck {
				h = after
				from = end
				continue
			}
		}
		for c := w.Child(from); from < min(end, to); c = w.tree.Next(c) {
			next := t.AddChild(h, w.states.At(c))
			if next == Stuck {
				return h, from
			}
			h = next
			from++
		}
		if from == to {
			break
		}
	}
	return h, from
}

// AddChildren returns the prefix after the children from one position up to another.
func (t *Table) AddChildren(h Prefix, w *WideNode, from, to int) Prefix {
	h, reached := t.Advance(h, w, from, to)
	if reached < to {
		return Stuck
	}
	return h
}

// passBlock returns the prefix after all the children of a block.
func (t *Table) passBlock(h Prefix, w *WideNode, block siblings.Block[blockSummary]) Prefix {
	summary := block.Summary
	for _, known := range summary.passages {
		if known.before == h {
			return known.after
		}
	}
	after := h
	changes := func(s State) bool { return t.AddChild(h, s) != h }
	if distinct := w.distinctStates(block); len(distinct) > maxDistinct || slices.ContainsFunc(distinct, changes) {
		for c := block.First; c < block.End && after != Stuck; c = w.tree.Next(c) {
			after = t.AddChild(after, w.states.At(c))
		}
	}
	if !t.Exhausted() {
		if len(summary.passages) == maxPassages {
			summary.passages = slices.Delete(summary.passages, 0, 1)
		}
		summary.passages = append(summary.passages, passage{h, after})
	}
	return after
}

// distinctStates returns those of the children in a block, or over maxDistinct of them.
func (w *WideNode) distinctStates(block siblings.Block[blockSummary]) []State {
	summary := block.Summary
	if summary.distinct != nil {
		return summary.distinct
	}
	var seen [256]State // by the lowest byte
	for c := block.First; c < block.End && len(summary.distinct) <= maxDistinct; c = w.tree.Next(c) {
		s := w.states.At(c)
		if seen[uint8(s)] != s && !slices.Contains(summary.distinct, s) {
			summary.distinct = append(summary.distinct, s)
		}
		seen[uint8(s)] = s
	}
	return summary.distinct
}

// ReadChildren returns the prefix after all the children of n, from the one before them.
func (t *Table) ReadChildren(h Prefix, tr *tree.Tree, states NodeStates, n tree.Node) Prefix {
	if w := states.Wide(tr, n); w != nil {
		return t.AddChildren(h, w, 0, w.Rank())
	}
	end := tr.Next(n)
	for c := n + 1; c < end && h != Stuck; c = tr.Next(c) {
		h = t.AddChild(h, states.At(c))
	}
	return h
}

// ChildStates returns the states of the children of n, with others in place of some.
// Of a wide node it leaves out those that make no difference to any prefix that
// starts with a label, and so the result is good only for reading after one.
func (t *Table) ChildStates(tr *tree.Tree, states NodeStates, n tree.Node, instead map[tree.Node]State) (found []State) {
	addAll := func(from, to tree.Node) {
		for c := from; c < to; c = tr.Next(c) {
			state, ok := instead[c]
			if !ok {
				state = states.At(c)
			}
			found = append(found, state)
		}
	}
	w := states.Wide(tr, n)
	if w == nil {
		addAll(n+1, tr.Next(n))
		return found
	}
	replaced := slices.Sorted(maps.Keys(instead))
	h := t.OpenAny()
	for i, block := range w.row {
		before, _ := slices.BinarySearch(replaced, block.First)
		isReplaced := before < len(replaced) && replaced[before] < block.End
		if i > 0 && !isReplaced && (h == Stuck || t.passBlock(h, w, block) == h) {
			continue
		}
		done := len(found)
		addAll(block.First, block.End)
		for _, state := range found[done:] {
			h = t.AddChild(h, state)
		}
	}
	return found
}

// PrefixAt returns the prefix whose threads are at some of the RowStates.
func (t *Table) PrefixAt(rowStates []int32) Prefix {
	t.list = t.list[:0]
	t.clearMarks()
	for _, pc := range rowStates {
		t.addThreads(pc, noState)
	}
	return t.prefix(t.list)
}

// RowStatesIn yields the RowStates at which the threads of a prefix are.
func (t *Table) RowStatesIn(h Prefix) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for _, thread := range t.prefixes.get(int32(h)) {
			if !yield(thread.hi()) {
				return
			}
		}
	}
}

package states

import (
	"slices"

	"github.com/treespine/treespine/internal/paged"
	"github.com/treespine/treespine/tree"
)

// A Row is the state of each node of a tree.
type Row = *paged.List[State]

// Run returns the states of a tree's nodes.
func (t *Table) Run(tr *tree.Tree) Row {
	return paged.Of(t.run(tr, tree.Root, nil), nil)
}

// RootState returns the state of a whole tree.
func (t *Table) RootState(tr *tree.Tree) State {
	t.perNode = t.run(tr, tree.Root, t.perNode)
	return t.perNode[tree.Root]
}

// run returns the states of the subtree at root, in buffer if that has room.
func (t *Table) run(tr *tree.Tree, root tree.Node, buffer []State) []State {
	states := slices.Grow(buffer[:0], tr.Size(root))[:tr.Size(root)]
	read := func(from, to tree.Node) {
		for n := to - 1; n >= from; n-- {
			h := t.Open(tr.Label(n))
			for c, end := n+1, tr.Next(n); c < end; c = tr.Next(c) {
				h = t.Feed(h, states[c-root])
			}
			states[n-root] = t.Close(h)
		}
	}
	end := tr.Next(root)
	if sample := len(states) / sampled; sample >= minSample {
		t.reserveAfter(sample, func() { read(end-tree.Node(sample), end) })
		end -= tree.Node(sample)
	}
	read(root, end)
	return states
}

// Rerun returns the states of tr, which s made of the tree that had the old ones.
// It reads the new subtree and its ancestors, up to the first that is unchanged.
func (t *Table) Rerun(tr *tree.Tree, old Row, s tree.Splice) Row {
	row := old.Splice(s.At, s.At+tree.Node(s.Removed), t.run(tr, s.At, nil), 0)
	if row.At(s.At) == old.At(s.At) {
		return row
	}
	path := tr.Path(s.At)
	for _, n := range slices.Backward(path[:len(path)-1]) {
		state := t.Close(t.prefixOf(tr, n, row.At))
		if state == old.At(n) {
			break
		}
		row.Set(n, state)
	}
	return row
}

// RunAbridged returns the states of a tree that has leaves for some subtrees of
// another. It takes the row of that one, and the node there of each such leaf.
func (t *Table) RunAbridged(tr *tree.Tree, whole Row, standsFor map[tree.Node]tree.Node) Row {
	states := make([]State, tr.Len())
	for n := tree.Node(tr.Len() - 1); n >= tree.Root; n-- {
		if other, ok := standsFor[n]; ok {
			states[n] = whole.At(other)
		} else {
			states[n] = t.Close(t.prefixOf(tr, n, func(c tree.Node) State { return states[c] }))
		}
	}
	return paged.Of(states, nil)
}

// prefixOf returns the prefix of n after all its children.
func (t *Table) prefixOf(tr *tree.Tree, n tree.Node, stateOf func(tree.Node) State) Prefix {
	h := t.Open(tr.Label(n))
	for c := range tr.Children(n) {
		h = t.Feed(h, stateOf(c))
	}
	return h
}

package states

import (
	"slices"

	"github.com/treespine/treespine/internal/paged"
	"github.com/treespine/treespine/internal/siblings"
	"github.com/treespine/treespine/tree"
)

// NodeStates holds the state of each node of a tree.
type NodeStates struct {
	*paged.List[State]
	siblings *siblings.Index[blockSummary] // nil in a small tree
}

func newNodeStates(states []State) NodeStates {
	s := NodeStates{List: paged.Of(states, nil)}
	if len(states) > siblings.Wide {
		s.siblings = new(siblings.Index[blockSummary])
	}
	return s
}

// Run returns the states of a tree's nodes.
func (t *Table) Run(tr *tree.Tree) NodeStates {
	return newNodeStates(t.run(tr, tree.Root, nil))
}

// RootState returns the state of a whole tree.
func (t *Table) RootState(tr *tree.Tree) State { return t.States(tr)[tree.Root] }

// run returns the states of the subtree at root, in buffer if that has room.
func (t *Table) run(tr *tree.Tree, root tree.Node, buffer []State) []State {
	states := slices.Grow(buffer[:0], tr.Size(root))[:tr.Size(root)]
	// Going backwards in preorder, a node comes after its children.
	read := func(from, to tree.Node) {
		for n := to - 1; n >= from; n-- {
			if n%pollEvery == pollEvery-1 && !t.Budget.Poll() {
				for ; n >= from; n-- {
					states[n-root] = Dead
				}
				return
			}
			// This is OpenNode, written out because the compiler does not inline it.
			cache := &t.labels
			if t.strings != nil && tr.IsString(n) {
				cache = t.strings
			}
			h := t.open(cache, tr.Label(n))
			end := tr.Next(n)
			for c := n + 1; c < end; c = tr.Next(c) {
				h = t.AddChild(h, states[c-root])
			}
			states[n-root] = t.Close(h)
		}
	}
	end := tr.Next(root)
	if sample := len(states) / sampleRatio; sample >= minSample {
		t.reserveAfter(sample, func() { read(end-tree.Node(sample), end) })
		end -= tree.Node(sample)
	}
	read(root, end)
	return states
}

// Rerun returns the states of tr, which s made of the tree that had the old ones.
// It reads the new subtree and its ancestors, up to the first that is unchanged.
func (t *Table) Rerun(tr *tree.Tree, old NodeStates, s tree.Splice) NodeStates {
	states := NodeStates{
		List:     old.Splice(s.At, s.At+tree.Node(s.Removed), t.run(tr, s.At, nil), 0),
		siblings: old.siblings.After(siblings.Around(s.At, int32(s.Removed), int32(tr.Size(s.At)), int32(old.Len()))),
	}
	if states.At(s.At) == old.At(s.At) {
		return states
	}
	path := tr.Path(s.At)
	for _, n := range slices.Backward(path[:len(path)-1]) {
		state := t.stateOf(tr, states, n)
		if state == old.At(n) {
			break
		}
		states.Set(n, state)
	}
	return states
}

// RunBeside returns the states of tr, which has kept some ranges of the tree that
// had the old ones. It reads the other nodes.
func (t *Table) RunBeside(tr *tree.Tree, old NodeStates, kept []siblings.Kept) NodeStates {
	list := paged.NewBuilder[State](nil)
	var fresh []tree.Node
	n := tree.Root
	addUpTo := func(end tree.Node) {
		for ; n < end; n++ {
			fresh = append(fresh, n)
			list.Append(Dead)
		}
	}
	for _, k := range kept {
		addUpTo(k.New)
		list.Copy(old.List, k.Old, k.Old+k.Len, 0)
		n += k.Len
	}
	addUpTo(tree.Node(tr.Len()))

	states := NodeStates{list.List(), old.siblings.After(kept)}
	for i, n := range slices.Backward(fresh) {
		if i%pollEvery == pollEvery-1 && !t.Budget.Poll() {
			break
		}
		states.Set(n, t.stateOf(tr, states, n))
	}
	return states
}

// stateOf returns the state of n, from those of its children.
func (t *Table) stateOf(tr *tree.Tree, states NodeStates, n tree.Node) State {
	return t.Close(t.ReadChildren(t.OpenNode(tr, n), tr, states, n))
}

// RunAbridged returns the states of a tree that has leaves for some subtrees of
// another. It takes the states of that one, and its node for each such leaf.
func (t *Table) RunAbridged(tr *tree.Tree, whole NodeStates, standsFor map[tree.Node]tree.Node) NodeStates {
	states := make([]State, tr.Len())
	for n := tree.Node(tr.Len() - 1); n >= tree.Root; n-- {
		if other, ok := standsFor[n]; ok {
			states[n] = whole.At(other)
		} else {
			states[n] = t.Close(t.prefixOf(tr, n, func(c tree.Node) State { return states[c] }))
		}
	}
	return newNodeStates(states)
}

// prefixOf returns the prefix of n after all its children.
func (t *Table) prefixOf(tr *tree.Tree, n tree.Node, stateOf func(tree.Node) State) Prefix {
	h := t.OpenNode(tr, n)
	for c := range tr.Children(n) {
		h = t.AddChild(h, stateOf(c))
	}
	return h
}

// A Reading is the states of a tree's nodes, and the table that numbers them.
type Reading struct {
	Table    *SharedTable
	States   NodeStates
	Abridged bool // some leaves have the states of other subtrees
}

package repair

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A patchedTree is a tree after some repairs.
type patchedTree struct {
	*tree.Tree
	origin []tree.Node // of each node in the old tree, or tree.None
}

// A patcher builds a patchedTree, without recursion.
type patcher struct {
	tree.Builder
	old     *tree.Tree
	repairs map[tree.Node][]Repair
	keys    map[tree.Node]string // the new key of each member that moves
	origin  []tree.Node
	todo    []outputItem // a stack
}

// An outputItem is something still to write: a new subtree, an old one, or the
// end of a node.
type outputItem struct {
	subtree *tree.Tree
	node    tree.Node
	key     string // if not empty, the label of a new node above the old one
}

var endOfNode = outputItem{node: tree.None}

// patch returns t with the repairs made.
func patch(t *tree.Tree, repairs []Repair) patchedTree {
	p := &patcher{old: t, repairs: map[tree.Node][]Repair{}, keys: map[tree.Node]string{}}
	p.todo = []outputItem{{node: tree.Root}}
	// Edits of a whole node come first.
	reach := func(r Repair) editKind { return max(r.kind, wrap-1) }
	byReach := func(a, b Repair) int { return cmp.Compare(reach(b), reach(a)) }
	for _, r := range slices.SortedStableFunc(slices.Values(repairs), byReach) {
		p.repairs[r.node] = append(p.repairs[r.node], r)
	}
	for len(p.todo) > 0 {
		next := container.Pop(&p.todo)
		switch {
		case next.subtree != nil:
			p.Copy(next.subtree, tree.Root)
			p.origin = append(p.origin, slices.Repeat([]tree.Node{tree.None}, next.subtree.Len())...)
		case next.key != "":
			p.open(next.key, tree.None, []outputItem{{node: next.node}})
		case next == endOfNode:
			p.Close()
		default:
			p.write(next.node)
		}
	}
	return patchedTree{p.Tree(), p.origin}
}

func (p *patcher) open(label string, origin tree.Node, children []outputItem) {
	p.Open(label)
	p.origin = append(p.origin, origin)
	slices.Reverse(children)
	p.todo = append(append(p.todo, endOfNode), children...)
}

// write opens the old node n as its repairs leave it, and queues its children.
func (p *patcher) write(n tree.Node) {
	label, isMoved := p.keys[n]
	if !isMoved {
		label = p.old.Label(n)
	}
	repairs := p.repairs[n]
	for i, r := range repairs {
		switch r.kind {
		case replace:
			p.todo = append(p.todo, outputItem{subtree: r.subtree.tree})
			return
		case unwrap:
			p.todo = append(p.todo, outputItem{node: r.other})
			return
		case wrap:
			p.repairs[n] = repairs[i+1:]
			inner := []outputItem{{node: n, key: r.wrapper.key}}
			p.open(r.wrapper.label, tree.None, slices.Concat(itemsOf(r.wrapper.left), inner, itemsOf(r.wrapper.right)))
			return
		case relabel:
			label = r.label
		}
	}
	children := p.childrenAfter(n, repairs)
	if len(children) == 0 && p.old.Size(n) == 1 {
		p.CopyLeaf(p.old, n, label)
		p.origin = append(p.origin, n)
		return
	}
	p.open(label, n, children)
}

// childrenAfter returns the children that n has after its repairs.
func (p *patcher) childrenAfter(n tree.Node, repairs []Repair) (children []outputItem) {
	old := slices.Collect(p.old.Children(n))
	before := make([][]outputItem, len(old)+1) // what is new before each old child, and at the end
	for _, r := range repairs {
		switch r.kind {
		case insert:
			before[r.position] = append(before[r.position], outputItem{subtree: r.subtree.tree})
		case rekey:
			p.keys[r.blamed] = r.label
			before[r.newPosition] = append(before[r.newPosition], outputItem{node: r.blamed})
			old[r.position] = tree.None
		case remove:
			old[r.position] = tree.None
		case swap:
			other := r.position + slices.Index(old[r.position:], r.other)
			old[r.position], old[other] = old[other], old[r.position]
		}
	}
	for i, added := range before {
		p.sortMembers(added)
		children = append(children, added...)
		if i < len(old) && old[i] != tree.None {
			children = append(children, outputItem{node: old[i]})
		}
	}
	return children
}

// sortMembers puts new children in the order of their keys, if one has moved there.
func (p *patcher) sortMembers(added []outputItem) {
	if !slices.ContainsFunc(added, func(item outputItem) bool { return item.subtree == nil }) {
		return
	}
	keyOf := func(item outputItem) string {
		if item.subtree != nil {
			return item.subtree.Label(tree.Root)
		}
		return p.keys[item.node]
	}
	slices.SortStableFunc(added, func(a, b outputItem) int { return cmp.Compare(keyOf(a), keyOf(b)) })
}

func itemsOf(fillers []filler) (ps []outputItem) {
	for _, f := range fillers {
		ps = append(ps, outputItem{subtree: f.tree})
	}
	return ps
}

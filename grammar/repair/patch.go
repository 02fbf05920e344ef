package repair

import (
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
	origin  []tree.Node
	todo    []outputItem // a stack
}

// An outputItem is something still to write: a new subtree, an old one, or the
// end of a node.
type outputItem struct {
	subtree *tree.Tree
	node    tree.Node
}

var endOfNode = outputItem{node: tree.None}

// patch returns t with the repairs made.
func patch(t *tree.Tree, repairs []Repair) patchedTree {
	p := &patcher{old: t, repairs: map[tree.Node][]Repair{}, todo: []outputItem{{node: tree.Root}}}
	// Edits of a whole node come first, then those of its children from the left.
	order := func(r Repair) int {
		if r.kind >= wrap {
			return -1
		}
		return r.position*int(wrap) + int(r.kind)
	}
	byOrder := func(a, b Repair) int { return order(a) - order(b) }
	for _, r := range slices.SortedStableFunc(slices.Values(repairs), byOrder) {
		p.repairs[r.node] = append(p.repairs[r.node], r)
	}
	for len(p.todo) > 0 {
		next := container.Pop(&p.todo)
		switch {
		case next.subtree != nil:
			p.Copy(next.subtree, tree.Root)
			p.origin = append(p.origin, slices.Repeat([]tree.Node{tree.None}, next.subtree.Len())...)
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
	label := p.old.Label(n)
	repairs := p.repairs[n]
	var children []outputItem
	for c := range p.old.Children(n) {
		children = append(children, outputItem{node: c})
	}
	shift := 0
	for i, r := range repairs {
		switch at := r.position + shift; r.kind {
		case replace:
			p.todo = append(p.todo, outputItem{subtree: r.subtree.tree})
			return
		case unwrap:
			p.todo = append(p.todo, outputItem{node: r.other})
			return
		case wrap:
			p.repairs[n] = repairs[i+1:]
			wrapped := slices.Concat(itemsOf(r.wrapper.left), []outputItem{{node: n}}, itemsOf(r.wrapper.right))
			p.open(r.wrapper.label, tree.None, wrapped)
			return
		case relabel:
			label = r.label
		case insert:
			children = slices.Insert(children, at, outputItem{subtree: r.subtree.tree})
			shift++
		case remove:
			children = slices.Delete(children, at, at+1)
			shift--
		case swap:
			other := slices.Index(children, outputItem{node: r.other})
			children[at], children[other] = children[other], children[at]
		}
	}
	p.open(label, n, children)
}

func itemsOf(fillers []filler) (ps []outputItem) {
	for _, f := range fillers {
		ps = append(ps, outputItem{subtree: f.tree})
	}
	return ps
}

package repair

import (
	"slices"

	"github.com/treespine/treespine/tree"
)

// A patched is a tree after some repairs.
type patched struct {
	*tree.Tree
	origin []tree.Node // of each node in the old tree, or tree.None
}

// A patcher builds a patched tree from a stack of things still to write.
type patcher struct {
	tree.Builder
	old     *tree.Tree
	repairs map[tree.Node][]Repair
	origin  []tree.Node
	todo    []piece
}

// A piece is a new subtree, or an old one, or else the end of a node.
type piece struct {
	subtree *tree.Tree
	node    tree.Node
}

var endOfNode = piece{node: tree.None}

// patch returns t with the repairs made.
func patch(t *tree.Tree, repairs []Repair) patched {
	p := &patcher{old: t, repairs: map[tree.Node][]Repair{}, todo: []piece{{node: tree.Root}}}
	// Edits of a whole node come first, then those of its children from the left.
	order := func(r Repair) int {
		if r.kind >= wrap {
			return -1
		}
		return r.position*int(wrap) + int(r.kind)
	}
	for _, r := range slices.SortedStableFunc(slices.Values(repairs), func(a, b Repair) int { return order(a) - order(b) }) {
		p.repairs[r.node] = append(p.repairs[r.node], r)
	}
	for len(p.todo) > 0 {
		next := p.todo[len(p.todo)-1]
		switch p.todo = p.todo[:len(p.todo)-1]; {
		case next.subtree != nil:
			p.Copy(next.subtree, tree.Root)
			p.origin = append(p.origin, slices.Repeat([]tree.Node{tree.None}, next.subtree.Len())...)
		case next == endOfNode:
			p.Close()
		default:
			p.write(next.node)
		}
	}
	return patched{p.Tree(), p.origin}
}

func (p *patcher) open(label string, origin tree.Node, children []piece) {
	p.Open(label)
	p.origin = append(p.origin, origin)
	slices.Reverse(children)
	p.todo = append(append(p.todo, endOfNode), children...)
}

func (p *patcher) write(n tree.Node) {
	label, repairs := p.old.Label(n), p.repairs[n]
	var children []piece
	for c := range p.old.Children(n) {
		children = append(children, piece{node: c})
	}
	shift := 0
	for i, r := range repairs {
		switch at := r.position + shift; r.kind {
		case replace:
			p.todo = append(p.todo, piece{subtree: r.subtree.tree})
			return
		case unwrap:
			p.todo = append(p.todo, piece{node: r.other})
			return
		case wrap:
			p.repairs[n] = repairs[i+1:]
			p.open(r.wrapper.label, tree.None, slices.Concat(pieces(r.wrapper.left), []piece{{node: n}}, pieces(r.wrapper.right)))
			return
		case relabel:
			label = r.label
		case insert:
			children, shift = slices.Insert(children, at, piece{subtree: r.subtree.tree}), shift+1
		case remove:
			children, shift = slices.Delete(children, at, at+1), shift-1
		case swap:
			other := slices.Index(children, piece{node: r.other})
			children[at], children[other] = children[other], children[at]
		}
	}
	p.open(label, n, children)
}

func pieces(fillers []filler) (ps []piece) {
	for _, f := range fillers {
		ps = append(ps, piece{subtree: f.tree})
	}
	return ps
}

// Package tree holds ordered, labelled trees in flat arrays, and reads and
// prints them. It knows nothing of grammars. Nothing here recurses on a tree's
// depth.
package tree

import (
	"iter"

	"github.com/treespine/treespine/tree/source"
)

// A Node is a position in a tree's preorder. The subtree of n is the range
// from n up to Tree.Next(n), and its first child, if it has one, is n+1.
type Node = int32

// Root is the root of every tree; None is no node.
const (
	Root Node = 0
	None Node = -1
)

// A Tree is an immutable tree of at least one node. Its spans count from the
// start of its own text, so that an edit elsewhere in a file leaves it valid.
type Tree struct {
	text  string
	nodes []node
	// decoded holds the labels that differ from their spelling in text.
	decoded map[Node]string
}

type node struct {
	label, labelEnd int32 // the label's spelling
	start, end      int32 // the whole subtree's
	next            Node
}

// Len returns the number of nodes.
func (t *Tree) Len() int { return len(t.nodes) }

// Label returns the label of n, unquoted and in NFC.
func (t *Tree) Label(n Node) string {
	if t.decoded != nil {
		if s, ok := t.decoded[n]; ok {
			return s
		}
	}
	return t.text[t.nodes[n].label:t.nodes[n].labelEnd]
}

// Next returns the first node after the subtree of n, which may be Len.
func (t *Tree) Next(n Node) Node { return t.nodes[n].next }

// Size returns the number of nodes in the subtree of n.
func (t *Tree) Size(n Node) int { return int(t.Next(n) - n) }

// Children yields the children of n from left to right.
func (t *Tree) Children(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for c := n + 1; c < t.Next(n) && yield(c); c = t.Next(c) {
		}
	}
}

// Rank returns the number of children of n.
func (t *Tree) Rank(n Node) int {
	rank := 0
	for range t.Children(n) {
		rank++
	}
	return rank
}

// Path returns the nodes from the root down to n, both included.
func (t *Tree) Path(n Node) []Node {
	path := []Node{Root}
	for at := Root; at != n; {
		for at++; t.Next(at) <= n; {
			at = t.Next(at)
		}
		path = append(path, at)
	}
	return path
}

// Span returns where the subtree of n is written.
func (t *Tree) Span(n Node) source.Span {
	return source.Span{Start: int(t.nodes[n].start), End: int(t.nodes[n].end)}
}

// LabelSpan returns where the label of n is written.
func (t *Tree) LabelSpan(n Node) source.Span {
	return source.Span{Start: int(t.nodes[n].label), End: int(t.nodes[n].labelEnd)}
}

// A Splice says how one tree became another: the subtree at At, of Removed
// nodes, was replaced by one of Added nodes.
type Splice struct {
	At             Node
	Removed, Added int
}

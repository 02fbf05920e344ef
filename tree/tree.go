package tree

import (
	"iter"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/siblings"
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
	text     string
	notation Notation // empty for a built tree
	tag      string   // the Options.Tag that it was read with
	next     []Node
	places   []place
	decoded  []decoded     // the labels that are no plain part of text
	pages    *pages        // instead of those three, in a large tree that has been edited
	siblings *siblingIndex // nil unless the tree is large, and was read
	expanded int64         // at least the bytes that entities and defaults have added, in XML
}

// Len returns the number of nodes.
func (t *Tree) Len() int {
	if t.pages != nil {
		return t.pages.len
	}
	return len(t.next)
}

// Label returns the label of n, unquoted and in NFC.
func (t *Tree) Label(n Node) string {
	if int(n) < len(t.places) {
		if p := &t.places[n]; p.label < quoted {
			start := int(p.start) + p.label.lead()
			return t.text[start : start+p.label.size()]
		}
	}
	return t.labelAt(t.place(n))
}

// Next returns the first node after the subtree of n, which may be Len.
func (t *Tree) Next(n Node) Node {
	if uint(n) < uint(len(t.next)) {
		return t.next[n]
	}
	return t.pagedNext(n)
}

// Size returns the number of nodes in the subtree of n.
func (t *Tree) Size(n Node) int { return int(t.Next(n) - n) }

// Children yields the children of n from left to right.
func (t *Tree) Children(n Node) iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for c := n + 1; c < t.Next(n); c = t.Next(c) {
			if !yield(c) {
				return
			}
		}
	}
}

// Rank returns the number of children of n.
func (t *Tree) Rank(n Node) int {
	rank := 0
	for range t.Children(n) {
		rank++
		if rank == siblings.Wide && t.siblings != nil {
			return t.row(n).Len()
		}
	}
	return rank
}

// Path returns the nodes from the root down to n, both included.
func (t *Tree) Path(n Node) []Node {
	path := []Node{Root}
	for at := Root; at != n; {
		at, _ = t.childToward(at, n)
		path = append(path, at)
	}
	return path
}

// Parent returns the parent of n and the index of n among its children, from 0.
// The parent of the root is None.
func (t *Tree) Parent(n Node) (parent Node, index int) {
	if n == Root {
		return None, 0
	}
	parent = n - 1
	for t.Next(parent) <= n {
		parent--
		if n-parent == largeTree && t.pages != nil {
			path := t.Path(n)
			parent = path[len(path)-2]
		}
	}
	_, index = t.childToward(parent, n)
	return parent, index
}

// Notation returns the notation that t was read in, or "" if it was built.
func (t *Tree) Notation() Notation { return t.notation }

// written returns a part of the tree's text.
func (t *Tree) written(s source.Span) string { return t.text[s.Start:s.End] }

func between(start, end int) source.Span { return source.Span{Start: start, End: end} }

// Span returns where the subtree of n is written.
func (t *Tree) Span(n Node) source.Span {
	p := t.place(n)
	return source.Span{Start: int(p.start), End: int(p.end)}
}

// LabelSpan returns where the label of n is written, with its quotes.
func (t *Tree) LabelSpan(n Node) source.Span {
	p := t.place(n)
	lead := p.label.lead()
	size := p.label.size()
	if p.label >= listed {
		d := t.decodedAt(p.label)
		lead = int(d.lead)
		size = int(d.size)
	}
	return source.Span{Start: lead, End: lead + size}.Shift(int(p.start))
}

// NodeAt returns the deepest node whose subtree a cursor at offset touches, or
// None.
func (t *Tree) NodeAt(offset int) Node {
	if !t.Span(Root).Contains(offset) {
		return None
	}
	return t.enclosing(source.Span{Start: offset, End: offset})
}

// enclosing returns the deepest node written around s, or else the root.
func (t *Tree) enclosing(s source.Span) Node {
	for at := Root; ; {
		inner := None
		from, to := t.childrenAround(at, s)
		for c := from; c < to; c = t.Next(c) {
			if span := t.Span(c); span.Start <= s.Start && s.End <= span.End {
				inner = c
				// Between two nodes that touch, the cursor is on the second.
				if s.Start < span.End {
					break
				}
			}
		}
		if inner == None {
			return at
		}
		at = inner
	}
}

// childrenAround returns a range of the children of n, outside which none is written
// around s.
func (t *Tree) childrenAround(n Node, s source.Span) (from, to Node) {
	if t.row(n) == nil || t.notation != XML && t.IsRecord(n) {
		return n + 1, t.Next(n)
	}
	// Attributes are sorted by name, and all else is in the order of the text.
	isContent := func(c Node) bool { return t.notation != XML || !t.IsMember(c) }
	content, _ := t.firstChildPast(n, isContent)
	from, _ = t.firstChildPast(n, func(c Node) bool { return isContent(c) && t.Span(c).End >= s.Start })
	to, _ = t.firstChildPast(n, func(c Node) bool { return isContent(c) && t.Span(c).Start > s.End })
	if from == content {
		from = n + 1
	}
	return from, to
}

// Yield returns the labels of the leaves from left to right, without any ε.
func (t *Tree) Yield() []string {
	var words []string
	for n := range Node(t.Len()) {
		if t.Size(n) == 1 && t.Label(n) != "ε" {
			words = append(words, t.Label(n))
		}
	}
	return words
}

// Equal reports whether the subtree of a at m is the subtree of b at n. Like a
// terminal, it does not tell a string from another leaf; [Identical] does.
func Equal(a *Tree, m Node, b *Tree, n Node) bool {
	for i := range Node(a.Size(m)) {
		if a.Size(m+i) != b.Size(n+i) || a.Label(m+i) != b.Label(n+i) {
			return false
		}
	}
	return true
}

// Unmark returns t with each ^label as label, and which nodes were so marked.
// Nodes and spans stay the same. A caret inside quotes is no mark.
func (t *Tree) Unmark() (plain *Tree, marked []bool) {
	plain = t.flatCopy()
	marked = make([]bool, t.Len())
	for n := range Node(t.Len()) {
		p := &plain.places[n]
		label := plain.Label(n)
		at := plain.LabelSpan(n)
		if len(label) > 1 && label[0] == '^' && t.text[at.Start] == '^' {
			marked[n] = true
			p.label = plain.list(label[1:], at.Start-int(p.start), at.End-at.Start) | p.label&leafKind
		}
	}
	return plain, marked
}

// Clone returns a copy of t that shares no memory with it.
func (t *Tree) Clone() *Tree {
	c := t.flatCopy()
	c.text = strings.Clone(t.text)
	return c
}

// flatCopy returns a copy of t that has no pages, and shares only its text.
func (t *Tree) flatCopy() *Tree {
	c := &Tree{
		text:     t.text,
		notation: t.notation,
		tag:      t.tag,
		next:     slices.Clone(t.next),
		places:   slices.Clone(t.places),
		decoded:  slices.Clone(t.decoded),
		expanded: t.expanded,
	}
	if t.Len() > largeTree && t.notation != "" {
		c.siblings = new(siblingIndex)
	}
	if t.pages != nil {
		c.next = t.pages.next.Values()
		c.places = t.pages.places.Values()
		c.decoded = t.pages.decoded.Values()
	}
	return c
}

// A Splice says how one tree became another: the subtree at At, of Removed
// nodes, was replaced by one of Added nodes.
type Splice struct {
	At             Node
	Removed, Added int
}

package tree

// A Builder makes a tree from its nodes in preorder. The zero value is ready.
// The spans of a built tree mean nothing.
type Builder struct {
	text []byte
	tree Tree
	open []Node
}

// Open starts a node, whose children follow until the matching Close.
func (b *Builder) Open(label string) {
	start := len(b.text)
	b.text = append(b.text, label...)
	b.open = append(b.open, b.tree.add(start, len(b.text), b.tree.spell(label, 0)))
}

// Close ends the node opened last.
func (b *Builder) Close() {
	last := len(b.open) - 1
	b.tree.next[b.open[last]] = Node(b.tree.Len())
	b.open = b.open[:last]
}

// Leaf adds a node without children, of which it does not matter whether it is
// a string. It is none, but is printed in quotes if its label needs them.
func (b *Builder) Leaf(label string) {
	b.Open(label)
	b.Close()
}

// StringLeaf adds a string.
func (b *Builder) StringLeaf(text string) { b.leafOfKind(text, stringLeaf) }

// NonStringLeaf adds a leaf that is no string, and is never printed as one.
func (b *Builder) NonStringLeaf(label string) { b.leafOfKind(label, nonStringLeaf) }

// CopyLeaf adds a leaf of the same kind as the node n of t, with a label of its own.
func (b *Builder) CopyLeaf(t *Tree, n Node, label string) { b.leafOfKind(label, t.kindOf(n)) }

func (b *Builder) leafOfKind(label string, kind spelling) {
	b.Leaf(label)
	b.tree.markLast(kind)
}

// Copy adds the subtree of t at n.
func (b *Builder) Copy(t *Tree, n Node) {
	shift := Node(b.tree.Len()) - n
	for at := n; at < t.Next(n); at++ {
		b.CopyLeaf(t, at, t.Label(at))
		b.tree.next[at+shift] = t.Next(at) + shift
	}
}

// Tree returns the tree built, and empties the builder.
func (b *Builder) Tree() *Tree {
	t := b.tree
	t.text = string(b.text)
	*b = Builder{}
	return &t
}

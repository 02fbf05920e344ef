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

// Leaf adds a node without children.
func (b *Builder) Leaf(label string) {
	b.Open(label)
	b.Close()
}

// Copy adds the subtree of t at n.
func (b *Builder) Copy(t *Tree, n Node) {
	shift := Node(b.tree.Len()) - n
	for at := n; at < t.Next(n); at++ {
		b.Leaf(t.Label(at))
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

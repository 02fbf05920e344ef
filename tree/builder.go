package tree

// A Builder makes a tree from its nodes in preorder. The zero value is ready.
// The spans of a built tree mean nothing.
type Builder struct {
	text  []byte
	nodes []node
	open  []Node
}

// Open starts a node, whose children follow until the matching Close.
func (b *Builder) Open(label string) {
	start := int32(len(b.text))
	b.text = append(b.text, label...)
	b.open = append(b.open, Node(len(b.nodes)))
	b.nodes = append(b.nodes, node{label: start, labelEnd: int32(len(b.text))})
}

// Close ends the node opened last.
func (b *Builder) Close() {
	last := len(b.open) - 1
	b.nodes[b.open[last]].next = Node(len(b.nodes))
	b.open = b.open[:last]
}

// Leaf adds a node without children.
func (b *Builder) Leaf(label string) {
	b.Open(label)
	b.Close()
}

// Copy adds the subtree of t at n.
func (b *Builder) Copy(t *Tree, n Node) {
	shift := Node(len(b.nodes)) - n
	for at := n; at < t.Next(n); at++ {
		b.Leaf(t.Label(at))
		b.nodes[at+shift].next = t.Next(at) + shift
	}
}

// Tree returns the tree built, and empties the builder.
func (b *Builder) Tree() *Tree {
	t := &Tree{text: string(b.text), nodes: b.nodes}
	*b = Builder{}
	return t
}

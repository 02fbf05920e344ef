package draw

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/treespine/treespine/tree"
)

// A tree of up to wholeSize nodes is drawn whole. Of a larger one, about
// partSize nodes are shown: those nearest the focus and the marked nodes.
const (
	wholeSize = 600 // a sentence of some 200 words
	partSize  = 60
	maxSeeds  = 8 // marked nodes that are sure to be shown
	topLevels = 2 // levels kept below the root
	reach     = 6 // levels kept above and below a seed, and siblings beside it
)

// A box is a node, or a gap that stands for hidden nodes.
type box struct {
	node     tree.Node // tree.None for a gap
	first    tree.Node // the node, or the first one hidden
	label    string
	notes    []string
	depth    int
	parent   *box
	children []*box

	folded   bool // its only child is a triangle
	triangle bool // it is the gap below a folded node
	word     bool // it stands on the line of words

	spine  int  // its colour, from 1, or 0
	linked bool // the edge above it is part of a spine

	x, y, width, height float64 // x is its middle and y its top
	entry               float64 // the y at which the edge above it reaches its column
}

// owner returns b, or for a gap the node that it hangs from.
func (b *box) owner() *box {
	if b.node == tree.None {
		return b.parent
	}
	return b
}

// shown returns the nodes to draw, in preorder.
func (f Figure) shown() []tree.Node {
	t := f.Tree
	if f.Whole || t.Len() <= wholeSize {
		nodes := make([]tree.Node, t.Len())
		for n := range nodes {
			nodes[n] = tree.Node(n)
		}
		return nodes
	}
	seeds := slices.Concat([]tree.Node{f.Focus}, f.Blamed, f.Highlighted)
	seeds = slices.DeleteFunc(seeds, func(n tree.Node) bool { return n < 0 || int(n) >= t.Len() })
	if len(seeds) > 1 && seeds[0] == tree.Root {
		seeds = seeds[1:]
	} else if len(seeds) == 0 {
		seeds = append(seeds, tree.Root)
	}
	// near[d] holds the nodes at a distance d from a seed.
	near := make([][]tree.Node, 2*reach+1)
	shown := map[tree.Node]bool{}
	for _, seed := range seeds[:min(len(seeds), maxSeeds)] {
		path := t.Path(seed)
		for depth, n := range path {
			if distance := len(path) - 1 - depth; distance <= reach || depth <= topLevels {
				shown[n] = true
				near[min(distance, reach)] = append(near[min(distance, reach)], n)
			}
		}
	}
	for distance := range 2 * reach {
		for _, n := range near[distance] {
			for _, c := range nearChildren(t, n, shown) {
				if !shown[c] && len(shown) < partSize {
					shown[c] = true
					near[distance+1] = append(near[distance+1], c)
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(shown))
}

// nearChildren returns the children of n around the first one shown, or else its
// first children.
func nearChildren(t *tree.Tree, n tree.Node, shown map[tree.Node]bool) []tree.Node {
	children := slices.Collect(t.Children(n))
	from := max(slices.IndexFunc(children, func(c tree.Node) bool { return shown[c] })-reach/2, 0)
	return children[from:min(from+reach+1, len(children))]
}

// boxes returns the boxes to draw, each after its parent.
func (f Figure) boxes() []*box {
	t := f.Tree
	shown := f.shown()
	isSentence := t.Notation() == tree.Bracket
	var boxes []*box
	add := func(parent *box, n, first tree.Node, label string) *box {
		b := &box{node: n, first: first, label: label, parent: parent}
		boxes = append(boxes, b)
		if parent != nil {
			b.depth = parent.depth + 1
			parent.children = append(parent.children, b)
		}
		return b
	}
	addNode := func(parent *box, n tree.Node) {
		b := add(parent, n, n, f.label(n))
		b.notes = f.notes(n)
		b.word = isSentence && parent != nil && t.Size(n) == 1
		b.folded = t.Size(n) > 1 && slices.Contains(f.Folded, n)
	}
	// shownFrom returns the first node shown from n on.
	shownFrom := func(n tree.Node) tree.Node {
		if i, _ := slices.BinarySearch(shown, n); i < len(shown) {
			return shown[i]
		}
		return tree.Node(t.Len())
	}
	addNode(nil, tree.Root)
	for i := 0; i < len(boxes); i++ {
		b := boxes[i]
		if b.node == tree.None {
			continue
		}
		if b.folded {
			gap := add(b, tree.None, b.node+1, fmt.Sprintf("+%d", t.Size(b.node)-1))
			gap.triangle = true
			if isSentence {
				gap.word = true
				gap.label = f.phrase(b.node)
			}
			continue
		}
		end := t.Next(b.node)
		for c := b.node + 1; c < end; {
			switch next := shownFrom(c); {
			case next == c:
				addNode(b, c)
				c = t.Next(c)
			case next < t.Next(c):
				gap := add(b, tree.None, c, "")
				hidden := t.Size(c)
				for ; next < t.Next(c); next = shownFrom(t.Next(next)) {
					addNode(gap, next)
					hidden -= t.Size(next)
				}
				gap.label = fmt.Sprintf("⋮ %d more", hidden)
				c = t.Next(c)
			default:
				first := c
				for c < end && t.Next(c) <= next {
					c = t.Next(c)
				}
				add(b, tree.None, first, fmt.Sprintf("+%d", c-first))
			}
		}
	}
	return boxes
}

// longest returns the most characters of a label that are shown.
func (f Figure) longest() int {
	if f.Whole {
		return longestWhole
	}
	return longestLabel
}

// label returns the text in the box of n. A string has quotes.
func (f Figure) label(n tree.Node) string {
	label := printable(f.Tree.Label(n), f.longest())
	if label == "" || f.Tree.IsString(n) {
		return `"` + label + `"`
	}
	return label
}

func (f Figure) notes(n tree.Node) (lines []string) {
	if f.Notes == nil {
		return nil
	}
	for _, note := range f.Notes(n) {
		lines = append(lines, printable(note, longestNote))
	}
	return lines
}

// phrase returns the words below n, or as many as a label has room for.
func (f Figure) phrase(n tree.Node) string {
	var words []string
	for below := n; below < f.Tree.Next(n) && len(words) <= f.longest(); below++ {
		if f.Tree.Size(below) == 1 {
			words = append(words, f.Tree.Label(below))
		}
	}
	return printable(strings.Join(words, " "), f.longest())
}

// isElided reports whether the edge above b leads to or through nodes that are
// left out for want of room.
func (b *box) isElided() bool {
	return b.node == tree.None && !b.triangle || b.parent.node == tree.None
}

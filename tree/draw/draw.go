// Package draw draws trees and their spines as SVG, as LaTeX and as DOT.
//
// Start at [Figure]. elide.go chooses the boxes to show, and svg.go, forest.go and
// dot.go write them. Only SVG needs them placed, which arrange.go does.
package draw

import (
	"slices"
	"unicode"

	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
)

// A Figure is a tree and what to show of it. All but Tree are optional.
// A tree that was read in bracket notation is taken for a sentence: its leaves
// are words, and stand on one line.
type Figure struct {
	Tree    *tree.Tree
	Caption string
	// Spine returns the child in which a node's spine goes on, or tree.None.
	Spine func(tree.Node) tree.Node
	// Focus is the node around which a large tree is shown. Blamed and
	// highlighted nodes are shown too.
	Focus       tree.Node
	Blamed      []tree.Node
	Highlighted []tree.Node
	// Dim says which nodes are faded, and Tooltip what a pointer on one shows.
	// Only SVG has these, and highlights.
	Dim     func(tree.Node) bool
	Tooltip func(tree.Node) string
	// Notes returns the lines to write below a node's label.
	Notes func(tree.Node) []string
	// Folded nodes have a triangle in the place of all that is below them.
	Folded []tree.Node
	// Whole shows every node of a large tree, and more of a long label. Its SVG
	// takes time in proportion to the tree's size times its depth.
	Whole bool
}

// Lengths in characters.
const (
	longestLabel   = 28
	longestWhole   = 200 // of a label in a figure that is shown whole
	longestNote    = 60
	longestCaption = 110
	longestTooltip = 300
)

// colours is the number of spine classes in the style sheet.
const colours = 7

// colour gives each spine of several nodes the next colour that differs from
// that of the spine it hangs from.
func (f Figure) colour(boxes []*box) {
	next := 0
	for _, b := range boxes {
		if f.Spine == nil || b.node == tree.None {
			continue
		}
		if b.parent != nil && f.onSpine(b) {
			b.spine = b.parent.owner().spine
			b.parent.spine = b.spine
			b.linked = true
			b.parent.linked = b.parent.linked || b.parent.node == tree.None
		} else if f.Spine(b.node) != tree.None {
			if b.parent != nil && b.parent.owner().spine == next%colours+1 {
				next++
			}
			b.spine = next%colours + 1
			next++
		}
	}
}

// onSpine reports whether the spine of the nearest node shown above b reaches b.
func (f Figure) onSpine(b *box) bool {
	n := b.parent.owner().node
	for n != tree.None && n < b.node && b.node < f.Tree.Next(n) {
		n = f.Spine(n)
	}
	return n == b.node
}

// holdsAny reports whether b shows one of the nodes, or has it folded away.
func (f Figure) holdsAny(b *box, nodes []tree.Node) bool {
	return b.node != tree.None && slices.ContainsFunc(nodes, func(n tree.Node) bool {
		return n == b.node || b.folded && b.node < n && n < f.Tree.Next(b.node)
	})
}

// printable shortens s to a length, shows what is invisible, and replaces what XML cannot hold.
func printable(s string, longest int) string {
	var runes []rune
	for _, r := range invisible.Escape(s) {
		switch {
		case len(runes) == longest:
			return string(runes[:longest-1]) + "…"
		case space.Is(r):
			r = ' '
		case unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF:
			r = unicode.ReplacementChar
		}
		runes = append(runes, r)
	}
	return string(runes)
}

// Nodes returns the numbers that the figure's drawing has in data-node.
func (f Figure) Nodes() (nodes []tree.Node) {
	for _, b := range f.boxes() {
		nodes = append(nodes, b.first)
	}
	return nodes
}

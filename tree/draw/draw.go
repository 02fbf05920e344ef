// Package draw makes SVG drawings of trees and their spines. Start at SVG: elide.go
// chooses the boxes to show, arrange.go places them, and this file writes them.
package draw

import (
	_ "embed" // for the style sheet
	"fmt"
	"html"
	"slices"
	"strings"
	"unicode"

	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree"
)

// A Figure is a tree and what to show of it. All but Tree are optional.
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
	Dim     func(tree.Node) bool
	Tooltip func(tree.Node) string
}

// style is the drawings' whole appearance: no element has a style attribute, so
// a page with a strict content policy can supply rules of its own instead.
//
//go:embed style.css
var style string

// Sizes in pixels.
const (
	margin        = 16
	columnWidth   = 8.5 // of a character in the style sheet's font, or a little more
	boxHeight     = 26
	boxPadding    = 9
	siblingGap    = 12
	levelHeight   = 54
	captionHeight = 30
)

// Lengths in characters.
const (
	longestLabel   = 28
	longestCaption = 110
	longestTooltip = 300
)

// SVG draws the figures, one below another. Each node is a <g class="node">
// with its number in data-node, inside a <g> with the figure's in data-figure.
func SVG(figures ...Figure) string {
	var body strings.Builder
	width := 0.0
	top := float64(margin)
	for i, f := range figures {
		fmt.Fprintf(&body, "<g data-figure=\"%d\" transform=\"translate(%d %.0f)\">\n", i, margin, top)
		w, h := f.draw(&body)
		body.WriteString("</g>\n")
		width = max(width, w)
		top += h + 2*margin
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" class="treespine" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f">
<style>
%s</style>
<rect class="page" width="100%%" height="100%%"/>
%s</svg>
`, width+2*margin, top-margin, style, &body)
}

func (f Figure) draw(out *strings.Builder) (width, height float64) {
	if f.Caption != "" {
		caption := printable(f.Caption, longestCaption)
		fmt.Fprintf(out, "<text class=\"caption\" y=\"14\">%s</text>\n", html.EscapeString(caption))
		width = textWidth(caption)
		height = captionHeight
	}
	boxes := f.boxes()
	f.colour(boxes)
	treeWidth := arrange(boxes, height)
	for _, b := range boxes[1:] {
		f.drawEdge(out, b)
	}
	for _, b := range boxes {
		f.drawBox(out, b)
		height = max(height, b.y+boxHeight)
	}
	return max(width, treeWidth), height
}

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

// classes returns the classes that a box and the edge above it share.
func (f Figure) classes(b *box, onSpine bool) string {
	classes := ""
	if onSpine && b.spine > 0 {
		classes = fmt.Sprintf(" spine spine-%d", b.spine)
	}
	if f.Dim != nil && f.Dim(b.first) {
		classes += " dim"
	}
	return classes
}

func (f Figure) drawEdge(out *strings.Builder, b *box) {
	classes := f.classes(b, b.linked)
	if b.node == tree.None || b.parent.node == tree.None {
		classes += " elided"
	}
	fmt.Fprintf(out, "<path class=\"edge%s\" d=\"M%.1f %.0fL%.1f %.0f\"/>\n", classes, b.parent.x, b.parent.y+boxHeight, b.x, b.y)
}

func (f Figure) drawBox(out *strings.Builder, b *box) {
	text := fmt.Sprintf(`<text x="%.1f" y="%.0f">%s</text>`, b.x, b.y+boxHeight/2+5, html.EscapeString(b.label))
	if b.node == tree.None {
		fmt.Fprintf(out, "<g class=\"gap%s\" data-node=\"%d\">%s</g>\n", f.classes(b, false), b.first, text)
		return
	}
	classes := f.classes(b, true)
	left := b.x - b.width/2
	if slices.Contains(f.Highlighted, b.node) {
		classes += " highlighted"
	}
	if slices.Contains(f.Blamed, b.node) {
		// A cross, so that blame does not rest on colour alone.
		classes += " blamed"
		text += fmt.Sprintf(`<circle cx="%.1f" cy="%.0f" r="7"/><path d="M%.1[1]f %.0[2]fm-3-3l6 6m0-6l-6 6"/>`, left+b.width, b.y)
	}
	tooltip := ""
	if f.Tooltip != nil {
		tooltip = f.Tooltip(b.node)
	}
	if label := f.Tree.Label(b.node); tooltip == "" && label != b.label && `"`+label+`"` != b.label {
		tooltip = label
	}
	if tooltip != "" {
		text += "<title>" + html.EscapeString(printable(tooltip, longestTooltip)) + "</title>"
	}
	fmt.Fprintf(out, "<g class=\"node%s\" data-node=\"%d\"><rect x=\"%.1f\" y=\"%.0f\" width=\"%.1f\" height=\"%d\" rx=\"7\"/>%s</g>\n",
		classes, b.node, left, b.y, b.width, boxHeight, text)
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

package draw

import (
	_ "embed" // for the style sheet
	"fmt"
	"html"
	"strings"

	"github.com/treespine/treespine/tree"
)

// style is the drawings' whole appearance: no element has a style attribute, so
// a page with a strict content policy can supply rules of its own instead.
//
//go:embed style.css
var style string

// Sizes in pixels.
const (
	margin        = 16
	captionHeight = 30
	baseline      = 18 // of a label, below the top of its box
)

// SVG draws the figures, one below another. Each node is a <g class="node"> with
// its number in data-node, inside a <g> with the figure's in data-figure. Its
// data-parent is the nearest node above it that is drawn.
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
		if b.node == tree.None {
			f.drawGap(out, b)
		} else {
			f.drawNode(out, b)
		}
		height = max(height, b.y+b.height)
	}
	return max(width, treeWidth), height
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
	if b.word {
		classes += " word"
	}
	return classes
}

func (f Figure) drawEdge(out *strings.Builder, b *box) {
	classes := f.classes(b, b.linked)
	path := fmt.Sprintf("M%.1f %.0f", b.parent.x, b.parent.y+b.parent.height)
	switch {
	case b.triangle:
		path += fmt.Sprintf("L%.1f %.0fh%.1fz", b.x-b.width/2, b.y, b.width)
	case b.entry < b.y:
		path += fmt.Sprintf("L%.1f %.0fV%.0f", b.x, b.entry, b.y)
	default:
		path += fmt.Sprintf("L%.1f %.0f", b.x, b.y)
	}
	if b.isElided() {
		classes += " elided"
	}
	fmt.Fprintf(out, "<path class=\"edge%s\" d=\"%s\"/>\n", classes, path)
}

func (f Figure) drawGap(out *strings.Builder, b *box) {
	classes := f.classes(b, false)
	if b.triangle {
		classes += " triangle"
	}
	fmt.Fprintf(out, "<g class=\"gap%s\" %s>%s</g>\n", classes, b.dataAttributes(), b.svgText())
}

func (f Figure) drawNode(out *strings.Builder, b *box) {
	classes := f.classes(b, true)
	left := b.x - b.width/2
	content := fmt.Sprintf(`<rect x="%.1f" y="%.0f" width="%.1f" height="%.0f" rx="7"/>`, left, b.y, b.width, b.height)
	content += b.svgText()
	if b.folded {
		classes += " folded"
	}
	if f.holdsAny(b, f.Highlighted) {
		classes += " highlighted"
	}
	if f.holdsAny(b, f.Blamed) {
		// A cross, so that blame does not rest on colour alone.
		classes += " blamed"
		content += fmt.Sprintf(`<circle cx="%.1f" cy="%.0f" r="7"/><path d="M%.1[1]f %.0[2]fm-3-3l6 6m0-6l-6 6"/>`, left+b.width, b.y)
	}
	if tooltip := f.tooltip(b); tooltip != "" {
		content += "<title>" + html.EscapeString(printable(tooltip, longestTooltip)) + "</title>"
	}
	fmt.Fprintf(out, "<g class=\"node%s\" %s>%s</g>\n", classes, b.dataAttributes(), content)
}

// tooltip returns the figure's own, or else a label that its box does not show in full.
func (f Figure) tooltip(b *box) string {
	if f.Tooltip != nil {
		if own := f.Tooltip(b.node); own != "" {
			return own
		}
	}
	label := f.Tree.Label(b.node)
	if label == b.label || `"`+label+`"` == b.label {
		return ""
	}
	return label
}

func (b *box) dataAttributes() string {
	if b.parent == nil {
		return fmt.Sprintf(`data-node="%d"`, b.first)
	}
	return fmt.Sprintf(`data-node="%d" data-parent="%d"`, b.first, b.parent.owner().node)
}

func (b *box) svgText() string {
	var text strings.Builder
	y := b.y + baseline
	fmt.Fprintf(&text, `<text x="%.1f" y="%.0f">%s</text>`, b.x, y, html.EscapeString(b.label))
	for _, note := range b.notes {
		y += noteHeight
		fmt.Fprintf(&text, `<text class="note" x="%.1f" y="%.0f">%s</text>`, b.x, y, html.EscapeString(note))
	}
	return text.String()
}

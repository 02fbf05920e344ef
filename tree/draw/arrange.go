package draw

import (
	"math"
	"slices"

	"github.com/rivo/uniseg"
)

// Sizes in pixels.
const (
	columnWidth = 8.5 // of a character in the style sheet's font, or a little more
	boxHeight   = 26
	boxPadding  = 7
	wordPadding = 2
	noteHeight  = 15
	siblingGap  = 8
	levelGap    = 28
)

// noteScale is the size of a note's font beside that of a label.
const noteScale = 11.0 / 14

func textWidth(s string) float64 { return columnWidth * float64(uniseg.StringWidth(s)) }

// measure gives b the size of its text.
func (b *box) measure() {
	b.width = max(textWidth(b.label)+2*boxPadding, boxHeight)
	if b.word {
		b.width = textWidth(b.label) + 2*wordPadding
	}
	for _, note := range b.notes {
		b.width = max(b.width, noteScale*textWidth(note)+2*boxPadding)
	}
	b.height = float64(boxHeight + noteHeight*len(b.notes))
}

// level returns the row that b stands in, given the last one.
func (b *box) level(last int) int {
	if b.word {
		return last
	}
	return b.depth
}

// placeLevels measures the boxes and sets their y. It returns the last level.
func placeLevels(boxes []*box, top float64) (last int) {
	for _, b := range boxes {
		last = max(last, b.depth)
	}
	heights := make([]float64, last+1)
	for _, b := range boxes {
		b.measure()
		heights[b.level(last)] = max(heights[b.level(last)], b.height)
	}
	tops := make([]float64, last+1)
	for level, height := range heights {
		tops[level] = top
		top += height + levelGap
	}
	for _, b := range boxes {
		b.y = tops[b.level(last)]
		b.entry = tops[b.depth]
	}
	return last
}

// ownOutline returns the room that b takes, from its depth down to its level.
// On the way down to a word there is only a line, or else a triangle.
func (b *box) ownOutline(last int) []extent {
	own := extent{-b.width / 2, b.width / 2}
	var above extent
	if b.triangle {
		above = own
	}
	return append(slices.Repeat([]extent{above}, b.level(last)-b.depth), own)
}

// An extent is how far a subtree reaches, on one level, from its root's middle.
type extent struct{ left, right float64 }

// arrange places boxes, given each after its parent, in the manner of Reingold
// and Tilford: subtrees as close as their outlines allow, and each parent midway
// above its children. It returns the width of the whole.
func arrange(boxes []*box, top float64) float64 {
	last := placeLevels(boxes, top)
	outlines := map[*box][]extent{}
	for _, b := range slices.Backward(boxes) {
		var below []extent
		for _, c := range b.children {
			below = pack(below, c, outlines[c])
			delete(outlines, c)
		}
		if n := len(b.children); n > 0 {
			middle := b.children[n-1].x / 2
			for _, c := range b.children {
				c.x -= middle
			}
			for i, e := range below {
				below[i] = extent{e.left - middle, e.right - middle}
			}
		}
		outlines[b] = append(b.ownOutline(last), below...)
	}
	left := math.Inf(1)
	right := math.Inf(-1)
	for _, e := range outlines[boxes[0]] {
		left = min(left, e.left)
		right = max(right, e.right)
	}
	boxes[0].x = -left
	for _, b := range boxes[1:] {
		b.x += b.parent.x
	}
	return right - left
}

// pack puts b, with its outline, right of the outline of its earlier siblings,
// and returns the outline of them all.
func pack(siblings []extent, b *box, outline []extent) []extent {
	for level := range min(len(siblings), len(outline)) {
		b.x = max(b.x, siblings[level].right+siblingGap-outline[level].left)
	}
	for level, e := range outline {
		if level == len(siblings) {
			siblings = append(siblings, extent{left: b.x + e.left})
		}
		siblings[level].right = b.x + e.right
	}
	return siblings
}

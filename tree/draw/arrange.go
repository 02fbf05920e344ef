package draw

import (
	"math"
	"slices"

	"github.com/rivo/uniseg"
)

func textWidth(s string) float64 { return columnWidth * float64(uniseg.StringWidth(s)) }

// An extent is how far a subtree reaches, on one level, from its root's middle.
type extent struct{ left, right float64 }

// arrange places boxes, given each after its parent, in the manner of Reingold
// and Tilford: subtrees as close as their outlines allow, and each parent midway
// above its children. It returns the width of the whole.
func arrange(boxes []*box, top float64) float64 {
	outlines := map[*box][]extent{}
	for _, b := range slices.Backward(boxes) {
		b.width = max(textWidth(b.label)+2*boxPadding, boxHeight)
		var below []extent
		for _, c := range b.children {
			below = pack(below, c, outlines[c])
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
		outlines[b] = append([]extent{{-b.width / 2, b.width / 2}}, below...)
	}
	left := math.Inf(1)
	right := math.Inf(-1)
	for _, e := range outlines[boxes[0]] {
		left = min(left, e.left)
		right = max(right, e.right)
	}
	boxes[0].x = -left
	boxes[0].y = top
	for _, b := range boxes[1:] {
		b.x += b.parent.x
		b.y = b.parent.y + levelHeight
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

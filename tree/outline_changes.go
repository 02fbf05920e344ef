package tree

import (
	"slices"
	"sort"

	"github.com/treespine/treespine/tree/source"
)

// A draft's change spans all its edits, however far apart: the two tags of an element
// that is renamed, or the parentheses that are put around a subtree. This file finds
// the text between them that has stayed the same.

// A piece is one part of a change.
type piece struct {
	span          source.Span // in the old text
	before, after int         // how far the text on each side of it has moved
}

const (
	// probeSize is how much of the old text is looked for in the new one.
	probeSize = 256
	// maxDrift is how far from where it was that is looked for.
	maxDrift = 512
	// maxPieces bounds the pieces of a change.
	maxPieces = 16
)

// split returns a draft's change in pieces, given its new text. They are in order, and
// the text between them is the same in both.
func (d *draft) split(text string) []piece {
	pieces := []piece{{span: d.changed, after: d.shift}}
	for i := 0; i < len(pieces) && len(pieces) < maxPieces; {
		first, second, ok := pieces[i].split(d.tree.text, text)
		if ok {
			pieces = slices.Replace(pieces, i, i+1, first, second)
		} else {
			i++
		}
	}
	return pieces
}

// split takes out of a long piece the text around its middle, if that is unchanged.
func (p piece) split(old, text string) (first, second piece, ok bool) {
	if p.span.End-p.span.Start < 4*probeSize {
		return p, p, false
	}
	middle := (p.span.Start + p.span.End) / 2
	for i := range 2*maxDrift + 1 {
		shift := p.before + (i+1)/2*(1-i%2*2) // 0, -1, 1, -2 and so on
		// The part of the old piece that would lie within the new one.
		from := p.span.Start + max(p.before-shift, 0)
		to := p.span.End + min(p.after-shift, 0)
		if from > middle || to < middle+probeSize || old[middle:middle+probeSize] != text[middle+shift:][:probeSize] {
			continue
		}
		start := middle - commonSuffix(old[from:middle], text[from+shift:middle+shift])
		end := middle + commonPrefix(old[middle:to], text[middle+shift:to+shift])
		return piece{between(p.span.Start, start), p.before, shift}, piece{between(end, p.span.End), shift, p.after}, true
	}
	return p, p, false
}

// commonPrefix returns how many bytes two texts of one length share at their start.
func commonPrefix(a, b string) (n int) {
	for n+probeSize <= len(a) && a[n:n+probeSize] == b[n:n+probeSize] {
		n += probeSize
	}
	for n < len(a) && a[n] == b[n] {
		n++
	}
	return n
}

// commonSuffix is commonPrefix for their end.
func commonSuffix(a, b string) int {
	end := len(a)
	for end >= probeSize && a[end-probeSize:end] == b[end-probeSize:end] {
		end -= probeSize
	}
	for end > 0 && a[end-1] == b[end-1] {
		end--
	}
	return len(a) - end
}

// shiftAt returns how far the old text at an offset has moved. What is within a piece
// goes to the start of that.
func (o *outline) shiftAt(offset int) int {
	k := sort.Search(len(o.pieces), func(i int) bool { return o.pieces[i].span.End > offset })
	if k == len(o.pieces) {
		return o.pieces[k-1].after
	}
	p := o.pieces[k]
	return p.before + min(p.span.Start-offset, 0)
}

// moved returns where an old span that the change has not touched is in the new text.
func (o *outline) moved(s source.Span) source.Span { return s.Shift(o.shiftAt(s.Start)) }

package tree

import (
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// draftAround returns the large tree of an entry as a draft whose change takes
// in a cursor, or nil.
func (f *File) draftAround(e Entry, offset int) *draft {
	at := offset - e.Offset
	d := draft{tree: e.Tree, offset: e.Offset, changed: between(at, at)}
	if e.Tree == nil && f.draft != nil && f.draft.offset == e.Offset {
		d = *f.draft
	}
	if d.tree == nil || d.tree.Len() <= largeTree || !d.holds(between(offset, offset)) {
		return nil
	}
	if !f.Notation.isParenthesized() && !f.Notation.isOutlined() {
		return nil
	}
	// One more byte, as a label that starts there may have become part of another.
	d.changed = source.Span{Start: min(d.changed.Start, at), End: max(d.changed.End, at-d.shift) + 1}
	return &d
}

// An emptiedSubtree is a subtree of a draft whose children were cut from the text.
type emptiedSubtree struct {
	node  Node
	start int // in the text that is left
}

// readAbridged is readCursor on the text of a draft without the children of its
// intact subtrees.
func (s *scanner) readAbridged(c *Cursor, d *draft) bool {
	var text strings.Builder
	var cut []emptiedSubtree
	copied := d.offset  // where the text is copied up to
	dropped := d.offset // the bytes left out before the cursor
	for n, shift := range d.intact {
		span := d.tree.Span(n).Shift(shift)
		if span.End > len(s.text) || d.tree.Label(n) == "" { // in brackets, () is no leaf
			continue
		}
		children := between(d.tree.Span(n+1).Start+shift, span.End-len(")"))
		cut = append(cut, emptiedSubtree{n, text.Len() + span.Start - copied})
		text.WriteString(s.text[copied:children.Start])
		copied = children.End
		if copied < c.Span.Start {
			dropped += children.End - children.Start
		}
	}
	text.WriteString(s.text[copied:])

	s.text = text.String()
	c.Span = c.Span.Shift(-dropped)
	ok := s.readCursor(c, 0)
	if ok && !c.InOutput {
		c.findEmptied(d.tree, cut)
	}
	c.Span = c.Span.Shift(dropped)
	return ok
}

// findEmptied notes which leaves of the cursor's tree are emptied subtrees. Its text
// has the placeholder where theirs had the cursor's span.
func (c *Cursor) findEmptied(whole *Tree, cut []emptiedSubtree) {
	c.Whole = whole
	c.StandsFor = make(map[Node]Node, len(cut))
	n := Root
	for _, s := range cut {
		if s.start >= c.Span.End {
			s.start += len(placeholder+" ") - (c.Span.End - c.Span.Start)
		}
		for int(n) < c.Tree.Len()-1 && c.Tree.Span(n).Start < s.start {
			n++
		}
		if c.Tree.Span(n).Start == s.start && c.Tree.Size(n) == 1 {
			c.StandsFor[n] = s.node
		}
	}
}

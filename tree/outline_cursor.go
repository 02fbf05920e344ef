package tree

import (
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// This file reads the tree of a cursor in outline. The result is a whole tree, which
// has most of its nodes from the draft's: see [Tree.KeptFrom].

// outlineUpTo is outline for a text that may end before the draft does.
func (d *draft) outlineUpTo(size int) *outline {
	o := d.outline([]piece{{span: d.changed, after: d.shift}})
	if o != nil {
		o.runs = slices.DeleteFunc(o.runs, func(r run) bool { return r.span.End > size })
	}
	return o
}

// readDataCursor runs a cursorReader on the text of an entry, in outline unless o is nil.
func (f *File) readDataCursor(text string, offset int, o *outline) (c DataCursor, ok bool) {
	p := parser{tree: &Tree{}, tag: f.options.Tag, outline: o}
	p.reset(f.Notation).text = text
	c, ok = f.Notation.row().readCursor(&p, text, offset)
	c.Tree = p.tree
	switch {
	case o == nil || !ok:
	case o.isSpoilt:
		return f.readDataCursor(text, offset, nil)
	default:
		c.Node = o.numbersOf(p.tree)[c.Node]
		c.Tree = o.filledIn(p.tree, text)
	}
	return c, ok
}

// isBelowWideNode reports whether the change is below a node with very many children.
func (d *draft) isBelowWideNode() bool {
	return slices.ContainsFunc(d.tree.Path(d.tree.enclosing(d.changed)), d.tree.isWide)
}

// readInOutline is readCursor on the outline of a draft in term or bracket notation.
// It is not done if the runs do not come out as they were.
func (s *scanner) readInOutline(at Cursor, d *draft) (c Cursor, ok, done bool) {
	text := s.text[d.offset:]
	o := d.outlineUpTo(len(text))
	if o == nil {
		return at, false, false
	}
	short, done := o.shorten(text)
	if !done {
		return at, false, false
	}
	dropped := d.offset // the bytes left out before the cursor
	for i, r := range o.runs {
		if d.offset+r.span.End <= at.Span.Start {
			dropped = d.offset + r.span.End - short.leaves[i].End
		}
	}
	reader := *s
	reader.text = short.text
	c = at
	c.Span = c.Span.Shift(-dropped)
	ok = reader.readCursor(&c, 0)
	if !ok || c.InOutput || !o.findStubs(c.Tree, afterPlaceholder(short.leaves, c.Span)) {
		return at, false, !ok
	}
	c.Span = c.Span.Shift(dropped)
	c.Node = o.numbersOf(c.Tree)[c.Node]

	// The old nodes find their labels in the old text, and the others after it.
	for n, p := range c.Tree.places {
		c.Tree.places[n] = p.shifted(int32(len(o.old.text)))
	}
	o.pieces = []piece{{}} // nothing has moved
	c.Tree = o.filledIn(c.Tree, o.old.text+c.Tree.text)
	return c, true, true
}

// afterPlaceholder moves spans to where they are once the placeholder stands for typed.
func afterPlaceholder(spans []source.Span, typed source.Span) []source.Span {
	for i, s := range spans {
		if s.Start >= typed.End {
			spans[i] = s.Shift(len(placeholder+" ") - (typed.End - typed.Start))
		}
	}
	return spans
}

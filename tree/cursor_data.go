package tree

import (
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/internal/xmlscan"
	"github.com/treespine/treespine/tree/source"
)

// A Slot says what is being typed at a [DataCursor].
type Slot uint8

// The slots.
const (
	// ValueSlot is a whole value: that of a member, an item of a list, or content.
	ValueSlot Slot = iota
	// KeySlot is the key of a member or the name of an attribute. The cursor's node
	// is that member, and its parent has all the others.
	KeySlot
	// TagSlot is the label of a record, an element or an S-expression, which is
	// the cursor's node.
	TagSlot
)

// A DataCursor is a place where something is being typed in JSON, XML, a dump, or
// one of tree-sitter's notations. Its Span takes in any quotes, and Opened says
// of a key that its colon or equals sign is there.
type DataCursor struct {
	Cursor
	Slot Slot

	in          Notation
	inAttribute bool // in XML, the value of one
}

// A cursorReader makes a tree of a text that may be broken or cut short. A word
// that is not typed yet is a placeholder. It fails where nothing can be typed.
type cursorReader func(p *parser, text string, offset int) (c DataCursor, ok bool)

// DataCursorAt is [File.CursorAt] for other tools' notations, but for Tiburon's.
func (f *File) DataCursorAt(offset int) (DataCursor, bool) {
	i, isInside := f.EntryAt(offset)
	if f.Notation.row().readCursor == nil || i < 0 {
		return DataCursor{}, false
	}
	e := f.Entries[i]
	goesOn := e.Tree == nil && space.Skip(f.Text, e.End) >= offset
	if !isInside && !goesOn || f.Text[e.Offset] == '@' {
		return DataCursor{}, false
	}
	text := f.withLineEnd(between(e.Offset, max(e.End, offset)), offset)
	var o *outline
	if d := f.draftAround(e, offset); d != nil {
		o = d.outlineUpTo(len(text))
	}
	c, ok := f.readDataCursor(text, offset-e.Offset, o)
	if !ok {
		return DataCursor{}, false
	}
	c.Span = c.Span.Shift(e.Offset)
	c.Scope = e.Scope
	c.in = f.Notation
	return c, true
}

// withLineEnd returns some of the text with a line end after it and the cursor, which
// gives a placeholder at the very end a byte to start at. It avoids a copy if it can.
func (f *File) withLineEnd(part source.Span, cursor int) string {
	text := f.Text[part.Start:part.End]
	switch {
	case strings.HasSuffix(text, "\n") && cursor < part.End:
		return text
	case part.End < len(f.Text) && endsLine(f.Text, part.End):
		return f.Text[part.Start : part.End+1]
	}
	return text + "\n"
}

// Spell returns the text that puts a label in the cursor's span: a key, a tag, or
// in a ValueSlot a string. Tree-sitter has none, and gets a node or a field there.
// [Tree.FormatData] writes other values. It fails if the label cannot stand there.
func (c DataCursor) Spell(label string) (text string, ok bool) {
	switch {
	case c.in == XML:
		return c.spellXML(label)
	case c.in == TreeSitter || c.in == Corpus:
		return c.spellTreeSitter(label)
	case c.Slot == ValueSlot:
		return spellString(c.in, label), true
	case c.Slot == KeySlot && !c.Opened:
		return spellKey(c.in, label, lineLayout{}), c.in == JSON || isPythonName(label)
	case c.in == JSON:
		return quote(label), true
	}
	return label, isPythonName(label)
}

func (c DataCursor) spellXML(label string) (text string, ok bool) {
	switch {
	case c.Slot == TagSlot:
		return label, xmlscan.IsName(label)
	case c.Slot == ValueSlot && c.inAttribute:
		return quoteXML(label, '"'), xmlscan.IsText(label)
	case c.Slot == ValueSlot:
		return xmlTextEscapes.Replace(label), isXMLText(label)
	case !isAttributeName(label):
		return "", false
	case c.Opened:
		return label[1:], true
	}
	return label[1:] + `=""`, true
}

func (c DataCursor) spellTreeSitter(label string) (text string, ok bool) {
	isField := c.Tree.isFieldName(label)
	switch {
	case c.Slot == KeySlot:
		return label, isField
	case c.Slot == TagSlot:
		return label, c.Tree.isNodeName(label)
	case isField:
		return label + " ", true
	}
	return "(" + label + ")", c.Tree.isNodeName(label)
}

// labelledAt returns the first node whose label is written at a span, or None.
func (t *Tree) labelledAt(at source.Span) Node {
	for n := range Node(t.Len()) {
		if t.LabelSpan(n) == at {
			return n
		}
	}
	return None
}

// closeAll ends every open node.
func (p *parser) closeAll(end int) {
	for p.top != None {
		p.close(end)
	}
}

package tree

import (
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/internal/xmlscan"
	"github.com/treespine/treespine/tree/source"
)

func xmlEditor() *foreignEditor {
	return &foreignEditor{
		relabel:     relabelXML,
		replace:     replaceXML,
		insert:      insertXML,
		remove:      removeXML,
		isIrregular: hasDeclarations,
		read:        (*parser).xml,
	}
}

// hasDeclarations reports whether entities or defaults may supply nodes of t.
func hasDeclarations(t *Tree) bool {
	prolog := t.text[:t.Span(Root).Start]
	return strings.Contains(prolog, "<!ENTITY") || strings.Contains(prolog, "<!ATTLIST")
}

// hasTags reports whether n is an element that does not come from an entity.
func (t *Tree) hasTags(n Node) bool { return t.IsRecord(n) && t.text[t.Span(n).Start] == '<' }

// isText reports whether n, which may be None, is a string.
func (t *Tree) isText(n Node) bool { return n != None && t.IsString(n) }

func relabelXML(t *Tree, n Node, label string) []source.Edit {
	name := t.LabelSpan(n)
	switch {
	case t.IsString(n):
		var b Builder
		b.StringLeaf(label)
		return replaceXML(t, t.positionOf(n), wholeOf(b.Tree(), Root))
	case t.IsMember(n) && isAttributeName(label) && !t.hasMember(t.positionOf(n).parent, label, n):
		return replacement(name, label[1:])
	case !t.hasTags(n) || !xmlscan.IsName(label):
		return nil
	}
	edits := replacement(name, label)
	if endTag, found := t.endTag(n); found {
		edits = append(edits, source.Edit{Span: name.Shift(endTag + len("</") - name.Start), Text: label})
	}
	return edits
}

// endTag returns where the end tag of an element starts, unless it ends in />.
func (t *Tree) endTag(n Node) (start int, found bool) {
	whole := t.Span(n)
	return whole.Start + strings.LastIndexByte(t.written(whole), '<'), !strings.HasSuffix(t.written(whole), "/>")
}

// lastAttribute returns where the attribute that is written last in an element
// is, or else its name.
func (t *Tree) lastAttribute(element Node) source.Span {
	last := t.LabelSpan(element)
	for a := element + 1; a < t.Next(element) && t.IsMember(a); a = t.Next(a) {
		if t.Span(a).End > last.End {
			last = t.Span(a)
		}
	}
	return last
}

// quoteMark returns the quote that ends an attribute, or else the usual one.
func (t *Tree) quoteMark(attribute source.Span) byte {
	if t.text[attribute.End-1] == '\'' {
		return '\''
	}
	return '"'
}

func replaceXML(t *Tree, p position, sub newSubtree) []source.Edit {
	at := t.Span(p.node)
	label := sub.tree.Label(sub.root)
	switch {
	case t.IsMember(p.node):
		if !sub.tree.isAttribute(sub.root) || !t.keepsKeyOrder(p, label) {
			return nil
		}
		return replacement(at, sub.tree.spellAttribute(sub.root, t.quoteMark(at)))
	case p.parent != None && t.IsMember(p.parent):
		if !sub.tree.IsString(sub.root) || !xmlscan.IsText(label) {
			return nil
		}
		return replacement(at, quoteXML(label, t.quoteMark(at)))
	}
	text, ok := t.textOfContent(p, sub, t.layoutAt(at.Start))
	if !ok {
		return nil
	}
	return replacement(at, text)
}

// textOfContent writes an element or a text, unless it would join another text.
func (t *Tree) textOfContent(p position, sub newSubtree, l lineLayout) (text string, ok bool) {
	if sub.tree.IsString(sub.root) && (p.parent == None || t.isText(p.previous) || t.isText(p.next)) {
		return "", false
	}
	text, err := writeXML(sub, l)
	return text, err == nil
}

func insertXML(t *Tree, p position, sub newSubtree) []source.Edit {
	switch {
	case !t.hasTags(p.parent):
		return nil
	case sub.tree.isAttribute(sub.root):
		return t.insertAttribute(p, sub)
	case p.next != None && t.IsMember(p.next):
		return nil
	}
	if p.previous != None && t.IsMember(p.previous) {
		p.previous = None
	}
	if p.anchor() == None {
		return t.insertOnlyContent(p, sub)
	}
	anchor := t.Span(p.anchor()).Start
	text, ok := t.textOfContent(p, sub, t.layoutAt(anchor))
	if !ok {
		return nil
	}
	return t.putBeside(p, text, t.separatorAt(anchor, ""))
}

func (t *Tree) insertAttribute(p position, sub newSubtree) []source.Edit {
	if !t.keepsKeyOrder(p, sub.tree.Label(sub.root)) {
		return nil
	}
	last := t.lastAttribute(p.parent)
	return textAt(last.End, t.separatorAt(last.Start, " ")+sub.tree.spellAttribute(sub.root, t.quoteMark(last)))
}

// insertOnlyContent fills an element that is empty.
func (t *Tree) insertOnlyContent(p position, sub newSubtree) []source.Edit {
	whole := t.Span(p.parent)
	l := t.layoutAt(whole.Start)
	text, ok := t.textOfContent(p, sub, l.deeper())
	if !ok {
		return nil
	}
	if l.hasLines() && !sub.tree.IsString(sub.root) {
		text = l.newLine(1) + text + l.newLine(0)
	}
	if endTag, found := t.endTag(p.parent); found {
		return replacement(t.spaceBefore(endTag), text)
	}
	ending := between(t.lastAttribute(p.parent).End, whole.End)
	return replacement(ending, ">"+text+"</"+t.written(t.LabelSpan(p.parent))+">")
}

// removeXML takes out a node, with its line if it has that to itself.
func removeXML(t *Tree, p position) []source.Edit {
	if t.isText(p.previous) && t.isText(p.next) {
		return nil // they would become one text
	}
	at := t.Span(p.node)
	before := len(strings.TrimRight(t.text[:at.Start], xmlscan.Space))
	after := skipBlanks(t.text, at.End)
	if t.IsMember(p.node) || startsLine(t.text, at.Start) && space.IsLineEnd(rune(t.text[after])) {
		at.Start = before
	}
	return replacement(at, "")
}

package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// This file edits JSON and Python's dumps.

func valueEditor(read treeReader) *foreignEditor {
	return &foreignEditor{relabel: relabelValue, replace: replaceValue, insert: insertValue, remove: removeValue, read: read}
}

func relabelValue(t *Tree, n Node, label string) []source.Edit {
	at := t.LabelSpan(n)
	switch kind := t.valueKind(n); {
	case kind == stringValue:
		return replacement(at, t.respellString(n, label))
	case kind == scalarValue && isScalarIn(t.notation, label):
		return replacement(at, label)
	case kind == scalarValue || kind == listValue:
		return nil
	case kind == objectValue && !t.hasTag(n):
		return t.addTag(n, label)
	case kind == memberValue:
		record := t.positionOf(n).parent
		if t.hasMember(record, label, n) || !t.keepsTag(record, label, t.IsString(n+1)) {
			return nil
		}
	}
	switch {
	case t.notation == JSON:
		return replacement(at, quote(label))
	case isPythonName(label):
		return replacement(at, label)
	}
	return nil
}

// respellString writes another text for the string n. Bytes stay bytes, if they can.
func (t *Tree) respellString(n Node, text string) string {
	if t.text[t.Span(n).Start] == 'b' {
		if literal, ok := quotePythonBytes(text); ok {
			return literal
		}
	}
	return spellString(t.notation, text)
}

// hasTag reports whether a member labels the object n.
func (t *Tree) hasTag(n Node) bool { return t.LabelSpan(n).Start > t.Span(n).Start }

// tagMember returns where the member that labels an object is written.
func (t *Tree) tagMember(n Node) source.Span {
	value := t.LabelSpan(n)
	start := t.Span(n).Start + len("{")
	for m := range t.Children(n) {
		if end := t.Span(m).End; start < end && end < value.Start {
			start = end
		}
	}
	return between(start+strings.IndexByte(t.text[start:], '"'), value.End)
}

// tagIndex returns which of the tag keys labels an object, or else their number.
func (t *Tree) tagIndex(n Node) int {
	tags := tagKeys(t.tag)
	if !t.hasTag(n) {
		return len(tags)
	}
	key, _, _ := termLabel(t.text, t.tagMember(n).Start)
	return slices.Index(tags, key)
}

// usualTag returns which tag key the first objects of t use.
func (t *Tree) usualTag() int {
	for n := range Node(min(t.Len(), largeTree)) {
		if t.valueKind(n) == objectValue && t.hasTag(n) {
			return t.tagIndex(n)
		}
	}
	return 0
}

// keepsTag reports whether a record keeps its label, and repeats no key for it,
// with a member that has a key.
func (t *Tree) keepsTag(record Node, key string, isString bool) bool {
	return t.notation != JSON || leavesTag(tagKeys(t.tag), t.tagIndex(record), key, isString)
}

// addTag labels an object that has no tag.
func (t *Tree) addTag(n Node, label string) []source.Edit {
	tags := tagKeys(t.tag)
	key := tags[t.usualTag()]
	if t.hasMember(n, key, None) {
		return nil
	}
	text := spellKey(JSON, key, t.layoutAt(t.Span(n).Start)) + quote(label)
	members := t.writtenMembers(n)
	if len(members) == 0 {
		return t.putInEmpty(n, text)
	}
	return textAt(members[0].Start, text+t.commaAt(members[0]))
}

// writtenMembers returns where the members of a record are, its tag included, in
// the order of the text.
func (t *Tree) writtenMembers(record Node) (spans []source.Span) {
	if t.notation == JSON && t.hasTag(record) {
		spans = append(spans, t.tagMember(record))
	}
	for m := range t.Children(record) {
		spans = append(spans, t.Span(m))
	}
	slices.SortFunc(spans, func(a, b source.Span) int { return a.Start - b.Start })
	return spans
}

// isTightJSON reports whether the first colon of a text has no space after it.
func isTightJSON(text string) bool {
	head := text[:min(len(text), signatureRange)]
	colon := strings.Index(head, `":`)
	return colon >= 0 && space.At(text, colon+len(`":`)) == 0
}

// textOfValue writes a new subtree as a member or as a value.
func (t *Tree) textOfValue(sub newSubtree, isMember bool, l lineLayout) (text string, ok bool) {
	w := newValueWriter(sub, t.notation, t.tag, l)
	w.usualTag = t.usualTag()
	if isMember {
		return w.writeMember()
	}
	text, err := w.writeValue()
	return text, err == nil
}

// takesMember reports whether a new subtree can be the member at a position.
func (t *Tree) takesMember(p position, sub newSubtree) bool {
	key := sub.tree.Label(sub.root)
	return sub.tree.hasOneChild(sub.root) && t.keepsKeyOrder(p, key) && t.keepsTag(p.parent, key, sub.tree.IsString(sub.root+1))
}

// itemStart returns where a value starts, or its member if it has one.
func (t *Tree) itemStart(n Node) int {
	if t.isFirstChild(n) && t.IsMember(n-1) {
		n--
	}
	return t.Span(n).Start
}

func replaceValue(t *Tree, p position, sub newSubtree) []source.Edit {
	isMember := t.IsMember(p.node)
	if isMember && !t.takesMember(p, sub) {
		return nil
	}
	if p.parent != None && t.IsMember(p.parent) && !t.keepsTag(p.grandparent, t.Label(p.parent), sub.tree.IsString(sub.root)) {
		return nil
	}
	text, ok := t.textOfValue(sub, isMember, t.layoutAt(t.itemStart(p.node)))
	if !ok || p.parent == None && !showsNotation(text, t.notation) {
		return nil
	}
	return replacement(t.Span(p.node), text)
}

// showsNotation reports whether a file can start with a value, and still be
// taken for JSON or for a dump.
func showsNotation(text string, in Notation) bool {
	if in == JSON {
		return text[0] == '{' || text[0] == '['
	}
	return pythonNameEnd(text, 0) > 0 && strings.HasSuffix(text, ")")
}

// isResizable reports whether n is a record or a list in square brackets, and
// not a tuple or a set.
func (t *Tree) isResizable(n Node) bool { return t.IsRecord(n) || t.text[t.Span(n).Start] == '[' }

func insertValue(t *Tree, p position, sub newSubtree) []source.Edit {
	isMember := t.IsRecord(p.parent)
	if !t.isResizable(p.parent) || isMember && !t.takesMember(p, sub) {
		return nil
	}
	anchor, isBefore, found := t.anchorFor(p)
	if !found {
		text, ok := t.textOfValue(sub, isMember, t.layoutInEmpty(p.parent).deeper())
		if !ok {
			return nil
		}
		return t.putInEmpty(p.parent, text)
	}
	text, ok := t.textOfValue(sub, isMember, t.layoutAt(anchor.Start))
	switch {
	case !ok:
		return nil
	case isBefore:
		return textAt(anchor.Start, text+t.commaAt(anchor))
	}
	return textAt(anchor.End, t.commaAt(anchor)+text)
}

// anchorFor returns the item beside which a new one is written. A member goes
// last, unless the others are written in the order of their keys.
func (t *Tree) anchorFor(p position) (anchor source.Span, isBefore, found bool) {
	if !t.IsRecord(p.parent) {
		if p.anchor() == None {
			return anchor, false, false
		}
		return t.Span(p.anchor()), p.next != None, true
	}
	if p.next != None && t.isWrittenInOrder(p.parent) {
		return t.Span(p.next), true, true
	}
	members := t.writtenMembers(p.parent)
	if len(members) == 0 {
		return anchor, false, false
	}
	return members[len(members)-1], false, true
}

func (t *Tree) isWrittenInOrder(n Node) bool {
	end := 0
	for c := range t.Children(n) {
		if t.Span(c).Start < end {
			return false
		}
		end = t.Span(c).End
	}
	return true
}

// commaAt returns what parts a new sibling from an item, as that is parted from its own.
func (t *Tree) commaAt(item source.Span) string {
	l := t.layoutAt(item.Start)
	before := t.spaceBefore(item.Start)
	after := space.Skip(t.text, item.End)
	switch {
	case l.hasLines():
		return "," + l.newLine(0)
	case t.text[before.Start-1] == ',':
		return "," + t.written(before)
	case t.text[after] == ',':
		return t.text[after:space.Skip(t.text, after+1)]
	}
	return l.comma()
}

// layoutInEmpty returns the layout of a record or list that gets its first item.
func (t *Tree) layoutInEmpty(n Node) lineLayout {
	if t.valueKind(n) == constructorValue {
		return lineLayout{}
	}
	return t.layoutAt(t.itemStart(n))
}

// putInEmpty writes the first item of a record or a list.
func (t *Tree) putInEmpty(n Node, text string) []source.Edit {
	l := t.layoutInEmpty(n)
	if l.hasLines() {
		text = l.newLine(1) + text
	}
	if l.hasLines() && t.notation == JSON {
		text += l.newLine(0)
	}
	return replacement(t.spaceBefore(t.Span(n).End-1), text)
}

// removeValue takes out an item with the comma after it, or else the one before.
func removeValue(t *Tree, p position) []source.Edit {
	if !t.isResizable(p.parent) {
		return nil
	}
	item := t.Span(p.node)
	closer := t.Span(p.parent).End - 1
	if after := space.Skip(t.text, item.End); after < closer {
		if following := space.Skip(t.text, after+len(",")); following < closer {
			return replacement(between(item.Start, following), "")
		}
	}
	start := t.spaceBefore(item.Start).Start
	if t.text[start-1] != ',' {
		return replacement(between(start, closer), "")
	}
	return replacement(between(t.spaceBefore(start-len(",")).Start, item.End), "")
}

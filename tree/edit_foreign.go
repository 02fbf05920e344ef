package tree

import (
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A foreignEditor makes the edits of one of the other tools' notations. Each
// function returns nil for a change that the notation cannot express. Swapping,
// wrapping and unwrapping are all replacements that keep some of the old text.
type foreignEditor struct {
	relabel func(t *Tree, n Node, label string) []source.Edit
	replace func(t *Tree, p position, sub newSubtree) []source.Edit
	insert  func(t *Tree, p position, sub newSubtree) []source.Edit
	remove  func(t *Tree, p position) []source.Edit

	// isIrregular, if set, reports whether t has text whose meaning depends on
	// more than these functions look at. Its edits are then read back.
	isIrregular func(t *Tree) bool
	read        treeReader
}

// A position is a node, or a gap between siblings, with the nodes around it.
// Each is None if there is none.
type position struct {
	node                Node
	parent, grandparent Node
	previous, next      Node // siblings
}

// positionOf returns the position of a node.
func (t *Tree) positionOf(n Node) position {
	p := position{node: n, parent: None, grandparent: None, previous: None, next: None}
	index := 0
	for at := Root; at != n; {
		p.grandparent = p.parent
		p.parent = at
		at, index = t.childToward(at, n)
	}
	if index > 0 {
		p.previous = t.childAt(p.parent, index-1)
	}
	if p.parent != None && t.Next(n) < t.Next(p.parent) {
		p.next = t.Next(n)
	}
	return p
}

// gapIn returns the position before the child of parent at an index, or else
// after its last.
func (t *Tree) gapIn(parent Node, index int) position {
	p := position{node: None, parent: parent, grandparent: t.positionOf(parent).parent, previous: None, next: None}
	rank := t.Rank(parent)
	if index < 0 || index > rank {
		index = rank
	}
	if index > 0 {
		p.previous = t.childAt(parent, index-1)
	}
	if index < rank {
		p.next = t.childAt(parent, index)
	}
	return p
}

// editor returns nil unless t was read in one of the other tools' notations.
func (t *Tree) editor() *foreignEditor {
	if row := t.notation.row(); row != nil {
		return row.editor
	}
	return nil
}

func (e *foreignEditor) relabelNode(t *Tree, n Node, label string) []source.Edit {
	label = composed(label)
	return e.checked(t, e.relabel(t, n, label), func() *Tree {
		want := t.flatCopy()
		want.places[n].label = want.list(label, 0, 0) | want.places[n].label&leafKind
		return want
	})
}

func (e *foreignEditor) replaceNode(t *Tree, n Node, sub newSubtree) []source.Edit {
	if t.wouldLoseStrings(sub.tree) {
		return nil
	}
	p := t.positionOf(n)
	return e.checked(t, e.replace(t, p, sub), func() *Tree { return t.withSubtree(p, sub) })
}

func (e *foreignEditor) insertNode(t *Tree, parent Node, index int, sub newSubtree) []source.Edit {
	if t.wouldLoseStrings(sub.tree) || t.IsString(parent) || t.IsMember(parent) {
		return nil
	}
	p := t.gapIn(parent, index)
	return e.checked(t, e.insert(t, p, sub), func() *Tree { return t.withSubtree(p, sub) })
}

func (e *foreignEditor) removeNode(t *Tree, n Node) []source.Edit {
	p := t.positionOf(n)
	if p.parent == None || t.IsMember(p.parent) {
		return nil
	}
	return e.checked(t, e.remove(t, p), func() *Tree { return t.withSubtree(p, newSubtree{}) })
}

func (e *foreignEditor) swapNodes(t *Tree, a, b Node) []source.Edit {
	first := t.positionOf(min(a, b))
	second := t.positionOf(max(a, b))
	toFirst := t.keeping(wholeOf(t, second.node), second.node, second.node)
	toSecond := t.keeping(wholeOf(t, first.node), first.node, first.node)
	one := e.replace(t, first, toFirst)
	other := e.replace(t, second, toSecond)
	// In XML, nodes that come from one entity or from defaults share their span.
	overlap := max(t.Span(a).Start, t.Span(b).Start) < min(t.Span(a).End, t.Span(b).End)
	if one == nil || other == nil || overlap {
		return nil
	}
	return e.checked(t, append(one, other...), func() *Tree {
		return t.withSubtree(second, toSecond).withSubtree(first, toFirst)
	})
}

func (e *foreignEditor) wrapNode(t *Tree, n Node, context *Tree, hole Node) []source.Edit {
	if hole == Root {
		return nil
	}
	filled := context.withSubtree(context.positionOf(hole), wholeOf(t, n))
	return e.replaceNode(t, n, t.keeping(wholeOf(filled, Root), hole, n))
}

// keeping returns sub, whose subtree at a node is that of t at old, with the text
// that t has for it. Of a member, only the value's text is kept.
func (t *Tree) keeping(sub newSubtree, at, old Node) newSubtree {
	if t.IsMember(old) {
		at++
		old++
	}
	whole := t.Span(old)
	// XML spells text and values differently, and tree-sitter has bare tokens.
	if t.notation != JSON && t.notation != PythonDump && strings.IndexByte("<(", t.text[whole.Start]) < 0 || t.notation == XML && t.IsString(old) {
		return sub
	}
	sub.kept = at
	sub.keptText = t.written(whole)
	sub.canShift = strings.Contains(sub.keptText, "\n")
	for n := old; sub.canShift && n < t.Next(old); n++ {
		sub.canShift = !t.IsString(n) || !strings.Contains(t.written(t.Span(n)), "\n")
	}
	if sub.canShift {
		line := lineStart(t.text, whole.Start)
		sub.keptIndent = t.text[line:skipBlanks(t.text, line)]
	}
	return sub
}

// withSubtree builds t with sub at a position. A sub without a tree puts nothing there.
func (t *Tree) withSubtree(p position, sub newSubtree) *Tree {
	var from, to Node // the nodes that go
	switch {
	case p.node != None:
		from = p.node
		to = t.Next(p.node)
	case p.next != None:
		from = p.next
		to = from
	default:
		from = t.Next(p.parent)
		to = from
	}
	var b Builder
	for n := range from {
		b.CopyLeaf(t, n, t.Label(n))
		b.tree.next[n] = t.Next(n)
	}
	if sub.tree != nil {
		b.Copy(sub.tree, sub.root)
	}
	grown := Node(b.tree.Len()) - to
	for n := Root; n <= p.parent; n++ {
		if t.Next(n) > p.parent {
			b.tree.next[n] += grown
		}
	}
	for n := to; int(n) < t.Len(); n = t.Next(n) {
		b.Copy(t, n)
	}
	return b.Tree()
}

// checked returns the edits, unless t is irregular and they do not give the tree wanted.
func (e *foreignEditor) checked(t *Tree, edits []source.Edit, want func() *Tree) []source.Edit {
	if edits == nil || e.isIrregular == nil || !e.isIrregular(t) {
		return edits
	}
	compare := Equal
	if t.notation.HasStrings() {
		compare = Identical
	}
	if got := t.Reread(edits); got == nil || !compare(got, Root, want(), Root) {
		return nil
	}
	return edits
}

// Reread returns the tree that the text of t is once edits are made to it. It is
// nil if that is not one tree, and for a built tree or one in Polish notation.
func (t *Tree) Reread(edits []source.Edit) *Tree {
	e := t.editor()
	if e == nil && !t.notation.isParenthesized() {
		return nil
	}
	text := source.Apply(t.text, edits)
	if e == nil {
		// An output's text starts with its input, and a root may be in unlabelled parentheses.
		text = space.Trim(text[t.Span(Root).Start : len(text)-(len(t.text)-t.Span(Root).End)])
		if edited := parseAlone(text, t.notation); edited != nil && len(edited.text) == len(text) {
			return edited
		}
		return nil
	}
	if text == "" {
		return nil
	}
	p := parser{tree: &Tree{}, tag: t.tag}
	edited := p.reset(t.notation)
	size, err := e.read(&p, text)
	if err != nil || size < len(text) || edited.Len() == 0 {
		return nil
	}
	edited.text = text
	return edited
}

// layoutAt returns the layout for text in place of the item that starts at an
// offset: it has lines if that item starts one, or is a root that has several.
func (t *Tree) layoutAt(offset int) lineLayout {
	l := lineLayout{isTight: t.notation == JSON && isTightJSON(t.text)}
	root := t.Span(Root)
	if offset != root.Start && !startsLine(t.text, offset) {
		return l
	}
	text := t.written(root)
	firstEnd := lineEnd(text, 0)
	if firstEnd == len(text) {
		return l
	}
	_, second := lineAt(text, 0)
	l.lineEnd = text[firstEnd:second]
	l.indent = t.indentBefore(offset)
	second = lineStart(text, space.Skip(text, second))
	l.step = strings.TrimPrefix(text[second:skipBlanks(text, second)], t.indentBefore(root.Start))
	if l.step == "" {
		l.step = strings.Repeat(" ", indentStep)
	}
	return l
}

// indentBefore returns the indentation of the token at an offset, if it starts a line.
func (t *Tree) indentBefore(offset int) string {
	if !startsLine(t.text, offset) {
		return ""
	}
	return t.text[lineStart(t.text, offset):offset]
}

// spaceBefore returns the white space that ends at an offset.
func (t *Tree) spaceBefore(offset int) source.Span {
	return between(len(space.TrimRight(t.text[:offset])), offset)
}

// separatorAt returns what parts a new sibling from the item that starts at an
// offset: a new line if the item has one, or else inline.
func (t *Tree) separatorAt(offset int, inline string) string {
	if l := t.layoutAt(offset); l.hasLines() {
		return l.newLine(0)
	}
	return inline
}

// anchor returns the sibling beside which a new child is written, or None.
func (p position) anchor() Node {
	if p.next != None {
		return p.next
	}
	return p.previous
}

// putBeside writes a new child in a gap that has an anchor.
func (t *Tree) putBeside(p position, text, separator string) []source.Edit {
	if p.next != None {
		return textAt(t.Span(p.next).Start, text+separator)
	}
	return textAt(t.Span(p.previous).End, separator+text)
}

func replacement(at source.Span, text string) []source.Edit {
	return []source.Edit{{Span: at, Text: text}}
}

func textAt(offset int, text string) []source.Edit {
	return replacement(between(offset, offset), text)
}

// keepsKeyOrder reports whether a member with a key belongs at a position, in a
// record whose members are sorted and differ.
func (t *Tree) keepsKeyOrder(p position, key string) bool {
	follows := p.previous == None || t.IsMember(p.previous) && t.Label(p.previous) < key
	if t.notation == PythonDump && p.previous != None && !t.IsMember(p.previous) {
		follows = true // a positional argument
	}
	precedes := p.next == None || t.IsMember(p.next) && key < t.Label(p.next)
	if t.notation == XML && p.next != None && !t.IsMember(p.next) {
		precedes = true // the element's content
	}
	return follows && precedes
}

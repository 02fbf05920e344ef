package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// The methods here return the edits to a tree's text that make one change to
// the tree and keep the rest as it is written, with every comment. Their spans
// count from the start of the tree, like its own. They return nil where the
// notation cannot express the change; otherwise the text reads back as the changed
// tree. Those for other tools' notations are made in edit_foreign.go.
//
// A record's members stay in the order of their keys, and none is repeated: see
// [Tree.MemberIndex].

// Relabel gives n another label. A string stays a string, and the mark of an
// unmarked tree stays. In term notation a bare leaf whose new label needs quotes
// gets just those, and so becomes a string; Replace can avoid that. A member
// with a new key may be read at another place among its siblings.
func (t *Tree) Relabel(n Node, label string) []source.Edit {
	if e := t.editor(); e != nil {
		return e.relabelNode(t, n, label)
	}
	if !t.notation.Writable() {
		return nil
	}
	at := t.LabelSpan(n)
	if strings.HasPrefix(t.written(at), "^") && !strings.HasPrefix(t.Label(n), "^") {
		label = "^" + label
	}
	if t.notation == Bracket && !isBracketLeaf(label) {
		return nil
	}
	text := spellLabel(label, t.notation)
	if t.IsString(n) {
		text = t.quotedLabel(n, label)
	}
	edits := []source.Edit{t.put(at, text)}
	return t.ifWordsKept(edits, t.before(n), leaf(label).subtree(Root), t.from(n+1))
}

// Replace puts another tree in place of the subtree of n.
func (t *Tree) Replace(n Node, with *Tree) []source.Edit {
	if e := t.editor(); e != nil {
		return e.replaceNode(t, n, wholeOf(with, Root))
	}
	text, ok := t.textOf(with, t.parentIfNeeded(n))
	if !ok {
		return nil
	}
	edits := []source.Edit{t.put(t.Span(n), t.withCommentsOf(n, text))}
	return t.ifWordsKept(edits, t.before(n), with.subtree(Root), t.from(t.Next(n)))
}

// Insert makes a tree the child of parent at an index, from 0 to its rank.
func (t *Tree) Insert(parent Node, index int, child *Tree) []source.Edit {
	if e := t.editor(); e != nil {
		return e.insertNode(t, parent, index, wholeOf(child, Root))
	}
	text, ok := t.textOf(child, parent)
	if !ok {
		return nil
	}
	rank := t.Rank(parent)
	next := t.Next(parent) // the node that will follow the new subtree
	var edit source.Edit
	switch {
	case rank == 0:
		edit = t.insertOnlyChild(parent, text)
	case 0 <= index && index < rank:
		next = t.childAt(parent, index)
		edit = t.insertAt(t.Span(next).Start, text+t.separator(parent))
	default:
		edit = t.insertAt(t.Span(t.childAt(parent, rank-1)).End, t.separator(parent)+text)
	}
	return t.ifWordsKept([]source.Edit{edit}, t.before(next), child.subtree(Root), t.from(next))
}

func (t *Tree) insertOnlyChild(leaf Node, text string) source.Edit {
	whole := t.Span(leaf)
	hasParentheses := whole.End > t.LabelSpan(leaf).End
	switch {
	case hasParentheses && t.notation == Term:
		return t.insertAt(whole.End-1, text)
	case hasParentheses:
		return t.insertAt(whole.End-1, " "+text)
	case t.notation == Term:
		return t.insertAt(whole.End, "("+text+")")
	case t.notation == Bracket:
		return source.Edit{Span: whole, Text: "(" + t.written(whole) + " " + text + ")"}
	}
	return t.insertAt(whole.End, " "+text)
}

// separator returns what stands between the children of n.
func (t *Tree) separator(n Node) string {
	if second := t.Next(n + 1); second < t.Next(n) {
		gap := t.text[t.Span(n+1).End:t.Span(second).Start]
		if gap != "" && !strings.Contains(gap, "//") && !hasWideSpace(gap) {
			return gap
		}
	}
	return t.notation.row().punctuation.between
}

// Delete removes the subtree of n, which is not the root.
func (t *Tree) Delete(n Node) []source.Edit {
	if e := t.editor(); e != nil {
		return e.removeNode(t, n)
	}
	parent, index := t.Parent(n)
	if parent == None || !t.notation.Writable() {
		return nil
	}
	// An unlabelled node would be dropped, or take a bare leaf for its label.
	if t.notation == Bracket && t.Label(parent) == "" {
		if t.Rank(parent) <= 2 || index == 0 && t.text[t.Span(t.Next(n)).Start] != '(' {
			return nil
		}
	}
	subtree := t.Span(n)
	gap := t.gapBeside(n, parent)
	whole := between(min(subtree.Start, gap.Start), max(subtree.End, gap.End))
	rest := ""
	if t.notation == Term && t.Rank(parent) == 1 {
		whole.End = t.Span(parent).End
		if isQuoted(t.written(t.LabelSpan(parent))) {
			rest = "()" // or the parent would become a string
		}
	}
	edits := []source.Edit{t.put(whole, rest)}
	comments := t.commentLines(t.innerComments(n))
	around := t.text[whole.Start:subtree.Start] + t.text[subtree.End:whole.End]
	if comments != "" || strings.Contains(around, "//") {
		// Comments stay where they are, and so do the line ends that close them.
		edits = []source.Edit{t.put(subtree, comments)}
		if first := newLexer(t.text, Term).lex(gap.Start, true); first.class == comma {
			edits = append(edits, source.Edit{Span: first.span(), Text: " "})
		}
	}
	return t.ifWordsKept(edits, t.before(n), t.from(t.Next(n)))
}

// gapBeside returns what separates n from its next sibling, or else from the one
// before it, or else from its parent's label.
func (t *Tree) gapBeside(n, parent Node) source.Span {
	if t.Next(n) < t.Next(parent) {
		return between(t.Span(n).End, t.Span(t.Next(n)).Start)
	}
	start := t.LabelSpan(parent).End
	if _, index := t.childToward(parent, n); index > 0 {
		start = t.Span(t.childAt(parent, index-1)).End
	}
	return between(start, t.Span(n).Start)
}

// Swap exchanges two subtrees, neither of which holds the other.
func (t *Tree) Swap(a, b Node) []source.Edit {
	if e := t.editor(); e != nil {
		return e.swapNodes(t, a, b)
	}
	if !t.notation.Writable() {
		return nil
	}
	move := func(from, to Node) source.Edit {
		return t.put(t.Span(to), t.placed(t.parentIfNeeded(to), t.written(t.Span(from))))
	}
	edits := []source.Edit{move(b, a), move(a, b)}
	first := min(a, b)
	second := max(a, b)
	middle := nodeRange{t, t.Next(first), second}
	return t.ifWordsKept(edits, t.before(first), t.subtree(second), middle, t.subtree(first), t.from(t.Next(second)))
}

// Wrap puts a context in place of the subtree of n, and that subtree in place
// of the context's leaf hole.
func (t *Tree) Wrap(n Node, context *Tree, hole Node) []source.Edit {
	if e := t.editor(); e != nil {
		return e.wrapNode(t, n, context, hole)
	}
	text, err := context.Format(Root, t.notation)
	if err != nil || hole == Root || t.wouldLoseStrings(context) {
		return nil
	}
	at := labelSpans(text, t.notation)[hole]
	if strings.HasPrefix(text[at.End:], "()") {
		at.End += len("()")
	}
	inner := t.Span(n)
	if t.notation == Bracket && t.text[inner.Start] == '(' && text[at.Start-1] == '(' {
		return nil // the hole is the first child of an unlabelled node
	}
	// The parentheses keep put from adding a space on the side of the subtree.
	before := strings.TrimSuffix(t.put(inner, text[:at.Start]+"(").Text, "(")
	after := strings.TrimPrefix(t.put(inner, ")"+text[at.End:]).Text, ")")
	edits := []source.Edit{
		{Span: between(inner.Start, inner.Start), Text: before},
		{Span: between(inner.End, inner.End), Text: after},
	}
	return t.ifWordsKept(edits, t.before(n), context.before(hole), t.subtree(n), context.from(hole+1), t.from(t.Next(n)))
}

// labelSpans returns where the label of each node is, in a tree as Format prints it.
func labelSpans(text string, in Notation) (spans []source.Span) {
	lexer := newLexer(text, in)
	for t := lexer.lex(0, true); t.start < len(text); t = lexer.lex(t.end, true) {
		isUnlabelled := in == Bracket && t.class == opener && text[t.end] == ' '
		if t.class == letter || isUnlabelled {
			spans = append(spans, t.span())
		}
	}
	return spans
}

// Unwrap puts the subtree of kept in place of that of its ancestor n.
func (t *Tree) Unwrap(n, kept Node) []source.Edit {
	if e := t.editor(); e != nil {
		return e.replaceNode(t, n, t.keeping(wholeOf(t, kept), kept, kept))
	}
	if !t.notation.Writable() || t.notation == Bracket && n == Root && t.Label(kept) == "" {
		return nil
	}
	inner := t.Span(kept)
	text := t.written(inner)
	if n == Root && t.notation != Bracket && (text[0] == '@' || isArrow(text, 0)) {
		text = quote(t.Label(kept)) + t.text[t.LabelSpan(kept).End:inner.End]
		if t.notation == Term && inner == t.LabelSpan(kept) {
			text += "()"
		}
	}
	outside := slices.DeleteFunc(t.innerComments(n), func(c innerComment) bool { return inner.Start <= c.Start && c.Start < inner.End })
	text = t.commentLines(outside) + t.placed(t.parentIfNeeded(n), text)
	return t.ifWordsKept([]source.Edit{t.put(t.Span(n), text)}, t.before(n), t.subtree(kept), t.from(t.Next(n)))
}

// InFile returns edits to the entry's trees as edits to its file.
func (e Entry) InFile(edits []source.Edit) []source.Edit {
	var shifted []source.Edit
	for _, edit := range edits {
		edit.Span = edit.Span.Shift(e.Offset)
		shifted = append(shifted, edit)
	}
	return shifted
}

// ToggleReject returns the edit to the file that adds the entry's @reject, or
// removes it. It is nil for other tools' files, which must stay valid for them.
func (e Entry) ToggleReject() []source.Edit {
	switch {
	case e.Reject && e.RejectSpan.End+len("\r\n") >= e.Offset:
		return []source.Edit{{Span: between(e.RejectSpan.Start, e.Offset)}}
	case e.Reject:
		return []source.Edit{{Span: e.RejectSpan}}
	case e.Tree == nil || !e.Tree.notation.Writable():
		return nil
	}
	return []source.Edit{{Span: between(e.Offset, e.Offset), Text: "@reject "}}
}

// put replaces a span, with a space at either end where words would join.
func (t *Tree) put(at source.Span, text string) source.Edit {
	return t.putIn(syntaxOf(t.notation), at, text)
}

// putWords is put for the notations in which only parentheses and white space end a word.
func (t *Tree) putWords(at source.Span, text string) source.Edit {
	return t.putIn(bracketSyntax, at, text)
}

func (t *Tree) putIn(classes *syntax, at source.Span, text string) source.Edit {
	isWord := func(c byte) bool { return classes[c] <= wide || classes[c] == quotation }
	before := t.text[:at.Start]
	wordBefore := before != "" && isWord(before[len(before)-1]) && space.TrimRight(before) == before
	wordAfter := at.End < len(t.text) && isWord(t.text[at.End]) && space.At(t.text, at.End) == 0
	if wordBefore && (text == "" && wordAfter || text != "" && isWord(text[0])) {
		text = " " + text
	}
	if wordAfter && text != "" && isWord(text[len(text)-1]) {
		text += " "
	}
	return source.Edit{Span: at, Text: text}
}

func (t *Tree) insertAt(offset int, text string) source.Edit {
	return t.put(between(offset, offset), text)
}

// parentIfNeeded returns the parent of n for placed, which asks for it only in
// bracket notation. Finding it can take as long as reading the tree.
func (t *Tree) parentIfNeeded(n Node) Node {
	if t.notation != Bracket {
		return None
	}
	parent, _ := t.Parent(n)
	return parent
}

// placed returns the text of a subtree as it must be written below parent. In
// bracket notation a leaf needs parentheses unless a label precedes it.
func (t *Tree) placed(parent Node, text string) string {
	if t.notation == Bracket && text[0] != '(' && (parent == None || t.Label(parent) == "") {
		return "(" + text + ")"
	}
	return text
}

// textOf writes another tree to stand below parent.
func (t *Tree) textOf(other *Tree, parent Node) (text string, ok bool) {
	isWord := t.notation == Bracket && other.Len() == 1 && isBracketLeaf(other.Label(Root))
	if !isWord && other.checkWritable(Root, t.notation) != nil || t.wouldLoseStrings(other) {
		return "", false
	}
	p := newPrinter(other, t.notation)
	p.flat(Root, false)
	return t.placed(parent, string(p.out)), true
}

// wouldLoseStrings reports whether a tree was built with a string that the
// notation of t cannot write. In a tree that was read, quotes may be mere spelling.
func (t *Tree) wouldLoseStrings(other *Tree) bool {
	return !t.notation.HasStrings() && other.notation == "" && other.firstString() != None
}

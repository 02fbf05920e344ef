package tree

import (
	"encoding/xml"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// The methods here return the edits to a tree's text that make one change to
// the tree and keep the rest as it is written. Their spans count from the start
// of the tree, like its own. They return nil where the notation cannot express
// the change; in other tools' notations only Relabel does anything.

// Notation returns the notation that t was read in, or "" if it was built.
func (t *Tree) Notation() Notation { return t.notation }

// Parent returns the parent of n and the index of n among its children, from 0.
// The parent of the root is None.
func (t *Tree) Parent(n Node) (parent Node, index int) {
	if n == Root {
		return None, 0
	}
	for parent = n - 1; t.Next(parent) <= n; {
		parent--
	}
	for c := parent + 1; c < n; c = t.Next(c) {
		index++
	}
	return parent, index
}

func (t *Tree) written(s source.Span) string { return t.text[s.Start:s.End] }

func between(start, end int) source.Span { return source.Span{Start: start, End: end} }

// put replaces a span, with a space at either end where words would join.
func (t *Tree) put(at source.Span, text string) source.Edit {
	x := termSyntax
	if t.notation == Bracket {
		x = bracketSyntax
	}
	isWord := func(c byte) bool { return x[c] <= wide || x[c] == quotation }
	before, after := at.Start > 0 && isWord(t.text[at.Start-1]), at.End < len(t.text) && isWord(t.text[at.End])
	if before && (text == "" && after || text != "" && isWord(text[0])) {
		text = " " + text
	}
	if after && text != "" && isWord(text[len(text)-1]) {
		text += " "
	}
	return source.Edit{Span: at, Text: text}
}

// placed returns the text of a subtree as it must be written below parent. In
// bracket notation a leaf needs parentheses unless a label precedes it.
func (t *Tree) placed(parent Node, text string) string {
	if t.notation == Bracket && text[0] != '(' && (parent == None || t.Label(parent) == "") {
		return "(" + text + ")"
	}
	return text
}

// Relabel gives n another label. The mark of an unmarked tree stays.
func (t *Tree) Relabel(n Node, label string) []source.Edit {
	at := t.LabelSpan(n)
	old := t.written(at)
	if !t.notation.Writable() {
		return t.relabelForeign(n, label)
	}
	if strings.HasPrefix(old, "^") && !strings.HasPrefix(t.Label(n), "^") {
		label = "^" + label
	}
	text, ok := QuoteLabel(label, t.notation)
	if !ok {
		return nil
	}
	return []source.Edit{t.put(at, text)}
}

func (t *Tree) relabelForeign(n Node, label string) []source.Edit {
	at, whole := t.LabelSpan(n), t.Span(n)
	_, isWord := QuoteLabel(label, Bracket)
	isName := isWord && !strings.ContainsAny(label, `"'<>&=/%#@[:`)
	switch first := t.text[whole.Start]; {
	case t.notation == JSON && t.text[at.Start] == '"':
		return []source.Edit{{Span: at, Text: quote(label)}}
	case t.notation == Tiburon && isName, t.notation == TreeSitter && isName && first == '(':
		return []source.Edit{{Span: at, Text: label}}
	case t.notation == XML && isName && first == '<' && at.Start > whole.Start && isXMLName(label):
		edits := []source.Edit{{Span: at, Text: label}}
		if !strings.HasSuffix(t.written(whole), "/>") {
			end := whole.Start + strings.LastIndex(t.written(whole), "</") + len("</")
			edits = append(edits, source.Edit{Span: at.Shift(end - at.Start), Text: label})
		}
		return edits
	}
	return nil
}

func isXMLName(name string) bool {
	_, err := xml.NewDecoder(strings.NewReader("<" + name + "/>")).RawToken()
	return err == nil
}

// Replace puts another tree in place of the subtree of n.
func (t *Tree) Replace(n Node, with *Tree) []source.Edit {
	parent, _ := t.Parent(n)
	text, ok := t.textOf(with, parent)
	if !ok {
		return nil
	}
	return []source.Edit{t.put(t.Span(n), text)}
}

// textOf writes another tree to stand below parent.
func (t *Tree) textOf(other *Tree, parent Node) (string, bool) {
	p := printer{tree: other, in: t.notation}
	if p.check(Root) != nil {
		return "", false
	}
	p.flat(Root, false)
	return t.placed(parent, string(p.out)), true
}

// Insert makes a tree the child of parent at an index, from 0 to its rank.
func (t *Tree) Insert(parent Node, index int, child *Tree) []source.Edit {
	text, ok := t.textOf(child, parent)
	if !ok {
		return nil
	}
	whole := t.Span(parent)
	if t.Size(parent) > 1 {
		var at source.Span
		for c := range t.Children(parent) {
			if at = t.Span(c); index == 0 {
				return []source.Edit{t.put(between(at.Start, at.Start), text+t.separator(parent))}
			}
			index--
		}
		return []source.Edit{t.put(between(at.End, at.End), t.separator(parent)+text)}
	}
	switch hasParentheses := whole.End > t.LabelSpan(parent).End; {
	case hasParentheses && t.notation == Term:
		return []source.Edit{t.put(between(whole.End-1, whole.End-1), text)}
	case hasParentheses:
		return []source.Edit{t.put(between(whole.End-1, whole.End-1), " "+text)}
	case t.notation == Term:
		text = "(" + text + ")"
	case t.notation == Bracket:
		return []source.Edit{{Span: whole, Text: "(" + t.written(whole) + " " + text + ")"}}
	default:
		text = " " + text
	}
	return []source.Edit{t.put(between(whole.End, whole.End), text)}
}

// separator returns what stands between the children of n.
func (t *Tree) separator(n Node) string {
	if second := t.Next(n + 1); second < t.Next(n) {
		if gap := t.text[t.Span(n+1).End:t.Span(second).Start]; gap != "" && !strings.Contains(gap, "//") {
			return gap
		}
	}
	if t.notation == Term {
		return ", "
	}
	return " "
}

// Delete removes the subtree of n, which is not the root.
func (t *Tree) Delete(n Node) []source.Edit {
	parent, index := t.Parent(n)
	if parent == None || !t.notation.Writable() {
		return nil
	}
	at, next := t.Span(n), t.Next(n)
	// An unlabelled node would take a bare leaf for its label, or be dropped.
	if t.notation == Bracket && t.Label(parent) == "" && (t.Rank(parent) <= 2 || index == 0 && t.text[t.Span(next).Start] != '(') {
		return nil
	}
	var gap source.Span // what separates it from a sibling
	switch {
	case next < t.Next(parent):
		gap = between(at.End, t.Span(next).Start)
	case index > 0:
		previous := parent + 1
		for t.Next(previous) < n {
			previous = t.Next(previous)
		}
		gap = between(t.Span(previous).End, at.Start)
	default:
		gap = between(t.LabelSpan(parent).End, at.Start)
	}
	if strings.Contains(t.written(gap), "//") {
		edits := []source.Edit{t.put(at, "")}
		if first := (&scanner{text: t.text, in: Term}).lex(gap.Start, true); first.class == comma {
			edits = append(edits, source.Edit{Span: first.span(), Text: " "})
		}
		return edits
	}
	at = between(min(at.Start, gap.Start), max(at.End, gap.End))
	if t.notation == Term && t.Rank(parent) == 1 {
		at.End = t.Span(parent).End
	}
	return []source.Edit{t.put(at, "")}
}

// Swap exchanges two subtrees, neither of which holds the other.
func (t *Tree) Swap(a, b Node) []source.Edit {
	if !t.notation.Writable() {
		return nil
	}
	move := func(from, to Node) source.Edit {
		parent, _ := t.Parent(to)
		return t.put(t.Span(to), t.placed(parent, t.written(t.Span(from))))
	}
	return []source.Edit{move(b, a), move(a, b)}
}

// Wrap puts a context in place of the subtree of n, and that subtree in place
// of the context's leaf hole.
func (t *Tree) Wrap(n Node, context *Tree, hole Node) []source.Edit {
	text, err := context.Format(Root, t.notation)
	if err != nil || hole == Root {
		return nil
	}
	// Reading the context back shows where its hole is written.
	var at source.Span
	s := scanner{text: text, in: t.notation}
	for next := Root; next <= hole; {
		word := s.lex(at.End, true)
		if at = word.span(); word.class == letter || s.in == Bracket && word.class == opener && text[word.end] == ' ' {
			next++
		}
	}
	inner := t.Span(n)
	before, after := t.put(inner, text[:at.Start]+"(").Text, t.put(inner, ")"+text[at.End:]).Text
	if t.notation == Bracket && t.text[inner.Start] == '(' && text[at.Start-1] == '(' {
		return nil // the hole is the first child of an unlabelled node
	}
	return []source.Edit{
		{Span: between(inner.Start, inner.Start), Text: before[:len(before)-1]},
		{Span: between(inner.End, inner.End), Text: after[1:]},
	}
}

// Unwrap puts the subtree of kept in place of that of its ancestor n.
func (t *Tree) Unwrap(n, kept Node) []source.Edit {
	if !t.notation.Writable() || t.notation == Bracket && n == Root && t.Label(kept) == "" {
		return nil
	}
	parent, _ := t.Parent(n)
	text := t.written(t.Span(kept))
	if label := t.LabelSpan(kept); n == Root && t.notation != Bracket && (text[0] == '@' || isArrow(text, 0)) {
		text = quote(t.Label(kept)) + text[label.End-label.Start:]
	}
	return []source.Edit{t.put(t.Span(n), t.placed(parent, text))}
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

package tree

import "strings"

// A leaf has one bit besides its label: whether it is a string. Terminals ignore
// it, and patterns such as <string> and <number> ask for it.

// IsString reports whether n is a string: a string in JSON or Python, text or an
// attribute's value in XML, or a quoted leaf in term notation.
func (t *Tree) IsString(n Node) bool {
	if uint(n) < uint(len(t.places)) {
		return t.places[n].label&stringLeaf != 0
	}
	return t.pagedIsString(n)
}

// pagedIsString is apart so that IsString is inlined.
//
//go:noinline
func (t *Tree) pagedIsString(n Node) bool { return t.pages.places.At(n).label&stringLeaf != 0 }

// Identical is [Equal] for subtrees that must also agree on which leaves are strings.
func Identical(a *Tree, m Node, b *Tree, n Node) bool {
	if !Equal(a, m, b, n) {
		return false
	}
	for i := range Node(a.Size(m)) {
		if a.IsString(m+i) != b.IsString(n+i) {
			return false
		}
	}
	return true
}

// HasStrings reports whether the notation tells strings from other leaves.
func (in Notation) HasStrings() bool {
	row := in.row()
	return row != nil && row.hasStrings
}

// kindOf returns stringLeaf or nonStringLeaf, or 0 if n has children or nothing
// says which it is meant to be.
func (t *Tree) kindOf(n Node) spelling {
	kind := t.place(n).label & leafKind
	if kind == 0 && t.notation != "" && t.Size(n) == 1 && t.notation.HasStrings() {
		return nonStringLeaf
	}
	return kind
}

// markLast says what kind of leaf the last node of a tree under construction is.
func (t *Tree) markLast(kind spelling) { t.places[len(t.places)-1].label |= kind }

// firstString returns the first string of t, or None.
func (t *Tree) firstString() Node {
	for n := range Node(t.Len()) {
		if t.IsString(n) {
			return n
		}
	}
	return None
}

// quotedLabel writes a label for the string n. If n is marked, its caret stays
// outside the quotes.
func (t *Tree) quotedLabel(n Node, label string) string {
	mayBeMarked := t.notation == Term || t.notation == ""
	if mayBeMarked && len(label) > 1 && label[0] == '^' && strings.HasPrefix(t.written(t.LabelSpan(n)), "^") {
		return "^" + quote(label[1:])
	}
	return quote(label)
}

// isQuoted reports whether a label of term notation is written in quotes.
func isQuoted(written string) bool { return strings.HasSuffix(written, `"`) }

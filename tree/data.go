package tree

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/internal/xmlscan"
)

// The data notations are JSON, XML and Python's dumps. They have records and
// strings, and can write only the trees that their readers can give.

// IsData reports whether the notation is one of [DataNotations].
func (in Notation) IsData() bool {
	row := in.row()
	return row != nil && row.writeData != nil
}

// DataNotations returns the notations that [Tree.FormatData] prints.
func DataNotations() []Notation {
	return slices.DeleteFunc(Notations(), func(in Notation) bool { return !in.IsData() })
}

// FormatData returns the subtree of n on one line, in a text that reads back as
// an identical tree with that [Options.Tag]. It fails if there is no such text.
func (t *Tree) FormatData(n Node, in Notation, tag string) (string, error) {
	if !in.IsData() {
		return "", fmt.Errorf("%s notation is none of %s", in, prose.Or(DataNotations()))
	}
	return in.row().writeData(wholeOf(t, n), tag, lineLayout{})
}

// IsMember reports whether n is written as a key above its value: a member in
// JSON or a dump, an attribute in XML, or a field in tree-sitter's notations.
func (t *Tree) IsMember(n Node) bool {
	if t.Size(n) == 1 {
		return false
	}
	switch t.notation {
	case JSON, PythonDump:
		return t.valueKind(n) == memberValue
	case XML:
		return strings.HasPrefix(t.Label(n), "@")
	case TreeSitter, Corpus:
		return t.text[t.Span(n).Start] != '('
	}
	return false
}

// IsList reports whether n is written as a list, in JSON or a dump.
func (t *Tree) IsList(n Node) bool {
	return (t.notation == JSON || t.notation == PythonDump) && t.valueKind(n) == listValue
}

// IsRecord reports whether n is written as an object in JSON, a constructor in a
// dump, or an element in XML.
func (t *Tree) IsRecord(n Node) bool {
	switch t.notation {
	case JSON, PythonDump:
		kind := t.valueKind(n)
		return kind == objectValue || kind == constructorValue
	case XML:
		return !t.IsString(n) && !t.IsMember(n)
	}
	return false
}

// valueKind returns what n is written as, in JSON or a dump.
func (t *Tree) valueKind(n Node) valueKind {
	if t.IsString(n) {
		return stringValue
	}
	whole := t.Span(n)
	switch first := t.text[whole.Start]; {
	case whole.Start == whole.End:
		return scalarValue // a cursor's placeholder
	case first == '{' && t.notation == JSON:
		return objectValue
	case first == '[' || first == '{' || first == '(' && t.Label(n) == listLabel:
		return listValue
	}
	afterLabel := skipBlanks(t.text, t.LabelSpan(n).End)
	switch {
	case t.notation == PythonDump && afterLabel < whole.End && t.text[afterLabel] == '(':
		return constructorValue
	case t.Size(n) > 1:
		return memberValue
	}
	return scalarValue
}

// MemberIndex returns the index among the children of a record at which a member
// with a key stands, or would be inserted.
func (t *Tree) MemberIndex(record Node, key string) int {
	index := 0
	for c := range t.Children(record) {
		isContent := t.notation == XML && !t.IsMember(c)
		isPositional := t.notation == PythonDump && !t.IsMember(c)
		if isContent || !isPositional && t.Label(c) >= key {
			break
		}
		index++
	}
	return index
}

// hasMember reports whether a member of a record, other than except, has a key.
func (t *Tree) hasMember(record Node, key string, except Node) bool {
	for c := range t.Children(record) {
		if c != except && t.Label(c) == key && t.IsMember(c) {
			return true
		}
	}
	return false
}

// AdaptedTo returns t with the leaves that the users of a notation expect. Those
// from [Builder.Leaf] become strings, unless they look like a literal or a tag.
// Null and the booleans get the notation's spelling, and in a notation without
// strings there are none. A grammar may tell the result from t.
func (t *Tree) AdaptedTo(in Notation) *Tree {
	var b Builder
	for n := range Node(t.Len()) {
		label := t.Label(n)
		kind := t.kindOf(n)
		switch {
		case !in.HasStrings():
			kind = 0
		case kind == nonStringLeaf && respellings[in][label] != "":
			label = respellings[in][label]
		case kind == 0 && t.Size(n) == 1 && t.looksLikeString(n, in):
			kind = stringLeaf
		}
		b.leafOfKind(label, kind)
		b.tree.next[n] = t.Next(n)
	}
	return b.Tree()
}

// respellings has each notation's words for the other's literals.
var respellings = map[Notation]map[string]string{
	JSON:       {"None": "null", "True": "true", "False": "false"},
	PythonDump: {"null": "None", "true": "True", "false": "False"},
}

// looksLikeString reports whether people would write the leaf n as a string.
func (t *Tree) looksLikeString(n Node, in Notation) bool {
	label := t.Label(n)
	first, _ := utf8.DecodeRuneInString(label)
	isTag := unicode.IsUpper(first) && isPythonName(label)
	switch in {
	case JSON:
		return !isTag && !isJSONScalar(label) && label != listLabel && label != untaggedLabel
	case PythonDump:
		return !isTag && !isPythonScalar(label) && label != listLabel
	case XML:
		return !xmlscan.IsName(label) || t.isFirstChild(n) && strings.HasPrefix(t.Label(n-1), "@")
	}
	return false
}

// A lineLayout says how new text is broken into lines. The zero value keeps it on one.
type lineLayout struct {
	lineEnd string
	indent  string // of the line on which the text starts
	step    string
	isTight bool // JSON has no space after a colon or a comma
}

func (l lineLayout) hasLines() bool { return l.lineEnd != "" }

// indentAt returns the indentation so many levels into the text.
func (l lineLayout) indentAt(depth int) string {
	return l.indent + strings.Repeat(l.step, min(depth, maxIndent/indentStep))
}

// newLine returns what starts a line so many levels into the text.
func (l lineLayout) newLine(depth int) string { return l.lineEnd + l.indentAt(depth) }

// deeper returns the layout one level further in.
func (l lineLayout) deeper() lineLayout {
	l.indent += l.step
	return l
}

// A newSubtree is a subtree to be written in another tool's notation. One part of
// it may be written already, in the tree that is being edited, and keeps that
// text.
type newSubtree struct {
	tree *Tree
	root Node

	kept       Node // in tree, or None
	keptText   string
	keptIndent string // of the line on which keptText starts
	canShift   bool   // the lines of keptText can be indented anew
}

func wholeOf(t *Tree, root Node) newSubtree { return newSubtree{tree: t, root: root, kept: None} }

// keptAt returns the kept text, for a place so many levels into the new subtree.
func (sub newSubtree) keptAt(l lineLayout, depth int) string {
	if !sub.canShift || !l.hasLines() {
		return sub.keptText
	}
	lines := strings.Split(sub.keptText, "\n")
	for i, line := range lines[1:] {
		rest, isIndented := strings.CutPrefix(line, sub.keptIndent)
		switch {
		case space.Trim(line) == "":
		case !isIndented || strings.IndexByte(" \t)]}", rest[0]) < 0 && !strings.HasPrefix(rest, "</"):
			return sub.keptText // its lines do not hang from the first
		default:
			lines[i+1] = l.indentAt(depth) + rest
		}
	}
	return strings.Join(lines, "\n")
}

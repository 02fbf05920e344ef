package tree

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// A valueWriter writes a tree as JSON or as a Python dump.
type valueWriter struct {
	newSubtree
	in     Notation
	layout lineLayout
	tags   []string // the keys that label an object, as the reader tries them
	// usualTag is the index in tags of the key that the file uses.
	usualTag int

	forms []form // of each node, from the root on
	open  []openValue
	out   strings.Builder
}

// A form says how a node is written where a value stands.
type form uint8

const (
	noForm form = iota // it cannot be
	keptForm
	scalarForm
	stringForm
	listForm
	recordForm
)

// An openValue is a list or a record that is being written.
type openValue struct {
	end      Node
	closer   byte
	isRecord bool
	hasLines bool // each item has a line of its own
	hasItems bool
}

func newValueWriter(sub newSubtree, in Notation, tag string, l lineLayout) *valueWriter {
	w := &valueWriter{newSubtree: sub, in: in, layout: l, tags: tagKeys(tag)}
	w.forms = make([]form, sub.tree.Size(sub.root))
	for n := sub.tree.Next(sub.root) - 1; n >= sub.root; n-- {
		w.forms[n-sub.root] = w.chooseForm(n)
	}
	return w
}

// valuesIn returns the writeData of JSON or of dumps.
func valuesIn(in Notation) func(newSubtree, string, lineLayout) (string, error) {
	return func(sub newSubtree, tag string, l lineLayout) (string, error) {
		return newValueWriter(sub, in, tag, l).writeValue()
	}
}

func (w *valueWriter) formOf(n Node) form { return w.forms[n-w.root] }

// chooseForm needs the forms of the nodes below n.
func (w *valueWriter) chooseForm(n Node) form {
	t := w.tree
	label := t.Label(n)
	switch {
	case n == w.kept:
		return keptForm
	case t.IsString(n):
		return stringForm
	case t.Size(n) == 1 && isScalarIn(w.in, label):
		return scalarForm
	case label == listLabel && w.firstFormless(n) == None:
		return listForm
	}
	if flaw, _ := w.recordFlaw(n); flaw == noFlaw {
		return recordForm
	}
	return noForm
}

func isScalarIn(in Notation, label string) bool {
	if in == JSON {
		return isJSONScalar(label)
	}
	return isPythonScalar(label)
}

// isJSONScalar reports whether a label is a number, true, false or null.
func isJSONScalar(label string) bool {
	return strings.Trim(label, jsonScalarBytes) == "" && json.Valid([]byte(label))
}

// firstFormless returns the first child of n that is no value, or None.
func (w *valueWriter) firstFormless(n Node) Node {
	for c := range w.tree.Children(n) {
		if w.formOf(c) == noForm {
			return c
		}
	}
	return None
}

// A flaw keeps a node from being written as a record.
type flaw uint8

const (
	noFlaw flaw = iota
	notMember
	notName
	repeatedKey
	unsortedKey
	badValue
	noTagKey
)

// recordFlaw returns the first flaw of n as a record, and the node that has it.
func (w *valueWriter) recordFlaw(n Node) (flaw, Node) {
	t := w.tree
	previous := None
	for m := range t.Children(n) {
		switch flaw, at := w.memberFlaw(m); {
		case flaw != noFlaw:
			return flaw, at
		case previous != None && t.Label(previous) == t.Label(m):
			return repeatedKey, m
		case previous != None && t.Label(previous) > t.Label(m):
			return unsortedKey, m
		}
		previous = m
	}
	switch {
	case w.in == PythonDump && !isPythonName(t.Label(n)):
		return notName, n
	case w.in == JSON && w.chooseTag(n) < 0:
		return noTagKey, n
	}
	return noFlaw, None
}

func (w *valueWriter) memberFlaw(m Node) (flaw, Node) {
	switch t := w.tree; {
	case !t.hasOneChild(m):
		return notMember, m
	case w.in == PythonDump && !isPythonName(t.Label(m)):
		return notName, m
	case w.formOf(m+1) == noForm:
		return badValue, m + 1
	}
	return noFlaw, None
}

func (t *Tree) hasOneChild(n Node) bool { return t.Size(n) > 1 && t.Next(n+1) == t.Next(n) }

// chooseTag returns the index in w.tags of a key that can hold the label of an
// object, or their number if it needs none, or else -1.
func (w *valueWriter) chooseTag(n Node) int {
	t := w.tree
	fits := func(tag int) bool {
		for m := range t.Children(n) {
			if !leavesTag(w.tags, tag, t.Label(m), t.IsString(m+1)) {
				return false
			}
		}
		return true
	}
	if t.Label(n) == untaggedLabel && fits(len(w.tags)) {
		return len(w.tags)
	}
	if fits(w.usualTag) {
		return w.usualTag
	}
	for tag := range w.tags {
		if fits(tag) {
			return tag
		}
	}
	return -1
}

// leavesTag reports whether an object that is labelled by tags[tag], or by none
// if tag is their number, stays so with a member that has a key.
func leavesTag(tags []string, tag int, key string, isString bool) bool {
	k := slices.Index(tags, key)
	return k < 0 || k > tag || k < tag && !isString
}

// explain says why n, which has no form, is no value.
func (w *valueWriter) explain(n Node) error {
	t := w.tree
	flaw, at := badValue, n
	for flaw == badValue {
		n = at
		if t.Label(n) == listLabel {
			at = w.firstFormless(n)
		} else {
			flaw, at = w.recordFlaw(n)
		}
	}
	parent := show(t.Label(n))
	culprit := show(t.Label(at))
	var why string
	switch flaw {
	case notMember:
		why = fmt.Sprintf("%s has the child %s, which is no member: a key above one value", parent, t.Brief(at, briefWidth))
	case notName:
		why = culprit + " is no Python name"
	case repeatedKey:
		why = fmt.Sprintf("%s has the member %s twice", parent, culprit)
	case unsortedKey:
		why = fmt.Sprintf("the members of %s are not in the order of their keys, from %s on", parent, culprit)
	default:
		why = fmt.Sprintf("%s has a member that is taken for its tag; name another tag member", parent)
	}
	return errNoText(w.in, why)
}

// briefWidth is how much of a subtree a message shows.
const briefWidth = 40

func errNoText(in Notation, why string) error {
	return fmt.Errorf("this tree cannot be written in %s notation, where %s", in, why)
}

// writeValue returns the new subtree as a value.
func (w *valueWriter) writeValue() (string, error) {
	if w.formOf(w.root) == noForm {
		return "", w.explain(w.root)
	}
	w.write(false)
	return w.out.String(), nil
}

// writeMember returns the new subtree as a key and its value.
func (w *valueWriter) writeMember() (text string, ok bool) {
	if flaw, _ := w.memberFlaw(w.root); flaw != noFlaw {
		return "", false
	}
	w.write(true)
	return w.out.String(), true
}

func (w *valueWriter) write(isMember bool) {
	t := w.tree
	for n := w.root; n < t.Next(w.root); {
		if len(w.open) > 0 {
			isMember = w.open[len(w.open)-1].isRecord
			w.startItem()
		}
		if isMember {
			w.out.WriteString(spellKey(w.in, t.Label(n), w.layout))
			n++
		}
		n = w.startValue(n)
		for len(w.open) > 0 && w.open[len(w.open)-1].end == n {
			w.closeValue()
		}
	}
}

// spellKey returns a key with the sign after it.
func spellKey(in Notation, key string, l lineLayout) string {
	switch {
	case in == PythonDump:
		return key + "="
	case l.isTight:
		return quote(key) + ":"
	}
	return quote(key) + ": "
}

func spellString(in Notation, text string) string {
	if in == PythonDump {
		return quotePython(text)
	}
	return quote(text)
}

func (l lineLayout) comma() string {
	if l.isTight {
		return ","
	}
	return ", "
}

func (w *valueWriter) startItem() {
	v := &w.open[len(w.open)-1]
	switch {
	case v.hasLines && v.hasItems:
		w.out.WriteString("," + w.layout.newLine(len(w.open)))
	case v.hasLines:
		w.out.WriteString(w.layout.newLine(len(w.open)))
	case v.hasItems:
		w.out.WriteString(w.layout.comma())
	}
	v.hasItems = true
}

// startValue writes n up to its first child, and returns the node to go on with.
func (w *valueWriter) startValue(n Node) Node {
	t := w.tree
	label := t.Label(n)
	v := openValue{end: t.Next(n), isRecord: true, hasLines: w.layout.hasLines()}
	switch form := w.formOf(n); {
	case form == keptForm:
		w.out.WriteString(w.keptAt(w.layout, len(w.open)))
		return t.Next(n)
	case form == scalarForm:
		w.out.WriteString(label)
	case form == stringForm:
		w.out.WriteString(spellString(w.in, label))
	case form == listForm:
		v.isRecord = false
		w.openValue(v, "[")
	case w.in == PythonDump:
		v.hasLines = v.hasLines && !t.isSimpleInDump(n)
		w.openValue(v, label+"(")
	default:
		w.openValue(v, "{")
		if tag := w.chooseTag(n); tag < len(w.tags) {
			w.startItem()
			w.out.WriteString(spellKey(JSON, w.tags[tag], w.layout) + quote(label))
		}
	}
	return n + 1
}

// isSimpleInDump reports whether an indented dump has a record on one line, as
// it does with up to three members whose values are leaves.
func (t *Tree) isSimpleInDump(n Node) bool {
	const mostMembers = 3
	return t.Size(n) <= 1+2*mostMembers && t.Size(n) == 1+2*t.Rank(n)
}

func (w *valueWriter) openValue(v openValue, opening string) {
	w.out.WriteString(opening)
	v.closer = closerOf(opening[len(opening)-1])
	w.open = append(w.open, v)
}

func (w *valueWriter) closeValue() {
	v := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	if v.hasLines && v.hasItems && w.in == JSON {
		w.out.WriteString(w.layout.newLine(len(w.open)))
	}
	w.out.WriteByte(v.closer)
}

package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// JSON and Python's dumps have one data model: records, lists and scalars. Their
// readers list the values as they are written, and this file makes the tree.

// The labels of a list, and of a record that has no tag.
const (
	listLabel     = "array"
	untaggedLabel = "object"
)

// A valueKind says what a value is.
type valueKind uint8

const (
	scalarValue valueKind = iota // a number, true, None and the like
	stringValue
	listValue
	objectValue      // a record whose tag, if it has one, is among its members
	constructorValue // a record that is written after its tag
	memberValue      // a key, whose one part is its value
	keptValue        // in an outline, a stub
	keptMembers      // in an outline, a run of the members of a wide object
)

// A value is one item of JSON or of a Python dump. In its valueList it is followed
// by its parts.
type value struct {
	kind  valueKind
	label string
	at    source.Span // of its first token
	end   int
	next  int // the index after its parts
}

// A valueList collects values in the order in which they are written.
type valueList struct {
	values []value
	open   []int // the values that have not ended, outermost first
}

func (l *valueList) reset() {
	l.values = l.values[:0]
	l.open = l.open[:0]
}

// top returns the innermost open value.
func (l *valueList) top() *value { return &l.values[l.open[len(l.open)-1]] }

// isIn reports whether the innermost open value is of a kind.
func (l *valueList) isIn(kind valueKind) bool { return len(l.open) > 0 && l.top().kind == kind }

// start adds a value, and reports whether it is complete, having no parts.
func (l *valueList) start(v value) (complete bool) {
	l.open = append(l.open, len(l.values))
	l.values = append(container.Grow(l.values, 1), v)
	if v.kind != scalarValue && v.kind != stringValue {
		return false
	}
	l.finish(v.at.End)
	return true
}

// finish ends the innermost open value, and the member that it is the value of.
func (l *valueList) finish(end int) {
	l.finishOne(end)
	if l.isIn(memberValue) {
		l.finishOne(end)
	}
}

func (l *valueList) finishOne(end int) {
	v := l.top()
	v.end = end
	v.next = len(l.values)
	l.open = l.open[:len(l.open)-1]
}

// defaultTagKeys are the members that label an object, in order of priority.
var defaultTagKeys = []string{"type", "kind"}

// tagKeys returns the members that label an object, given Options.Tag.
func tagKeys(tag string) []string {
	if tag == "" {
		return defaultTagKeys
	}
	return []string{composed(tag)}
}

// addValues makes p.tree of a list of values. A record is labelled by its tag,
// and its other members follow in the order of their keys.
func (p *parser) addValues(text string, l *valueList) {
	values := l.values
	tags := tagKeys(p.tree.tag)
	// The work is a stack of values to add, and of ^value to close.
	for work := []int{0}; len(work) > 0; {
		i := work[len(work)-1]
		work = work[:len(work)-1]
		if i < 0 {
			p.close(values[^i].end)
			continue
		}
		v := &values[i]
		if v.kind == keptValue {
			p.addStub(p.outline.byStart[v.at.Start])
			continue
		}
		work = append(work, ^i)
		parts := len(work)
		for part := i + 1; part < v.next; part = values[part].next {
			work = append(work, part)
		}
		named := v
		if v.kind == objectValue || v.kind == constructorValue {
			sortMembers(values, work[parts:])
		}
		if v.kind == objectValue {
			if k := findTag(values, work[parts:], tags); k >= 0 {
				named = &values[work[parts+k]+1]
				work = slices.Delete(work, parts+k, parts+k+1)
			}
			if p.outline != nil {
				work = append(work[:parts], p.outline.mergeMembers(l, work[parts:])...)
				values = l.values
			}
		}
		slices.Reverse(work[parts:])
		p.begin(text, v.at.Start, named.label, named.at)
		if v.kind == stringValue {
			p.tree.markLast(stringLeaf)
		}
	}
}

// sortMembers orders the parts of a record by key. Those that have none, as the
// positional arguments of a constructor, stay first.
func sortMembers(values []value, parts []int) {
	key := func(part int) string {
		if values[part].kind != memberValue {
			return ""
		}
		return values[part].label
	}
	slices.SortStableFunc(parts, func(a, b int) int { return strings.Compare(key(a), key(b)) })
}

// findTag returns which of an object's members labels it, or -1.
func findTag(values []value, members []int, tags []string) int {
	for _, tag := range tags {
		isTag := func(m int) bool { return values[m].label == tag && values[m+1].kind == stringValue }
		if k := slices.IndexFunc(members, isTag); k >= 0 {
			return k
		}
	}
	return -1
}

// closer returns the bracket that ends the innermost open record or list.
func (l *valueList) closer(text string) byte { return closerOf(text[l.top().at.Start]) }

// closerOf returns the bracket that closes an opening one, or a constructor.
func closerOf(opener byte) byte {
	switch opener {
	case '{':
		return '}'
	case '[':
		return ']'
	}
	return ')'
}

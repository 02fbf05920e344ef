package sift

import (
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/internal/docsieve"
)

// A jsonScanner reads one object or list. It goes one item at a time: a comma, a
// key and the first token of a value; or a closing bracket. An item changes
// nothing until it is whole, so one that a piece cuts short is read again.
type jsonScanner struct {
	*Sifter
	tags []string // the keys of tags, the preferred one first

	top      *shape   // of the innermost open object, or what stands in for it
	outer    []*shape // of those around it
	values   []int32  // the states of the open objects' values, and of the open lists
	wide     []wideObject
	hasItems bool // the innermost has, so a comma is due

	openers []int // where the open objects and lists start, while tracing
	long    longString
	decoded []byte

	// These stand in for shapes.
	document, list, emptyObject, wideObject, wideBeforeTag *shape

	literals [3]int32 // the states of true, false and null
}

const noTag = 100

// JSON returns a scanner for a document that starts with { or [.
func (f *Sifter) JSON(tags []string, traces bool) Scanner {
	f.begin(traces)
	j := &f.json
	if j.Sifter == nil || !slices.Equal(j.tags, tags) {
		j.prepare(f, tags)
	}
	j.top = j.document
	j.outer = j.outer[:0]
	j.values = j.values[:0]
	j.wide = j.wide[:0]
	j.openers = j.openers[:0]
	j.hasItems = false
	j.long.isOpen = false
	return j
}

func (j *jsonScanner) prepare(f *Sifter, tags []string) {
	a := f.automaton
	*j = jsonScanner{
		Sifter:        f,
		tags:          tags,
		document:      &shape{role: documentRole},
		list:          &shape{role: listRole, closer: ']', state: a.OpenName("array")},
		emptyObject:   &shape{role: emptyRole, closer: '}', state: a.OpenName("object"), tagRank: noTag},
		wideObject:    &shape{role: wideRole, closer: '}'},
		wideBeforeTag: &shape{role: wideRole, closer: '}', awaitTag: true},
		literals:      [...]int32{a.OpenName("true"), a.OpenName("false"), a.OpenName("null")},
	}
}

// longestMistake is more than a reader looks past a mistake to describe it.
const longestMistake = 256

func (j *jsonScanner) Scan(p Piece, at int) (next int, status Status) {
	j.offset = p.Offset
	stop := at
	for {
		if j.long.isOpen {
			at = j.finishLongString(p.Text, at)
			stop = at
		}
		if j.long.isOpen {
			break
		}
		at, stop = j.readItems(p.Text, at)
		if j.top == j.document && j.hasItems {
			return at, Ended
		}
		if !j.long.isOpen {
			break
		}
	}
	if !p.IsLast && len(p.Text)-stop < longestMistake {
		return at, NeedsText
	}
	return at, IllFormed
}

func (j *jsonScanner) Held() int {
	held := j.bytesFor(len(j.outer), 8) + 4*len(j.values)
	for i := range j.wide {
		held += j.wide[i].held(j.Sifter)
	}
	return held
}

// JSONContext is for a traced document that is IllFormed. It returns a text that
// leaves a reader where the scanner has stopped, and the offset in the file that
// its first character stands for.
func (f *Sifter) JSONContext() (text string, opener int) {
	j := &f.json
	if j.long.isOpen {
		return "\"\n", j.long.start
	}
	opener = j.openers[len(j.openers)-1]
	switch {
	case j.top == j.list && j.hasItems:
		return "[[]", opener
	case j.top == j.list:
		return "[", opener
	case j.hasItems:
		return `{"":[]`, opener
	}
	return "{", opener
}

// readItems reads on from i, to the end of the document or to an item that it
// cannot read. It returns where the rest starts, and where that item goes wrong.
func (j *jsonScanner) readItems(s string, i int) (rest, stop int) {
	for {
		rest = i
		top := j.top
		i = skipJSONSpace(s, i)
		if i >= len(s) {
			return i, i
		}
		var node int32
		if s[i] == top.closer {
			i++
			node = j.close()
			top = j.top
		} else {
			if j.hasItems {
				if s[i] != ',' {
					return rest, i
				}
				i = skipJSONSpace(s, i+1)
			}
			if top.role < listRole {
				likely := top.likely
				if likely != nil && i+maxLiteral <= len(s) && likely.literal.starts(wordAt(s, i), wordAt(s, i+wordSize)) {
					top = likely
					i += likely.literal.size
				} else {
					top, i = j.key(s, i)
					if top == nil {
						return rest, i
					}
				}
				i = skipJSONSpace(s, i)
			}
			if i >= len(s) {
				return rest, i
			}
			start := i
			switch s[i] {
			case '{', '[':
				j.open(top, s[i], i)
				i++
				continue
			case '"':
				i = plainStringEnd(s, i+1)
				if i < len(s) && s[i] == '"' && !top.awaitTag {
					node = j.asciiString(s[start+1 : i])
					i++
					break
				}
				top, node, i = j.otherString(top, s, start, i)
				if top == nil && j.long.isOpen {
					return i, i
				}
				if top == nil {
					return rest, i
				}
			default:
				node, i = j.scalar(s, i)
				if node == noState {
					return rest, i
				}
			}
			node = j.node(node, j.span(start, i))
			j.top = top
		}

		// This is add, with the usual cases written out.
		j.hasItems = true
		switch {
		case top.role < wideRole:
			j.values = append(j.values, node)
		case top.role == documentRole:
			j.root = node
			return i, i
		default:
			j.add(node)
		}
	}
}

// add gives the innermost object or list its next value.
func (j *jsonScanner) add(node int32) {
	j.hasItems = true
	switch j.top.role {
	case listRole:
		list := &j.values[len(j.values)-1]
		*list = j.attach(*list, node)
	case wideRole:
		j.wide[len(j.wide)-1].addValue(j.Sifter, node)
	default:
		j.values = append(j.values, node)
	}
}

// open starts the object or list at i, as the next value of parent.
func (j *jsonScanner) open(parent *shape, opener byte, i int) {
	j.outer = append(j.outer, parent)
	j.hasItems = false
	if opener == '[' {
		j.top = j.list
		j.values = append(j.values, j.node(j.list.state, j.span(i, i+1)))
	} else {
		j.top = j.emptyObject
	}
	if j.tracer == nil {
		return
	}
	j.openers = append(j.openers, j.offset+i)
	if opener == '{' {
		j.widen(j.span(i, i+1))
	}
}

// close ends the innermost object or list, and returns it.
func (j *jsonScanner) close() (node int32) {
	top := j.top
	j.top = j.outer[len(j.outer)-1]
	j.outer = j.outer[:len(j.outer)-1]
	if j.tracer != nil {
		j.openers = j.openers[:len(j.openers)-1]
	}
	switch top.role {
	case listRole:
		node = j.values[len(j.values)-1]
		j.values = j.values[:len(j.values)-1]
	case wideRole:
		node = j.wide[len(j.wide)-1].close(j.Sifter)
		j.wide = j.wide[:len(j.wide)-1]
	default:
		if top.plan == nil {
			top.plan = j.planFor(top)
		}
		first := len(j.values) - int(top.members)
		node = j.follow(top.plan, j.values[first:])
		j.values = j.values[:first]
	}
	return node
}

// planFor returns the plan for an object, in which the tag is no member.
func (j *jsonScanner) planFor(last *shape) *plan {
	p := &plan{label: j.emptyObject.state}
	keys := make([]plannedKey, 0, last.members)
	isTagged := false
	for at := last; at != j.emptyObject; at = at.parent {
		if at.role == keyRole {
			keys = append(keys, plannedKey{at.label, planStep{at.state, at.members - 1}})
		} else if !isTagged {
			isTagged = true
			p.label = at.state
			at = at.parent
		}
	}
	p.steps = sortedSteps(keys)
	return p
}

// key reads the key at i with its colon. It returns the shape after it, or nil.
func (j *jsonScanner) key(s string, i int) (next *shape, end int) {
	if i >= len(s) || s[i] != '"' {
		return nil, i
	}
	closer, traits := stringEnd(s, plainStringEnd(s, i+1), 0)
	if !traits.isClosed() {
		return nil, closer
	}
	colon := skipJSONSpace(s, closer+1)
	if colon >= len(s) || s[colon] != ':' {
		return nil, colon
	}
	written := s[i+1 : closer]
	top := j.top
	if top.role != wideRole && (top.members == maxShapeMembers || len(written) > maxShapeName) {
		j.widen(docsieve.Span{})
		top = j.top
	}
	if top.role == wideRole {
		key := j.label(written, traits)
		if j.wide[len(j.wide)-1].setKey(key, j.automaton.Open(key, false), j.span(i, closer+1), j.tagRank(key)) {
			return j.wideBeforeTag, colon + 1
		}
		return j.wideObject, colon + 1
	}
	next = j.shapes.find(top, keyRole, s, i+1, closer)
	if next == nil {
		next = j.shapes.add(top, keyRole, written)
		j.setLabel(next, traits)
		next.awaitTag = j.tagRank(next.label) < top.tagRank
		next.literal = newLiteral(s[i : colon+1])
	}
	top.likely = next
	return next, colon + 1
}

// label returns the label that the inside of a string stands for. It is valid until
// the next string is read.
func (j *jsonScanner) label(written string, traits stringTraits) string {
	if traits&hasEscape != 0 {
		j.decoded = unescape(j.decoded[:0], written)
		written = view(j.decoded)
	}
	return norm.NFC.String(written)
}

// setLabel gives a new shape the label and the state of its last name.
func (j *jsonScanner) setLabel(added *shape, traits stringTraits) {
	text := added.text
	if traits&hasEscape != 0 {
		text = string(unescape(nil, text))
	}
	added.label = norm.NFC.String(text)
	added.state = j.automaton.OpenName(added.label)
}

func (j *jsonScanner) tagRank(key string) int8 {
	if rank := slices.Index(j.tags, key); rank >= 0 {
		return int8(rank)
	}
	return noTag
}

// otherString reads the string at start, which is a tag or is plain only up to i.
// It returns the shape after it, or nil if it is not whole.
func (j *jsonScanner) otherString(top *shape, s string, start, i int) (next *shape, state int32, end int) {
	closer, traits := stringEnd(s, i, 0)
	written := s[start+1 : closer]
	switch {
	case !traits.isClosed():
		j.startLongString(top, written, start, traits)
		return nil, noState, closer
	case top.awaitTag && top.role == wideRole:
		label := j.automaton.Open(j.label(written, traits), false)
		j.wide[len(j.wide)-1].setTag(label, j.span(start, closer+1))
	case top.awaitTag:
		next = j.shapes.find(top, labelRole, s, start+1, closer)
		if next == nil {
			next = j.shapes.add(top, labelRole, written)
			j.setLabel(next, traits)
			next.tagRank = j.tagRank(top.label)
			if next.tagRank > 0 {
				next.asString = j.automaton.Open(next.label, true)
			}
		}
		return next, next.asString, closer + 1
	}
	return top, j.stringState(written, traits), closer + 1
}

// widen goes on with the innermost object, which starts at a span, without a shape.
func (j *jsonScanner) widen(opener docsieve.Span) {
	// The objects beyond the end of the list have memory to reuse.
	j.wide = slices.Grow(j.wide, 1)[:len(j.wide)+1]
	w := &j.wide[len(j.wide)-1]
	w.reset(j.emptyObject.state, opener)

	var names []*shape
	for at := j.top; at != j.emptyObject; at = at.parent {
		names = append(names, at)
	}
	slices.Reverse(names)
	first := len(j.values) - int(j.top.members)
	for k, name := range names {
		if name.role != keyRole {
			continue
		}
		w.setKey(name.label, name.state, opener, j.tagRank(name.label))
		if k+1 < len(names) && names[k+1].role == labelRole {
			w.setTag(names[k+1].state, opener)
		}
		w.addValue(j.Sifter, j.values[first+int(name.members)-1])
	}
	j.values = j.values[:first]
	j.top = j.wideObject
}

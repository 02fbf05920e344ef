package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A looseValueReader lists the values of JSON or a dump that is being typed. It
// needs no commas or closing brackets, and takes any word for a key or a value.
type looseValueReader struct {
	valueList
	in      Notation
	text    string
	tags    []string
	offset  int      // of the cursor
	outline *outline // or nil

	isPast bool // the cursor has been read
	cursor int  // the index of its value
	hasKey bool // the cursor is on a key that has its sign
}

const valuePunctuation = "[]{}(),:="

// valueCursor is the cursorReader of JSON and dumps.
func (p *parser) valueCursor(text string, offset int) (c DataCursor, ok bool) {
	r := looseValueReader{in: p.tree.notation, text: text, tags: tagKeys(p.tag), offset: offset, outline: p.outline}
	for i := 0; i < len(text) && (len(r.values) == 0 || len(r.open) > 0); {
		i = r.step(i)
	}
	for len(r.open) > 0 {
		r.closeTop(len(text))
	}
	if !r.isPast {
		return c, false
	}
	p.addValues(text, &r.valueList)
	v := r.values[r.cursor]
	c.Span = v.at
	c.Node = p.tree.labelledAt(v.at)
	switch {
	case v.kind == memberValue:
		c.Slot = KeySlot
		c.Opened = r.hasKey
	case v.kind == constructorValue || c.Node != None && p.tree.Span(c.Node).Start < v.at.Start:
		c.Slot = TagSlot
		c.Opened = true
	}
	return c, c.Node != None
}

// step reads the next token from i on, and returns its end.
func (r *looseValueReader) step(i int) (end int) {
	start := space.Skip(r.text, i)
	isPunctuation := start == len(r.text) || strings.IndexByte(valuePunctuation, r.text[start]) >= 0
	cursorIsNext := !r.isPast && i <= r.offset && (r.offset < start || r.offset == start && isPunctuation)
	switch {
	case cursorIsNext && !r.followsValue(i):
		return r.word(value{label: placeholder, at: between(r.offset, r.offset)})
	case start == len(r.text):
		return start
	case r.outline != nil && r.outline.fitsAt(start, &r.valueList):
		return r.outline.passValues(&r.valueList)
	case isPunctuation:
		r.punctuation(start)
		return start + 1
	}
	return r.word(r.readWord(start))
}

// followsValue reports whether the cursor touches the bracket that ends at i, or
// stands before the one that starts the whole text.
func (r *looseValueReader) followsValue(i int) bool {
	return i == r.offset && (i == 0 || strings.IndexByte("]})", r.text[i-1]) >= 0)
}

func (r *looseValueReader) punctuation(i int) {
	switch c := r.text[i]; c {
	case '{', '[', '(':
		v := value{kind: listValue, label: listLabel, at: between(i, i+1)}
		if c == '{' && r.in == JSON {
			v.kind = objectValue
			v.label = untaggedLabel
		}
		r.start(v)
	case '}', ']', ')':
		closes := func(open int) bool {
			return r.values[open].kind != memberValue && closerOf(r.text[r.values[open].at.Start]) == c
		}
		// Only the innermost few are tried, so that stray brackets take linear time.
		const reach = 8
		from := max(len(r.open)-reach, 0)
		for k, open := range slices.Backward(r.open[from:]) {
			if closes(open) {
				for len(r.open) > from+k {
					r.closeTop(i + 1)
				}
				break
			}
		}
	default:
		if len(r.values) == 0 {
			r.start(value{label: placeholder, at: between(i, i+1)})
		} else if c == ',' && r.isIn(memberValue) {
			r.closeTop(i)
		}
	}
}

// closeTop ends the innermost open value. A member without one gets a placeholder.
func (r *looseValueReader) closeTop(end int) {
	if !r.isIn(memberValue) {
		r.finish(end)
		return
	}
	key := r.top().at
	r.start(value{label: placeholder, at: between(key.End, key.End)})
}

// readWord reads a string, or else all up to the next punctuation.
func (r *looseValueReader) readWord(start int) value {
	if isPythonString(r.text, start) {
		return r.readString(start)
	}
	end := start
	for end < len(r.text) && space.At(r.text, end) == 0 && strings.IndexByte(valuePunctuation, r.text[end]) < 0 {
		end++
	}
	return value{label: composed(r.text[start:end]), at: between(start, end)}
}

// readString takes a string to end at the cursor if its quote seems not to be closed.
func (r *looseValueReader) readString(start int) value {
	v := value{kind: stringValue, at: between(start, start)}
	var isClosed bool
	if r.in == JSON && r.text[start] == '"' {
		v.label, v.at.End, isClosed = termLabel(r.text, start)
	} else {
		var err *source.Diagnostic
		v.label, v.at.End, err = readPythonString(r.text, start)
		isClosed = err == nil
	}
	next := r.text[skipBlanks(r.text, v.at.End)]
	isClosed = isClosed && strings.IndexByte("]}),:\r\n", next) >= 0
	if !isClosed && !r.isPast && start < r.offset && r.offset <= v.at.End {
		v.at.End = r.offset
		v.label = strings.Trim(r.text[start+1:r.offset], `"'`)
	}
	return v
}

// word adds a key, a constructor or a leaf, and returns where to read on.
func (r *looseValueReader) word(v value) (end int) {
	isCursor := !r.isPast && v.at.Contains(r.offset)
	next := skipBlanks(r.text, v.at.End)
	hasSign := r.text[next] == ':' && r.in == JSON || r.text[next] == '=' && r.in == PythonDump
	end = v.at.End
	switch {
	case r.in == PythonDump && r.text[next] == '(' && v.kind == scalarValue:
		v.kind = constructorValue
		end = next + 1
	case r.isIn(objectValue) || r.isIn(constructorValue) && (hasSign || isCursor && v.kind == scalarValue):
		v.kind = memberValue
	case isCursor && r.in == JSON && r.isIn(memberValue) && slices.Contains(r.tags, r.top().label) && !isJSONScalar(v.label):
		v.kind = stringValue
	}
	if isCursor {
		r.isPast = true
		r.cursor = len(r.values)
		r.hasKey = hasSign
	}
	r.start(v)
	if v.kind == memberValue && !hasSign {
		r.closeTop(end)
	}
	return end
}

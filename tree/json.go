package tree

import (
	"encoding/json"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// jsonScalarBytes are those of numbers, true, false and null.
const jsonScalarBytes = "+-.0123456789Eaeflnrstu"

var jsonSignature = newSignature(
	`^(\{\s*("|\}\s*([\r\n]|$))`+ // an object
		`|\[\s*([{"]|\[\s*[\[{"\d]|\]\s*$|(-?\d[\d.]*|true|false|null)\s*(,|\]\s*$)))`, // an array
	"{", "[")

func recognizesJSON(s *sample) bool {
	return s.startsWith("{[") && (JSON.isSuggestedBy(s.path) || jsonSignature.isIn(s.trees))
}

// json is the treeReader for one JSON value.
func (p *parser) json(text string) (size int, err *source.Diagnostic) {
	err = p.jsonValues(text)
	if err != nil {
		return p.brokenJSON(text, err)
	}
	p.addValues(text, &p.list)
	return p.list.values[0].end, nil
}

// brokenJSON returns where a value with an error ends, and what to say of it.
func (p *parser) brokenJSON(text string, err *source.Diagnostic) (int, *source.Diagnostic) {
	if p.exhausted {
		return len(space.TrimRight(text)), err
	}
	// In JSON Lines, an unclosed value shows only on one of the next lines.
	line := longLineEnd(text[:err.Span.Start], 0)
	mayBeLines := err.Span.Start > line && space.TrimRight(text[:line]) != "["
	if mayBeLines && strings.Count(text[:err.Span.Start], "\n") <= 2 && p.nextTree(text, "{") <= line {
		return line, syntaxError(source.Span{End: 1}, "this %c is never closed", text[0])
	}
	p.exhausted = false
	end := err.Span.Start + p.nextTree(text[err.Span.Start:], "{[")
	// A list often has an item on each line, without indentation.
	for err.Span.Start > line && p.isBeforeItem(text, end) {
		item := space.Skip(text, end)
		end = item + p.nextTree(text[item:], "{[")
	}
	return max(err.Span.End, end), err
}

// isBeforeItem reports whether a broken value that could end at an offset has a
// comma there, and then an opening bracket.
func (p *parser) isBeforeItem(text string, end int) bool {
	return !p.exhausted && strings.HasSuffix(text[:end], ",") && text[space.Skip(text, end)] != '@'
}

// jsonValues lists the first value in text and its parts. It follows the nesting
// itself, because decoders refuse deep values.
func (p *parser) jsonValues(text string) *source.Diagnostic {
	l := &p.list
	l.reset()
	comma := -1       // where the last token is, if it is a comma
	complete := false // the last token ended a value
	for i := 0; !complete || len(l.open) > 0; {
		i = space.Skip(text, i)
		switch {
		case i == len(text):
			p.exhausted = true
			if l.isIn(memberValue) {
				l.finishOne(i)
			}
			return syntaxError(l.top().at, "this %c is never closed", text[l.top().at.Start])
		case len(l.open) > 0 && !l.isIn(memberValue) && text[i] == l.closer(text):
			if comma >= 0 {
				at := between(comma, comma+1)
				return withFix(syntaxError(at, "trailing comma: JSON allows none before %c", text[i]), "Remove the comma", at, "")
			}
			i++
			l.finish(i)
			complete = true
		case complete && text[i] == ',':
			comma = i
			complete = false
			i++
		case complete:
			return syntaxError(between(i, i+1), "expected a comma or %c", l.closer(text))
		case p.outline != nil && p.outline.fitsAt(i, l):
			i = p.outline.passValues(l)
			complete = true
			comma = -1
		default:
			v, end, err := readJSONToken(text, i, l.isIn(objectValue))
			if err != nil {
				p.exhausted = end == len(text)
				return err
			}
			complete = l.start(v)
			comma = -1
			i = end
		}
	}
	return nil
}

// readJSONToken reads the start of a value at i, or a key with its colon.
func readJSONToken(text string, i int, isKey bool) (v value, end int, err *source.Diagnostic) {
	v.at = source.Span{Start: i, End: i + 1}
	switch c := text[i]; {
	case c == '"':
		v.kind = stringValue
		var ok bool
		v.label, v.at.End, ok = termLabel(text, i)
		if !ok {
			return v, i, syntaxError(v.at, "expected a string with JSON's escapes that ends on this line")
		}
	case curlyEnd(text, i) > i:
		v.at.End = curlyEnd(text, i)
		return v, i, curlyQuotes(text, v.at)
	case isKey:
		return v, i, syntaxError(runeAt(text, i), "expected a key in double quotes")
	case c == '{':
		v.kind = objectValue
		v.label = untaggedLabel
	case c == '[':
		v.kind = listValue
		v.label = listLabel
	default:
		v.at.End = len(text) - len(strings.TrimLeft(text[i:], jsonScalarBytes))
		v.label = text[i:v.at.End]
		if !json.Valid([]byte(v.label)) {
			return v, i, syntaxError(runeAt(text, i), "expected a JSON value")
		}
	}
	if !isKey {
		return v, v.at.End, nil
	}
	v.kind = memberValue
	end = space.Skip(text, v.at.End)
	if !strings.HasPrefix(text[end:], ":") {
		return v, end, syntaxError(v.at, "expected : after the key")
	}
	return v, end + 1, nil
}

package tree

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

var jsonSignature = newSignature(
	`^(\{\s*("|\}\s*([\r\n]|$))`+ // an object
		`|\[\s*([{"]|\[\s*[\[{"\d]|\]\s*$|(-?\d[\d.]*|true|false|null)\s*(,|\]\s*$)))`, // an array
	"{", "[")

func recognizesJSON(s *sample) bool {
	return s.startsWith("{[") && (JSON.isSuggestedBy(s.path) || jsonSignature.isIn(s.trees))
}

// relabelJSON changes a key, a string, or the string that labels an object.
func relabelJSON(t *Tree, n Node, label string) []source.Edit {
	at := t.LabelSpan(n)
	if t.text[at.Start] != '"' {
		return nil
	}
	return []source.Edit{{Span: at, Text: quote(label)}}
}

// A jsonValue is a value or a member's key. They are listed in the order
// written, each followed by its parts.
type jsonValue struct {
	kind  byte // { or [, : for a key, " for a string, or 0
	label string
	at    source.Span // of its first token
	end   int
	next  int // the index after its parts
}

// json reads one JSON value. An object is labelled by its type or kind, and its
// other members follow in the order of their keys.
func (p *parser) json(text string) (size int, err *source.Diagnostic) {
	values, err := p.jsonValues(text)
	if err != nil {
		return p.brokenJSON(text, err)
	}
	// The work is a stack of values to add, and of ^value to close.
	for work := []int{0}; len(work) > 0; {
		i := work[len(work)-1]
		work = work[:len(work)-1]
		if i < 0 {
			p.close(values[^i].end)
			continue
		}
		work = append(work, ^i)
		parts := len(work)
		for part := i + 1; part < values[i].next; part = values[part].next {
			work = append(work, part)
		}
		named := values[i]
		if named.kind == '{' {
			slices.SortStableFunc(work[parts:], func(a, b int) int { return strings.Compare(values[a].label, values[b].label) })
			if k := typeMember(values, work[parts:]); k >= 0 {
				named = values[work[parts+k]+1]
				work = slices.Delete(work, parts+k, parts+k+1)
			}
		}
		slices.Reverse(work[parts:])
		p.begin(text, values[i].at.Start, named.label, named.at)
	}
	return values[0].end, nil
}

// brokenJSON returns where a value with an error ends, and what to say of it.
func (p *parser) brokenJSON(text string, err *source.Diagnostic) (int, *source.Diagnostic) {
	if p.exhausted {
		return len(space.TrimRight(text)), err
	}
	// In JSON Lines, an unclosed value shows only on one of the next lines.
	line := lineEnd(text, 0)
	if err.Span.Start > line && p.nextTree(text, "{") <= line && strings.Count(text[:err.Span.Start], "\n") <= 2 {
		return line, syntaxError(source.Span{End: 1}, "this %c is never closed", text[0])
	}
	return max(err.Span.End, err.Span.Start+p.nextTree(text[err.Span.Start:], "{[")), err
}

// typeMember returns which of an object's keys names it, or -1.
func typeMember(values []jsonValue, keys []int) int {
	for _, name := range [...]string{"type", "kind"} {
		isTag := func(key int) bool { return values[key].label == name && values[key+1].kind == '"' }
		if k := slices.IndexFunc(keys, isTag); k >= 0 {
			return k
		}
	}
	return -1
}

// jsonValues lists the first value in text and its parts. It follows the nesting
// itself, because decoders refuse deep values.
func (p *parser) jsonValues(text string) ([]jsonValue, *source.Diagnostic) {
	var values []jsonValue
	var open []int
	top := func() byte { return values[open[len(open)-1]].kind }
	finish := func(end int) {
		v := &values[open[len(open)-1]]
		v.end = end
		v.next = len(values)
		open = open[:len(open)-1]
	}
	comma := -1       // where the last token is, if it is a comma
	complete := false // the last token ended a value
	for i := 0; ; i = space.Skip(text, i) {
		if i == len(text) {
			p.exhausted = true
			if top() == ':' {
				finish(i)
			}
			return nil, syntaxError(values[open[len(open)-1]].at, "this %c is never closed", top())
		}
		switch {
		case len(open) > 0 && top() != ':' && text[i] == jsonCloser(top()):
			if comma >= 0 {
				at := source.Span{Start: comma, End: comma + 1}
				return nil, withFix(syntaxError(at, "trailing comma: JSON allows none before %c", text[i]), "Remove the comma", at, "")
			}
			i++
			finish(i)
		case complete && text[i] == ',':
			comma = i
			complete = false
			i++
			continue
		case complete:
			return nil, syntaxError(between(i, i+1), "expected a comma or %c", jsonCloser(top()))
		default:
			v, end, err := readJSONToken(text, i, len(open) > 0 && top() == '{')
			if err != nil {
				p.exhausted = end == len(text)
				return nil, err
			}
			open = append(open, len(values))
			values = append(values, v)
			comma = -1
			i = end
			if v.kind != '"' && v.kind != 0 {
				continue
			}
			finish(i)
		}
		complete = true
		if len(open) == 0 {
			return values, nil
		}
		if top() == ':' {
			finish(i)
		}
	}
}

func jsonCloser(opener byte) byte {
	if opener == '{' {
		return '}'
	}
	return ']'
}

// readJSONToken reads the start of a value at i, or a key with its colon.
func readJSONToken(text string, i int, isKey bool) (v jsonValue, end int, err *source.Diagnostic) {
	v.at = source.Span{Start: i, End: i + 1}
	switch c := text[i]; {
	case c == '"':
		v.kind = c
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
		v.kind = c
		v.label = "object"
	case c == '[':
		v.kind = c
		v.label = "array"
	default:
		v.at.End = len(text) - len(strings.TrimLeft(text[i:], "+-.0123456789Eaeflnrstu"))
		v.label = text[i:v.at.End]
		if !json.Valid([]byte(v.label)) {
			return v, i, syntaxError(runeAt(text, i), "expected a JSON value")
		}
	}
	if !isKey {
		return v, v.at.End, nil
	}
	v.kind = ':'
	end = space.Skip(text, v.at.End)
	if !strings.HasPrefix(text[end:], ":") {
		return v, end, syntaxError(v.at, "expected : after the key")
	}
	return v, end + 1, nil
}

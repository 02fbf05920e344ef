package tree

import (
	"bytes"
	"encoding/xml"
	"errors"
	"html"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/treespine/treespine/tree/source"
)

// maxEntity keeps what entities expand to within a small multiple of the file.
const maxEntity = 256

// textEntity matches the declaration of an entity that stands for plain text.
// No other kind is expanded, so nothing is loaded and nothing multiplies.
var textEntity = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`<!ENTITY\s+([^\s%]+)\s+(?:"((?:[^"&<]|&#\w+;)*)"|'((?:[^'&<]|&#\w+;)*)')\s*>`)
})

// An xmlReader makes a tree of one XML document.
type xmlReader struct {
	*parser
	text    string
	decoder *xml.Decoder
	run     []byte      // the text since the last tag
	runAt   source.Span // where it is written, without white space around it
}

// xml reads one document, with the comments after it.
func (p *parser) xml(text string) (size int, err *source.Diagnostic) {
	r := xmlReader{parser: p, text: text, decoder: xml.NewDecoder(strings.NewReader(text))}
	r.decoder.CharsetReader = func(_ string, in io.Reader) (io.Reader, error) { return in, nil } // it is decoded already
	r.decoder.Entity = map[string]string{}
	p.tree.text = text
	for p.tree.Len() == 0 || p.top != None || r.beforeComment() {
		if err := r.step(); err != nil {
			// Nothing after a mistake in XML can be trusted to start a document.
			p.exhausted = true
			return len(text), err
		}
	}
	return int(r.decoder.InputOffset()), nil
}

// beforeComment reports whether a comment or a processing instruction is next.
func (r *xmlReader) beforeComment() bool {
	rest := strings.TrimLeft(r.text[r.decoder.InputOffset():], " \t\r\n")
	return strings.HasPrefix(rest, "<!--") || strings.HasPrefix(rest, "<?") && !strings.HasPrefix(rest, "<?xml ")
}

func (r *xmlReader) step() *source.Diagnostic {
	start := int(r.decoder.InputOffset())
	token, err := r.decoder.RawToken()
	at := source.Span{Start: start, End: int(r.decoder.InputOffset())}
	switch token := token.(type) {
	case xml.StartElement:
		r.endRun()
		return r.element(token, at)
	case xml.EndElement:
		r.endRun()
		if r.top == None {
			return syntaxError(at, "expected an element, found an end tag")
		}
		if open := r.tree.LabelSpan(r.top); xmlName(token.Name) != r.text[open.Start:open.End] {
			return syntaxError(at, "expected </%s>, found </%s>", clip(r.text[open.Start:open.End]), clip(xmlName(token.Name)))
		}
		r.close(at.End)
	case xml.CharData:
		if r.addText(token, at); r.top == None && r.runAt.End > 0 {
			return syntaxError(r.runAt, "expected an element, found text")
		}
	case xml.Directive:
		for _, m := range textEntity().FindAllStringSubmatch(string(token), -1) {
			if value := html.UnescapeString(m[2] + m[3]); len(value) <= maxEntity {
				r.decoder.Entity[m[1]] = value
			}
		}
	case nil:
		return r.explain(err, at.End)
	}
	return nil
}

func (r *xmlReader) explain(err error, end int) *source.Diagnostic {
	_, size := utf8.DecodeLastRuneInString(r.text[:end])
	at := source.Span{Start: end - size, End: end}
	if errors.Is(err, io.EOF) && r.top != None {
		return syntaxError(r.tree.LabelSpan(r.top), "this element is never closed: expected </%s>", clip(r.tree.Label(r.top)))
	} else if errors.Is(err, io.EOF) {
		return syntaxError(at, "expected an element")
	}
	message := strings.TrimPrefix(err.Error(), "xml: ")
	if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
		message = syntax.Msg
	}
	if entity, ok := strings.CutPrefix(message, "invalid character entity "); ok && strings.HasSuffix(r.text[:end], entity) {
		at.Start = end - len(entity)
		return syntaxError(at, "%s cannot be expanded: only entities that this file declares as short, plain text are, and external ones are never loaded", clip(entity))
	}
	return syntaxError(at, "malformed XML: %.200s", message)
}

func xmlName(n xml.Name) string {
	if n.Space == "" {
		return n.Local
	}
	return n.Space + ":" + n.Local
}

// addText joins text to the run, which CDATA sections and comments do not end.
func (r *xmlReader) addText(data []byte, at source.Span) {
	r.run = append(r.run, data...)
	written := r.text[at.Start:at.End]
	if start := skipWhiteSpace(written, 0); start < len(written) {
		if r.runAt.End == 0 {
			r.runAt.Start = at.Start + start
		}
		r.runAt.End = at.Start + len(strings.TrimRightFunc(written, isSpace))
	}
}

// endRun adds the text since the last tag as a leaf, unless it is blank.
func (r *xmlReader) endRun() {
	if label := bytes.TrimFunc(r.run, isSpace); len(label) > 0 {
		r.leaf(r.text, string(label), r.runAt)
	}
	r.run, r.runAt = r.run[:0], source.Span{}
}

// element opens an element whose start tag is at tag, and adds its attributes.
func (r *xmlReader) element(e xml.StartElement, tag source.Span) *source.Diagnostic {
	type attribute struct {
		name, value     string
		nameAt, valueAt source.Span
	}
	name := xmlName(e.Name)
	i := tag.Start + 1 + len(name)
	r.begin(r.text, tag.Start, name, source.Span{Start: tag.Start + 1, End: i})

	// The decoder has checked the tag, but does not say where its parts are.
	attributes := make([]attribute, len(e.Attr))
	for k, a := range e.Attr {
		name, start := xmlName(a.Name), skipWhiteSpace(r.text, i)
		quote := start + strings.IndexAny(r.text[start:], `"'`)
		i = quote + strings.IndexByte(r.text[quote+1:], r.text[quote]) + 2
		attributes[k] = attribute{name, a.Value, source.Span{Start: start, End: start + len(name)}, source.Span{Start: quote, End: i}}
	}
	slices.SortStableFunc(attributes, func(a, b attribute) int { return strings.Compare(a.name, b.name) })
	for k, a := range attributes {
		if k > 0 && a.name == attributes[k-1].name {
			return syntaxError(a.nameAt, "malformed XML: the attribute %s is given twice", clip(a.name))
		}
		r.begin(r.text, a.nameAt.Start, "@"+a.name, a.nameAt)
		r.leaf(r.text, a.value, a.valueAt)
		r.close(a.valueAt.End)
	}
	return nil
}

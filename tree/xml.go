package tree

import (
	"bytes"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/internal/xmlscan"
	"github.com/treespine/treespine/tree/source"
)

var xmlSignature = newSignature(`^<([?!]|[\pL_][^\s<>()]*(\s|/>|>[^(]))`, "<")

func recognizesXML(s *sample) bool {
	if !s.startsWith("<") {
		return false
	}
	endsInTag := strings.HasSuffix(space.TrimRight(s.trees), ">") && strings.Contains(s.trees, "</")
	return XML.isSuggestedBy(s.path) || xmlSignature.isIn(s.trees) || endsInTag
}

// An xmlReader makes a tree of the tokens of one XML document.
type xmlReader struct {
	*parser
	text string
	// The text since the last tag, from its first character that is not blank. It is
	// in first, and is copied to joined only if it comes in several pieces.
	first  string
	joined []byte
	span   source.Span // where it is written, without white space around it
}

// xml reads one document, with the comments after it.
func (p *parser) xml(text string) (size int, err *source.Diagnostic) {
	r := xmlReader{parser: p, text: text}
	p.tree.text = text
	tokens := xmlscan.New(text)
	for tokens.Next() {
		switch t := &tokens.Token; t.Kind {
		case xmlscan.StartTag:
			r.endText()
			if end := r.passRun(t.Span.Start); end > 0 {
				tokens.SkipTo(end)
			} else {
				r.element(t)
			}
		case xmlscan.EndTag:
			r.endText()
			r.close(t.Span.End)
		case xmlscan.Text:
			r.addText(t)
		}
	}
	if p.outline != nil {
		p.outline.chargeRuns(tokens)
	}
	p.tree.expanded = int64(tokens.Expanded())
	mistake := tokens.Err()
	if mistake == nil {
		return tokens.End(), nil
	}
	// Nothing after a mistake in XML can be trusted to start a document.
	p.exhausted = true
	err = syntaxError(mistake.Span, "%s", mistake.Message)
	if mistake.TooLarge {
		err.Code = source.Limit
	}
	return len(text), err
}

// element opens an element, and adds its attributes.
func (r *xmlReader) element(t *xmlscan.Token) {
	r.begin(r.text, t.Span.Start, t.Value, t.NameSpan)
	for _, a := range t.Attributes {
		r.begin(r.text, a.NameSpan.Start, "@"+a.Name, a.NameSpan)
		r.stringLeaf(r.text, a.Value, a.ValueSpan)
		r.close(a.ValueSpan.End)
	}
}

// addText joins a piece to the text, which comments and CDATA sections do not end.
func (r *xmlReader) addText(t *xmlscan.Token) {
	visible := strings.TrimLeft(t.Value, xmlscan.Space)
	written := r.text[t.Span.Start:t.Span.End]
	switch {
	case r.first == "" && visible == "":
		return
	case r.first == "":
		r.first = visible
		r.span.Start = t.Span.End - len(strings.TrimLeft(written, xmlscan.Space))
	case len(r.joined) == 0:
		r.joined = append(append(r.joined, r.first...), t.Value...)
	default:
		r.joined = append(r.joined, t.Value...)
	}
	if visible != "" {
		r.span.End = t.Span.Start + len(strings.TrimRight(written, xmlscan.Space))
	}
}

// endText adds the text since the last tag as a leaf, unless it is blank.
func (r *xmlReader) endText() {
	switch {
	case r.first == "":
		return
	case len(r.joined) == 0:
		r.stringLeaf(r.text, strings.TrimRight(r.first, xmlscan.Space), r.span)
	default:
		r.stringLeaf(r.text, string(bytes.TrimRight(r.joined, xmlscan.Space)), r.span)
	}
	r.first = ""
	r.joined = r.joined[:0]
}

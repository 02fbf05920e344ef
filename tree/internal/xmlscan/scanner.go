// Package xmlscan cuts an XML 1.0 document into start tags, end tags and text,
// and checks that it is well-formed. It applies the entities and the attribute
// defaults of the internal DTD subset, and never opens a file. Namespaces are not
// interpreted.
//
// Start at Scanner.Next. Nothing recurses, and a token's strings are parts of the
// document wherever they can be. Between two tokens a Scanner needs only the DTD,
// the names of the open elements, and the text from its offset on; resume.go lets a
// caller hand it a document in pieces.
package xmlscan

import (
	"fmt"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// A Kind says what a token is.
type Kind uint8

// The kinds of token. An empty element gives a StartTag and an EndTag. The text
// between two tags may come as any number of Text tokens.
const (
	StartTag Kind = iota
	EndTag
	Text
)

// A Token is one piece of a document. Whatever comes from an entity has the span
// of the reference to it.
type Token struct {
	Kind Kind
	Span source.Span
	// Value is an element's name, or text with references and line ends resolved.
	Value      string
	NameSpan   source.Span // of a StartTag
	Attributes []Attribute // of a StartTag, sorted by name
}

// An Attribute has its normalized value. The spans of one that the DTD supplies
// are those of the element's name.
type Attribute struct {
	Name, Value         string
	NameSpan, ValueSpan source.Span // the value's includes its quotes
}

// An Error says why a document cannot be read.
type Error struct {
	Span    source.Span
	Message string
	// TooLarge says that the document may be well-formed, but expands too far.
	TooLarge bool
}

// A Scanner reads the document at the start of a text. Its methods that return a
// bool have set its error if that is false.
type Scanner struct {
	// Token is the current token. Next overwrites its attributes.
	Token Token

	input                 // the document, or the entity that is being read
	suspended []input     // what waits for an entity to end, the document first
	reference source.Span // of the outermost entity that is being read
	expanded  int         // the bytes that entities and defaults have added

	passed     int        // the bytes of the document that come before its text
	checkpoint checkpoint // where to go on if the text turns out to be cut short

	dtd     dtd
	open    []element
	started bool   // the prolog has been read
	isEmpty bool   // the current token is a start tag that ends in />
	value   []byte // room to build a value in
	err     *Error
}

// An input is a text and how far it has been read.
type input struct {
	text   string
	at     int
	entity *entity // nil for the document
	depth  int     // how many elements were open at its start
}

// An element is one whose end tag is yet to come.
type element struct {
	name string
	span source.Span
}

// New returns a scanner for the document at the start of text, which is UTF-8
// whatever it declares.
func New(text string) *Scanner { return &Scanner{input: input{text: text}} }

// Err returns why Next has stopped, or nil if the document has ended.
func (s *Scanner) Err() *Error { return s.err }

// End returns where the document ends, with the comments after it, once Next has
// stopped without an error.
func (s *Scanner) End() int { return s.at }

// Next moves to the next token, and reports whether there is one.
func (s *Scanner) Next() bool {
	switch {
	case s.err != nil:
		return false
	case s.isEmpty:
		s.isEmpty = false
		return s.closeElement(s.Token.Span)
	case len(s.open) > 0:
		return s.content()
	case !s.started:
		s.started = true
		return s.prolog() && s.startTag()
	}
	s.epilog()
	return false
}

// content reads on to the next token inside an element.
func (s *Scanner) content() bool {
	for ok := true; ok; {
		s.setCheckpoint()
		rest := s.text[s.at:]
		switch {
		case rest == "":
			ok = s.endOfContent()
		case rest[0] == '&':
			start := s.at
			var text string
			text, ok = s.generalReference()
			if text != "" {
				return s.emitText(text, start)
			}
		case rest[0] != '<':
			return s.characterData()
		case len(rest) == 1 || rest[1] != '/' && rest[1] != '!' && rest[1] != '?':
			return s.startTag()
		case rest[1] == '/':
			return s.endTag()
		case rest[1] == '?':
			ok = s.instruction()
		case strings.HasPrefix(rest, "<!--"):
			ok = s.comment()
		case strings.HasPrefix(rest, cdataStart):
			return s.cdata()
		default:
			return s.fail(s.at, s.at+len("<!"), "expected <!-- or <![CDATA[ here")
		}
	}
	return false
}

// endOfContent goes back to the text around an entity that has ended.
func (s *Scanner) endOfContent() bool {
	if len(s.open) == s.depth {
		s.leaveEntity()
		return true
	}
	innermost := s.open[len(s.open)-1]
	return s.fail(innermost.span.Start, innermost.span.End, "this element is never closed: expected </%s>", clip(innermost.name))
}

// span returns where a piece of the current input stands in the document.
func (s *Scanner) span(start, end int) source.Span {
	if s.entity != nil {
		return s.reference
	}
	return source.Span{Start: start, End: end}
}

// fail sets the error, and returns false for its caller to return.
func (s *Scanner) fail(start, end int, format string, args ...any) bool {
	s.err = &Error{Span: s.span(start, end), Message: fmt.Sprintf(format, args...)}
	if s.entity != nil {
		s.err.Message = fmt.Sprintf("in the text of %s: %s", s.entity, s.err.Message)
	}
	return false
}

// expected fails at the next character.
func (s *Scanner) expected(what string) bool {
	if s.at == len(s.text) {
		return s.fail(s.at, s.at, "expected %s, found the end", what)
	}
	found := s.nextCharacter()
	if isSpace(found[0]) {
		return s.fail(s.at, s.at+1, "expected %s, found white space", what)
	}
	return s.fail(s.at, s.at+len(found), "expected %s, found %s", what, found)
}

// clip shortens a name that would swamp a message.
func clip(name string) string { return source.Clip(name, 40) }

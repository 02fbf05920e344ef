package foreign

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// An asdlSort is one definition of a module: a sum of constructors, or a product,
// which is read as one constructor with the sort's name.
type asdlSort struct {
	name, span   source.Span
	constructors []asdlConstructor
	attributes   []asdlField
}

type asdlConstructor struct {
	name, span source.Span
	fields     []asdlField
}

type asdlField struct {
	typeName, name source.Span
	quantifiers    string // ? and *, as they follow the type
}

// An asdlParser reads one token ahead.
type asdlParser struct {
	*reader
	token   source.Span // empty at the end of the file
	lastEnd int         // of the token before
}

// isASDL reports whether text starts as a module does.
func isASDL(text string) bool {
	p := newASDLParser(&reader{text: text})
	if !p.take("module") {
		return false
	}
	if p.isName() {
		p.advance()
	}
	return p.is("{") || p.is("version") && strings.HasPrefix(p.spelling(p.tokenAt(p.token.End)), `"`)
}

func newASDLParser(r *reader) *asdlParser {
	p := &asdlParser{reader: r}
	p.advance()
	return p
}

func isASDLNameRune(r rune) bool { return r == '_' || unicode.In(r, unicode.L, unicode.M, unicode.Nd) }

// tokenAt returns the first name, string or other character from an offset on.
func (p *asdlParser) tokenAt(i int) source.Span {
	i = space.Skip(p.text, i)
	for strings.HasPrefix(p.text[i:], "--") {
		i = space.Skip(p.text, reading.EndOfLine(p.text, i))
	}
	rest := p.text[i:]
	if strings.HasPrefix(rest, `"`) {
		return span(i, min(stringEnd(p.text, i)+1, len(p.text)))
	}
	size := len(rest) - len(strings.TrimLeftFunc(rest, isASDLNameRune))
	if size == 0 {
		_, size = utf8.DecodeRuneInString(rest)
	}
	return span(i, i+size)
}

// advance returns the token that it passes.
func (p *asdlParser) advance() source.Span {
	passed := p.token
	p.lastEnd = passed.End
	p.token = p.tokenAt(passed.End)
	return passed
}

func (p *asdlParser) is(s string) bool { return p.spelling(p.token) == s }

func (p *asdlParser) atEnd() bool { return p.is("") }

func (p *asdlParser) isName() bool {
	first, _ := utf8.DecodeRuneInString(p.spelling(p.token))
	return first == '_' || unicode.IsLetter(first)
}

// startsSort reports whether a name and = come next.
func (p *asdlParser) startsSort() bool {
	return p.isName() && p.spelling(p.tokenAt(p.token.End)) == "="
}

func (p *asdlParser) take(s string) bool {
	found := p.is(s)
	if found {
		p.advance()
	}
	return found
}

// expected reports an error at the next token, and returns false.
func (p *asdlParser) expected(what string) bool {
	switch {
	case p.atEnd():
		p.fail(span(p.lastEnd, p.lastEnd), "expected %s, found the end of the file", what)
	case p.startsSort():
		p.fail(span(p.lastEnd, p.lastEnd), "expected %s before the definition of %s", what, p.show(p.token))
	default:
		p.fail(p.token, "expected %s, found %s", what, p.show(p.token))
	}
	return false
}

// module reads the file. A sort with a syntax error is returned without constructors.
func (p *asdlParser) module() (sorts []*asdlSort) {
	keyword := p.advance()
	if !p.isName() {
		p.expected("the name of the module")
	}
	for !p.atEnd() && !p.is("{") && !p.startsSort() {
		p.advance() // the name, and any version
	}
	if !p.take("{") {
		p.expected("{")
	}
	for !p.atEnd() && !p.is("}") {
		if !p.startsSort() {
			p.expectedSort(len(sorts) > 0)
			p.skipSort()
			continue
		}
		s := &asdlSort{name: p.advance()}
		p.advance()
		if !p.sort(s) {
			s.constructors = nil
			s.attributes = nil
			p.skipSort()
		}
		s.span = span(s.name.Start, p.lastEnd)
		sorts = append(sorts, s)
	}
	if p.counts[source.Error] == 0 {
		p.moduleEnd(keyword, len(sorts))
	}
	return sorts
}

func (p *asdlParser) expectedSort(isAfterAnother bool) {
	if isAfterAnother {
		p.expected("| and another constructor, or a definition such as name = ...")
	} else {
		p.expected("a definition such as name = ...")
	}
}

func (p *asdlParser) moduleEnd(keyword source.Span, sorts int) {
	switch {
	case !p.take("}"):
		p.expected("} to end the module")
	case !p.atEnd():
		p.fail(p.token, "expected the end of the file after the module, found %s", p.show(p.token))
	case sorts == 0:
		p.fail(keyword, "this module defines no type")
	}
}

func (p *asdlParser) skipSort() {
	for !p.atEnd() && !p.is("}") && !p.startsSort() {
		p.advance()
	}
}

// sort reads what follows the =.
func (p *asdlParser) sort(s *asdlSort) (ok bool) {
	if p.is("(") {
		ok = p.constructor(s, s.name)
	} else {
		ok = p.sum(s)
	}
	if !ok || p.startsSort() || !p.take("attributes") {
		return ok
	}
	if !p.is("(") {
		return p.expected("( after attributes")
	}
	s.attributes, ok = p.fields()
	return ok
}

func (p *asdlParser) sum(s *asdlSort) (ok bool) {
	for {
		if !p.isName() || p.startsSort() || p.is("attributes") {
			return p.expected("a constructor")
		}
		if !p.constructor(s, p.advance()) {
			return false
		}
		if !p.take("|") {
			return true
		}
	}
}

// constructor reads the fields, if any, that follow a name.
func (p *asdlParser) constructor(s *asdlSort, name source.Span) bool {
	c := asdlConstructor{name: name}
	ok := true
	if p.is("(") {
		c.fields, ok = p.fields()
	}
	c.span = span(name.Start, p.lastEnd)
	s.constructors = append(s.constructors, c)
	return ok
}

func (p *asdlParser) fields() (fields []asdlField, ok bool) {
	p.advance()
	for !p.take(")") {
		if !p.isName() || p.startsSort() {
			return nil, p.expected("a type or )")
		}
		f := asdlField{typeName: p.advance()}
		for p.is("?") || p.is("*") {
			f.quantifiers += p.spelling(p.advance())
			if !slices.Contains([]string{"?", "*", "?*", "*?"}, f.quantifiers) {
				p.fail(span(f.typeName.Start, p.lastEnd), "expected a type with ?, * or ?*, found %s%s", p.show(f.typeName), f.quantifiers)
				return nil, false
			}
		}
		if !p.isName() || p.startsSort() {
			return nil, p.expected("the name of a field")
		}
		f.name = p.advance()
		fields = append(fields, f)
		if !p.take(",") && !p.is(")") {
			return nil, p.expected("a comma or )")
		}
	}
	return fields, true
}

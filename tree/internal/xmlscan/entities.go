package xmlscan

import (
	"strconv"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// An entity is a general entity, or a parameter entity of the DTD.
type entity struct {
	sigil      string // & or %
	name, text string
	isExternal bool
	isOpen     bool // it is being read, so a reference to it would never end
}

func (e *entity) String() string { return e.sigil + clip(e.name) + ";" }

var predefined = map[string]string{"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": `"`}

// Entities and defaults may add steadyGrowth bytes for each byte of the document
// that has been read, and earlyGrowth more until that makes earlyAllowance. A node
// counts as nodeCost bytes, which is about the memory that it takes.
const (
	steadyGrowth   = 100
	earlyGrowth    = 500
	earlyAllowance = 8 << 20
	nodeCost       = 64
)

// spend counts bytes that are not written in the document, and fails at a span of
// the document once they are too many.
func (s *Scanner) spend(bytes int, at source.Span) bool {
	if s.TrySpend(bytes, s.passed+at.End) {
		return true
	}
	s.err = &Error{Span: at, TooLarge: true, Message: "the DTD's entities and defaults expand to hundreds of times the size of this document; " +
		"if that is meant, expand them first, as xmllint --noent --dtdattr does"}
	return false
}

// TrySpend counts bytes that are not written in the document, unless they are too
// many for the part of it that has been read.
func (s *Scanner) TrySpend(bytes, read int) bool {
	allowed := steadyGrowth*int64(read) + min(earlyGrowth*int64(read), earlyAllowance)
	if int64(s.expanded+bytes) > allowed {
		return false
	}
	s.expanded += bytes
	return true
}

// generalReference takes the reference that starts with & here. It returns the
// character that it stands for; or "", having begun to read an entity's text.
func (s *Scanner) generalReference() (text string, ok bool) {
	if s.sees("&#") {
		return s.characterReference()
	}
	start := s.at
	name, ok := s.entityName()
	if !ok {
		return "", false
	}
	text, ok = predefined[name]
	if ok {
		return text, true
	}
	e := s.dtd.general[name]
	switch {
	case e == nil && s.dtd.isIncomplete:
		return "", s.fail(start, s.at, "&%s; is not declared in this file, and an outside DTD is never read; declare it here, or write the character itself", clip(name))
	case e == nil:
		return "", s.fail(start, s.at, "&%s; is not declared; declare it with <!ENTITY in the DOCTYPE, or write the character itself", clip(name))
	case e.isExternal:
		return "", s.fail(start, s.at, "%s is an external entity, and no other file is ever read; put its text in this file", e)
	}
	return "", s.enterEntity(e, start)
}

// entityName takes &name; or %name;.
func (s *Scanner) entityName() (name string, ok bool) {
	start := s.at
	s.at++
	name = s.name()
	switch {
	case name != "" && s.take(";"):
		return name, true
	case s.text[start] == '%':
		return "", s.fail(start, s.at, "expected a name and ; after %%; for the character itself, write &#37;")
	}
	return "", s.fail(start, s.at, "expected a name and ; after &; for the character itself, write &amp;")
}

func (s *Scanner) characterReference() (text string, ok bool) {
	start := s.at
	s.at += len("&#")
	base, digits := 10, "0123456789"
	if s.take("x") {
		base, digits = 16, "0123456789abcdefABCDEF"
	}
	rest := s.text[s.at:]
	number := rest[:len(rest)-len(strings.TrimLeft(rest, digits))]
	s.at += len(number)
	if number == "" || !s.take(";") {
		return "", s.fail(start, s.at, "expected a character's number and ;, as in &#160; or &#xA0;")
	}
	code, err := strconv.ParseInt(number, base, 32)
	if err != nil || !isCharacter(rune(code)) {
		return "", s.fail(start, s.at, "XML does not allow the character %s", clip(s.text[start:s.at]))
	}
	return string(rune(code)), true
}

// enterEntity begins to read the entity whose reference runs from start to here.
func (s *Scanner) enterEntity(e *entity, start int) bool {
	if e.isOpen {
		return s.fail(start, s.at, "%s refers to itself, so it has no end", e)
	}
	s.reference = s.span(start, s.at)
	s.suspended = append(s.suspended, s.input)
	s.input = input{text: e.text, entity: e, depth: len(s.open)}
	e.isOpen = true
	return s.spend(len(e.text), s.reference)
}

func (s *Scanner) leaveEntity() {
	last := len(s.suspended) - 1
	s.entity.isOpen = false
	s.input = s.suspended[last]
	s.suspended = s.suspended[:last]
}

// parameterReference takes %name; and begins to read its text. One that lies in
// another file is passed over, as the outside part of a DTD is.
func (s *Scanner) parameterReference() bool {
	start := s.at
	name, ok := s.entityName()
	e := s.dtd.parameters[name]
	switch {
	case !ok:
		return false
	case e == nil:
		return s.dtd.isIncomplete || s.fail(start, s.at, "%%%s; is not declared", clip(name))
	case e.isExternal:
		s.dtd.isIncomplete = true
		return true
	}
	return s.enterEntity(e, start)
}

// entityDeclaration reads what follows <!ENTITY. The first declaration of a name
// is the one that counts.
func (s *Scanner) entityDeclaration() bool {
	e := &entity{sigil: "&"}
	declared := s.dtd.general
	if s.take("%") {
		e.sigil = "%"
		declared = s.dtd.parameters
		if !s.needSpace() {
			return false
		}
	}
	e.name = strings.Clone(s.name())
	if e.name == "" {
		return s.expected("the entity's name")
	}
	if !s.needSpace() || !s.entityDefinition(e) {
		return false
	}
	if declared[e.name] == nil {
		declared[e.name] = e
	}
	return true
}

func (s *Scanner) entityDefinition(e *entity) (ok bool) {
	if s.seesQuote() {
		e.text, ok = s.entityValue()
		return ok
	}
	e.isExternal = true
	if !s.externalID(false) {
		return false
	}
	if e.sigil == "&" && s.skipSpace() && s.take("NDATA") {
		return s.needSpace() && s.needName()
	}
	return true
}

// entityValue takes an entity's text in quotes. Character references are resolved
// now, and references to general entities where this one is used.
func (s *Scanner) entityValue() (text string, ok bool) {
	opener := s.at
	quote := s.nextCharacter()
	s.at++
	s.value = s.value[:0]
	return s.finishQuoted(opener, quote, s.entityPiece)
}

// entityPiece adds what is next to the entity's text that is being built.
func (s *Scanner) entityPiece() bool {
	start := s.at
	switch {
	case s.sees("&#"):
		text, ok := s.characterReference()
		s.value = append(s.value, text...)
		return ok
	case s.sees("&"):
		_, ok := s.entityName()
		s.value = append(s.value, s.text[start:s.at]...)
		return ok
	case s.sees("%") && s.entity == nil:
		return s.fail(start, start+1, "an entity that is declared in the document cannot hold %%; write &#37;")
	case s.sees("%"):
		return s.parameterReference()
	case s.takeReturn():
		s.value = append(s.value, s.withLineFeeds("\r")...)
		return true
	}
	return s.copyRun(plainEntity)
}

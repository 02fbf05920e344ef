package xmlscan

import (
	"slices"
	"strings"
)

// A dtd holds the declarations that change what a document says. The others are
// only checked for their syntax. Its strings are copies, which outlive the text.
type dtd struct {
	general, parameters map[string]*entity
	attributes          map[string]*attributeList // by element
	isIncomplete        bool                      // part of it lies in another file
}

// An attributeList is what the DTD declares of one element's attributes.
type attributeList struct {
	isTokenized map[string]bool // for each declared attribute, whether its type is not CDATA
	defaults    []Attribute
}

// doctype reads what follows <!DOCTYPE.
func (s *Scanner) doctype() bool {
	s.dtd = dtd{general: map[string]*entity{}, parameters: map[string]*entity{}, attributes: map[string]*attributeList{}}
	s.skipSpace()
	if !s.needName() {
		return false
	}
	s.skipSpace()
	if s.sees("SYSTEM") || s.sees("PUBLIC") {
		s.dtd.isIncomplete = true
		if !s.externalID(false) {
			return false
		}
		s.skipSpace()
	}
	if s.take("[") && !s.internalSubset() {
		return false
	}
	s.skipSpace()
	return s.need(">")
}

// internalSubset reads declarations through the closing bracket.
func (s *Scanner) internalSubset() bool {
	for s.miscellany() {
		ok := true
		switch {
		case s.entity != nil && s.at == len(s.text):
			s.leaveEntity()
		case s.entity == nil && s.take("]"):
			return true
		case s.sees("%"):
			ok = s.parameterReference()
		default:
			ok = s.markupDeclaration()
		}
		if !ok {
			break
		}
	}
	return false
}

func (s *Scanner) markupDeclaration() bool {
	var body func() bool
	switch {
	case s.take("<!ENTITY"):
		body = s.entityDeclaration
	case s.take("<!ATTLIST"):
		body = s.attributeListDeclaration
	case s.take("<!ELEMENT"):
		body = func() bool { return s.needName() && s.needSpace() && s.contentModel() }
	case s.take("<!NOTATION"):
		body = func() bool { return s.needName() && s.needSpace() && s.externalID(true) }
	default:
		return s.expected("<!ELEMENT, <!ATTLIST, <!ENTITY, <!NOTATION or the ] that ends the DTD")
	}
	if !s.needSpace() || !body() {
		return false
	}
	s.skipSpace()
	return s.need(">")
}

// externalID passes the address of another file. Only a notation may have a public
// identifier alone.
func (s *Scanner) externalID(inNotation bool) bool {
	switch {
	case s.take("PUBLIC"):
		if !s.needSpace() || !s.publicID() {
			return false
		}
	case !s.take("SYSTEM"):
		return s.expected("SYSTEM or PUBLIC")
	default:
		inNotation = false
	}
	separated := s.skipSpace()
	if inNotation && !s.seesQuote() {
		return true
	}
	if !separated {
		return s.expected("white space")
	}
	_, ok := s.literal()
	return ok
}

func (s *Scanner) publicID() bool {
	const punctuation = " \r\n-'()+,./:=?;!*#@$_%"
	start := s.at
	id, ok := s.literal()
	if ok && !consistsOf(id, letters+decimalDigits+punctuation) {
		return s.fail(start, s.at, "a public identifier has only ASCII letters, digits and some punctuation")
	}
	return ok
}

// contentModel passes what an element may hold.
func (s *Scanner) contentModel() bool {
	if s.take("EMPTY") || s.take("ANY") {
		return true
	}
	if !s.take("(") {
		return s.expected("EMPTY, ANY or (")
	}
	s.skipSpace()
	if !s.take("#PCDATA") {
		return s.childrenModel()
	}
	s.skipSpace()
	if s.take(")*") || s.take(")") {
		return true
	}
	return s.need("|") && s.alternatives(nameEnd) && s.need("*")
}

// childrenModel passes the rest of a group, such as a, (b | c)*).
func (s *Scanner) childrenModel() bool {
	separators := []string{""} // of each open group, once it has one
	for {
		s.skipSpace()
		if s.take("(") {
			separators = append(separators, "")
			continue
		}
		if !s.needName() {
			return false
		}
		s.skipRepeat()
		for s.skipSpace(); s.take(")"); s.skipSpace() {
			s.skipRepeat()
			separators = separators[:len(separators)-1]
			if len(separators) == 0 {
				return true
			}
		}
		separator := &separators[len(separators)-1]
		if *separator == "" {
			*separator = ","
			if s.sees("|") {
				*separator = "|"
			}
		}
		if !s.take(*separator) {
			return s.expected(*separator + " or )")
		}
	}
}

func (s *Scanner) skipRepeat() {
	if s.sees("?") || s.sees("*") || s.sees("+") {
		s.at++
	}
}

// alternatives passes a | b | c) and is given where each of those ends.
func (s *Scanner) alternatives(endOfOne func(text string, start int) int) bool {
	for {
		s.skipSpace()
		end := endOfOne(s.text, s.at)
		if end == s.at {
			return s.expected("a name")
		}
		s.at = end
		s.skipSpace()
		if !s.take("|") {
			return s.need(")")
		}
	}
}

// attributeListDeclaration reads what follows <!ATTLIST.
func (s *Scanner) attributeListDeclaration() bool {
	element := s.name()
	if element == "" {
		return s.expected("the name of an element")
	}
	list := s.dtd.attributes[element]
	if list == nil {
		list = &attributeList{isTokenized: map[string]bool{}}
		s.dtd.attributes[strings.Clone(element)] = list
	}
	for s.skipSpace() && !s.sees(">") {
		if !s.attributeDeclaration(list) {
			return false
		}
	}
	return true
}

// attributeDeclaration reads a name, a type and a default. The first declaration
// of an attribute is the one that counts.
func (s *Scanner) attributeDeclaration(list *attributeList) bool {
	name := strings.Clone(s.name())
	if name == "" {
		return s.expected("the name of an attribute")
	}
	if !s.needSpace() {
		return false
	}
	isTokenized := !s.take("CDATA")
	if isTokenized && !s.tokenizedType() || !s.needSpace() {
		return false
	}
	_, isRepeated := list.isTokenized[name]
	if !isRepeated {
		list.isTokenized[name] = isTokenized
	}
	if s.take("#REQUIRED") || s.take("#IMPLIED") {
		return true
	}
	if s.take("#FIXED") && !s.needSpace() {
		return false
	}
	value, ok := s.attributeValue()
	if isTokenized {
		value = collapseSpaces(value)
	}
	if !isRepeated {
		list.defaults = append(list.defaults, Attribute{Name: name, Value: strings.Clone(value)})
	}
	return ok
}

var tokenizedTypes = []string{"ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS"}

func (s *Scanner) tokenizedType() bool {
	if s.take("(") {
		return s.alternatives(nameTokenEnd)
	}
	start := s.at
	name := s.name()
	if name == "NOTATION" {
		return s.needSpace() && s.need("(") && s.alternatives(nameEnd)
	}
	s.at = start
	if !slices.Contains(tokenizedTypes, name) {
		return s.expected("the attribute's type, such as CDATA")
	}
	return s.take(name)
}

package xmlscan

import "strings"

// prolog reads up to the start tag of the root.
func (s *Scanner) prolog() bool {
	if s.seesDeclaration() && !s.declaration() {
		return false
	}
	if !s.miscellany() {
		return false
	}
	if s.take("<!DOCTYPE") && (!s.doctype() || !s.miscellany()) {
		return false
	}
	rest := s.text[s.at:]
	switch {
	case rest == "":
		return s.fail(s.at, s.at, "expected an element")
	case s.sees("</"):
		return s.fail(s.at, nameEnd(s.text, s.at+len("</")), "expected an element, found an end tag")
	case s.sees("<!"):
		end := nameEnd(s.text, s.at+len("<!"))
		return s.fail(s.at, end, "expected an element, a comment or one <!DOCTYPE, found %s", clip(s.text[s.at:end]))
	case rest[0] != '<':
		text, _, _ := strings.Cut(rest, "<")
		return s.fail(s.at, s.at+len(strings.TrimRight(text, Space)), "expected an element, found text")
	}
	return true
}

// miscellany passes white space, comments and processing instructions.
func (s *Scanner) miscellany() bool {
	for ok := true; ok; {
		s.skipSpace()
		switch {
		case s.sees("<!--"):
			ok = s.comment()
		case s.sees("<?"):
			ok = s.instruction()
		default:
			return true
		}
	}
	return false
}

// epilog passes the comments and processing instructions after the root. It stops
// at anything else, which may be another document.
func (s *Scanner) epilog() {
	for ok := true; ok; {
		s.setCheckpoint()
		end := s.at
		s.skipSpace()
		switch {
		case s.sees("<!--"):
			ok = s.comment()
		case s.sees("<?") && !s.seesDeclaration():
			ok = s.instruction()
		default:
			s.at = end
			return
		}
	}
}

func (s *Scanner) seesDeclaration() bool {
	after := s.at + len("<?xml")
	return s.sees("<?xml") && after < len(s.text) && isSpace(s.text[after])
}

const (
	decimalDigits = "0123456789"
	letters       = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

func consistsOf(text, characters string) bool { return strings.TrimLeft(text, characters) == "" }

// declarationFields are the fields of <?xml ... ?> in their order.
var declarationFields = []struct {
	name, example string
	isRequired    bool
	isValid       func(value string) bool
}{
	{"version", "1.0", true, func(value string) bool {
		minor, ok := strings.CutPrefix(value, "1.")
		return ok && consistsOf(minor, decimalDigits)
	}},
	{"encoding", "UTF-8", false, func(value string) bool {
		return value != "" && consistsOf(value[:1], letters) && consistsOf(value, letters+decimalDigits+"._-")
	}},
	{"standalone", "yes", false, func(value string) bool { return value == "yes" || value == "no" }},
}

func (s *Scanner) declaration() bool {
	s.at += len("<?xml")
	separated := s.skipSpace()
	for _, field := range declarationFields {
		if !separated || !s.take(field.name) {
			if field.isRequired {
				return s.expected(field.name + `="` + field.example + `"`)
			}
			continue
		}
		if !s.equalsSign() {
			return false
		}
		start := s.at
		value, ok := s.literal()
		if !ok {
			return false
		}
		if !field.isValid(value) {
			return s.fail(start, s.at, "expected a value for %s such as %q", field.name, field.example)
		}
		separated = s.skipSpace()
	}
	return s.need("?>")
}

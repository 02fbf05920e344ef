package xmlscan

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

func (s *Scanner) startTag() bool {
	start := s.at
	s.at += len("<")
	t := &s.Token
	t.Kind = StartTag
	t.Value = s.name()
	t.NameSpan = s.span(start+len("<"), s.at)
	t.Attributes = t.Attributes[:0]
	if t.Value == "" {
		return s.fail(start, s.at, "expected the name of an element after <; in text, write &lt;")
	}
	for !s.take(">") {
		separated := s.skipSpace()
		if s.take("/>") {
			s.isEmpty = true
			break
		}
		if !s.sees(">") && !s.attribute(separated) {
			return false
		}
	}
	t.Span = s.span(start, s.at)
	s.open = append(s.open, element{t.Value, t.NameSpan})
	return s.sortAttributes() && s.applyDeclarations()
}

func (s *Scanner) attribute(separated bool) bool {
	start := s.at
	a := Attribute{Name: s.name()}
	a.NameSpan = s.span(start, s.at)
	if a.Name == "" {
		return s.expected("an attribute, > or />")
	}
	if !separated {
		return s.fail(start, s.at, "expected white space before the attribute %s", clip(a.Name))
	}
	if !s.equalsSign() {
		return false
	}
	start = s.at
	var ok bool
	a.Value, ok = s.attributeValue()
	a.ValueSpan = s.span(start, s.at)
	s.Token.Attributes = append(s.Token.Attributes, a)
	return ok
}

func (s *Scanner) equalsSign() bool {
	s.skipSpace()
	ok := s.need("=")
	s.skipSpace()
	return ok
}

// attributeValue takes a value in quotes. References are resolved, and each white
// space character that is written as itself becomes a space.
func (s *Scanner) attributeValue() (value string, ok bool) {
	if !s.seesQuote() {
		return "", s.expected("a value in quotes")
	}
	opener := s.at
	quote := s.text[opener : opener+1]
	s.at = plainValue.runEnd(s.text, opener+1)
	plain := s.text[opener+1 : s.at]
	if s.take(quote) {
		return plain, true
	}
	s.value = append(s.value[:0], plain...)
	return s.finishQuoted(opener, quote, s.valuePiece)
}

// finishQuoted calls addPiece up to the closing quote, and returns the value that
// it has built. A quote in the text of an entity closes nothing.
func (s *Scanner) finishQuoted(opener int, quote string, addPiece func() bool) (string, bool) {
	outermost := len(s.suspended)
	for {
		inEntity := len(s.suspended) > outermost
		switch {
		case s.at == len(s.text) && inEntity:
			s.leaveEntity()
		case s.at == len(s.text):
			return "", s.fail(opener, opener+1, "this quote is never closed: expected %s", quote)
		case !inEntity && s.take(quote):
			return string(s.value), true
		case !addPiece():
			return "", false
		}
	}
}

// valuePiece adds what is next to the attribute value that is being built.
func (s *Scanner) valuePiece() bool {
	start := s.at
	switch {
	case s.sees("<"):
		return s.fail(start, start+1, "the value of an attribute cannot hold <; write &lt;, or close the quote before it")
	case s.sees("&"):
		text, ok := s.generalReference()
		s.value = append(s.value, text...)
		return ok
	case s.takeReturn() || s.take("\n") || s.take("\t"):
		s.value = append(s.value, ' ')
		return true
	}
	return s.copyRun(plainValue)
}

// copyRun adds a quote or a run of plain characters to the value being built.
func (s *Scanner) copyRun(plain *byteSet) bool {
	start := s.at
	if s.seesQuote() {
		s.at++
	}
	s.at = plain.runEnd(s.text, s.at)
	s.value = append(s.value, s.text[start:s.at]...)
	return s.at > start || s.illegalCharacter()
}

func byName(a, b Attribute) int { return strings.Compare(a.Name, b.Name) }

func (s *Scanner) sortAttributes() bool {
	attributes := s.Token.Attributes
	if len(attributes) < 2 {
		return true
	}
	slices.SortStableFunc(attributes, byName)
	for i, a := range attributes[1:] {
		if a.Name == attributes[i].Name {
			return s.fail(a.NameSpan.Start, a.NameSpan.End, "the attribute %s is given twice", clip(a.Name))
		}
	}
	return true
}

// applyDeclarations gives the current start tag what the DTD says of its attributes.
func (s *Scanner) applyDeclarations() bool {
	t := &s.Token
	list := s.dtd.attributes[t.Value]
	if list == nil {
		return s.entity == nil || s.spend(nodeCost*(1+len(t.Attributes)), t.NameSpan)
	}
	for i, a := range t.Attributes {
		if list.isTokenized[a.Name] {
			t.Attributes[i].Value = collapseSpaces(a.Value)
		}
	}
	written := len(t.Attributes)
	cost := 0
	if s.entity != nil {
		cost = nodeCost * (1 + written)
	}
	for _, a := range list.defaults {
		_, found := slices.BinarySearchFunc(t.Attributes[:written], a, byName)
		if !found {
			t.Attributes = append(t.Attributes, Attribute{a.Name, a.Value, t.NameSpan, t.NameSpan})
			cost += a.Cost()
		}
	}
	slices.SortFunc(t.Attributes, byName)
	return s.spend(cost, t.NameSpan)
}

// collapseSpaces normalizes the value of an attribute whose type is not CDATA.
func collapseSpaces(value string) string {
	if !strings.Contains(value, " ") {
		return value
	}
	return strings.Join(strings.FieldsFunc(value, func(r rune) bool { return r == ' ' }), " ")
}

func (s *Scanner) endTag() bool {
	start := s.at
	s.at += len("</")
	name := s.name()
	if name == "" {
		return s.expected("the name of an element after </")
	}
	s.skipSpace()
	if !s.need(">") {
		return false
	}
	if len(s.open) == s.depth && s.entity != nil {
		return s.fail(start, s.at, "</%s> closes an element that starts outside the entity", clip(name))
	}
	if open := s.open[len(s.open)-1].name; name != open {
		return s.fail(start, s.at, "expected </%s>, found </%s>", clip(open), clip(name))
	}
	return s.closeElement(s.span(start, s.at))
}

func (s *Scanner) closeElement(tag source.Span) bool {
	last := len(s.open) - 1
	s.Token.Kind = EndTag
	s.Token.Value = s.open[last].name
	s.Token.Span = tag
	s.open = s.open[:last]
	return true
}

package xmlscan

import "strings"

const (
	cdataStart = "<![CDATA["
	cdataEnd   = "]]>"
)

// emitText makes a token of text that is written from start to the offset.
func (s *Scanner) emitText(text string, start int) bool {
	s.Token.Kind = Text
	s.Token.Value = text
	s.Token.Span = s.span(start, s.at)
	return true
}

// characterData reads text up to a tag or a reference.
func (s *Scanner) characterData() bool {
	start := s.at
	hasReturn := false
	for {
		s.at = plainText.runEnd(s.text, s.at)
		switch {
		case s.at == len(s.text) || s.text[s.at] == '<' || s.text[s.at] == '&':
			text := s.text[start:s.at]
			if hasReturn {
				text = s.withLineFeeds(text)
			}
			return s.emitText(text, start)
		case s.sees(cdataEnd):
			return s.fail(s.at, s.at+len(cdataEnd), "text cannot hold ]]>; write ]]&gt;")
		case s.take("\r"):
			hasReturn = true
		case !s.take("]"):
			return s.illegalCharacter()
		}
	}
}

// withLineFeeds makes every line end a line feed. A carriage return in an entity
// comes from a character reference, and stays.
func (s *Scanner) withLineFeeds(text string) string {
	if s.entity != nil {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// takeReturn passes a carriage return, with the line feed that makes one line end
// with it.
func (s *Scanner) takeReturn() bool {
	return s.entity == nil && s.take("\r\n") || s.take("\r")
}

func (s *Scanner) cdata() bool {
	start := s.at
	text, ok := s.until(cdataStart, cdataEnd, "CDATA section")
	return ok && s.emitText(s.withLineFeeds(text), start)
}

func (s *Scanner) comment() bool {
	start := s.at + len("<!--")
	_, ok := s.until("<!--", "-->", "comment")
	if !ok {
		return false
	}
	dashes := start + strings.Index(s.text[start:], "--")
	return dashes == s.at-len("-->") || s.fail(dashes, dashes+len("--"), "a comment cannot hold --")
}

// instruction passes a processing instruction.
func (s *Scanner) instruction() bool {
	start := s.at
	s.at += len("<?")
	target := s.name()
	switch {
	case target == "":
		return s.expected("a name after <?")
	case strings.EqualFold(target, "xml"):
		return s.fail(start, s.at, "the XML declaration is written <?xml, and only at the very start of a document")
	case !s.sees("?>") && !s.needSpace():
		return false
	}
	s.at = start
	_, ok := s.until("<?", "?>", "processing instruction")
	return ok
}

package xmlscan

import (
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/tree/source"
)

// This file serves a caller that holds one piece of a document at a time, and
// that reads the plainest tokens itself. Such a caller keeps the open elements.

// A checkpoint is a place in the document, outside any token or entity.
type checkpoint struct{ at, expanded int }

func (s *Scanner) setCheckpoint() {
	if s.entity == nil {
		s.checkpoint = checkpoint{s.at, s.expanded}
	}
}

// Restart prepares for another document.
func (s *Scanner) Restart() {
	*s = Scanner{Token: Token{Attributes: s.Token.Attributes[:0]}, open: s.open[:0], value: s.value[:0]}
}

// Resume goes on at an offset of a piece of text, with no element open. Spans
// count from the start of the piece, which is so many bytes into the document.
func (s *Scanner) Resume(piece string, at, passed int) {
	s.input = input{text: piece, at: at}
	s.passed = passed
	s.open = s.open[:0]
}

// Reopen names the innermost open element, after Resume. The next Resume must come
// before the token that follows its end tag.
func (s *Scanner) Reopen(name string, at source.Span) { s.open = append(s.open, element{name, at}) }

// CanResume reports whether the next token is written in the document from End on,
// and neither comes from an entity nor ends an empty element.
func (s *Scanner) CanResume() bool { return s.entity == nil && !s.isEmpty }

// longestKeyword is more than a scanner looks ahead of its offset.
const longestKeyword = 16

// Suspend is for when Next has stopped in a piece that is not the last. If that may
// be for want of text, it drops any error and returns where to resume.
func (s *Scanner) Suspend() (resume int, ok bool) {
	if s.entity != nil {
		return 0, false
	}
	if s.err == nil {
		s.skipSpace()
	}
	seen := s.at
	if s.err != nil {
		seen = max(seen, s.err.Span.End)
	} else {
		s.at = s.checkpoint.at
	}
	if len(s.text)-seen >= longestKeyword {
		return 0, false
	}
	s.err = nil
	s.isEmpty = false
	s.expanded = s.checkpoint.expanded
	return s.checkpoint.at, true
}

// WholePart returns a piece that is not the last without the start of a character,
// of a line end or of ]]>, so that a Text token may end where it does.
func WholePart(piece string) string {
	for cut := 1; cut < utf8.UTFMax && cut <= len(piece); cut++ {
		start := len(piece) - cut
		if utf8.RuneStart(piece[start]) && !utf8.FullRuneInString(piece[start:]) {
			return piece[:start]
		}
	}
	if rest, ok := strings.CutSuffix(piece, "\r"); ok {
		return rest
	}
	return strings.TrimSuffix(strings.TrimSuffix(piece, "]"), "]")
}

// DeclaresAttributes reports whether the DTD has an attribute list.
func (s *Scanner) DeclaresAttributes() bool { return len(s.dtd.attributes) > 0 }

// Defaults returns the attributes that the DTD supplies to an element.
func (s *Scanner) Defaults(element string) []Attribute {
	if list := s.dtd.attributes[element]; list != nil {
		return list.defaults
	}
	return nil
}

// IsTokenized reports whether the DTD has the spaces in an attribute's value collapsed.
func (s *Scanner) IsTokenized(element, attribute string) bool {
	list := s.dtd.attributes[element]
	return list != nil && list.isTokenized[attribute]
}

// Cost returns the bytes that a default counts for each time it is supplied.
func (a Attribute) Cost() int { return nodeCost + len(a.Name) + len(a.Value) }

package foreign

import (
	"strings"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// The kinds of Timbuk token, besides '(', ')' and ','.
const (
	endToken   = 0
	wordToken  = 'w'
	arrowToken = '>'
)

type token struct {
	source.Span
	kind      byte
	opensLine bool
}

// A scanner gives the tokens of a Timbuk file, with one more of look-ahead.
type scanner struct {
	source          string
	previous        source.Span
	token, upcoming token
	comments        []source.Span
	unclosed        source.Span // the opener of a comment that never ends
}

func newScanner(text string) *scanner {
	s := &scanner{source: text}
	s.advance()
	s.advance()
	s.token.opensLine = true
	return s
}

func (s *scanner) advance() {
	s.previous = s.token.Span
	s.token = s.upcoming
	start := s.skip(s.token.End)
	t := token{Span: span(start, start+1), opensLine: strings.ContainsAny(s.source[s.token.End:start], "\r\n")}
	switch rest := s.source[start:]; {
	case rest == "":
		t.End = start
		t.opensLine = true
	case rest[0] == '(' || rest[0] == ')' || rest[0] == ',':
		t.kind = rest[0]
	case strings.HasPrefix(rest, "->"):
		t.kind = arrowToken
		t.End = start + len("->")
	default:
		t.kind = wordToken
		t.End = start + wordLength(rest)
	}
	s.upcoming = t
}

// skip passes over space and comments.
func (s *scanner) skip(offset int) int {
	for {
		offset = space.Skip(s.source, offset)
		rest, end := s.source[offset:], len(s.source)
		if strings.HasPrefix(rest, "(*") {
			if i := strings.Index(rest[2:], "*)"); i >= 0 {
				end = offset + i + len("(**)")
			} else {
				s.unclosed = span(offset, offset+2)
			}
		} else if isHashComment(rest) {
			end = reading.EndOfLine(s.source, offset)
		} else {
			return offset
		}
		s.comments = append(s.comments, span(offset, end))
		offset = end
	}
}

// isHashComment tells a comment from the symbol #, as in "#:0" and "# -> q".
func isHashComment(s string) bool {
	rest, ok := strings.CutPrefix(s, "#")
	return ok && !strings.HasPrefix(rest, ":") && !strings.HasPrefix(rest, "(") &&
		!strings.HasPrefix(strings.TrimLeft(rest, " \t"), "->")
}

// wordLength returns the length of the name that starts s. Between square
// brackets, as in the names of product states, only space ends it.
func wordLength(s string) int {
	depth, plain := 0, -1 // plain is where it ends if a bracket stays open
	i := 0
	for ; i < len(s) && space.At(s, i) == 0; i++ {
		switch c := s[i]; {
		case c == '[':
			depth++
		case c == ']' && depth > 0:
			depth--
			if depth == 0 {
				plain = -1
			}
		case c == '(' || c == ')' || c == ',' || c == '-' && strings.HasPrefix(s[i:], "->"):
			if depth == 0 {
				return i
			} else if plain < 0 {
				plain = i
			} else if i-plain > longestBracket {
				return plain
			}
		}
	}
	if plain >= 0 {
		return plain
	}
	return i
}

// longestBracket keeps the search for a closing bracket from being quadratic.
const longestBracket = 1000

func (s *scanner) take(kind byte) bool {
	ok := s.token.kind == kind
	if ok {
		s.advance()
	}
	return ok
}

// sections has the words that start a section, and whether it is read.
var sections = map[string]bool{
	"Ops": true, "Automaton": true, "States": true, "Final": true, "Transitions": true,
	"Vars": false, "TRS": false, "Set": false, "Patterns": false, "Equations": false, "Description": false, "Prior": false,
}

// section returns the keyword that starts a section here, or "".
func (s *scanner) section() string {
	if s.token.kind != wordToken || s.upcoming.kind != wordToken && s.upcoming.kind != endToken {
		return ""
	}
	word := s.source[s.token.Start:s.token.End]
	if read, ok := sections[word]; !ok || !read && !s.token.opensLine {
		return ""
	}
	return word
}

// inSection reports whether the current section goes on.
func (s *scanner) inSection() bool { return s.token.kind != endToken && s.section() == "" }

func isTimbuk(text string) bool {
	s := newScanner(text)
	first := s.section()
	if first == "" {
		return false
	}
	// A symbol may start as a comment or an arrow does, as in Ops //:0.
	next := text[s.upcoming.Start:s.upcoming.End]
	isSymbol := first == "Ops" && endsInRank(next)
	if continuesRule(next) && !isSymbol {
		return false
	}
	return strings.Contains(text, "Transitions") || (first == "Ops" || first == "Automaton") && s.upcoming.kind == wordToken
}

func endsInRank(word string) bool {
	name := strings.TrimRight(word, "0123456789")
	return name != word && strings.HasSuffix(name, ":")
}

package tree

import (
	"encoding/json"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

const (
	arrow      = "=>"
	openCurly  = "“"
	closeCurly = "”"
	// longestCurly is how many bytes apart curly quotes can be and still pair.
	longestCurly = 200
)

// A class is the part that a byte plays in a notation.
type class uint8

const (
	letter class = iota
	slash        // a letter, unless it starts a comment
	wide         // part of a character beyond ASCII
	blank
	newline
	opener
	closer
	comma
	quotation
)

// endsWord reports whether the class is white space, a parenthesis or a comma.
func (c class) endsWord() bool { return c-blank <= comma-blank }

// A syntax gives each byte its class.
type syntax [256]class

var (
	bracketSyntax = newSyntax(nil)
	termSyntax    = newSyntax(map[byte]class{',': comma, '"': quotation, '/': slash})
)

func newSyntax(special map[byte]class) *syntax {
	s := syntax{' ': blank, '\t': blank, '\v': blank, '\f': blank, '\n': newline, '\r': newline, '(': opener, ')': closer}
	for c := utf8.RuneSelf; c < len(s); c++ {
		s[c] = wide
	}
	for c, class := range special {
		s[c] = class
	}
	return &s
}

// syntaxOf returns the classes of bytes in a writable notation.
func syntaxOf(in Notation) *syntax {
	if in == Bracket {
		return bracketSyntax
	}
	return termSyntax
}

// composed returns s in NFC.
func composed(s string) string {
	// No character before U+0300, whose first byte is 0xCC, can change.
	for i := range len(s) {
		if s[i] >= 0xCC {
			return norm.NFC.String(s)
		}
	}
	return s
}

// wordEnd returns the end of the unquoted label that starts at i.
func (x *syntax) wordEnd(s string, i int) int {
	for i < len(s) {
		switch class := x[s[i]]; {
		case class < wide:
			i++
		case class > wide:
			return i
		default:
			r, size := utf8.DecodeRuneInString(s[i:])
			if space.Is(r) {
				return i
			}
			i += size
		}
	}
	return i
}

// skipBlanks passes white space within a line.
func skipBlanks(s string, i int) int {
	for i < len(s) {
		switch termSyntax[s[i]] {
		case blank:
			i++
		case wide:
			r, size := utf8.DecodeRuneInString(s[i:])
			if !space.Is(r) {
				return i
			}
			i += size
		default:
			return i
		}
	}
	return i
}

// lineEnd returns where the line that holds i ends, before its line end.
func lineEnd(s string, i int) int {
	for i < len(s) && s[i] != '\n' && s[i] != '\r' {
		i++
	}
	return i
}

// lineStart returns where the line that holds i starts.
func lineStart(s string, i int) int {
	for i > 0 && s[i-1] != '\n' && s[i-1] != '\r' {
		i--
	}
	return i
}

// startsLine reports whether only blanks stand before i on its line.
func startsLine(s string, i int) bool {
	before := strings.TrimRightFunc(s[:i], space.IsBlank)
	return before == "" || termSyntax[before[len(before)-1]] == newline
}

// skipTrivia passes blanks and a // comment, up to the end of the line.
func skipTrivia(s string, i int) int {
	i = skipBlanks(s, i)
	if isComment(s, i) {
		return lineEnd(s, i)
	}
	return i
}

// quoteEnd returns the end of the quoted label that starts at i. If the line
// ends first, it returns that place and false.
func quoteEnd(s string, i int) (end int, closed bool) {
	for i++; i < len(s) && termSyntax[s[i]] != newline; i++ {
		if s[i] == '"' {
			return i + 1, true
		}
		if s[i] == '\\' && i+1 < len(s) && termSyntax[s[i+1]] != newline {
			i++
		}
	}
	return i, false
}

// unquote returns the label that a quoted string stands for.
func unquote(written string) (label string, ok bool) {
	if !strings.Contains(written, `\`) {
		return composed(written[1 : len(written)-1]), true
	}
	var s string
	err := json.Unmarshal([]byte(strings.ReplaceAll(written, "\t", `\t`)), &s)
	return composed(s), err == nil
}

// termLabel reads the label at i, in term or Polish notation. It is not ok if
// its quotes are wrong.
func termLabel(s string, i int) (label string, end int, ok bool) {
	mark := ""
	if strings.HasPrefix(s[i:], `^"`) {
		mark = "^"
	} else if s[i] != '"' {
		if end := curlyEnd(s, i); end > i {
			return "", end, false
		}
		end = termSyntax.wordEnd(s, i)
		return composed(s[i:end]), end, true
	}
	end, ok = quoteEnd(s, i+len(mark))
	if ok {
		label, ok = unquote(s[i+len(mark) : end])
	}
	return mark + label, end, ok
}

// termLabelEnd is termLabel for a caller that does not need the label.
func termLabelEnd(s string, i int) (end int, faulty bool) {
	if c := s[i]; termSyntax[c] == letter && c != '^' {
		return termSyntax.wordEnd(s, i), false
	}
	_, end, ok := termLabel(s, i)
	return end, !ok
}

// runeAt returns the span of the character at i.
func runeAt(s string, i int) source.Span {
	_, size := utf8.DecodeRuneInString(s[i:])
	return source.Span{Start: i, End: i + size}
}

// curlyEnd returns the end of the label in curly quotes at i, or else i. Curly
// quotes that stand alone, as in a sentence's punctuation, are labels.
func curlyEnd(s string, i int) int {
	rest, ok := strings.CutPrefix(s[i:min(i+longestCurly, len(s))], openCurly)
	if !ok {
		return i
	}
	inner, _, closed := strings.Cut(rest[:lineEnd(rest, 0)], closeCurly)
	standAlone := len(inner) > 1 && termSyntax[inner[0]] > wide && termSyntax[inner[len(inner)-1]] > wide
	if !closed || standAlone {
		return i
	}
	return i + len(openCurly) + len(inner) + len(closeCurly)
}

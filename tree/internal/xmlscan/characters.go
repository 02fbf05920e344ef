package xmlscan

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Space is all that XML counts as white space.
const Space = " \t\r\n"

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// isCharacter reports whether a document may hold r at all.
func isCharacter(r rune) bool {
	if r < ' ' {
		return r == '\t' || r == '\n' || r == '\r'
	}
	return r < 0xD800 || 0xE000 <= r && r <= 0xFFFD || 0x10000 <= r && r <= unicode.MaxRune
}

// IsText reports whether XML allows every character of a text.
func IsText(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return !isCharacter(r) })
}

// The characters of names, by the fifth edition of XML 1.0.
var (
	nameStart = &unicode.RangeTable{
		R16: []unicode.Range16{
			{Lo: ':', Hi: ':', Stride: 1}, {Lo: 'A', Hi: 'Z', Stride: 1}, {Lo: '_', Hi: '_', Stride: 1}, {Lo: 'a', Hi: 'z', Stride: 1},
			{Lo: 0xC0, Hi: 0xD6, Stride: 1}, {Lo: 0xD8, Hi: 0xF6, Stride: 1}, {Lo: 0xF8, Hi: 0x2FF, Stride: 1},
			{Lo: 0x370, Hi: 0x37D, Stride: 1}, {Lo: 0x37F, Hi: 0x1FFF, Stride: 1}, {Lo: 0x200C, Hi: 0x200D, Stride: 1},
			{Lo: 0x2070, Hi: 0x218F, Stride: 1}, {Lo: 0x2C00, Hi: 0x2FEF, Stride: 1}, {Lo: 0x3001, Hi: 0xD7FF, Stride: 1},
			{Lo: 0xF900, Hi: 0xFDCF, Stride: 1}, {Lo: 0xFDF0, Hi: 0xFFFD, Stride: 1},
		},
		R32: []unicode.Range32{{Lo: 0x10000, Hi: 0xEFFFF, Stride: 1}},
	}
	nameRest = &unicode.RangeTable{R16: []unicode.Range16{
		{Lo: '-', Hi: '.', Stride: 1}, {Lo: '0', Hi: '9', Stride: 1}, {Lo: 0xB7, Hi: 0xB7, Stride: 1},
		{Lo: 0x300, Hi: 0x36F, Stride: 1}, {Lo: 0x203F, Hi: 0x2040, Stride: 1},
	}}
)

// A byteSet holds the ASCII characters that a loop can pass without a second look.
type byteSet [256]bool

func asciiWhere(holds func(r rune) bool) *byteSet {
	var set byteSet
	for r := range rune(utf8.RuneSelf) {
		set[r] = holds(r)
	}
	return &set
}

func asciiExcept(special string) *byteSet {
	return asciiWhere(func(r rune) bool { return isCharacter(r) && !strings.ContainsRune(special, r) })
}

var (
	startsName   = asciiWhere(func(r rune) bool { return unicode.Is(nameStart, r) })
	inName       = asciiWhere(func(r rune) bool { return unicode.In(r, nameStart, nameRest) })
	anyCharacter = asciiExcept("")
	plainText    = asciiExcept("<&]\r")
	plainValue   = asciiExcept("<&\"'\t\r\n")
	plainEntity  = asciiExcept("%&\"'\r")
)

// runEnd returns where the run that starts at i ends. It holds the ASCII in the
// set, and every legal character beyond ASCII.
func (set *byteSet) runEnd(text string, i int) int {
	for {
		for i < len(text) && set[text[i]] {
			i++
		}
		if i == len(text) || text[i] < utf8.RuneSelf {
			return i
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if size == 1 || !isCharacter(r) {
			return i
		}
		i += size
	}
}

// nameTokenEnd returns where the characters of names that start at i end.
func nameTokenEnd(text string, i int) int {
	for {
		for i < len(text) && inName[text[i]] {
			i++
		}
		if i == len(text) || text[i] < utf8.RuneSelf {
			return i
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if size == 1 || !unicode.In(r, nameStart, nameRest) {
			return i
		}
		i += size
	}
}

// nameEnd returns where the name that starts at i ends, or i if none does.
func nameEnd(text string, i int) int {
	if i < len(text) && !startsName[text[i]] {
		r, _ := utf8.DecodeRuneInString(text[i:])
		if !unicode.Is(nameStart, r) {
			return i
		}
	}
	return nameTokenEnd(text, i)
}

// IsName reports whether an element or attribute can have this name.
func IsName(name string) bool { return name != "" && nameEnd(name, 0) == len(name) }

// name takes the name that is next, and returns "" if there is none.
func (in *input) name() string {
	start := in.at
	in.at = nameEnd(in.text, start)
	return in.text[start:in.at]
}

// skipSpace reports whether there was any to skip.
func (in *input) skipSpace() bool {
	start := in.at
	for in.at < len(in.text) && isSpace(in.text[in.at]) {
		in.at++
	}
	return in.at > start
}

func (in *input) sees(prefix string) bool { return strings.HasPrefix(in.text[in.at:], prefix) }

func (in *input) seesQuote() bool { return in.sees(`"`) || in.sees("'") }

// take passes a prefix if it is next.
func (in *input) take(prefix string) bool {
	if !in.sees(prefix) {
		return false
	}
	in.at += len(prefix)
	return true
}

// nextCharacter returns the character at the offset, without taking it.
func (in *input) nextCharacter() string {
	_, size := utf8.DecodeRuneInString(in.text[in.at:])
	return in.text[in.at : in.at+size]
}

// need is take for a prefix that must be next.
func (s *Scanner) need(prefix string) bool { return s.take(prefix) || s.expected(prefix) }

func (s *Scanner) needSpace() bool { return s.skipSpace() || s.expected("white space") }

func (s *Scanner) needName() bool { return s.name() != "" || s.expected("a name") }

// illegalCharacter fails at the next character.
func (s *Scanner) illegalCharacter() bool {
	found := s.nextCharacter()
	r, _ := utf8.DecodeRuneInString(found)
	if r == utf8.RuneError {
		return s.fail(s.at, s.at+1, "the byte 0x%02X is not UTF-8", found[0])
	}
	return s.fail(s.at, s.at+len(found), "XML does not allow the character %U", r)
}

// until takes an opener that is next, and legal characters through a closer. It
// returns what is between the two.
func (s *Scanner) until(opener, closer, what string) (inside string, ok bool) {
	start := s.at + len(opener)
	inside, _, closed := strings.Cut(s.text[start:], closer)
	if !closed {
		s.at = len(s.text)
		return "", s.fail(start-len(opener), start, "this %s is never closed: expected %s", what, closer)
	}
	legal := anyCharacter.runEnd(inside, 0)
	s.at = start + legal
	if legal < len(inside) {
		return "", s.illegalCharacter()
	}
	s.at += len(closer)
	return inside, true
}

// literal takes a text in quotes, in which no reference counts.
func (s *Scanner) literal() (text string, ok bool) {
	if !s.seesQuote() {
		return "", s.expected("a quote")
	}
	quote := s.nextCharacter()
	return s.until(quote, quote, "quote")
}

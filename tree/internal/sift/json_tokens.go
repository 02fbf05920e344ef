package sift

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/space"
)

// skipJSONSpace passes any of Unicode's white space.
func skipJSONSpace(s string, i int) int {
	if uint(i) < uint(len(s)) && int8(s[i]) > ' ' {
		return i
	}
	return skipAnySpace(s, i)
}

func skipAnySpace(s string, i int) int {
	i = skipSpace(s, i)
	if i < len(s) && int8(s[i]) < ' ' {
		return space.Skip(s, i)
	}
	return i
}

// inScalar has the bytes of numbers, true, false and null.
var inScalar = func() (set [256]bool) {
	for _, c := range []byte("+-.0123456789Eaeflnrstu") {
		set[c] = true
	}
	return set
}()

// scalar reads the number, true, false or null at i. If there is none, the state is
// noState and the end is that of the word.
func (j *jsonScanner) scalar(s string, i int) (state int32, end int) {
	state = noState
	end = i
	switch rest := s[i:]; {
	case rest[0] <= '9':
		end = numberEnd(s, i)
	case strings.HasPrefix(rest, "true"):
		state = j.literals[0]
		end += len("true")
	case strings.HasPrefix(rest, "false"):
		state = j.literals[1]
		end += len("false")
	case strings.HasPrefix(rest, "null"):
		state = j.literals[2]
		end += len("null")
	}
	if end == i || end == len(s) || inScalar[s[end]] {
		for end < len(s) && inScalar[s[end]] {
			end++
		}
		return noState, end
	}
	if state == noState {
		state = j.automaton.Open(s[i:end], false)
	}
	return state, end
}

// numberEnd returns the end of the longest number at i, or i.
func numberEnd(s string, i int) int {
	digits := i
	if s[i] == '-' {
		digits++
	}
	end := digitsEnd(s, digits)
	switch {
	case end == digits:
		return i
	case s[digits] == '0':
		end = digits + 1
	}
	if end < len(s) && s[end] == '.' {
		if fraction := digitsEnd(s, end+1); fraction > end+1 {
			end = fraction
		}
	}
	if end+1 < len(s) && (s[end] == 'e' || s[end] == 'E') {
		digits = end + 1
		if s[digits] == '+' || s[digits] == '-' {
			digits++
		}
		if exponent := digitsEnd(s, digits); exponent > digits {
			end = exponent
		}
	}
	return end
}

func digitsEnd(s string, i int) int {
	for i < len(s) && s[i]-'0' <= 9 {
		i++
	}
	return i
}

// plainStringEnd returns the first offset from i on that has a quote, a backslash, a
// control character or a byte beyond ASCII; or the end of s.
func plainStringEnd(s string, i int) int {
	for {
		w := paddedWordAt(s, i)
		marks := (equal(w, '"') | equal(w, '\\') | below(w, ' ') | w) & highBits
		if marks != 0 {
			return i + firstMark(marks)
		}
		i += wordSize
	}
}

// stringTraits says what has been found in a string.
type stringTraits uint8

const (
	hasEscape stringTraits = 1 << iota
	hasControl
	hasCloser
)

// isClosed reports whether the string is whole and well-formed. As in term notation,
// it may hold control characters as long as it has no escape.
func (t stringTraits) isClosed() bool {
	return t&hasCloser != 0 && t&(hasEscape|hasControl) != hasEscape|hasControl
}

// stringEnd reads on in a string up to its closing quote, a line end, an escape that
// is wrong or cut short, or the end of s.
func stringEnd(s string, i int, traits stringTraits) (int, stringTraits) {
	for i < len(s) {
		switch c := s[i]; {
		case c == '"':
			return i, traits | hasCloser
		case c == '\\':
			_, size := escapeAt(s, i)
			if size == 0 {
				return i, traits
			}
			traits |= hasEscape
			i += size
		case c == '\n' || c == '\r':
			return i, traits
		case c < ' ' && c != '\t':
			traits |= hasControl
			i++
		default:
			i++
			for i+wordSize <= len(s) {
				w := wordAt(s, i)
				marks := (equal(w, '"') | equal(w, '\\') | below(w, ' ')) &^ w & highBits
				i += firstMark(marks)
				if marks != 0 {
					break
				}
			}
		}
	}
	return i, traits
}

// unescaped has the character that each letter stands for after a backslash.
var unescaped = [256]byte{'"': '"', '\\': '\\', '/': '/', 'b': '\b', 'f': '\f', 'n': '\n', 'r': '\r', 't': '\t'}

// escapeAt returns the UTF-16 unit and the size of the escape at i, or the size 0.
func escapeAt(s string, i int) (unit rune, size int) {
	const unitSize = len(`\u0000`)
	switch {
	case i+1 >= len(s) || s[i] != '\\':
		return 0, 0
	case unescaped[s[i+1]] != 0:
		return rune(unescaped[s[i+1]]), 2
	case s[i+1] != 'u' || i+unitSize > len(s):
		return 0, 0
	}
	for _, c := range []byte(s[i+2 : i+unitSize]) {
		switch letter := c | 0x20; {
		case '0' <= c && c <= '9':
			unit = unit<<4 | rune(c-'0')
		case 'a' <= letter && letter <= 'f':
			unit = unit<<4 | rune(letter-'a'+10)
		default:
			return 0, 0
		}
	}
	return unit, unitSize
}

// unescape appends the text that the inside of a well-formed string stands for.
// Half a surrogate pair and a byte that is not UTF-8 become U+FFFD.
func unescape(text []byte, written string) []byte {
	if !utf8.ValidString(written) {
		written = string([]rune(written))
	}
	for {
		i := strings.IndexByte(written, '\\')
		if i < 0 {
			return append(text, written...)
		}
		r, size := escapeAt(written, i)
		if utf16.IsSurrogate(r) {
			second, secondSize := escapeAt(written, i+size)
			r = utf16.DecodeRune(r, second)
			if r != utf8.RuneError {
				size += secondSize
			}
		}
		text = utf8.AppendRune(append(text, written[:i]...), r)
		written = written[i+size:]
	}
}

// stringState returns the state of a string, given its inside.
func (j *jsonScanner) stringState(written string, traits stringTraits) int32 {
	if traits&hasEscape == 0 {
		return j.anyString(written)
	}
	if state := j.stringByWrittenStart(written); state != noState {
		return state
	}
	return j.automaton.Open(j.label(written, traits), true)
}

// stringByWrittenStart is stringByStart for the start of a string as it is written,
// in which no escape is cut short.
func (j *jsonScanner) stringByWrittenStart(written string) int32 {
	if j.everyString != noState {
		return j.everyString
	}
	const enough = 64
	end, _ := stringEnd(written[:min(len(written), enough)], 0, 0)
	j.decoded = unescape(j.decoded[:0], written[:end])
	// This may come from a character or a surrogate pair that is cut in two.
	start, _, _ := strings.Cut(view(j.decoded), string(utf8.RuneError))
	return j.stringByStart(start)
}

// A longString is a value that goes on in the next piece, and whose start has told
// its state. It is only checked, and need not be held.
type longString struct {
	isOpen bool
	start  int // in the file
	state  int32
	traits stringTraits
}

// minLongString is the size from which a string that is cut short is not read again.
const minLongString = 64

// startLongString takes a string that is not closed as long, if it can.
func (j *jsonScanner) startLongString(top *shape, written string, start int, traits stringTraits) {
	if top.awaitTag || len(written) < minLongString {
		return
	}
	if state := j.stringByWrittenStart(written); state != noState {
		j.top = top
		j.long = longString{isOpen: true, start: j.offset + start, state: state, traits: traits}
	}
}

// finishLongString reads on in the long string, and returns how far.
func (j *jsonScanner) finishLongString(s string, i int) int {
	long := &j.long
	i, long.traits = stringEnd(s, i, long.traits)
	if !long.traits.isClosed() {
		return i
	}
	long.isOpen = false
	j.add(j.node(long.state, j.span(long.start-j.offset, i+1)))
	return i + 1
}

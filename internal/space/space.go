// Package space is the one definition of white space, for every reader and
// printer of trees and grammars. Start at Is.
package space

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const byteOrderMark = '\uFEFF'

// ZeroWidth is U+200B, which Unicode does not count as white space. Treebanks
// of Thai, Khmer and Persian have it inside words, so in a tree it is a letter.
const ZeroWidth = '\u200B'

// Is reports whether r is white space: one of Unicode's, or the byte-order mark
// that joining files leaves inside them.
func Is(r rune) bool { return unicode.IsSpace(r) || r == byteOrderMark }

// InGrammar is Is for a grammar file, where ZeroWidth separates tokens too: no
// bare name can hold one, and text pasted from a web page often does.
func InGrammar(r rune) bool { return Is(r) || r == ZeroWidth }

// IsLineEnd reports whether r is LF or CR. No other character ends a line.
func IsLineEnd(r rune) bool { return r == '\n' || r == '\r' }

// IsBlank reports whether r is white space within a line.
func IsBlank(r rune) bool { return Is(r) && !IsLineEnd(r) }

// IsASCII reports whether c is white space of one byte.
func IsASCII(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

// At returns the size in bytes of the white space character at offset, or 0 if
// another character or none is there.
func At(text string, offset int) int {
	if offset >= len(text) {
		return 0
	}
	if IsASCII(text[offset]) {
		return 1
	}
	if text[offset] < utf8.RuneSelf {
		return 0
	}
	r, size := utf8.DecodeRuneInString(text[offset:])
	if !Is(r) {
		return 0
	}
	return size
}

// Skip returns the first offset from there on that holds no white space.
func Skip(text string, offset int) int {
	for {
		size := At(text, offset)
		if size == 0 {
			return offset
		}
		offset += size
	}
}

// Trim returns text without the white space around it.
func Trim(text string) string { return strings.TrimFunc(text, Is) }

// TrimRight returns text without the white space at its end.
func TrimRight(text string) string { return strings.TrimRightFunc(text, Is) }

// Fields returns the runs of text between white space.
func Fields(text string) []string { return strings.FieldsFunc(text, Is) }

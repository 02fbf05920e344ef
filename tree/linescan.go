package tree

import "strings"

// The searches here pass eight bytes at a time, since an edit that breaks a large
// tree has them go through the rest of the file.

const (
	eachByte = 0x0101010101010101
	highBits = 0x8080808080808080
)

// eightAt returns the bytes from i on, of which the first is the lowest.
func eightAt(s string, i int) uint64 {
	s = s[i : i+8]
	return uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
}

// bytesBelow returns the high bit of each byte that is less than an ASCII one.
func bytesBelow(bytes uint64, limit byte) uint64 {
	return ^((bytes | highBits) - eachByte*uint64(limit) | bytes) & highBits
}

// bytesOf returns the high bit of each byte that is c.
func bytesOf(bytes uint64, c byte) uint64 { return bytesBelow(bytes^eachByte*uint64(c), 1) }

// mayEndLines marks the line ends among some bytes, and the few control characters
// around them.
func mayEndLines(bytes uint64) uint64 { return bytesBelow(bytes, '\r'+1) &^ bytesBelow(bytes, '\n') }

// longLineEnd is lineEnd for a line that may be megabytes long.
func longLineEnd(s string, i int) int {
	for i+8 <= len(s) && mayEndLines(eightAt(s, i)) == 0 {
		i += 8
	}
	return lineEnd(s, i)
}

// lineEndBeforeMargin returns the first line end from i on after which stands
// something other than ASCII white space, or else the end of the text.
func lineEndBeforeMargin(s string, i int) int {
	for i+1 < len(s) {
		for i+9 <= len(s) && mayEndLines(eightAt(s, i))&^asciiSpaces(eightAt(s, i+1)) == 0 {
			i += 8
		}
		for end := min(i+8, len(s)-1); i < end; i++ {
			next := termSyntax[s[i+1]]
			if termSyntax[s[i]] == newline && next != blank && next != newline {
				return i
			}
		}
	}
	return len(s)
}

// asciiSpaces marks the bytes that are a space, or one from a tab to a carriage return.
func asciiSpaces(bytes uint64) uint64 {
	return bytesOf(bytes, ' ') | bytesBelow(bytes, '\r'+1)&^bytesBelow(bytes, '\t')
}

// isPlainlyIndented reports whether each line but the first starts with a space or a
// tab, and each but the last ends with a visible ASCII character.
func isPlainlyIndented(s string) bool {
	if len(s) < 9 {
		return !strings.ContainsAny(s, "\r\n")
	}
	for i := 0; i < len(s)-1; i += 8 {
		at := min(i, len(s)-9)
		bytes := eightAt(s, at)
		next := eightAt(s, at+1)
		pairs := bytesOf(bytes, '\r') & bytesOf(next, '\n')
		unindented := mayEndLines(bytes) &^ (bytesOf(next, ' ') | bytesOf(next, '\t'))
		untrimmed := mayEndLines(next) & (bytesBelow(bytes, ' '+1) | bytes)
		if (unindented|untrimmed)&^pairs != 0 {
			return false
		}
	}
	return true
}

package sift

import (
	"encoding/binary"
	"math/bits"
	"unsafe"
)

// The loops that pass over text take eight bytes at a time, as one word. A test on
// a word gives its marks: the high bit of each byte that passes. Only the lowest
// mark is sure to be right, since a subtraction borrows from the bytes above.

const (
	wordSize = 8
	ones     = 0x0101010101010101
	highBits = 0x80 * ones
)

// wordAt returns the eight bytes from i on, the first lowest.
func wordAt(s string, i int) uint64 {
	return binary.LittleEndian.Uint64(unsafe.Slice(unsafe.StringData(s[i:i+wordSize]), wordSize))
}

// paddedWordAt is wordAt with zeros after the end of s.
func paddedWordAt(s string, i int) uint64 {
	if i+wordSize <= len(s) {
		return wordAt(s, i)
	}
	var w uint64
	for k := len(s) - 1; k >= i; k-- {
		w = w<<8 | uint64(s[k])
	}
	return w
}

// below marks the bytes that are less than c, and may mark those beyond ASCII.
// The caller masks the result with highBits.
func below(w uint64, c byte) uint64 { return w - uint64(c)*ones }

// equal is below for the bytes that are c.
func equal(w uint64, c byte) uint64 { return (w ^ uint64(c)*ones) - ones }

// firstMark returns the index of the lowest byte that has a bit set, or 8.
func firstMark(marks uint64) int { return bits.TrailingZeros64(marks) >> 3 }

// firstBytes returns a mask for the first n bytes of a word, or all if it has fewer.
func firstBytes(n int) uint64 { return 1<<(8*uint(n)) - 1 }

// skipSpace passes spaces, tabs and line ends.
func skipSpace(s string, i int) int {
	for i < len(s) {
		if c := s[i]; c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			break
		}
		i++
		for i+wordSize <= len(s) {
			spaces := firstMark(wordAt(s, i) ^ ' '*ones)
			i += spaces
			if spaces < wordSize {
				break
			}
		}
	}
	return i
}

// view returns bytes as a string, which is valid until they are written again.
func view(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// Package invisible makes characters that leave no mark show in messages, so
// that two labels that differ never look the same. Start at Escape.
package invisible

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

const blankBraille = '\u2800'

// Is reports whether r shows as nothing, or passes for a plain space. The space
// itself, the tab and the line feed are layout, and do not count.
func Is(r rune) bool {
	if r < utf8.RuneSelf {
		return unicode.IsControl(r) && r != '\n' && r != '\t'
	}
	return r == blankBraille || unicode.In(r, unicode.Cc, unicode.Cf, unicode.Z, unicode.Variation_Selector,
		unicode.Other_Default_Ignorable_Code_Point, unicode.Noncharacter_Code_Point)
}

// Escape writes each invisible character of text as a quoted label would spell
// it, such as \u200b. Escaping twice is the same as escaping once.
func Escape(text string) string {
	first := strings.IndexFunc(text, Is)
	if first < 0 {
		return text
	}
	escaped := []byte(text[:first])
	for _, r := range text[first:] {
		if !Is(r) {
			escaped = utf8.AppendRune(escaped, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, unit)
		}
	}
	return string(escaped)
}

package tree

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// QuoteLabel returns label as it is written in a notation, and whether it can
// be written there in any place: bracket notation has no quotes.
func QuoteLabel(label string, in Notation) (string, bool) {
	if in == Bracket {
		return label, isBracketLabel(label)
	}
	return spellLabel(label, in), in.Writable()
}

// spellLabel returns label with quotes, if it needs them and the notation has any.
func spellLabel(label string, in Notation) string {
	switch {
	case in == Bracket || isBare(label):
		return label
	case len(label) > 1 && label[0] == '^':
		return "^" + quote(label[1:])
	}
	return quote(label)
}

// isBare reports whether label reads back without quotes wherever it stands in
// a file in term or Polish notation, the very start included.
func isBare(label string) bool {
	if label == "" || strings.IndexByte("@%<[{", label[0]) >= 0 && label != "<" {
		return false
	}
	for _, prefix := range [...]string{"//", arrow, openCurly} {
		if strings.HasPrefix(label, prefix) {
			return false
		}
	}
	return termSyntax.wordEnd(label, 0) == len(label) && !strings.ContainsFunc(label, unicode.IsControl)
}

// quote writes s as a JSON string, escaping only what cannot be seen.
func quote(s string) string {
	b := make([]byte, 0, len(s)+2)
	b = append(b, '"')
	for _, r := range s {
		if i := strings.IndexRune("\"\\\n\r\t", r); i >= 0 {
			b = append(b, '\\', `"\nrt`[i])
		} else if unicode.IsControl(r) || r != ' ' && space.Is(r) {
			for _, unit := range utf16.AppendRune(nil, r) {
				b = fmt.Appendf(b, `\u%04x`, unit)
			}
		} else {
			b = utf8.AppendRune(b, r)
		}
	}
	return string(append(b, '"'))
}

// show returns a label as a message names it.
func show(label string) string { return spellLabel(clip(label), Term) }

// clip shortens a user's word that would swamp a message.
func clip(s string) string {
	const width = 40
	if utf8.RuneCountInString(s) <= width {
		return s
	}
	return source.Clip(s, width-1)
}

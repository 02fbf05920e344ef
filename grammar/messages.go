package grammar

import (
	"strings"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

// These are the parts that diagnostics and their fixes are made of.

func brief(s string) string { return reading.Brief(s) }

func emptySpan(offset int) source.Span { return source.Span{Start: offset, End: offset} }

func replacement(title string, at source.Span, text string) source.Fix {
	return source.Fix{Title: title, Edits: []source.Edit{{Span: at, Text: text}}}
}

// enclosure returns the fix that puts text on both sides of a span.
func enclosure(title string, at source.Span, before, after string) source.Fix {
	return source.Fix{Title: title, Edits: []source.Edit{
		{Span: emptySpan(at.Start), Text: before},
		{Span: emptySpan(at.End), Text: after},
	}}
}

// maxSpellingFixes is how many names are offered in place of one.
const maxSpellingFixes = 3

// spellingFixes offers the names among those given that are nearest to name.
func spellingFixes(at source.Span, name string, among []string) []source.Fix {
	var fixes []source.Fix
	for _, near := range source.Nearest(name, among) {
		if near != name && len(fixes) < maxSpellingFixes {
			fixes = append(fixes, replacement("Replace with "+near, at, near))
		}
	}
	return fixes
}

// oneOf lists choices in English.
func oneOf[S ~string](choices []S) string {
	var b strings.Builder
	for i, s := range choices {
		switch {
		case i == 0:
		case i == len(choices)-1:
			b.WriteString(" or ")
		default:
			b.WriteString(", ")
		}
		b.WriteString(string(s))
	}
	return b.String()
}

package main

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/invisible"
)

// An excerpt takes at most excerptWidth cells of a terminal. One that is cut
// from a longer line shows at least excerptLead of them before its place.
const (
	excerptWidth = 100
	excerptLead  = 40
	ellipsis     = "…"
)

// excerpt returns the line at a place, and the cells that length bytes from
// there take up in it.
func excerpt(p analysis.Place, length int) (line string, from, width int) {
	length = min(length, len(p.After))
	rest := legible(p.After)
	before := textBefore(p, max(excerptLead, excerptWidth-widthOf(rest)))
	from = widthOf(before)
	after := keepStart(rest, excerptWidth-from)
	width = min(widthOf(legible(p.After[:length])), widthOf(after))
	return before + after, from, max(width, 1)
}

// editPreview shows the line that an edit leaves where it starts.
func editPreview(start, end analysis.Place, text string) string {
	before := textBefore(start, excerptLead)
	lines := strings.FieldsFunc(keepStart(before+text+end.After, 4*excerptWidth), func(r rune) bool { return r == '\n' || r == '\r' })
	for i := range lines {
		lines[i] = legible(strings.Trim(lines[i], " \t"))
	}
	if preview := strings.Join(lines, " ⏎ "); preview != "" {
		return keepStart(preview, excerptWidth)
	}
	return "(deleted)"
}

// textBefore returns the end of the text before a place, in at most so many cells.
func textBefore(p analysis.Place, cells int) string {
	text := legible(p.Before)
	over := widthOf(text) - cells
	if over <= 0 && utf8.RuneCountInString(p.Before) == p.Column-1 {
		return text
	}
	for over++; over > 0; {
		var width int
		text, width = skipCharacter(text)
		over -= width
	}
	return ellipsis + text
}

// keepStart cuts text to at most so many cells.
func keepStart(text string, cells int) string {
	if widthOf(text) <= cells {
		return text
	}
	for rest := text; ; {
		next, width := skipCharacter(rest)
		cells -= width
		if cells < 1 {
			return text[:len(text)-len(rest)] + ellipsis
		}
		rest = next
	}
}

// widthOf returns the cells that text takes up.
func widthOf(text string) (cells int) {
	for text != "" {
		var width int
		text, width = skipCharacter(text)
		cells += width
	}
	return cells
}

// skipCharacter returns text without its first character and any marks on that,
// and the cells that those take up. A long line has a kilobyte to measure for each
// diagnostic, so plain ASCII does not go through Unicode's tables.
func skipCharacter(text string) (rest string, width int) {
	if len(text) > 1 && isPlainASCII(text[0]) && text[1] < utf8.RuneSelf {
		return text[1:], 1
	}
	_, rest, width, _ = uniseg.FirstGraphemeClusterInString(text, -1)
	return rest, width
}

func isPlainASCII(c byte) bool { return ' ' <= c && c <= '~' }

// legible is printable for labels and messages, where characters that cannot be
// seen are spelled out. A path stays as it is, so that it can be copied.
func legible(text string) string {
	for i := range len(text) {
		if !isPlainASCII(text[i]) {
			return invisible.Escape(printable(text))
		}
	}
	return text
}

// printable keeps a user's text from moving the cursor or commanding the
// terminal, so that it takes the cells that its width says.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			return utf8.RuneError
		}
		return r
	}, strings.ReplaceAll(text, "\t", "    "))
}

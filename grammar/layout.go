package grammar

import (
	"strings"

	"github.com/rivo/uniseg"
)

const (
	// lineWidth is where lists of alternatives are wrapped.
	lineWidth = 100
	// maxAligned is the widest left side that others are padded to, so that one
	// very long one does not push every arrow out of sight.
	maxAligned = 48
	// indentStep is what each open bracket adds before the further lines of a right side.
	indentStep = "  "
)

// An item is one part of a file that is being formatted: a rule, or else a line
// that stands as it is.
type item struct {
	line         string // a directive or a comment
	left         string
	alternatives []alternative
	afterBlank   bool // a blank line comes before it
}

// An alternative is the text of one right side, with its comments.
type alternative struct {
	text    string
	more    []string // its further lines
	above   []string // comments on lines of their own
	comment string   // at the end of its line
	newLine bool     // the author began a line with it
	printed bool     // it has no author, so any of its long lines may be broken
}

// width returns the columns that s takes on a screen.
func width(s string) int {
	for i := range len(s) {
		if s[i] >= 0x80 {
			return uniseg.StringWidth(s)
		}
	}
	return len(s)
}

// layout writes items, aligning the arrows between one blank line and the next.
func layout(items []item, lineEnd string) string {
	var lines []string
	for len(items) > 0 {
		n := 1
		for n < len(items) && !items[n].afterBlank {
			n++
		}
		if len(lines) > 0 {
			lines = append(lines, "")
		}
		lines = appendParagraph(lines, items[:n])
		items = items[n:]
	}
	return strings.Join(append(lines, ""), lineEnd)
}

func appendParagraph(lines []string, items []item) []string {
	column := 0
	for _, it := range items {
		if w := width(it.left); w <= maxAligned {
			column = max(column, w)
		}
	}
	for _, it := range items {
		if it.alternatives == nil {
			lines = append(lines, it.line)
		} else {
			lines = appendRule(lines, it, column)
		}
	}
	return lines
}

// appendRule keeps the author's line breaks between alternatives, and adds one
// wherever a line would be too long.
func appendRule(lines []string, it item, column int) []string {
	indent := strings.Repeat(" ", column+len(" -"))
	var line strings.Builder
	line.WriteString(it.left + strings.Repeat(" ", max(0, column-width(it.left))) + " -> ")
	used := width(line.String())
	endsLine := false // the last alternative must be the last on its line
	for i, a := range it.alternatives {
		a, broken := a.broken(lineWidth - len(indent) - len("| "))
		switch w := width(a.text); {
		case i == 0:
			lines = append(lines, a.above...)
			used += w
		case a.newLine || broken || endsLine || len(a.above) > 0 || used+len(" | ")+w > lineWidth:
			lines = append(lines, line.String())
			for _, comment := range a.above {
				lines = append(lines, indent+comment)
			}
			line.Reset()
			line.WriteString(indent + "| ")
			used = line.Len() + w
		default:
			line.WriteString(" | ")
			used += len(" | ") + w
		}
		line.WriteString(a.text)
		for _, more := range a.more {
			lines = append(lines, line.String())
			line.Reset()
			line.WriteString(indent + "  " + more)
			used = width(line.String())
		}
		endsLine = broken || a.comment != ""
		if a.comment != "" {
			line.WriteString(" " + a.comment)
		}
	}
	return append(lines, line.String())
}

// wrapWords joins words into as few lines of that width as it can.
func wrapWords(words []string, separator string, room int) (lines []string) {
	for len(words) > 0 {
		n := 1
		used := width(words[0])
		for ; n < len(words) && used+len(separator)+width(words[n]) <= room; n++ {
			used += len(separator) + width(words[n])
		}
		lines = append(lines, strings.Join(words[:n], separator))
		words = words[n:]
	}
	return lines
}

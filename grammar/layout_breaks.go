package grammar

import (
	"slices"
	"strings"
)

// broken returns a with its long lines broken, and whether it has any. The room
// is the width that is left for each line. An author's text is broken only in records.
func (a alternative) broken(room int) (alternative, bool) {
	lines := breakRecords(nil, a.text, room)
	for _, line := range a.more {
		lines = breakRecords(lines, line, room)
	}
	if a.printed {
		var filled []string
		for _, line := range lines {
			filled = fillRow(filled, line, room)
		}
		lines = filled
	}
	broken := len(lines) > 1+len(a.more)
	a.text = lines[0]
	a.more = lines[1:]
	return a, broken
}

// breakRecords appends a line of a right side to lines. If it is too long, its
// longest record gets a line for each member, and so on inside. Lines are
// indented by their depth in brackets, as are those that an author breaks.
func breakRecords(lines []string, line string, room int) []string {
	if len(line) <= room || !strings.Contains(line, "{") {
		return append(lines, line)
	}
	tokens := slices.DeleteFunc(Tokens(line), func(t Token) bool { return t.Kind == CommentToken })
	open, end := longestRecord(tokens)
	if open < 0 || width(line[:tokens[len(tokens)-1].Span.End]) <= room {
		return append(lines, line)
	}
	depth := depthBefore(tokens[0])
	for _, t := range tokens[:open] {
		depth += t.nesting()
	}
	if depth+1 >= maxAligned {
		return append(lines, line)
	}
	pad := strings.Repeat(indentStep, depth)
	lines = breakRecords(lines, line[:tokens[open].Span.End], room)
	members := splitAtTop(tokens[open+1:end], ',')
	for i, member := range members {
		memberLines := wrapChoice(line, member, pad+indentStep, room)
		if i+1 < len(members) {
			memberLines[len(memberLines)-1] += ","
		}
		for _, memberLine := range memberLines {
			lines = breakRecords(lines, memberLine, room)
		}
	}
	return breakRecords(lines, pad+line[tokens[end].Span.Start:], room)
}

// depthBefore returns how many brackets are open before the first token of a line.
func depthBefore(first Token) int {
	return first.Span.Start/len(indentStep) - min(first.nesting(), 0)
}

// longestRecord returns the places of the braces around the longest record that
// has a comma or a choice to break at, or -1.
func longestRecord(tokens []Token) (open, end int) {
	open, end = -1, -1
	longest := 0
	lastSeparator := -1
	var opened []int
	for i, t := range tokens {
		switch {
		case t.is('{'):
			opened = append(opened, i)
		case t.is(',') || t.is('|'):
			lastSeparator = i
		case t.is('}') && len(opened) > 0:
			from := opened[len(opened)-1]
			opened = opened[:len(opened)-1]
			if length := t.Span.End - tokens[from].Span.Start; length > longest && lastSeparator > from {
				longest = length
				open, end = from, i
			}
		}
	}
	return open, end
}

// wrapChoice returns the lines of a member, which has several if its value is a long choice.
func wrapChoice(line string, member []Token, pad string, room int) []string {
	var options []string
	for _, option := range splitAtTop(member, '|') {
		at := spanOf(option)
		options = append(options, line[at.Start:at.End])
	}
	lines := wrapWords(options, " | ", room-len(pad)-len("| ,"))
	lines[0] = pad + lines[0]
	for i := 1; i < len(lines); i++ {
		lines[i] = pad + "| " + lines[i]
	}
	return lines
}

// deepestBreak is the depth in brackets past which a new line would gain too little room.
const deepestBreak = 20

// A lineBreak is a place before a token at which a line can be broken.
type lineBreak struct{ offset, depth int }

// fillRow appends a line to lines, broken as often as it is too long: after a comma
// or before | or &, in the fewest brackets, and then as late as it can be.
func fillRow(lines []string, line string, room int) []string {
	if len(line) <= room {
		return append(lines, line)
	}
	breaks := breakPoints(Tokens(line))
	start := 0
	pad := ""
	fits := func(end int) bool {
		const longestCharacter = 16 // in bytes; this keeps a huge line from being measured again and again
		return end-start <= longestCharacter*room && len(pad)+width(line[start:end]) <= room
	}
	for len(breaks) > 0 && !fits(len(line)) {
		best := 0
		for i := 1; i < len(breaks) && fits(breaks[i].offset); i++ {
			leavesShortLine := breaks[best].offset-start < room/4
			if breaks[i].depth <= breaks[best].depth || leavesShortLine {
				best = i
			}
		}
		lines = append(lines, pad+strings.TrimRight(line[start:breaks[best].offset], " "))
		start = breaks[best].offset
		pad = strings.Repeat(indentStep, breaks[best].depth)
		breaks = breaks[best+1:]
	}
	return append(lines, pad+line[start:])
}

func breakPoints(tokens []Token) (breaks []lineBreak) {
	depth := depthBefore(tokens[0])
	for i, t := range tokens {
		if i > 0 && (t.is('|') || t.is('&') || tokens[i-1].is(',')) && depth <= deepestBreak {
			breaks = append(breaks, lineBreak{t.Span.Start, depth})
		}
		depth += t.nesting()
	}
	return breaks
}

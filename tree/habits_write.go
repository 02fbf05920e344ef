package tree

import (
	"strings"
	"unicode/utf8"
)

const (
	// maxColumn keeps the text of a deep tree linear in its size.
	maxColumn = 512
	// phraseWidth is the most columns of a phrase whose words share a line in the
	// Aligned style.
	phraseWidth = 60
)

// writeByHabits writes a tree in bracket notation, whose text in the file is
// given, in any style but Compact.
func (w *fileWriter) writeByHabits(t *Tree, text string) {
	h := w.habits
	w.tokens = appendBracketTokens(w.tokens[:0], text)
	// A long line is a tree that is yet to be laid out, unless it is one phrase.
	keepsBreaks := h.keepsLines && (hasLineBreak(w.tokens) || !isLongLine(text) || isOnePhrase(t))
	switch {
	case h.style == OneLine:
		for i := range w.tokens {
			w.tokens[i].startsLine = false
		}
	case keepsBreaks:
	case h.style == Aligned:
		breakAligned(w.tokens)
	default:
		w.breakAsCompact(t)
	}
	w.writeTokens(w.tokens)
}

// isOnePhrase reports whether a tree is a node over words and their tags, but for
// an unlabelled root.
func isOnePhrase(t *Tree) bool {
	for n := Root + 1; int(n) < t.Len(); n++ {
		isUnderRoot := n == Root+1 && t.Label(Root) == ""
		if t.Size(n) > 2 && !isUnderRoot {
			return false
		}
	}
	return true
}

// breakAsCompact gives w.tokens the line breaks that the Compact style would.
func (w *fileWriter) breakAsCompact(t *Tree) {
	start := len(w.out)
	line := w.line
	w.writeCompact(t)
	w.tokens = appendBracketTokens(w.tokens[:0], string(w.out[start:]))
	w.out = w.out[:start]
	w.line = line
}

// breakAligned gives every child but the first a line, except in a short phrase
// that has nothing below it but words and their tags.
func breakAligned(tokens []bracketToken) {
	var breaks []bool // for each open node, whether its children get lines
	for i := range tokens {
		t := &tokens[i]
		t.startsLine = i > 0 && t.isChild() && !isFirstChild(tokens, i) && breaks[len(breaks)-1]
		if t.kind == openerToken {
			breaks = append(breaks, !isShortPhrase(tokens[i:]))
		} else if t.kind.isCloser() {
			breaks = breaks[:len(breaks)-1]
		}
	}
}

// isShortPhrase reports whether the node that tokens start with has at most two
// levels of parentheses, and fits in phraseWidth.
func isShortPhrase(tokens []bracketToken) bool {
	depth := 0
	width := 0
	for _, t := range tokens {
		width += utf8.RuneCountInString(t.text)
		if t.isChild() {
			width += len(" ")
		}
		if t.kind == openerToken {
			depth++
		} else if t.kind.isCloser() {
			depth--
		}
		if depth == 0 || depth > 2 || width > phraseWidth {
			break
		}
	}
	return depth == 0
}

// writeTokens writes a tree's tokens, with a new line where each asks for one.
func (w *fileWriter) writeTokens(tokens []bracketToken) {
	h := w.habits
	var open openNodes
	column := columnAfter(0, string(w.out[w.line:]))
	for i := range tokens {
		t := &tokens[i]
		t.startsLine = t.startsLine && mayStartLine(tokens, i)
		switch {
		case i == 0:
		case t.startsLine:
			if h.padsLines && strings.HasPrefix(t.gap, " ") && countLineEnds(t.gap) > 0 {
				w.write(" ")
			}
			column = h.indentation(open.top(), *t)
			w.startIndentedLine(column)
		case h.spaced[tokens[i-1].kind][t.kind]:
			w.write(" ")
			column++
		}
		open = open.follow(tokens, i, column)
		w.write(t.text)
		column = columnAfter(column, t.text)
	}
}

// mayStartLine reports whether the tree stays the same with a line break before tokens[i].
func mayStartLine(tokens []bracketToken, i int) bool {
	switch tokens[i].kind {
	case labelToken:
		return false
	case leafToken:
		return canStartLine(tokens[i].text)
	}
	return true
}

// indentation returns the column in which a child or the closer of parent starts a line.
func (h *habits) indentation(parent *openNode, t bracketToken) int {
	column := parent.column + h.steps[parent.kind]
	switch {
	case t.kind.isCloser() && !h.indentsClosers:
		column = parent.column
	case h.style == Aligned && parent.firstChild >= 0:
		column = parent.firstChild
	}
	return min(column, maxColumn)
}

func (w *fileWriter) startIndentedLine(column int) {
	w.write(w.lineEnd)
	w.line = len(w.out)
	if w.habits.tabs {
		w.write(strings.Repeat("\t", column/tabWidth))
		column %= tabWidth
	}
	w.write(strings.Repeat(" ", column))
}

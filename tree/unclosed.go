package tree

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// maxGuess is the size in bytes of the largest tree in which a missing
// parenthesis is looked for. In a larger one it is put at the end.
const maxGuess = 64 << 10

// unclosed explains a tree that ends, with the token last, while nodes are open.
func (s *scanner) unclosed(open []token, last token) *source.Diagnostic {
	missing := len(open)
	blamed := open[len(open)-1]
	var edits []source.Edit
	if last.end-open[0].start <= maxGuess {
		if node, at, ok := s.findOverfullNode(open[0].start, last.end); ok {
			blamed = node
			edits = []source.Edit{{Span: between(at, at), Text: ")"}}
		}
	}
	if rest := missing - len(edits); rest > 0 {
		at := source.Span{Start: last.end, End: last.end}
		if last.class == comma {
			at = last.span()
		}
		edits = append(edits, source.Edit{Span: at, Text: strings.Repeat(")", rest)})
	}

	which := "this ("
	if label := s.labelOf(blamed); label != "" {
		which = "the ( of " + show(label)
	}
	err := syntaxError(source.Span{Start: blamed.end - 1, End: blamed.end}, "%s is never closed: expected )", which)
	title := "Close the parenthesis"
	if missing > 1 {
		err.Message += fmt.Sprintf(", and %d more for the nodes above it", missing-1)
		title = fmt.Sprintf("Close %d parentheses", missing)
	}
	if missing <= maxGuess {
		err.Fixes = []source.Fix{{Title: title, Edits: edits}}
	}
	return err
}

// labelOf returns the label of an open node.
func (s *scanner) labelOf(node token) string {
	if s.in == Term {
		label, _, _ := termLabel(s.text, node.start)
		return label
	}
	start := skipBlanks(s.text, node.end)
	return s.text[start:bracketSyntax.wordEnd(s.text, start)]
}

// findOverfullNode finds, in an unclosed tree, the first node that takes a child which
// is likely its sibling: one indented no further than the node, or one more than
// the grammar allows. It returns the node and where it should end.
func (s *scanner) findOverfullNode(start, end int) (node token, at int, ok bool) {
	type frame struct {
		node     token
		column   int // a child on a later line is right of this
		children int
	}
	var open []frame
	line := start - s.indent
	indent := s.indent
	last := token{class: blank, start: start, end: start}
	for lastEnd := start; last.end < end; {
		t := s.lex(last.end, true)
		if t.line > 0 {
			line = t.line
			indent = columnAfter(0, s.text[t.line:t.start])
		}
		isChild := t.class == letter && (s.in == Term || last.class != opener) || t.class == opener && s.in == Bracket
		if isChild && len(open) > 1 {
			top := &open[len(open)-1]
			outdented := t.line > 0 && indent <= top.column && indent > open[0].column
			if top.children > 0 && (outdented || s.isFull(top.node, top.children)) {
				return top.node, lastEnd, true
			}
			top.children++
		}
		switch t.class {
		case opener:
			column := indent
			if s.in == Bracket && len(open) > 0 {
				column = columnAfter(0, s.text[max(line, t.start-lineWidth*4):t.start])
			}
			open = append(open, frame{node: token{start: s.nodeStart(last, t), end: t.end}, column: column})
		case closer:
			open = open[:len(open)-1]
		}
		last = t
		if t.class != comma {
			lastEnd = t.end
		}
	}
	return token{}, 0, false
}

// isFull reports whether the grammar gives a node no more than so many children.
func (s *scanner) isFull(node token, children int) bool {
	if s.rankFunc() == nil {
		return false
	}
	ranks := s.ranksOf(s.labelOf(node))
	return len(ranks) > 0 && slices.Max(ranks) == children
}

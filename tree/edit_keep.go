package tree

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// This file keeps edits from losing comments and words.

// commentLines returns comments with the line end and indentation after each,
// so that a token can follow.
func (t *Tree) commentLines(comments []innerComment) string {
	var lines strings.Builder
	for _, c := range comments {
		lines.WriteString(t.text[c.Start:space.Skip(t.text, c.End)])
	}
	return lines.String()
}

// withCommentsOf puts the comments within the subtree of n into the text of the
// tree that replaces it. Each stays after as many labels as it was, or else goes
// before the last parenthesis.
func (t *Tree) withCommentsOf(n Node, text string) string {
	comments := t.innerComments(n)
	if comments == nil {
		return text
	}
	labels := labelSpans(text, Term)
	if len(labels) == 1 {
		return t.commentLines(comments) + text
	}
	var edits []source.Edit
	for i, c := range comments {
		at := len(text) - len(")")
		if next := int(c.before - n); next < len(labels) {
			at = labels[next].Start
		}
		line := t.commentLines(comments[i : i+1])
		isFirstThere := i == 0 || edits[i-1].Span.Start != at
		if isFirstThere && text[at-1] != ' ' {
			line = " " + line
		}
		edits = append(edits, source.Edit{Span: between(at, at), Text: line})
	}
	return source.Apply(text, edits)
}

// A nodeRange is the nodes of a tree from start up to end, in preorder.
type nodeRange struct {
	tree       *Tree
	start, end Node
}

func (t *Tree) before(n Node) nodeRange  { return nodeRange{t, Root, n} }
func (t *Tree) subtree(n Node) nodeRange { return nodeRange{t, n, t.Next(n)} }
func (t *Tree) from(n Node) nodeRange    { return nodeRange{t, n, Node(t.Len())} }

// ifWordsKept returns the edits, unless the edited tree would not have the labels
// of the ranges, in order. That can only happen where a word depends on what
// stands around it: it has a wide space in bracket notation, or is spelt like a
// directive.
func (t *Tree) ifWordsKept(edits []source.Edit, want ...nodeRange) []source.Edit {
	isAtRisk := func(text string) bool {
		return t.notation == Bracket && hasWideSpace(text) || t.notation != Polish && hasDirectiveName(text)
	}
	root := t.Span(Root)
	if !isAtRisk(t.written(root)) && !slices.ContainsFunc(edits, func(e source.Edit) bool { return isAtRisk(e.Text) }) {
		return edits
	}
	edited := parseAlone(source.Apply(t.text, edits)[root.Start:], t.notation)
	if edited == nil {
		return nil
	}
	// The text has the marks that an unmarked tree's labels lack.
	unmarked := func(label string) string { return composed(strings.TrimPrefix(label, "^")) }
	got := Root
	for _, r := range want {
		for n := r.start; n < r.end; n++ {
			if int(got) == edited.Len() || unmarked(edited.Label(got)) != unmarked(r.tree.Label(n)) {
				return nil
			}
			got++
		}
	}
	if int(got) < edited.Len() {
		return nil
	}
	return edits
}

func hasWideSpace(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf && space.Is(r) })
}

// hasDirectiveName reports whether text has a word such as @start.
func hasDirectiveName(text string) bool {
	for {
		at := strings.IndexByte(text, '@')
		if at < 0 {
			return false
		}
		word := text[at:min(at+longestDirective, len(text))]
		if startsDirective(word[:termSyntax.wordEnd(word, 0)], 0) {
			return true
		}
		text = text[at+1:]
	}
}

package tree

import (
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A commentFinder returns the end of the comment that starts at i, between
// trees, or else i. A comment may have several lines; it is not closed if the
// text ends within it. None starts with a parenthesis.
type commentFinder func(text string, i int) (end int, closed bool)

// lineComment finds comments that run from a sign to the end of the line.
func lineComment(sign byte) commentFinder {
	return func(text string, i int) (end int, closed bool) {
		if text[i] != sign {
			return i, true
		}
		return lineEnd(text, i), true
	}
}

// isComment reports whether //, the comment of every notation, is at i.
func isComment(s string, i int) bool { return i+1 < len(s) && s[i] == '/' && s[i+1] == '/' }

// commentEnd is the commentFinder for all the comments of the scanner's notation.
func (s *scanner) commentEnd(i int) (end int, closed bool) {
	switch {
	case isComment(s.text, i):
		return lineEnd(s.text, i), true
	case !s.mayStartOwnComment(i):
		return i, true
	}
	return s.row.comment(s.text, i)
}

// mayStartOwnComment spares most trees a call of the notation's commentFinder.
func (s *scanner) mayStartOwnComment(i int) bool {
	return s.row.comment != nil && i < len(s.text) && s.text[i] != '('
}

// opensComment reports whether a comment that is not closed starts at i.
func (s *scanner) opensComment(i int) bool { return s.mayStartOwnComment(i) && !s.isCommentClosed(i) }

func (s *scanner) isCommentClosed(i int) bool {
	_, closed := s.commentEnd(i)
	return closed
}

// skipSpace passes white space and comments between trees. It stops before a
// comment that is not closed, since more text may yet close it.
func (s *scanner) skipSpace(i int) int {
	for i < len(s.text) {
		switch class := termSyntax[s.text[i]]; {
		case class == blank || class == newline:
			i++
			continue
		case class == wide && space.At(s.text, i) > 0:
			i = space.Skip(s.text, i)
			continue
		case class != slash && !s.mayStartOwnComment(i):
			return i
		}
		end, closed := s.commentEnd(i)
		if !closed {
			s.needsMoreText = s.needsMoreText || s.partial
		}
		if !closed || end == i {
			return i
		}
		i = end
	}
	return i
}

// unclosedComment reports the comment at i, which takes the rest of the text.
func (s *scanner) unclosedComment(i int) (next int) {
	opening, closing := blockRemarkSigns(s.text[i:])
	end := len(space.TrimRight(s.text))
	err := syntaxError(between(i, i+len(opening)), "this remark is never closed: expected %s", closing)
	s.fail(Entry{Offset: i, End: end}, err)
	return len(s.text)
}

// isInComment reports whether a cursor is within a comment. Only white space,
// comments and directives may stand between from and the cursor.
func (s *scanner) isInComment(from, cursor int) bool {
	for i := space.Skip(s.text, from); i < cursor; i = space.Skip(s.text, i) {
		end, closed := s.commentEnd(i)
		switch {
		case !closed || cursor < end:
			return true
		case end > i:
			i = end
		case s.text[i] == '@':
			i = readDirective(s.text, i).ArgumentSpan.End
		default:
			return false
		}
	}
	return false
}

// An innerComment is a // and the rest of its line, inside a tree in term notation.
type innerComment struct {
	source.Span      // in the text of its tree
	before      Node // the node whose label comes next, or the end of the subtree
}

// innerComments returns the comments within the subtree of root.
func (t *Tree) innerComments(root Node) []innerComment {
	if t.notation != Term || !strings.Contains(t.written(t.Span(root)), "//") {
		return nil
	}
	var comments []innerComment
	// A label can hold a //, so only the gaps between labels are searched.
	for n := root; n < t.Next(root); n++ {
		gapEnd := t.Span(root).End
		if n+1 < t.Next(root) {
			gapEnd = t.LabelSpan(n + 1).Start
		}
		for i := t.LabelSpan(n).End; i < gapEnd; i++ {
			if isComment(t.text, i) {
				end := lineEnd(t.text, i)
				comments = append(comments, innerComment{between(i, end), n + 1})
				i = end
			}
		}
	}
	return comments
}

package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
)

// Children need neither commas nor indentation, so a tree with an unclosed
// parenthesis would swallow all the trees after it. Hence at a line that looks
// like the start of another tree, the scanner looks ahead to see whether the
// tree ever closes. If not, it ends before that line.

// maxLookahead is how far, in bytes, a Reader looks for a closing parenthesis.
const maxLookahead = 24 << 20

// lookahead is the result of the last search for a tree's closing parenthesis. It
// answers for every tree in the text that was searched, so that many unclosed
// trees take linear time.
type lookahead struct {
	from, to int
	unclosed []int // where the nodes start that were still open at to
}

// indentAt returns the indentation, in bytes, of the token at i, or 0 if it is
// not the first on its line.
func indentAt(s string, i int) int {
	if i == 0 || s[i-1] == '\n' {
		return 0
	}
	line := len(strings.TrimRightFunc(s[:i], space.IsBlank))
	if line > 0 && termSyntax[s[line-1]] != newline {
		return 0
	}
	return i - line
}

// treeGoesOn is the parser's goesOn. Its offsets count from the tree's start.
func (s *scanner) treeGoesOn(line, token int) bool {
	line += s.root
	token += s.root
	return !startsDirective(s.text, token) && (!s.looksLikeTree(line, token) || s.closes(s.root))
}

// looksLikeTree reports whether a line, given with its first token, would start
// a new block if no parenthesis were open.
func (s *scanner) looksLikeTree(line, token int) bool {
	return token-line <= s.indent && token < len(s.text) && termSyntax[s.text[token]] != newline &&
		!s.continues(token) && (s.in == Bracket || !isComment(s.text, token))
}

// closes reports whether the tree at root closes before the next directive.
func (s *scanner) closes(root int) bool {
	seen := &s.lookahead
	if root < seen.from || root >= seen.to {
		s.lookAhead(root)
	}
	if _, open := slices.BinarySearch(seen.unclosed, root); !open {
		return true
	}
	if s.partial && seen.to == len(s.text) && seen.to-root < maxLookahead {
		s.needsMoreText = true
	}
	return false
}

func (s *scanner) lookAhead(root int) {
	open := s.lookahead.unclosed[:0]
	last := token{start: root, end: root}
	for {
		t := s.lex(last.end, true)
		if t.start == len(s.text) || t.line > 0 && startsDirective(s.text, t.start) {
			last.end = t.start
			break
		}
		if end, ok := s.old.runFrom(t.start); ok && len(open) > 0 {
			last = end
			continue
		}
		if t.line > 0 && len(open) > 0 {
			if end := s.old.balancedUntil(t.start); end > 0 {
				t.class = blank
				t.end = end
			}
		}
		if t.class == opener {
			start := s.nodeStart(last, t)
			if end := s.old.closerOf(start); end > 0 {
				t.end = end
			}
			if len(open) == 0 {
				start = root
			}
			open = append(open, start)
		}
		last = t
		if t.class == closer && len(open) > 0 {
			open = open[:len(open)-1]
			if len(open) == 0 {
				break
			}
		}
	}
	s.lookahead = lookahead{root, last.end, open}
}

// nodeStart returns where the node starts that an opener belongs to.
func (s *scanner) nodeStart(before, opener token) int {
	if s.in == Term && before.class == letter {
		return before.start
	}
	return opener.start
}

// holdsBreak reports whether a line in text[from:to] looks like a new tree.
func (s *scanner) holdsBreak(from, to int) bool {
	text := s.text[:to]
	nextEnd := longLineEnd
	if s.indent == 0 {
		nextEnd = lineEndBeforeMargin
	}
	for end := nextEnd(text, from); end < to; end = nextEnd(text, end+1) {
		if s.looksLikeTree(end+1, skipBlanks(s.text, end+1)) {
			return true
		}
	}
	return false
}

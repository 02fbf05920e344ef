package tree

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/space"
)

// Bracket notation is that of the Penn Treebank: (f a (g b)). Its remarks are in
// remark.go.

func recognizesBracket(s *sample) bool {
	if s.onlyRemarks {
		// Without a tree, "# a b" is likelier a formula in Polish notation.
		opening, closing := blockRemarkSigns(s.trees)
		if Bracket.isSuggestedBy(s.path) || opening != "" && strings.Contains(s.trees, closing) {
			return true
		}
	}
	return s.notationByTokens() == Bracket
}

// bracket reads the tree in bracket notation at the start of s into p.tree. It
// keeps an unlabelled root.
func (p *parser) bracket(s string) bool {
	t := p.reset(Bracket)
	wantsLabel := false // the last token was an opener
	ok := true
	for i := 0; ok && i < len(s); {
		if !wantsLabel {
			i = p.bracketFastPath(s, i)
		}
		p.reserve(len(s), i)
		switch {
		case i == len(s) || p.isComplete():
		case s[i] == '\n' || s[i] == '\r':
			i, ok = p.nextLine(s, i)
		case s[i] == '(':
			t.add(i, i, plainSpelling(1, 0))
			p.enter()
			wantsLabel = true
			i++
		case s[i] == ')':
			if wantsLabel || p.top == None {
				return false
			}
			i++
			p.close(i)
		default:
			if next := skipBracketBlanks(s, i); next > i {
				i = next
				continue
			}
			i = p.bracketWord(s, i, wantsLabel)
			wantsLabel = false
		}
		if p.isComplete() {
			t.text = s[:i]
			return true
		}
	}
	p.exhausted = ok
	return false
}

// bracketWord reads the word at start as the open node's label, or as a leaf.
func (p *parser) bracketWord(s string, start int, isLabel bool) (end int) {
	t := p.tree
	end = bracketWordEnd(s, start)
	n := p.top
	if !isLabel {
		n = t.add(start, end, 0)
	}
	written := s[start:end]
	t.places[n].label = t.spellAs(composed(written), written, start-int(t.places[n].start))
	return end
}

// dropWrapper removes an unlabelled root that has one child, in bracket notation.
func (t *Tree) dropWrapper() {
	if t.notation != Bracket || t.Len() == 1 || int(t.next[1]) < t.Len() || t.Label(Root) != "" {
		return
	}
	t.places = slices.Delete(t.places, 0, 1)
	for n, next := range t.next[1:] {
		t.next[n] = next - 1
	}
	t.next = t.next[:len(t.places)]
}

// A wide space is white space beyond ASCII, such as U+00A0. Treebanks have them
// in their words, and have no quotes to protect them. Text that was pasted from
// a page has them in place of plain spaces. To read both:
//
//   - A leaf that follows ASCII white space runs to the next ASCII white space or
//     parenthesis, with the wide spaces in it and at its ends.
//   - Wide spaces alone are a leaf if they are all that a label has below it.
//   - They separate everywhere else: in indentation, around a node's label, after
//     a closing parenthesis, and before an opening one.

const asciiBlanks = " \t\v\f"

// skipBracketBlanks passes the white space within a line of a tree, but not the
// wide spaces that start a leaf.
func skipBracketBlanks(s string, i int) int {
	next := skipBlanks(s, i)
	if next == i || next == len(s) {
		return next
	}
	// The last run of wide spaces is s[start:end].
	end := i + len(strings.TrimRight(s[i:next], asciiBlanks))
	if end == i {
		return next
	}
	start := i + strings.LastIndexAny(s[i:end], asciiBlanks) + 1
	if start == 0 || bracketSyntax[s[start-1]] != blank || startsLine(s, start) || isLabelPlace(s, start) {
		return next
	}
	startsLeaf := end == next && bracketSyntax[s[next]] <= wide
	isWholeLeaf := s[next] == ')' && endsInLabel(strings.TrimRight(s[:start], asciiBlanks))
	if startsLeaf || isWholeLeaf {
		return start
	}
	return next
}

// bracketWordEnd returns the end of the label or leaf at start, inside a tree.
func bracketWordEnd(s string, start int) int {
	end := bracketSyntax.wordEnd(s, start)
	if end == len(s) || bracketSyntax[s[end]] != wide {
		return end
	}
	if start == 0 || !space.IsASCII(s[start-1]) || isLabelPlace(s, start) {
		return end
	}
	for end < len(s) && bracketSyntax[s[end]] <= wide {
		end++
	}
	if strings.HasPrefix(s[end:], "(") {
		return start + len(space.TrimRight(s[start:end]))
	}
	return end
}

// isLabelPlace reports whether only white space parts i from an opener.
func isLabelPlace(s string, i int) bool { return strings.HasSuffix(space.TrimRight(s[:i]), "(") }

// endsInLabel reports whether s ends with an opener and a label.
func endsInLabel(s string) bool {
	start := len(strings.TrimRightFunc(s, func(r rune) bool { return r != '(' && r != ')' && !space.Is(r) }))
	return start < len(s) && isLabelPlace(s, start)
}

// isBracketLabel reports whether a label can stand anywhere in bracket notation.
func isBracketLabel(label string) bool {
	return label != "" && bracketSyntax.wordEnd(label, 0) == len(label)
}

// isBracketLeaf reports whether a label can be a leaf in bracket notation, in
// some place at least.
func isBracketLeaf(label string) bool {
	return label != "" && !strings.ContainsAny(label, asciiBlanks+"\r\n()")
}

// canStartLine reports whether a leaf stays one at the start of a line.
func canStartLine(leaf string) bool { return space.At(leaf, 0) == 0 && !startsDirective(leaf, 0) }

// isAllSpace reports whether a leaf is made of wide spaces alone.
func isAllSpace(leaf string) bool { return leaf != "" && space.Skip(leaf, 0) == len(leaf) }

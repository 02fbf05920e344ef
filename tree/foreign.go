package tree

import (
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// This file has what the readers of other tools' notations share.

// A treeReader reads the tree at the start of text into p.tree, with the
// parser's begin, leaf and close. It returns the size of the tree's text, or of
// what is to be passed over after an error. If more text could have mended the
// error, it sets p.exhausted.
type treeReader func(p *parser, text string) (size int, err *source.Diagnostic)

// readOneTree makes a row's read function of a treeReader.
func readOneTree(read treeReader) func(*scanner, Entry) int {
	return func(s *scanner, e Entry) int {
		edited, size, err := s.readData(read, e.Offset)
		e.End = e.Offset + size
		if err != nil {
			s.needsMoreText = s.partial && s.exhausted
			shiftError(err, e.Offset)
			s.fail(e, err)
			return s.skipSpace(e.End)
		}
		e.Tree = edited
		if edited == nil {
			s.tree.text = s.text[e.Offset:e.End]
			e.Tree = s.keep(e.Offset)
		}
		s.emit(e)
		return s.skipSpace(e.End)
	}
}

// nextTree returns the end of a broken tree at the start of text: the first line
// end after which stands a directive or, unindented, one of the openers.
func (p *parser) nextTree(text, openers string) int {
	for i := lineEndBeforeMargin(text, 0); i < len(text); i = lineEndBeforeMargin(text, i+1) {
		if strings.IndexByte(openers, text[i+1]) >= 0 || startsDirective(text, i+1) {
			return len(space.TrimRight(text[:i]))
		}
	}
	p.exhausted = true
	return len(space.TrimRight(text))
}

// neverClosed returns the error for a tree that ends while nodes are open. The
// innermost has its parenthesis at opener, and isBracketed says which have one.
func (p *parser) neverClosed(text string, opener, end int, isBracketed func(Node) bool) *source.Diagnostic {
	p.tree.text = text
	err := syntaxError(between(opener, opener+1), "the ( of %s is never closed: expected )", show(p.tree.Label(p.top)))
	missing := 0
	for n := p.top; n != None; n = p.tree.next[n] {
		if isBracketed(n) {
			missing++
		}
	}
	if missing > maxGuess {
		return err
	}
	return withFix(err, "Close the parenthesis", between(end, end), strings.Repeat(")", missing))
}

// isPlainName reports whether a label can be written as it is in other tools'
// notations: it has no character that means something in one of them.
func isPlainName(label string) bool {
	return isBracketLabel(label) && !strings.ContainsAny(label, `"'<>&=/%#@[:`)
}

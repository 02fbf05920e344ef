package tree

import (
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// treeSitterCursor is the cursorReader of tree-sitter's notations. Where a token
// is faulty it goes on with the next.
func (p *parser) treeSitterCursor(text string, offset int) (c DataCursor, ok bool) {
	if text[0] != '(' || offset == 0 {
		return c, false
	}
	c.Span = treeSitterWordAround(text, offset)
	c.Node = None
	for i := 0; i < len(text) && !p.isComplete(); {
		start := skipTreeSitterSpace(text, i)
		isNext := c.Node == None && i <= c.Span.Start && c.Span.Start <= start
		switch {
		case isNext && strings.Contains(text[max(i, lineStart(text, offset)):offset], ";"):
			return c, false // in a comment
		case isNext:
			i = p.addCursorWord(&c, text)
		case start == len(text):
			i = start
		case c.Node == None && start+1 == c.Span.Start && text[start] == '(':
			c.Slot = TagSlot
			c.Opened = true
			c.Node = Node(p.tree.Len())
			p.begin(text, start, typedOrPlaceholder(text, c.Span), c.Span)
			i = c.Span.End
		default:
			i = p.looseTreeSitterToken(text, start)
		}
	}
	p.closeAll(len(text))
	return c, c.Node != None
}

// treeSitterWordAround returns the word that a cursor touches, which may be empty.
func treeSitterWordAround(text string, offset int) source.Span {
	start := offset
	for start > 0 && bracketSyntax[text[start-1]] == letter {
		start--
	}
	return between(start, bracketSyntax.wordEnd(text, offset))
}

func typedOrPlaceholder(text string, at source.Span) string {
	if at.Start == at.End {
		return placeholder
	}
	return text[at.Start:at.End]
}

// addCursorWord adds the cursor's word, which follows no parenthesis.
func (p *parser) addCursorWord(c *DataCursor, text string) (end int) {
	c.Node = Node(p.tree.Len())
	word := typedOrPlaceholder(text, c.Span)
	if strings.HasSuffix(word, ":") && !p.isInField(text) {
		c.Slot = KeySlot
		c.Opened = true
		p.begin(text, c.Span.Start, word, c.Span)
		return c.Span.End
	}
	p.leaf(text, word, c.Span)
	p.closeField(text, c.Span.End)
	return c.Span.End
}

func (p *parser) looseTreeSitterToken(text string, i int) (end int) {
	if text[i] == ')' && p.isInField(text) {
		p.leaf(text, placeholder, between(i, i))
		p.close(i)
	}
	end, err := p.treeSitterToken(text, i)
	if err == nil {
		return end
	}
	if text[i] == '(' {
		p.begin(text, i, placeholder, between(i+1, i+1))
	}
	return i + 1
}

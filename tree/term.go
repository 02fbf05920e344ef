package tree

import "strings"

// Term notation is that of textbooks: f(a, g(b)).

// term reads the tree in term notation at the start of s into p.tree.
func (p *parser) term(s string) bool {
	t := p.reset(Term)
	last := opener // the class of the last token
	ok := true
	for i := 0; ok && i < len(s); {
		switch termSyntax[s[i]] {
		case blank:
			i = skipBlanks(s, i)
		case newline:
			i, ok = p.nextLine(s, i)
		case comma:
			ok = last == letter || last == closer
			last = comma
			i++
		case opener:
			if last != letter {
				return false
			}
			t.places[len(t.places)-1].label &^= stringLeaf
			p.enter()
			last = opener
			i++
		case closer:
			if last == comma || p.top == None {
				return false
			}
			last = closer
			i++
			p.close(i)
		default:
			p.reserve(len(s), i)
			if end := p.termFastPath(s, i); end > i {
				read := strings.TrimSuffix(s[:end], " ")
				last = termSyntax[read[len(read)-1]]
				i = end
			} else if end := skipTrivia(s, i); end > i {
				i = end
			} else {
				i, ok = p.termLeaf(s, i)
				last = letter
			}
		}
		// A label at the root is the whole tree unless its children follow.
		if ok && p.isComplete() && (last == closer || !strings.HasPrefix(s[skipBlanks(s, i):], "(")) {
			t.text = s[:i]
			return true
		}
	}
	p.exhausted = ok
	return false
}

// termLeaf adds the label at start as a leaf. One in quotes is a string, until a
// parenthesis follows.
func (p *parser) termLeaf(s string, start int) (end int, ok bool) {
	label, end, ok := termLabel(s, start)
	p.tree.add(start, end, p.tree.spellAs(label, s[start:end], 0))
	if ok && s[end-1] == '"' {
		p.tree.markLast(stringLeaf)
	}
	return end, ok
}

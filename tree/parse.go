package tree

import "strings"

// A parser reads one well-formed tree in term or bracket notation, in one pass
// and as fast as it can. It only notices mistakes; a checker explains them.
type parser struct {
	tree *Tree // under construction; its arrays are reused
	// top is the innermost open node. The next of an open node is its parent.
	top Node
	// exhausted says that the last failure came from the text running out.
	exhausted bool
	// goesOn is asked at the first token of each further line, and says whether
	// that line can belong to the tree. Nil means that all can.
	goesOn func(line, token int) bool
}

// reset starts a new tree.
func (p *parser) reset(in Notation) *Tree {
	t := p.tree
	t.notation, t.next, t.places, t.decoded = in, t.next[:0], t.places[:0], t.decoded[:0]
	p.top, p.exhausted = None, false
	return t
}

// reserve makes room for a node, when done of the size bytes have been read.
func (p *parser) reserve(size, done int) {
	if len(p.tree.next) == cap(p.tree.next) {
		p.grow(size, done)
	}
}

// grow expects a large tree to go on as densely to the end of the text, since
// growing by steps would copy it several times, and unused room costs nothing.
func (p *parser) grow(size, done int) {
	t := p.tree
	room := max(2*t.Len(), 16)
	if t.Len() > largeTree {
		room = max(room, min(size/2+1, t.Len()*(size/max(done, 1)+1)*9/8))
	}
	t.next = append(make([]Node, 0, room), t.next...)
	t.places = append(make([]place, 0, room), t.places...)
}

// nextLine passes the line end at i and the indentation after it.
func (p *parser) nextLine(s string, i int) (token int, ok bool) {
	token = skipBlanks(s, i+1)
	return token, p.goesOn == nil || p.goesOn(i+1, token)
}

// enter makes the last node an open one.
func (p *parser) enter() {
	n := Node(p.tree.Len() - 1)
	p.tree.next[n], p.top = p.top, n
}

// close ends the innermost open node.
func (p *parser) close(end int) {
	t, n := p.tree, p.top
	p.top, t.next[n], t.places[n].end = t.next[n], Node(t.Len()), int32(end)
}

// term reads the tree in term notation at the start of s into p.tree.
func (p *parser) term(s string) bool {
	t := p.reset(Term)
	last, ok := opener, true // the class of the last token
	for i := 0; ok && i < len(s); {
		switch termSyntax[s[i]] {
		case blank:
			i = skipBlanks(s, i)
		case newline:
			i, ok = p.nextLine(s, i)
		case comma:
			ok = last == letter || last == closer
			i, last = i+1, comma
		case opener:
			if last != letter {
				return false
			}
			p.enter()
			i, last = i+1, opener
		case closer:
			if last == comma || p.top == None {
				return false
			}
			p.close(i + 1)
			i, last = i+1, closer
		default:
			p.reserve(len(s), i)
			if end := p.termRun(s, i); end > i {
				i, last = end, termSyntax[s[len(strings.TrimSuffix(s[:end], " "))-1]]
			} else if end := skipTrivia(s, i); end > i {
				i = end
			} else {
				i, ok = p.termLeaf(s, i)
				last = letter
			}
		}
		if ok && p.top == None && t.Len() > 0 && (last == closer || !strings.HasPrefix(s[skipBlanks(s, i):], "(")) {
			t.text = s[:i]
			return true
		}
	}
	p.exhausted = ok
	return false
}

// skipTrivia passes blanks and a comment, up to the end of the line.
func skipTrivia(s string, i int) int {
	if i = skipBlanks(s, i); isComment(s, i) {
		return lineEnd(s, i)
	}
	return i
}

// termLeaf adds the label at start as a leaf.
func (p *parser) termLeaf(s string, start int) (end int, ok bool) {
	label, end, ok := termLabel(s, start)
	p.tree.add(start, end, p.tree.spellAs(label, s[start:end], 0))
	return end, ok
}

// bracket reads the tree in bracket notation at the start of s into p.tree. It
// keeps an unlabelled root.
func (p *parser) bracket(s string) bool {
	t := p.reset(Bracket)
	unlabelled, ok := false, true // the last token was an opener
	for i := 0; ok && i < len(s); {
		if !unlabelled {
			i = p.bracketRun(s, i)
		}
		p.reserve(len(s), i)
		switch {
		case i == len(s) || p.top == None && t.Len() > 0:
		case s[i] == '\n' || s[i] == '\r':
			i, ok = p.nextLine(s, i)
		case s[i] == '(':
			t.add(i, i, 1<<16)
			p.enter()
			i, unlabelled = i+1, true
		case s[i] == ')':
			if unlabelled || p.top == None {
				return false
			}
			i++
			p.close(i)
		case skipBlanks(s, i) > i:
			i = skipBlanks(s, i)
		default:
			i, unlabelled = p.bracketWord(s, i, unlabelled), false
		}
		if p.top == None && t.Len() > 0 {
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
	end = bracketSyntax.wordEnd(s, start)
	n := p.top
	if !isLabel {
		n = t.add(start, end, 0)
	}
	t.places[n].label = t.spellAs(composed(s[start:end]), s[start:end], start-int(t.places[n].start))
	return end
}

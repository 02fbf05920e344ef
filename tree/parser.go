package tree

import "github.com/treespine/treespine/tree/source"

// A parser builds one tree at a time. Each notation's file has the method that
// reads it. Those for term and bracket notation make one pass, as fast as they
// can, and only notice mistakes; a checker explains them.
type parser struct {
	tree *Tree // under construction; its arrays are reused
	// top is the innermost open node. The next of an open node is its parent.
	top Node
	// exhausted says that the last failure came from the text running out.
	exhausted bool
	// goesOn is asked at the first token of each further line, and says whether
	// that line can belong to the tree. Nil means that all can.
	goesOn func(line, token int) bool

	tag  string    // Options.Tag
	list valueList // of JSON or a dump; its memory is reused
	// outline, if set, has the runs of siblings that need not be read again.
	outline *outline
}

// parseAlone reads the tree in term or bracket notation at the start of a text
// that is not part of a scanner's. It keeps an unlabelled root, and returns nil
// after a mistake.
func parseAlone(text string, in Notation) *Tree {
	p := parser{tree: &Tree{}, goesOn: func(_, token int) bool { return !startsDirective(text, token) }}
	if in == Term && p.term(text) || in == Bracket && p.bracket(text) {
		return p.tree
	}
	return nil
}

// reset starts a new tree.
func (p *parser) reset(in Notation) *Tree {
	t := p.tree
	t.notation = in
	t.tag = p.tag
	t.next = t.next[:0]
	t.places = t.places[:0]
	t.decoded = t.decoded[:0]
	t.expanded = 0
	if t.siblings != nil {
		t.siblings = new(siblingIndex)
	}
	p.top = None
	p.exhausted = false
	return t
}

// isComplete reports whether the tree has a root, and no open node.
func (p *parser) isComplete() bool { return p.top == None && len(p.tree.next) > 0 }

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
	if t.Len() >= largeTree {
		t.siblings = new(siblingIndex)
	}
	if t.Len() > largeTree && p.outline == nil {
		expected := t.Len() * (size/max(done, 1) + 1) * 9 / 8
		room = max(room, min(size/2+1, expected))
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
	p.tree.next[n] = p.top
	p.top = n
}

// close ends the innermost open node.
func (p *parser) close(end int) {
	t := p.tree
	n := p.top
	p.top = t.next[n]
	t.next[n] = Node(t.Len())
	t.places[n].end = int32(end)
}

// begin opens a node that starts at start, and whose label is written at a span
// of text.
func (p *parser) begin(text string, start int, label string, at source.Span) {
	t := p.tree
	p.reserve(len(text), start)
	t.add(start, at.End, t.spellAs(composed(label), text[at.Start:at.End], at.Start-start))
	p.enter()
}

// leaf adds a leaf that is written at a span of text.
func (p *parser) leaf(text, label string, at source.Span) {
	p.begin(text, at.Start, label, at)
	p.close(at.End)
}

// stringLeaf adds a string that is written at a span of text.
func (p *parser) stringLeaf(text, label string, at source.Span) {
	p.leaf(text, label, at)
	p.tree.markLast(stringLeaf)
}

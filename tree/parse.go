package tree

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A parser reads one well-formed tree in term or bracket notation, in one pass
// and as fast as it can. It only notices mistakes; a checker explains them.
type parser struct {
	tree *Tree // under construction; its arrays are reused
	open []Node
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
	p.open, p.exhausted = p.open[:0], false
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

// term reads the tree in term notation at the start of s into p.tree.
func (p *parser) term(s string) bool {
	t, classes := p.reset(Term), termSyntax
	last := opener // the class of the last token
	ok := true
	for i := 0; ok && i < len(s); {
		switch class := classes[s[i]]; class {
		case blank:
			i++
		case newline:
			i, ok = p.nextLine(s, i)
		case comma:
			ok = last == letter || last == closer
			i, last = i+1, comma
		case opener:
			ok = last == letter
			p.open = append(p.open, Node(len(t.next)-1))
			i, last = i+1, opener
		case closer:
			if last == comma || len(p.open) == 0 {
				return false
			}
			i, last = i+1, closer
			if p.close(i) {
				t.text = s[:i]
				return true
			}
		default:
			start := i
			p.reserve(len(s), i)
			for i < len(s) && classes[s[i]] == letter {
				i++
			}
			if i == len(s) || classes[s[i]]-blank <= comma-blank && i-start <= maxSize {
				t.add(start, i, t.spell(s[start:i], 0))
			} else if i = skipTrivia(s, start); i > start {
				continue
			} else if i, ok = p.unusualLabel(s, start); !ok {
				return false
			}
			last = letter
			if len(p.open) == 0 && !strings.HasPrefix(s[skipBlanks(s, i):], "(") {
				t.text = s[:i]
				return true
			}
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

// unusualLabel adds a leaf whose label is more than a run of ASCII letters.
func (p *parser) unusualLabel(s string, start int) (end int, ok bool) {
	label, end, ok := termLabel(s, start)
	p.tree.add(start, end, p.tree.spellAs(label, s[start:end], 0))
	return end, ok
}

// close ends the innermost open node, and reports whether it was the root.
func (p *parser) close(end int) bool {
	depth := len(p.open) - 1
	p.tree.finish(p.open[depth], end)
	p.open = p.open[:depth]
	return depth == 0
}

// bracket reads the tree in bracket notation at the start of s into p.tree. It
// keeps an unlabelled root.
func (p *parser) bracket(s string) bool {
	t, classes := p.reset(Bracket), bracketSyntax
	unlabelled := false // the last token was an opener
	ok := true
	for i := 0; ok && i < len(s); {
		switch classes[s[i]] {
		case blank:
			i++
		case newline:
			i, ok = p.nextLine(s, i)
		case opener:
			p.reserve(len(s), i)
			p.open = append(p.open, t.add(i, i, 1<<16))
			i, unlabelled = i+1, true
		case closer:
			if unlabelled || len(p.open) == 0 {
				return false
			}
			if i++; p.close(i) {
				t.text = s[:i]
				return true
			}
		default:
			start, from := i, i
			p.reserve(len(s), i)
			for i < len(s) && classes[s[i]] == letter {
				i++
			}
			if unlabelled {
				from = int(t.places[len(t.places)-1].start)
			}
			var label spelling
			if i == len(s) || classes[s[i]] != wide {
				label = t.spell(s[start:i], start-from)
			} else if i = classes.wordEnd(s, i); i > start {
				label = t.spellAs(norm.NFC.String(s[start:i]), s[start:i], start-from)
			} else {
				i = skipBlanks(s, i)
				continue
			}
			if unlabelled {
				t.places[len(t.places)-1].label, unlabelled = label, false
			} else if t.add(start, i, label); len(p.open) == 0 {
				t.text = s[:i]
				return true
			}
		}
	}
	p.exhausted = ok
	return false
}

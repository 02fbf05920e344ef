package sift

import (
	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/internal/docsieve"
	"github.com/treespine/treespine/tree/internal/xmlscan"
	"github.com/treespine/treespine/tree/source"
)

// An xmlScanner reads one XML document. Plain tags and text it reads in
// xml_plain.go. Everything else, and so every mistake, it leaves to an
// xmlscan.Scanner, as far as the next tag.
type xmlScanner struct {
	*Sifter
	tokens  xmlscan.Scanner
	start   int // of the document, in the file
	hasRoot bool

	open   []openElement
	openAt []docsieve.Span // where their names are, while tracing
	text   pendingText
	values []int32 // the states of the values in a start tag

	// The shapes of elements follow one of these, and those of lone attributes the other.
	noElement, noAttribute *shape
}

// An openElement has its state after the children so far.
type openElement struct {
	name *shape
	node int32
}

// A pendingText is the text since the last tag, from its first character that is not blank.
type pendingText struct {
	isStarted bool
	at        docsieve.Span // of its first part
	state     int32         // if its start has told, and else noState
	joined    []byte        // up to that point
}

// XML returns a scanner for the document that starts with < at an offset of the file.
func (f *Sifter) XML(start int, traces bool) Scanner {
	f.begin(traces)
	x := &f.xml
	if x.Sifter == nil || x.tokens.DeclaresAttributes() {
		x.Sifter = f
		x.forgetShapes()
	}
	x.tokens.Restart()
	x.start = start
	x.hasRoot = false
	x.open = x.open[:0]
	x.openAt = x.openAt[:0]
	x.text.isStarted = false
	return x
}

// forgetShapes is for a change of the DTD, on which shapes depend.
func (x *xmlScanner) forgetShapes() {
	x.noElement = &shape{role: emptyRole}
	x.noAttribute = &shape{role: emptyRole, hash: golden}
}

func (x *xmlScanner) Scan(p Piece, at int) (next int, status Status) {
	x.offset = p.Offset
	s := p.Text
	if !p.IsLast {
		s = s[:max(len(xmlscan.WholePart(s)), at)]
	}
	for {
		if len(x.open) > 0 && !x.text.isStarted && x.tracer == nil {
			at = x.readPlain(s, at)
		}
		if !x.readToTag(s, at) {
			break
		}
		at = x.tokens.End()
	}
	if !p.IsLast {
		resume, ok := x.tokens.Suspend()
		if ok && !x.hasRoot {
			x.tokens.Restart()
			return at, NeedsText
		}
		if ok {
			return resume, NeedsText
		}
	}
	if x.tokens.Err() != nil {
		return at, IllFormed
	}
	return x.tokens.End(), Ended
}

func (x *xmlScanner) Held() int {
	held := x.bytesFor(len(x.open), 16)
	if x.text.isStarted {
		held += len(x.text.joined)
	}
	return held
}

// XMLMistake is for a traced document that is IllFormed. Its span counts from the
// start of the last piece.
func (f *Sifter) XMLMistake() *xmlscan.Error { return f.xml.tokens.Err() }

// readToTag takes tokens from i on, through a tag after which readPlain can go on.
// It reports whether there was one.
func (x *xmlScanner) readToTag(s string, i int) bool {
	x.tokens.Resume(s, i, x.offset-x.start)
	if innermost := len(x.open) - 1; innermost >= 0 {
		var at source.Span
		if x.tracer != nil {
			at = source.Span(x.openAt[innermost]).Shift(-x.offset)
		}
		x.tokens.Reopen(x.open[innermost].name.text, at)
	}
	for x.tokens.Next() {
		t := &x.tokens.Token
		switch t.Kind {
		case xmlscan.Text:
			x.addText(t, s)
			continue
		case xmlscan.StartTag:
			x.endText()
			x.startElement(t)
		case xmlscan.EndTag:
			x.endText()
			x.endElement()
		}
		if x.tokens.CanResume() {
			return true
		}
	}
	return false
}

func (x *xmlScanner) startElement(t *xmlscan.Token) {
	if !x.hasRoot && x.tokens.DeclaresAttributes() {
		x.forgetShapes()
	}
	x.hasRoot = true
	name := x.shapeFor(x.noElement, t.Value, 0, len(t.Value))
	at := x.span(t.NameSpan.Start, t.NameSpan.End)
	node := x.node(name.state, at)
	for _, a := range t.Attributes {
		key := x.shapeFor(x.noAttribute, a.Name, 0, len(a.Name))
		member := x.node(key.state, x.span(a.NameSpan.Start, a.NameSpan.End))
		value := x.node(x.anyString(a.Value), x.span(a.ValueSpan.Start, a.ValueSpan.End))
		node = x.attach(node, x.attach(member, value))
	}
	x.open = append(x.open, openElement{name, node})
	if x.tracer != nil {
		x.openAt = append(x.openAt, at)
	}
}

func (x *xmlScanner) endElement() {
	innermost := len(x.open) - 1
	node := x.open[innermost].node
	x.open = x.open[:innermost]
	if x.tracer != nil {
		x.openAt = x.openAt[:innermost]
	}
	if innermost == 0 {
		x.root = node
	} else {
		x.addChild(node)
	}
}

func (x *xmlScanner) addChild(node int32) {
	parent := &x.open[len(x.open)-1]
	parent.node = x.attach(parent.node, node)
}

// maxJoinedText is the size at which a text is tried by its start.
const maxJoinedText = 64

// addText joins a part to the text, which comments and CDATA sections do not end.
func (x *xmlScanner) addText(t *xmlscan.Token, s string) {
	text := &x.text
	part := t.Value
	if !text.isStarted {
		part = part[skipSpace(part, 0):]
		if part == "" {
			return
		}
		start := skipSpace(s[:t.Span.End], t.Span.Start)
		end := start + len(trimRight(s[start:t.Span.End]))
		*text = pendingText{isStarted: true, at: x.span(start, end), state: x.everyString, joined: text.joined[:0]}
	}
	if text.state != noState {
		return
	}
	wasShort := len(text.joined) < maxJoinedText
	text.joined = append(text.joined, part...)
	if wasShort && len(text.joined) >= maxJoinedText {
		text.state = x.stringByStart(trimRight(view(text.joined)))
	}
}

// endText adds the text since the last tag as a leaf, unless it is blank.
func (x *xmlScanner) endText() {
	text := &x.text
	if !text.isStarted {
		return
	}
	if text.state == noState {
		text.state = x.anyString(trimRight(view(text.joined)))
	}
	x.addChild(x.node(text.state, text.at))
	text.isStarted = false
}

// trimRight drops XML's white space from the end of a text.
func trimRight(text string) string {
	end := len(text)
	for end > 0 && text[end-1] <= ' ' {
		end--
	}
	return text[:end]
}

// shapeFor returns the shape after parent for the name s[start:end]. It returns nil
// if that is no name, or is that of an attribute which the element has already.
func (x *xmlScanner) shapeFor(parent *shape, s string, start, end int) *shape {
	role := keyRole
	if parent == x.noElement {
		role = labelRole
	}
	if found := x.shapes.find(parent, role, s, start, end); found != nil {
		return found
	}
	name := s[start:end]
	if !xmlscan.IsName(name) {
		return nil
	}
	if role == labelRole {
		added := x.shapes.add(parent, role, name)
		added.state = x.automaton.OpenName(norm.NFC.String(name))
		added.literal = newLiteral("</" + name + ">")
		return added
	}
	element := parent
	for ; element.role == keyRole; element = element.parent {
		if element.text == name {
			return nil
		}
	}
	added := x.shapes.add(parent, role, name)
	added.state = x.automaton.OpenName(norm.NFC.String("@" + name))
	added.isTokenized = x.tokens.IsTokenized(element.text, name)
	return added
}

// planFor returns the plan for a start tag, with the attributes that the DTD supplies.
func (x *xmlScanner) planFor(last *shape) *plan {
	var keys []plannedKey
	isWritten := map[string]bool{}
	element := last
	for ; element.role == keyRole; element = element.parent {
		keys = append(keys, plannedKey{element.text, planStep{element.state, element.members - 1}})
		isWritten[element.text] = true
	}
	p := &plan{label: element.state}
	for _, a := range x.tokens.Defaults(element.text) {
		if isWritten[a.Name] {
			continue
		}
		key := x.shapeFor(x.noAttribute, a.Name, 0, len(a.Name))
		keys = append(keys, plannedKey{a.Name, planStep{key.state, int32(len(keys))}})
		p.defaults = append(p.defaults, x.anyString(a.Value))
		p.cost += a.Cost()
	}
	p.steps = sortedSteps(keys)
	return p
}

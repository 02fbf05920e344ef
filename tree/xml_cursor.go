package tree

import (
	"html"
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/internal/xmlscan"
	"github.com/treespine/treespine/tree/source"
)

// A looseXMLReader reads a document that is being typed. A start tag without its
// > is an empty element, and an end tag closes whatever is open inside it.
type looseXMLReader struct {
	*parser
	text   string
	offset int // of the cursor
	cursor DataCursor
	isPast bool // the cursor has been read
}

// A looseAttribute may lack its value, or be the cursor's placeholder.
type looseAttribute struct {
	label, value string
	name, at     source.Span // at is that of the value
	hasSign      bool
}

// xmlMarkup lists the markup that holds no nodes, by how it starts and ends.
var xmlMarkup = [][2]string{{"<!--", "-->"}, {"<?", "?>"}, {"<![CDATA[", "]]>"}, {"<!", ">"}}

// xmlCursor is the cursorReader of XML.
func (p *parser) xmlCursor(text string, offset int) (c DataCursor, ok bool) {
	r := looseXMLReader{parser: p, text: text, offset: offset}
	for i := 0; i < len(text) && !p.isComplete(); {
		end := indexFrom(text, i, "<")
		if p.top != None {
			r.content(between(i, end))
		}
		i = r.markup(end)
	}
	p.closeAll(len(text))
	return r.cursor, r.isPast
}

// indexFrom returns where the first of some bytes is from i on, or else the end.
func indexFrom(text string, i int, bytes string) int {
	if k := strings.IndexAny(text[i:], bytes); k >= 0 {
		return i + k
	}
	return len(text)
}

func skipXMLSpace(text string, i int) int {
	return len(text) - len(strings.TrimLeft(text[i:], xmlscan.Space))
}

// note makes the last node the cursor's, if that touches a span.
func (r *looseXMLReader) note(at source.Span, slot Slot) (isCursor bool) {
	if r.isPast || !at.Contains(r.offset) {
		return false
	}
	r.isPast = true
	r.cursor.Node = Node(r.tree.Len() - 1)
	r.cursor.Span = at
	r.cursor.Slot = slot
	return true
}

// content adds the text between two tags, and a placeholder if the cursor is in
// the white space around it.
func (r *looseXMLReader) content(whole source.Span) {
	start := min(skipXMLSpace(r.text, whole.Start), whole.End)
	visible := between(start, start+len(strings.TrimRight(r.text[start:whole.End], xmlscan.Space)))
	isBlank := visible.Start == visible.End
	isBeside := !r.isPast && whole.Contains(r.offset) && (isBlank || !visible.Contains(r.offset))
	here := between(r.offset, r.offset)
	if isBeside && r.offset < start {
		r.leaf(r.text, placeholder, here)
		r.note(here, ValueSlot)
	}
	if !isBlank {
		r.stringLeaf(r.text, html.UnescapeString(r.text[visible.Start:visible.End]), visible)
		r.note(visible, ValueSlot)
	}
	if isBeside && r.offset >= start {
		r.leaf(r.text, placeholder, here)
		r.note(here, ValueSlot)
	}
}

// markup reads what starts with < at i, and returns its end.
func (r *looseXMLReader) markup(i int) (end int) {
	rest := r.text[i:]
	for _, signs := range xmlMarkup {
		if strings.HasPrefix(rest, signs[0]) {
			_, after, _ := strings.Cut(rest, signs[1])
			return len(r.text) - len(after)
		}
	}
	switch {
	case rest == "":
		return i
	case strings.HasPrefix(rest, "</"):
		return r.endTag(i)
	}
	if end := r.passRun(i); end > 0 {
		return end
	}
	return r.startTag(i)
}

func (r *looseXMLReader) nameAt(i int) source.Span {
	return between(i, indexFrom(r.text, i, xmlscan.Space+`<>/="'`))
}

func (r *looseXMLReader) labelAt(name source.Span) string {
	if name.Start == name.End {
		return placeholder
	}
	return r.text[name.Start:name.End]
}

func (r *looseXMLReader) endTag(i int) (end int) {
	name := r.nameAt(i + len("</"))
	end = skipXMLSpace(r.text, name.End)
	if strings.HasPrefix(r.text[end:], ">") {
		end++
	}
	// Only the innermost few are tried, so that stray tags take linear time.
	const reach = 8
	element := r.top
	for levels := 1; element != None && levels <= reach; levels++ {
		if r.tree.Label(element) == composed(r.labelAt(name)) {
			for range levels {
				r.close(end)
			}
			return end
		}
		element = r.tree.next[element]
	}
	if r.top != None {
		r.close(end) // one of the two names is being changed
	}
	return end
}

func (r *looseXMLReader) startTag(i int) (end int) {
	name := r.nameAt(i + len("<"))
	r.begin(r.text, i, r.labelAt(name), name)
	isTyped := r.note(name, TagSlot)
	attributes, end := r.attributes(name.End)
	slices.SortStableFunc(attributes, func(a, b looseAttribute) int { return strings.Compare(a.label, b.label) })
	for _, a := range attributes {
		r.begin(r.text, a.name.Start, a.label, a.name)
		if r.note(a.name, KeySlot) {
			r.cursor.Opened = a.hasSign
		}
		r.stringLeaf(r.text, a.value, a.at)
		if r.note(a.at, ValueSlot) {
			r.cursor.inAttribute = true
		}
		r.close(a.at.End)
	}
	rest := r.text[end:]
	if isTyped {
		r.cursor.Opened = strings.HasPrefix(rest, ">") || strings.HasPrefix(rest, "/>")
	}
	if strings.HasPrefix(rest, ">") {
		return end + len(">")
	}
	end = len(r.text) - len(strings.TrimPrefix(strings.TrimPrefix(rest, "/"), ">"))
	r.close(end)
	return end
}

// attributes reads from i up to the end of a start tag, or the start of another.
func (r *looseXMLReader) attributes(i int) (found []looseAttribute, end int) {
	for {
		start := skipXMLSpace(r.text, i)
		isEnd := start == len(r.text) || strings.IndexByte("<>/", r.text[start]) >= 0
		if i < r.offset && (r.offset < start || r.offset == start && isEnd) {
			here := between(r.offset, r.offset)
			found = append(found, looseAttribute{label: "@" + placeholder, value: placeholder, name: here, at: here})
		}
		if isEnd {
			return found, start
		}
		a := r.attribute(start)
		found = append(found, a)
		i = a.at.End
	}
}

func (r *looseXMLReader) attribute(start int) looseAttribute {
	a := looseAttribute{name: r.nameAt(start), value: placeholder}
	a.label = "@" + r.labelAt(a.name)
	i := a.name.End
	if sign := skipXMLSpace(r.text, i); strings.HasPrefix(r.text[sign:], "=") {
		a.hasSign = true
		i = sign + len("=")
	}
	a.at = between(i, i)
	opener := skipXMLSpace(r.text, i)
	if opener == len(r.text) || r.text[opener] != '"' && r.text[opener] != '\'' {
		return a
	}
	mark := r.text[opener : opener+1]
	closer := indexFrom(r.text, opener+1, mark+"<")
	a.at = between(opener, closer+1)
	if !strings.HasPrefix(r.text[closer:], mark) {
		closer = min(closer, len(r.text)-1)
		if opener < r.offset && r.offset <= closer {
			closer = r.offset
		}
		a.at.End = closer
	}
	a.value = html.UnescapeString(r.text[opener+1 : closer])
	return a
}

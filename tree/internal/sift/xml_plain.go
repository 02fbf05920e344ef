package sift

import (
	"strings"
	"unicode/utf8"
)

// This file reads the tags and texts that have no reference, no comment and no
// line end to normalize. A token changes nothing until it has proved to be one.

// tagMargin is how much text must follow the start of a tag, for its first words.
const tagMargin = 1 + maxLiteral

// readPlain reads plain tokens from i on, inside the root and after a tag. It
// returns where the first other one starts.
func (x *xmlScanner) readPlain(s string, i int) int {
	for i+tagMargin <= len(s) {
		if s[i] != '<' {
			i = skipSpace(s, i)
			if i < len(s) && s[i] != '<' {
				i = x.plainText(s, i)
			}
			if i+tagMargin > len(s) || s[i] != '<' {
				break
			}
		}
		innermost := len(x.open) - 1
		top := &x.open[innermost]
		if s[i+1] == '/' {
			end := i + top.name.literal.size
			if !top.name.literal.starts(wordAt(s, i), wordAt(s, i+wordSize)) {
				end = longEndTagEnd(s, i, top.name.text)
			}
			if end == i || innermost == 0 {
				break
			}
			parent := &x.open[innermost-1]
			parent.node = x.attach(parent.node, top.node)
			x.open = x.open[:innermost]
			i = end
			continue
		}

		w := wordAt(s, i+1)
		size := firstMark(nameStops(w))
		end := i + 1 + size
		name := x.shapes.findShort(x.noElement, w&firstBytes(size))
		if name == nil || size == wordSize {
			name, end = x.name(x.noElement, s, i+1)
			if name == nil {
				break
			}
		}
		node := name.state
		if p := name.plan; p == nil || p.cost > 0 || s[end] <= ' ' {
			node, end = x.attributes(name, s, end)
			if node == noState {
				break
			}
		}
		switch {
		case s[end] == '>':
			x.open = append(x.open, openElement{name, node})
			i = end + len(">")
		case s[end] == '/' && s[end+1] == '>':
			top.node = x.attach(top.node, node)
			i = end + len("/>")
		default:
			return i
		}
	}
	return i
}

// longEndTagEnd returns the end of the end tag for a name at i, or else i.
func longEndTagEnd(s string, i int, name string) int {
	rest, ok := strings.CutPrefix(s[i+len("</"):], name)
	if !ok || !strings.HasPrefix(rest, ">") {
		return i
	}
	return i + len("</>") + len(name)
}

// nameStops marks the white space and the punctuation that can follow a name.
func nameStops(w uint64) uint64 {
	// With its two lowest bits set, each of <, =, > and ? is a question mark.
	return (below(w, ' '+1) | equal(w, '/') | equal(w|3*ones, '?')) &^ w & highBits
}

// name reads the name at i, and returns the shape after parent for it, or nil. Two
// more bytes follow its end.
func (x *xmlScanner) name(parent *shape, s string, i int) (next *shape, end int) {
	for end = i; end+wordSize+2 <= len(s); end += wordSize {
		if marks := nameStops(wordAt(s, end)); marks != 0 {
			end += firstMark(marks)
			return x.shapeFor(parent, s, i, end), end
		}
	}
	return nil, end
}

// attributes reads from the end of an element's name to the > or /> of its start tag.
// It returns the state after the attributes, or noState if the tag is not plain.
func (x *xmlScanner) attributes(element *shape, s string, i int) (state int32, end int) {
	nameEnd := i
	last := element
	values := x.values[:0]
	for {
		start := skipSpace(s, i)
		if start+1 >= len(s) {
			return noState, i
		}
		if s[start] == '>' || s[start] == '/' && s[start+1] == '>' {
			end = start
			break
		}
		if start == i || last.members == maxShapeMembers {
			return noState, i
		}
		if last.likely != nil && start+maxLiteral <= len(s) && last.likely.literal.starts(wordAt(s, start), wordAt(s, start+wordSize)) {
			last = last.likely
			start += last.literal.size
		} else {
			last, start = x.attributeName(last, s, start)
			if last == nil {
				return noState, i
			}
		}
		quote := s[start-1]
		var isASCII bool
		i, isASCII = plainRunEnd(s, start, quote)
		if i == len(s) || s[i] != quote || last.isTokenized && strings.Contains(s[start:i], " ") {
			return noState, i
		}
		values = append(values, x.stringState(s[start:i], isASCII))
		i++
	}
	if last.plan == nil {
		last.plan = x.planFor(last)
	}
	p := last.plan
	if p.cost > 0 {
		if !x.tokens.TrySpend(p.cost, x.offset+nameEnd-x.start) {
			return noState, i
		}
		values = append(values, p.defaults...)
	}
	if cap(values) > cap(x.values) {
		x.values = values
	}
	return x.follow(p, values), end
}

// attributeName reads from the name of an attribute through its opening quote. It
// returns the shape after parent for it, or nil.
func (x *xmlScanner) attributeName(parent *shape, s string, i int) (next *shape, end int) {
	next, end = x.name(parent, s, i)
	if next == nil || s[end] != '=' || s[end+1] != '"' && s[end+1] != '\'' {
		return nil, i
	}
	end += len(`="`)
	if next.literal.size == 0 {
		next.literal = newLiteral(s[i:end])
	}
	parent.likely = next
	return next, end
}

// plainText takes the text from i to the next tag, and returns where that starts; or
// i, if the text is not plain.
func (x *xmlScanner) plainText(s string, i int) int {
	end, isASCII := plainRunEnd(s, i, ']')
	for end < len(s) && (s[end] == '\n' || s[end] == '\t' || s[end] == ']' && isLoneBracket(s, end)) {
		var restIsASCII bool
		end, restIsASCII = plainRunEnd(s, end+1, ']')
		isASCII = isASCII && restIsASCII
	}
	if end+1 >= len(s) || s[end] != '<' || s[end+1] == '!' || s[end+1] == '?' {
		return i
	}
	x.addChild(x.stringState(trimRight(s[i:end]), isASCII))
	return end
}

func isLoneBracket(s string, i int) bool { return !strings.HasPrefix(s[i:], "]]>") }

func (x *xmlScanner) stringState(text string, isASCII bool) int32 {
	if isASCII {
		return x.asciiString(text)
	}
	return x.anyString(text)
}

// plainRunEnd returns the first offset from i on that has <, &, a given byte, a
// control character or no character of XML at all; or the end of s.
func plainRunEnd(s string, i int, stop byte) (end int, isASCII bool) {
	isASCII = true
	for {
		w := paddedWordAt(s, i)
		marks := (equal(w, '<') | equal(w, '&') | equal(w, stop) | below(w, ' ') | w) & highBits
		if marks == 0 {
			i += wordSize
			continue
		}
		i += firstMark(marks)
		if i == len(s) || s[i] < utf8.RuneSelf {
			return i, isASCII
		}
		isASCII = false
		for i < len(s) && s[i] >= utf8.RuneSelf {
			size := wideCharacterSize(paddedWordAt(s, i))
			if size == 0 {
				return i, false
			}
			i += size
		}
	}
}

// wideCharacterSize returns the size of the character beyond ASCII that a word starts
// with, or 0 if that is not UTF-8 or not allowed in XML.
func wideCharacterSize(w uint64) int {
	switch {
	case w&0xC0E0 == 0x80C0 && w&0x1E != 0:
		return 2
	case w&0xC0C0F0 == 0x8080E0:
		r := w&0x0F<<12 | w>>8&0x3F<<6 | w>>16&0x3F
		if 0x800 <= r && r < 0xD800 || 0xE000 <= r && r < 0xFFFE {
			return 3
		}
	case w&0xC0C0C0F8 == 0x808080F0:
		if plane := w&0x07<<2 | w>>12&0x03; 1 <= plane && plane <= 16 {
			return 4
		}
	}
	return 0
}

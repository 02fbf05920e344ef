package tree

import (
	"fmt"
	"strings"

	"github.com/treespine/treespine/tree/internal/xmlscan"
)

// The escapes keep what a reader would take for markup, or would normalize.
var (
	xmlTextEscapes  = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", "\r", "&#13;", "\n", "&#10;")
	xmlValueEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", "\r", "&#13;", "\n", "&#10;", "\t", "&#9;")
)

// quoteXML writes the value of an attribute between marks, which are " or '.
func quoteXML(text string, mark byte) string {
	escape := "&quot;"
	if mark == '\'' {
		escape = "&apos;"
	}
	return string(mark) + strings.ReplaceAll(xmlValueEscapes.Replace(text), string(mark), escape) + string(mark)
}

// isAttributeName reports whether a label is @ and an XML name.
func isAttributeName(label string) bool {
	return strings.HasPrefix(label, "@") && xmlscan.IsName(label[1:])
}

// isAttribute reports whether the subtree of n can be written as an attribute.
func (t *Tree) isAttribute(n Node) bool {
	return t.Size(n) == 2 && isAttributeName(t.Label(n)) && t.IsString(n+1) && xmlscan.IsText(t.Label(n+1))
}

func (t *Tree) spellAttribute(n Node, mark byte) string {
	return t.Label(n)[1:] + "=" + quoteXML(t.Label(n+1), mark)
}

// isXMLText reports whether a string reads back as the text of an element.
func isXMLText(text string) bool {
	return text != "" && strings.Trim(text, xmlscan.Space) == text && xmlscan.IsText(text)
}

// writeXMLDocument is the writeData of XML.
func writeXMLDocument(sub newSubtree, _ string, l lineLayout) (string, error) {
	if sub.tree.IsString(sub.root) {
		return "", errNoText(XML, "the root is an element, and no string")
	}
	return writeXML(sub, l)
}

// An openElement is one whose content is being written.
type openElement struct {
	node     Node
	hasLines bool // each child has a line of its own
}

// writeXML writes an element or a text.
func writeXML(sub newSubtree, l lineLayout) (string, error) {
	t := sub.tree
	var out strings.Builder
	var open []openElement
	for n := sub.root; n < t.Next(sub.root); {
		hasLines := l.hasLines() && (len(open) == 0 || open[len(open)-1].hasLines)
		if hasLines && len(open) > 0 {
			out.WriteString(l.newLine(len(open)))
		}
		switch {
		case n == sub.kept:
			out.WriteString(sub.keptAt(l, len(open)))
			n = t.Next(n)
		case t.IsString(n) && !isXMLText(t.Label(n)):
			return "", errNoText(XML, fmt.Sprintf("%s is no text: it is empty, has white space at an end, or has a control character", quote(clip(t.Label(n)))))
		case t.IsString(n):
			out.WriteString(xmlTextEscapes.Replace(t.Label(n)))
			n++
		default:
			content, hasText, err := t.writeStartTag(&out, n)
			if err != nil {
				return "", err
			}
			if content < t.Next(n) {
				open = append(open, openElement{n, hasLines && !hasText})
			}
			n = content
		}
		for len(open) > 0 && t.Next(open[len(open)-1].node) == n {
			e := open[len(open)-1]
			open = open[:len(open)-1]
			if e.hasLines {
				out.WriteString(l.newLine(len(open)))
			}
			out.WriteString("</" + t.Label(e.node) + ">")
		}
	}
	return out.String(), nil
}

// writeStartTag checks the children of an element, and writes it up to the first
// that is no attribute.
func (t *Tree) writeStartTag(out *strings.Builder, n Node) (content Node, hasText bool, err error) {
	name := t.Label(n)
	switch {
	case isAttributeName(name):
		return None, false, errNoText(XML, fmt.Sprintf("the attribute %s must come before all content, and have one string below it", t.Brief(n, briefWidth)))
	case !xmlscan.IsName(name):
		return None, false, errNoText(XML, show(name)+" is no string, and no name of an element")
	}
	out.WriteString("<" + name)
	previous := ""
	for content = n + 1; content < t.Next(n) && t.isAttribute(content); content = t.Next(content) {
		if t.Label(content) <= previous {
			return None, false, errNoText(XML, fmt.Sprintf("the attributes of %s must differ and be in the order of their names", show(name)))
		}
		previous = t.Label(content)
		out.WriteString(" " + t.spellAttribute(content, '"'))
	}
	afterText := false
	for c := content; c < t.Next(n); c = t.Next(c) {
		if afterText && t.IsString(c) {
			return None, false, errNoText(XML, fmt.Sprintf("two strings side by side in %s would be one text", show(name)))
		}
		afterText = t.IsString(c)
		hasText = hasText || afterText
	}
	if content == t.Next(n) {
		out.WriteString("/")
	}
	out.WriteString(">")
	return content, hasText, nil
}

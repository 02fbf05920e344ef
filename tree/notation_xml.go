package tree

import (
	"encoding/xml"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

var xmlSignature = newSignature(`^<([?!]|[\pL_][^\s<>()]*(\s|/>|>[^(]))`, "<")

func recognizesXML(s *sample) bool {
	if !s.startsWith("<") {
		return false
	}
	endsInTag := strings.HasSuffix(space.TrimRight(s.trees), ">") && strings.Contains(s.trees, "</")
	return XML.isSuggestedBy(s.path) || xmlSignature.isIn(s.trees) || endsInTag
}

// relabelXML renames an element, in both of its tags.
func relabelXML(t *Tree, n Node, label string) []source.Edit {
	name := t.LabelSpan(n)
	whole := t.Span(n)
	isElement := t.text[whole.Start] == '<' && name.Start > whole.Start
	if !isElement || !isPlainName(label) || !isXMLName(label) {
		return nil
	}
	edits := []source.Edit{{Span: name, Text: label}}
	if !strings.HasSuffix(t.written(whole), "/>") {
		inEndTag := whole.Start + strings.LastIndex(t.written(whole), "</") + len("</")
		edits = append(edits, source.Edit{Span: name.Shift(inEndTag - name.Start), Text: label})
	}
	return edits
}

func isXMLName(name string) bool {
	_, err := xml.NewDecoder(strings.NewReader("<" + name + "/>")).RawToken()
	return err == nil
}

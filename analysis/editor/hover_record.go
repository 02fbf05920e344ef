package editor

import (
	"fmt"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// hoverConstruct describes the tag, key or leaf type at an offset in a rule, and
// reports whether there is one.
func (h *Hover) hoverConstruct(r *grammar.Rule, offset int) bool {
	for t := range r.Right.All() {
		if t.Construct.IsLeafType() && t.Span.End > 0 && t.Span.Contains(offset) {
			h.Span = t.Span
			h.add(t.String(), "%s", leafMeaning(t))
			return true
		}
		record, ok := t.Record()
		if !ok {
			continue
		}
		if t.NameSpan.End > 0 && t.NameSpan.Contains(offset) {
			h.Span = t.NameSpan
			h.add(headText(t), "%s", recordMeaning(record))
			return true
		}
		for _, m := range record.Members {
			if m.KeySpan.End > 0 && m.KeySpan.Contains(offset) {
				h.Span = m.KeySpan
				h.add(quoted(m.Key), "member of %s, %s", headText(t), memberText(m))
				return true
			}
		}
	}
	return false
}

func leafMeaning(t *grammar.Term) string {
	switch {
	case t.Construct != grammar.StringLeaf || t.IsAnyString():
		return leafTypeOf(t.Construct).meaning
	case t.Op == grammar.Regexp:
		return "a string whose whole text fits the expression"
	}
	return "a string with that text"
}

func recordMeaning(record grammar.Record) string {
	var required, optional int
	for _, m := range record.Members {
		switch {
		case m.Ignored:
		case m.Optional:
			optional++
		default:
			required++
		}
	}
	text := "record with " + prose.Count(required, "required member")
	if optional > 0 {
		text += fmt.Sprintf(" and %d optional", optional)
	}
	if record.Open {
		text += "; any others are allowed"
	}
	return text
}

// showRecordPart says what a node of a fixture is to its record, if it is a
// record or a member. The production is that of n, or of the ancestor at.
func (h *Hover) showRecordPart(n node, d *recognize.Derivation, p recognize.Production, at tree.Node) {
	switch {
	case at != n.at:
	case p.Term.Construct == grammar.RecordTag:
		h.showAbsentMembers(n, p.Term)
	case p.Term.Construct == grammar.OtherKey:
		h.add("member", "allowed by ..., with any value")
	case p.Term.Construct.IsKey():
		parent, _ := n.tree.Parent(n.at)
		record, _, ok := production(d, parent)
		if !ok {
			return
		}
		for _, m := range membersOf(record.Term) {
			if m.Key == n.label() {
				h.add("member", "%s", memberText(m))
			}
		}
	case p.Term.Construct.IsLeafType():
		h.add("type", "%s", p.Term)
	}
}

// showAbsentMembers lists the optional members that a record does without.
func (h *Hover) showAbsentMembers(n node, record *grammar.Term) {
	present := map[string]bool{}
	for child := range n.tree.Children(n.at) {
		present[n.tree.Label(child)] = true
	}
	var absent []string
	for _, m := range membersOf(record) {
		if !m.Ignored && !present[m.Key] {
			absent = append(absent, quoted(m.Key))
		}
	}
	if len(absent) > 0 {
		h.add("may also have", "%s", source.Clip(strings.Join(absent, ", "), width))
	}
}

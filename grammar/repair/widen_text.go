package repair

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// This file widens a rule where it is written, by a few characters.

// parentTerm returns the term of a rule that has t as an argument, if t is
// written there, or nil.
func parentTerm(r *grammar.Rule, t *grammar.Term) *grammar.Term {
	if r == nil || r.Origin != nil || t == nil || t.Span == (source.Span{}) {
		return nil
	}
	for parent := range r.Right.All() {
		if slices.Contains(parent.Args, t) {
			return parent
		}
	}
	return nil
}

func insertion(at int, text string) source.Edit {
	return source.Edit{Span: source.Span{Start: at, End: at}, Text: text}
}

// choiceEdits lets a child of a rule be another term as well.
func choiceEdits(r *grammar.Rule, child, other *grammar.Term) []source.Edit {
	parent := parentTerm(r, child)
	switch {
	case parent == nil || child.Construct.IsKey():
		return nil
	case parent.Op == grammar.Choice || parent.Construct == grammar.MemberKey:
		return []source.Edit{insertion(child.Span.End, " | "+other.String())}
	}
	return []source.Edit{insertion(child.Span.Start, "("), insertion(child.Span.End, " | "+other.String()+")")}
}

// optionalEdits makes a missing child optional.
func optionalEdits(d *diagnosis.Mistake) []source.Edit {
	t := d.Written
	parent := parentTerm(d.Rule, t)
	switch {
	case parent == nil || parent.Construct == grammar.MemberKey:
	case t.Construct == grammar.MemberKey:
		return []source.Edit{insertion(t.NameSpan.End, "?")}
	case parent.Op == grammar.Plus:
		return []source.Edit{{Span: source.Span{Start: parent.Span.End - 1, End: parent.Span.End}, Text: "*"}}
	case parent == d.Pattern || parent.Op == grammar.Sequence:
		return []source.Edit{insertion(t.Span.End, "?")}
	}
	return nil
}

// surplusEdits gives a record one more optional member, or a node inside a rule
// the children that it has.
func (m *mender) surplusEdits(d *diagnosis.Mistake) []source.Edit {
	record, isRecord := d.Pattern.Record()
	if d.IsMember && !m.isInOrder(d) {
		return nil
	}
	if !isRecord && d.IsMember {
		return m.plainMemberEdits(d)
	}
	if !isRecord || !d.IsMember {
		if !d.Alone || d.Pattern.Construct != grammar.Plain || m.tree.Notation().IsData() {
			return nil
		}
		return choiceEdits(d.Rule, d.Pattern, m.spellOut(d.Parent, 0))
	}
	key := m.tree.Label(d.Node)
	last := source.Span{}
	for _, member := range record.Members {
		if member.Key == key {
			return nil
		}
		if !member.Ignored {
			last = member.Span
		}
	}
	if d.Rule.Origin != nil || d.Pattern.Span == (source.Span{}) {
		return nil
	}
	if !grammar.IsName(key) {
		key = (&grammar.Term{Name: key, Quoted: true}).String()
	}
	added := key + "?: " + m.describeNode(d.Node+1, 0).String()
	switch {
	case last != source.Span{}:
		return []source.Edit{insertion(last.End, ", "+added)}
	case record.HasChildren || record.Open:
		return nil
	}
	return []source.Edit{insertion(d.Pattern.Span.End-1, added)}
}

// isInOrder reports whether a surplus member stands where its key sorts, and has
// it to itself.
func (m *mender) isInOrder(d *diagnosis.Mistake) bool {
	key := m.tree.Label(d.Node)
	record, _ := d.Pattern.Record()
	for c := range m.tree.Children(d.Parent) {
		isContent := (record.HasChildren || m.tree.Notation() == tree.XML) && !strings.HasPrefix(m.tree.Label(c), "@")
		if c < d.Node && (isContent || m.tree.Label(c) >= key) || c > d.Node && !isContent && m.tree.Label(c) <= key {
			return false
		}
	}
	return m.Budget.Spend(d.Position)
}

// plainMemberEdits adds an optional member to a terminal whose children are keys.
func (m *mender) plainMemberEdits(d *diagnosis.Mistake) []source.Edit {
	args := d.Pattern.Args
	if len(args) == 0 || parentTerm(d.Rule, args[0]) == nil {
		return nil
	}
	member := m.vocabulary().terminal(m.tree.Label(d.Node), 1)
	member.Args = []*grammar.Term{m.describeNode(d.Node+1, 1)}
	for _, arg := range args {
		key := arg
		if key.Op == grammar.Optional {
			key = key.Args[0]
		}
		switch {
		case key.Op != grammar.Terminal || key.Name == member.Name:
			return nil
		case key.Name > member.Name:
			return []source.Edit{insertion(arg.Span.Start, member.String()+"?, ")}
		}
	}
	return []source.Edit{insertion(args[len(args)-1].Span.End, ", "+member.String()+"?")}
}

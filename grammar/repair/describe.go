package repair

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
	"github.com/treespine/treespine/tree"
)

// This file describes a subtree by a term, for a rule that is to allow it.

// deriverOf returns a nonterminal that derives the subtree at n by a rule of its
// own that looks at it, or "". One named like its label is preferred.
func (m *mender) deriverOf(n tree.Node) (name string) {
	h := m.ReadChildren(m.OpenNode(m.tree, n), m.tree, m.states, n)
	for pattern := range m.Matched(h) {
		next := m.Symbols[pattern.Left].Name
		if next != "" && (name == "" || next == m.tree.Label(n)) {
			name = next
		}
	}
	return name
}

// ownerOf returns a nonterminal that has a rule for the label of n, if n has
// mistakes below it. They are mended on their own.
func (m *mender) ownerOf(n tree.Node) string {
	if !m.hasMistakeIn(n+1, m.tree.Next(n)) {
		return ""
	}
	for w := range m.Expected(m.OpenNode(m.tree, n)) {
		name := m.Symbols[w.Pattern.Left].Name
		if name != "" {
			return name
		}
	}
	return ""
}

// describeValue returns a term for the node of a mistake. Among strings that are
// spelt out, a string is one more.
func (m *mender) describeValue(d *diagnosis.Mistake) *grammar.Term {
	if m.tree.IsString(d.Node) && m.hasType(d.Node) && m.wantsStrings(d) {
		return grammar.NewString(grammar.NewTerm(grammar.Terminal, m.tree.Label(d.Node)))
	}
	return m.describeNode(d.Node, 0)
}

// wantsStrings reports whether some string could stand where a mistake is.
func (m *mender) wantsStrings(d *diagnosis.Mistake) bool {
	for _, choice := range d.Wanted {
		for _, sym := range m.Alternatives(choice.Sym) {
			for _, p := range m.Symbols[sym].OwnPatterns() {
				if m.Patterns[p].Term.Construct == grammar.StringLeaf {
					return true
				}
			}
		}
	}
	return false
}

// maxSpeltDepth is how many levels of a subtree a new rule spells out.
const maxSpeltDepth = 3

// describeNode returns a term that matches the subtree at n, which lies so deep
// in a new rule.
func (m *mender) describeNode(n tree.Node, depth int) *grammar.Term {
	leafType := m.leafType(n)
	if leafType != nil {
		return leafType
	}
	name := m.deriverOf(n)
	if name == "" && depth > 0 {
		name = m.ownerOf(n)
	}
	switch {
	case name != "":
		return grammar.NewTerm(grammar.Nonterminal, name)
	case depth > maxSpeltDepth:
		return grammar.NewTerm(grammar.Any, "_")
	}
	return m.spellOut(n, depth)
}

func (m *mender) hasType(n tree.Node) bool { return m.leafType(n) != nil }

// leafType returns the type of a leaf if the grammar has types, or nil.
func (m *mender) leafType(n tree.Node) *grammar.Term {
	if !m.vocabulary().hasTypes || m.tree.Size(n) > 1 || m.tree.IsRecord(n) {
		return nil
	}
	if m.tree.IsString(n) {
		return grammar.NewLeafType(grammar.StringLeaf)
	}
	for _, c := range []grammar.Construct{grammar.NumberLeaf, grammar.BooleanLeaf, grammar.NullLeaf} {
		t := grammar.NewLeafType(c)
		if m.expressionOf(t).matches(m.tree.Label(n)) {
			return t
		}
	}
	return nil
}

// spellOut returns a term with the label of n above terms for its children.
func (m *mender) spellOut(n tree.Node, depth int) *grammar.Term {
	anything := grammar.NewTerm(grammar.Star, "", grammar.NewTerm(grammar.Any, "_"))
	label := m.tree.Label(n)
	switch {
	case m.tree.IsList(n) && m.vocabulary().hasTypes:
		return grammar.NewList(anything)
	case m.tree.IsRecord(n) && m.vocabulary().hasTypes && m.tree.Notation() != tree.XML:
		return grammar.NewRecord(grammar.NewTerm(grammar.Terminal, label), grammar.Record{Open: true})
	case m.hasMoreChildren(n, maxSpeltRank) || depth > 0 && m.tree.Size(n) > smallSubtree:
		t := m.vocabulary().terminal(label, -1)
		t.Args = []*grammar.Term{anything}
		return t
	}
	t := m.vocabulary().terminal(label, m.tree.Rank(n))
	for c := range m.tree.Children(n) {
		t.Args = append(t.Args, m.describeNode(c, depth+1))
	}
	return t
}

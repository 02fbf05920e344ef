package search

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// maxChildren is how many children of a node its pattern spells out.
const maxChildren = 12

// TermFor returns a pattern that matches a node, and others like it: those with
// its label, and children with the labels of its own.
func TermFor(t *tree.Tree, n tree.Node) *grammar.Term {
	var record grammar.Record
	var children []*grammar.Term
	for child := range t.Children(n) {
		switch {
		case t.IsRecord(n) && t.IsMember(child):
			record.Members = withMember(record.Members, t, child)
		case len(children) < maxChildren:
			children = append(children, outline(t, child))
		case len(children) == maxChildren:
			children = append(children, anyChildren())
		}
	}
	switch {
	case t.IsRecord(n):
		record.Open = true
		record.HasChildren = t.Notation() == tree.XML
		record.Children = children
		return grammar.NewRecord(label(t, n), record)
	case t.IsList(n):
		return grammar.NewList(children...)
	case len(children) == 0:
		return outline(t, n)
	}
	return label(t, n, children...)
}

// withMember adds a member to those of a pattern, if it says what sort of node its
// record is. Numbers, lists and objects without a tag mostly do not.
func withMember(members []grammar.Member, t *tree.Tree, n tree.Node) []grammar.Member {
	value := n + 1
	key := t.Label(n)
	isRepeated := slices.ContainsFunc(members, func(m grammar.Member) bool { return m.Key == key })
	isTagged := t.IsRecord(value) && t.Label(value) != "object"
	if isRepeated || len(members) == maxChildren || !isTagged && !t.IsString(value) {
		return members
	}
	return append(members, grammar.Member{Key: key, Value: outline(t, value)})
}

// outline returns the pattern for the label of a node above any children, or for a leaf.
func outline(t *tree.Tree, n tree.Node) *grammar.Term {
	switch {
	case t.IsString(n):
		return grammar.NewString(label(t, n))
	case t.IsList(n):
		return grammar.NewList(anyChildren())
	case t.IsRecord(n) && t.Notation() != tree.XML:
		return grammar.NewRecord(label(t, n), grammar.Record{Open: true})
	case t.Size(n) > 1:
		return label(t, n, anyChildren())
	}
	return label(t, n)
}

func label(t *tree.Tree, n tree.Node, children ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.Terminal, t.Label(n), children...)
}

func anyChildren() *grammar.Term {
	return grammar.NewTerm(grammar.Star, "", grammar.NewTerm(grammar.Any, "_"))
}

// TextFor is TermFor as it is typed. It quotes the labels that are nonterminals
// of the lender, which may be nil.
func TextFor(t *tree.Tree, n tree.Node, lender *grammar.Grammar) string {
	taken := map[string]bool{}
	if lender != nil {
		for _, r := range lender.Rules {
			taken[r.Left.Name] = true
		}
	}
	term := TermFor(t, n)
	for part := range term.All() {
		if part.Op == grammar.Terminal && part.Construct == grammar.Plain && taken[part.Name] {
			part.Quoted = true
		}
	}
	return term.String()
}

// NodeAt returns the node whose label a cursor touches, if it has children. The
// offset counts from the start of the tree.
func NodeAt(t *tree.Tree, offset int) (n tree.Node, ok bool) {
	n = t.NodeAt(offset)
	if n == tree.None {
		return n, false
	}
	onLabel := t.LabelSpan(n).Contains(offset) || offset == t.Span(n).Start
	return n, onLabel && (t.Size(n) > 1 || t.IsRecord(n))
}

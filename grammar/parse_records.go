package grammar

import (
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// These methods build leaf types, lists and records from tree-sitter's nodes.

// leafType returns the term for <name> or <string text>.
func (b *termBuilder) leafType(n int) *Term {
	var t *Term
	for c := range b.named(n) {
		if t == nil {
			t = NewLeafType(leafTypeNamed(b.spelling(c)))
			t.NameSpan = b.span(n)
		} else {
			t = NewString(b.term(c))
			t.NameSpan = b.span(c)
		}
	}
	t.Span = b.span(n)
	return t
}

// list returns the term for square brackets, which in a machine hold a stack word.
func (b *termBuilder) list(n int) *Term {
	if b.dialect.isMachine() {
		return &Term{Op: Word, Args: b.terms(n, n), Span: b.span(n)}
	}
	t := NewList(b.terms(n, n)...)
	t.Span = b.span(n)
	return t
}

func (b *termBuilder) record(n int) *Term {
	var tag *Term
	var r Record
	for c := range b.tree.Children(n) {
		switch kind := b.tree.Kind(c); {
		case kind == "(":
			r.HasChildren = true
		case !b.tree.Nodes[c].Named:
		case r.HasChildren:
			r.Children = append(r.Children, b.term(c))
		case kind == "member":
			r.Members = append(r.Members, b.member(c))
		case kind == "other_members":
			r.Open = true
		default:
			tag = b.term(c)
		}
	}
	t := NewRecord(tag, r)
	t.Span = b.span(n)
	return t
}

func (b *termBuilder) member(n int) Member {
	key := b.term(n + 1)
	options := b.terms(n, n+1)
	value := NewChoice(options...)
	if len(options) > 1 {
		written := slices.Collect(b.named(n))
		value.Span = source.Span{Start: b.span(written[1]).Start, End: b.span(n).End}
	}
	return Member{Key: key.Name, Value: value, Optional: b.tree.Kind(n+2) == "?", Span: b.span(n), KeySpan: key.Span}
}

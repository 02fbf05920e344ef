package grammar

import (
	"slices"

	"github.com/treespine/treespine/tree/source"
)

// These methods build leaf types, lists and records from tree-sitter's nodes.

// leafType returns the term for <name> or <string text>.
func (p *parser) leafType(n int) *Term {
	var t *Term
	for c := range p.named(n) {
		if t == nil {
			t = NewLeafType(leafTypeNamed(p.spelling(c)))
			t.NameSpan = p.span(n)
		} else {
			t = NewString(p.term(c))
			t.NameSpan = p.span(c)
		}
	}
	t.Span = p.span(n)
	return t
}

// list returns the term for square brackets, which in a machine hold a stack word.
func (p *parser) list(n int) *Term {
	if p.machine {
		return &Term{Op: Word, Args: p.terms(n, n), Span: p.span(n)}
	}
	t := NewList(p.terms(n, n)...)
	t.Span = p.span(n)
	return t
}

func (p *parser) record(n int) *Term {
	var tag *Term
	var r Record
	for c := range p.tree.Children(n) {
		switch kind := p.tree.Kind(c); {
		case kind == "(":
			r.HasChildren = true
		case !p.tree.Nodes[c].Named:
		case r.HasChildren:
			r.Children = append(r.Children, p.term(c))
		case kind == "member":
			r.Members = append(r.Members, p.member(c))
		case kind == "other_members":
			r.Open = true
		default:
			tag = p.term(c)
		}
	}
	t := NewRecord(tag, r)
	t.Span = p.span(n)
	return t
}

func (p *parser) member(n int) Member {
	key := p.term(n + 1)
	options := p.terms(n, n+1)
	value := NewChoice(options...)
	if len(options) > 1 {
		written := slices.Collect(p.named(n))
		value.Span = source.Span{Start: p.span(written[1]).Start, End: p.span(n).End}
	}
	return Member{Key: key.Name, Value: value, Optional: p.tree.Kind(n+2) == "?", Span: p.span(n), KeySpan: key.Span}
}

package grammar

import (
	"iter"

	"github.com/treespine/treespine/internal/cst"
	"github.com/treespine/treespine/tree/source"
)

// A termBuilder builds terms from tree-sitter's nodes, which are numbered in
// preorder: the first child of node n is n+1.
type termBuilder struct {
	text    string
	tree    *cst.Tree
	dialect dialect
}

// alternatives returns the nodes for those of the first rule.
func (b *termBuilder) alternatives() (nodes []int) {
	const firstRule = 1
	for n := range b.named(firstRule) {
		if b.tree.Kind(n) == "alternative" {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

var repeatOps = map[byte]Op{'*': Star, '+': Plus, '?': Optional}

func (b *termBuilder) term(n int) *Term {
	at := b.span(n)
	switch b.tree.Kind(n) {
	case "term":
		t := b.term(n + 1)
		t.Span = at
		t.Args = b.terms(n, n+1)
		return t
	case "repeat":
		return &Term{Op: repeatOps[b.text[at.End-1]], Args: b.terms(n, n), Span: at}
	case "word", "list":
		return b.list(n)
	case "words":
		return &Term{Op: Word, Args: b.terms(n, n), Span: at}
	case "not":
		return &Term{Op: Not, Args: b.terms(n, n), Span: at}
	case "and":
		return &Term{Op: And, Args: b.terms(n, n), Span: at}
	case "below":
		return &Term{Op: Below, Args: b.terms(n, n), Span: at}
	case "record":
		return b.record(n)
	case "leaf_type":
		return b.leafType(n)
	case "group":
		return b.group(n)
	}
	return labelTerm(b.text, at)
}

// terms returns the terms for the children of n that come after node skip.
func (b *termBuilder) terms(n, skip int) (terms []*Term) {
	for c := range b.named(n) {
		if c > skip {
			terms = append(terms, b.term(c))
		}
	}
	return terms
}

// group returns a choice of sequences, leaving out any of one part.
func (b *termBuilder) group(n int) *Term {
	var choices, parts []*Term
	for c := range b.tree.Children(n) {
		if b.tree.Nodes[c].Named {
			parts = append(parts, b.term(c))
		} else if b.tree.Kind(c) == "|" {
			choices = append(choices, sequenceOf(parts))
			parts = nil
		}
	}
	if len(choices) > 0 {
		return &Term{Op: Choice, Args: append(choices, sequenceOf(parts)), Span: b.span(n)}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	if b.dialect == schemeDialect {
		parts = asWordStrings(parts)
	}
	return &Term{Op: Sequence, Args: parts, Span: b.span(n)}
}

func sequenceOf(parts []*Term) *Term {
	if len(parts) == 1 {
		return parts[0]
	}
	return &Term{
		Op:   Sequence,
		Args: parts,
		Span: source.Span{Start: parts[0].Span.Start, End: parts[len(parts)-1].Span.End},
	}
}

func (b *termBuilder) span(n int) source.Span {
	node := b.tree.Nodes[n]
	return source.Span{Start: int(node.Start), End: int(node.End)}
}

func (b *termBuilder) spelling(n int) string {
	at := b.span(n)
	return b.text[at.Start:at.End]
}

// named yields the children of n that are not punctuation.
func (b *termBuilder) named(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for c := range b.tree.Children(n) {
			if b.tree.Nodes[c].Named && !yield(c) {
				return
			}
		}
	}
}

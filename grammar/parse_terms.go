package grammar

import (
	"iter"
	"strconv"

	"github.com/treespine/treespine/tree/source"
)

// These methods build rules and terms from tree-sitter's nodes, which are
// numbered in preorder: the first child of node n is n+1.

// appendRules appends a rule for each alternative of node n.
func (p *parser) appendRules(rules []*Rule, n int) []*Rule {
	var left *Term
	group := p.lineSpan(n)
	for c := range p.named(n) {
		switch p.tree.Kind(c) {
		case "term", "wildcard":
			left = p.term(c)
			group.Start = left.Span.Start
		case "alternative":
			r := &Rule{Left: left, Right: p.term(c + 1), Span: p.span(c), Group: group}
			if last := int(p.tree.Nodes[c].Next) - 1; p.tree.Kind(last) == "number" {
				r.Cost, _ = strconv.ParseFloat(p.spelling(last), 64) // the splitter has checked it
				r.HasCost = true
			}
			rules = append(rules, r)
		}
	}
	return rules
}

var repeatOps = map[byte]Op{'*': Star, '+': Plus, '?': Optional}

func (p *parser) term(n int) *Term {
	at := p.span(n)
	switch p.tree.Kind(n) {
	case "term":
		t := p.term(n + 1)
		t.Span = at
		t.Args = p.terms(n, n+1)
		return t
	case "repeat":
		return &Term{Op: repeatOps[p.text[at.End-1]], Args: p.terms(n, n), Span: at}
	case "word", "list":
		return p.list(n)
	case "not":
		return &Term{Op: Not, Args: p.terms(n, n), Span: at}
	case "and":
		return &Term{Op: And, Args: p.terms(n, n), Span: at}
	case "below":
		return &Term{Op: Below, Args: p.terms(n, n), Span: at}
	case "record":
		return p.record(n)
	case "leaf_type":
		return p.leafType(n)
	case "group":
		return p.group(n)
	}
	return labelTerm(p.text, at)
}

// terms returns the terms for the children of n that come after node skip.
func (p *parser) terms(n, skip int) (terms []*Term) {
	for c := range p.named(n) {
		if c > skip {
			terms = append(terms, p.term(c))
		}
	}
	return terms
}

// group returns a choice of sequences, leaving out any of one part.
func (p *parser) group(n int) *Term {
	var choices, parts []*Term
	for c := range p.tree.Children(n) {
		if p.tree.Nodes[c].Named {
			parts = append(parts, p.term(c))
		} else if p.tree.Kind(c) == "|" {
			choices = append(choices, sequenceOf(parts))
			parts = nil
		}
	}
	if len(choices) > 0 {
		return &Term{Op: Choice, Args: append(choices, sequenceOf(parts)), Span: p.span(n)}
	}
	if len(parts) == 1 {
		return parts[0]
	}
	return &Term{Op: Sequence, Args: parts, Span: p.span(n)}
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

func (p *parser) span(n int) source.Span {
	node := p.tree.Nodes[n]
	return source.Span{Start: int(node.Start), End: int(node.End)}.Shift(p.offset)
}

// lineSpan returns the span of a directive without the end of its line.
func (p *parser) lineSpan(n int) source.Span {
	at := p.span(n)
	for c := range p.named(n) {
		at.End = p.span(c).End
	}
	return at
}

func (p *parser) spelling(n int) string {
	at := p.span(n)
	return p.text[at.Start:at.End]
}

// named yields the children of n that are not punctuation.
func (p *parser) named(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for c := range p.tree.Children(n) {
			if p.tree.Nodes[c].Named && !yield(c) {
				return
			}
		}
	}
}

package algebra

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/rulecost"
)

// What is left of a record is often no record. A result then spells ranges of keys
// as regular expressions, or lists every way to get the members wrong, and nobody
// can read it. It is better said with ! and &, above the operands' own rules.

// mostGrowth is how many times the terms of its operands a readable result has.
const mostGrowth = 10

// readable returns a result, or else the one that withOperators gives, if the
// operands are regular and have records, and the result would be unreadable. One
// with costs stays, as they count for nothing under an operator.
func readable(result *grammar.Grammar, withOperators func() *grammar.Grammar, operands ...*grammar.Grammar) *grammar.Grammar {
	if result == nil || rulecost.Given(result) || !operands[0].Is(grammar.Regular) {
		return result
	}
	written := termsOf(operands...)
	ranges := map[string]bool{}
	hasRecords := false
	for _, t := range written {
		hasRecords = hasRecords || t.Construct.IsKey()
		if t.Construct == grammar.OtherKey && t.Name != grammar.AnyLabel {
			ranges[t.Name] = true
		}
	}
	if !hasRecords {
		return result
	}
	isLooseRange := func(t *grammar.Term) bool {
		return t.Op == grammar.Regexp && t.Construct != grammar.OtherKey && ranges[t.Name]
	}
	if made := termsOf(result); len(made) > mostGrowth*len(written) || slices.ContainsFunc(made, isLooseRange) {
		return withOperators()
	}
	return result
}

// termsOf returns all the terms on the right sides of some grammars.
func termsOf(gs ...*grammar.Grammar) (terms []*grammar.Term) {
	for _, g := range gs {
		for _, r := range g.Rules {
			terms = slices.AppendSeq(terms, r.Right.All())
		}
	}
	return terms
}

// joined returns the rules of g and h below a new start symbol. Its one right
// side is what join makes of a term for each language.
func joined(name string, g, h *grammar.Grammar, join func(first, second *grammar.Term) *grammar.Term) *grammar.Grammar {
	both := Union(g, h)
	start := grammar.NewTerm(grammar.Nonterminal, grammar.NewNamer(both).Fresh(name))
	right := join(anyOf(both.Start[:len(g.Start)]), anyOf(both.Start[len(g.Start):]))
	both.Start = []*grammar.Term{start}
	both.Rules = append([]*grammar.Rule{{Left: start, Right: right}}, both.Rules...)
	return both
}

func anyOf(options []*grammar.Term) *grammar.Term {
	switch len(options) {
	case 0:
		return not(grammar.NewTerm(grammar.Any, "_"))
	case 1:
		return options[0]
	}
	return grammar.NewTerm(grammar.Or, "", options...)
}

func not(t *grammar.Term) *grammar.Term { return grammar.NewTerm(grammar.Not, "", t) }

func and(first, second *grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.And, "", first, second)
}

func andNot(first, second *grammar.Term) *grammar.Term { return and(first, not(second)) }

func notFirst(first, _ *grammar.Term) *grammar.Term { return not(first) }

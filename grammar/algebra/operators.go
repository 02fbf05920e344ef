package algebra

import (
	"github.com/treespine/treespine/grammar"
)

// The members that ... allows are ranges of keys. If a result cannot put those
// together as records again, it spells them as regular expressions that nobody
// can read. Then it is better said with ! and &, above the operands' own rules.

// hasKeyRanges reports whether a result has a range of keys of the operands outside a record.
func hasKeyRanges(result *grammar.Grammar, operands ...*grammar.Grammar) bool {
	ranges := map[string]bool{}
	for _, g := range operands {
		for _, r := range g.Rules {
			for t := range r.Right.All() {
				if t.Construct == grammar.OtherKey && t.Name != grammar.AnyLabel {
					ranges[t.Name] = true
				}
			}
		}
	}
	if len(ranges) == 0 {
		return false
	}
	for _, r := range result.Rules {
		for t := range r.Right.All() {
			if t.Op == grammar.Regexp && t.Construct != grammar.OtherKey && ranges[t.Name] {
				return true
			}
		}
	}
	return false
}

// readable returns a result, or else the one that withOperators gives, if the
// operands are regular and the result would be unreadable.
func readable(result *grammar.Grammar, withOperators func() *grammar.Grammar, operands ...*grammar.Grammar) *grammar.Grammar {
	if result == nil || !operands[0].Is(grammar.Regular) || !hasKeyRanges(result, operands...) {
		return result
	}
	return withOperators()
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

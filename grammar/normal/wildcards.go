package normal

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/rulecost"
)

// hasPaidWildcard reports whether g has costs, and a _ that costs 1 for each node
// that it matches. No @cost can stand for that once the rule is joined with another.
func hasPaidWildcard(g *grammar.Grammar) bool {
	return rulecost.Given(g) && slices.ContainsFunc(g.Rules, paysForWildcard)
}

func paysForWildcard(r *grammar.Rule) bool {
	for t := range r.Right.All() {
		if t.Op == grammar.Any && !r.HasCost {
			return true
		}
	}
	return false
}

// withoutPaidWildcards replaces each such _ by a nonterminal that derives one node at a time.
func withoutPaidWildcards(g *grammar.Grammar) *grammar.Grammar {
	if !hasPaidWildcard(g) {
		return g
	}
	anyTree := grammar.NewTerm(grammar.Nonterminal, grammar.NewNamer(g).Fresh("Any"))
	var replace func(t *grammar.Term) *grammar.Term
	replace = func(t *grammar.Term) *grammar.Term {
		if t.Op == grammar.Any {
			return anyTree
		}
		return t.MapArgs(replace)
	}
	out := *g
	out.Rules = slices.Clone(g.Rules)
	helper := &grammar.Rule{Left: anyTree, Right: grammar.NewTerm(grammar.Regexp, grammar.AnyLabel, grammar.NewTerm(grammar.Star, "", anyTree))}
	for i, r := range g.Rules {
		if paysForWildcard(r) {
			out.Rules[i] = &grammar.Rule{Left: r.Left, Right: replace(r.Right), Origin: r}
			helper.Origin = r
		}
	}
	out.Rules = append(out.Rules, helper)
	return &out
}

package simplify

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// Into returns a grammar for the language of g that has all the properties, which
// are among Regular, Monadic and Linear. That is g.Language() if it has them. If
// simplifying does not give them either, it returns a rule of g that is in the way.
func Into(g *grammar.Grammar, properties ...grammar.Property) (*grammar.Grammar, *grammar.Rule) {
	g = g.Language()
	first := lacking(g.Rules, properties)
	if first == nil {
		return g, nil
	}
	simplified := Grammar(g)
	if lacking(simplified.Rules, properties) == nil {
		return simplified, nil
	}
	// A rule that simplifying does away with is not to blame.
	stays := map[*grammar.Rule]bool{}
	for _, r := range simplified.Rules {
		if lacking([]*grammar.Rule{r}, properties) == nil {
			continue
		}
		for origin := r; origin != nil; origin = origin.Origin {
			stays[origin] = true
		}
	}
	left := slices.DeleteFunc(slices.Clone(g.Rules), func(r *grammar.Rule) bool { return !stays[r] })
	if blamed := lacking(left, properties); blamed != nil {
		return nil, blamed
	}
	return nil, first
}

// lacking returns the first rule without the first property that some rule lacks, or nil.
func lacking(rules []*grammar.Rule, properties []grammar.Property) *grammar.Rule {
	for _, p := range properties {
		for _, r := range rules {
			if !r.Is(p) {
				return r
			}
		}
	}
	return nil
}

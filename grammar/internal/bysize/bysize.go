// Package bysize lists the trees of a grammar for a search through them: smallest
// first, whatever they cost, and with none passed over if the list ends.
package bysize

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
)

// Trees yields the trees of g, which has no operators. If tellsStrings is set, a
// leaf that may be a string or not is listed in both ways.
func Trees(b *budget.Budget, g *grammar.Grammar, tellsStrings bool) generate.Trees {
	plain := *g
	plain.Rules = nil
	for _, r := range g.Rules {
		plain.Rules = append(plain.Rules, &grammar.Rule{Left: r.Left, Right: writtenOut(r.Right, tellsStrings)})
	}
	return generate.Cheapest(b, &plain, "")
}

// writtenOut returns t without the constructs that generation abridges. If strings
// matter, a terminal that matches them and other leaves is a choice of the two.
func writtenOut(t *grammar.Term, tellsStrings bool) *grammar.Term {
	t = t.MapArgs(func(arg *grammar.Term) *grammar.Term { return writtenOut(arg, tellsStrings) })
	hasLabel := t.Op == grammar.Terminal || t.Op == grammar.Regexp
	switch {
	case t.Construct.IsImplied():
		return grammar.NewTerm(t.Op, t.Name, t.Args...)
	case t.Construct == grammar.BooleanLeaf || t.Construct == grammar.NullLeaf:
		return grammar.NewRecord(t, grammar.Record{})
	case tellsStrings && hasLabel && t.MatchesStrings() && t.MatchesNonStrings():
		return grammar.NewTerm(grammar.Or, "", grammar.NewNonString(t), grammar.NewString(t))
	}
	return t
}

package check

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// derivingRules returns the rules that coverage counts. Those that only checks, !,
// ".." and the side conditions of & lead to are left out, since no derivation has them.
func derivingRules(g *grammar.Grammar) []*grammar.Rule {
	if len(g.Prohibitions) == 0 && !g.HasOperators() {
		return slices.Clone(g.Rules)
	}
	derivations := &grammar.Grammar{}
	for _, r := range g.Rules {
		derivations.Rules = append(derivations.Rules, &grammar.Rule{Left: r.Left, Right: withoutConditions(r.Right)})
	}
	leftOut := map[string]bool{}
	for _, r := range g.Reachable(slices.Concat(g.Start, g.Prohibited())...) {
		leftOut[r.Left.Name] = true
	}
	for _, r := range derivations.Reachable(g.Start...) {
		leftOut[r.Left.Name] = false
	}
	return slices.DeleteFunc(slices.Clone(g.Rules), func(r *grammar.Rule) bool { return leftOut[r.Left.Name] })
}

// withoutConditions returns the part of a term that a derivation goes through.
func withoutConditions(t *grammar.Term) *grammar.Term {
	switch {
	case t.Op == grammar.And && t.MainOperand() >= 0:
		return withoutConditions(t.Args[t.MainOperand()])
	case t.IsOperator():
		return grammar.NewTerm(grammar.Any, "_")
	}
	return t.MapArgs(withoutConditions)
}

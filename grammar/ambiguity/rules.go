package ambiguity

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/regular"
)

// A ruleSet is a grammar without operators, in which only some rules are steps of
// a derivation. The others are silent: derivations that differ in them alone are one.
type ruleSet struct {
	*grammar.Grammar
	steps map[*grammar.Rule]*grammar.Rule // the user's rule for each that is not silent
}

// newRuleSet keeps the rules that a start symbol leads to, and puts a nonterminal
// with silent rules in the place of each operator.
func newRuleSet(b *budget.Budget, g *grammar.Grammar, stepOf func(*grammar.Rule) *grammar.Rule) (*ruleSet, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g = g.WithStartRule()
	reachable := g.Reachable(g.Start...)
	s := &ruleSet{
		Grammar: &grammar.Grammar{Kind: grammar.TreeGrammar, Start: g.Start},
		steps:   make(map[*grammar.Rule]*grammar.Rule, len(reachable)),
	}
	operators := &grammar.Grammar{Kind: grammar.TreeGrammar, Rules: slices.Clip(reachable)}
	namer := grammar.NewNamer(g)
	var replace func(t *grammar.Term) *grammar.Term
	replace = func(t *grammar.Term) *grammar.Term {
		if !t.IsOperator() {
			return t.MapArgs(replace)
		}
		name := grammar.NewTerm(grammar.Nonterminal, namer.Fresh("Operator"))
		operators.Start = append(operators.Start, name)
		operators.Rules = append(operators.Rules, &grammar.Rule{Left: name, Right: t})
		return silenced(name)
	}
	for _, r := range reachable {
		plain := &grammar.Rule{Left: r.Left, Right: replace(r.Right)}
		s.Rules = append(s.Rules, plain)
		s.steps[plain] = stepOf(r)
	}
	if operators.Start == nil {
		return s, nil
	}
	expanded, err := regular.WithoutOperators(b, operators)
	if err != nil {
		return nil, err
	}
	for _, r := range expanded.Rules {
		s.Rules = append(s.Rules, &grammar.Rule{Left: silenced(r.Left), Right: silenced(r.Right)})
	}
	return s, nil
}

// silenced returns t with nonterminals that no file can name.
func silenced(t *grammar.Term) *grammar.Term {
	if t.Op == grammar.Nonterminal {
		return grammar.NewTerm(grammar.Nonterminal, "!"+t.Name)
	}
	return t.MapArgs(silenced)
}

// specialize writes out the nonterminals that get only a few arguments, which keeps
// each derivation and may leave the rules regular.
func (s *ruleSet) specialize() {
	s.Grammar = simplify.Specialized(s.Grammar)
	for _, r := range s.Rules {
		for origin := r.Origin; origin != nil; origin = origin.Origin {
			s.steps[r] = s.steps[origin]
		}
	}
}

// leavesNoChoice reports whether the node at hand always settles the next rule, and
// that rule settles what each child is derived from.
func (s *ruleSet) leavesNoChoice(b *budget.Budget) (bool, error) {
	if len(s.Start) > 1 {
		return false, nil
	}
	for _, r := range s.Rules {
		for t := range r.Right.All() {
			if t.IsGroup() || t.Op == grammar.Or {
				return false, nil
			}
		}
	}
	return s.IsWithin(b, grammar.Deterministic)
}

package refactor

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/costtext"
)

// When rules are joined and one has a @cost, the result needs one for all of them.
// So each cost is first attached to the term that incurs it, as a charge. After the
// terms have moved, the charges are added up, if each is incurred exactly once.

// A charge is a Keyword above one term. Its name is a cost, or bySize.
const bySize = "size"

func charge(cost string, t *grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.Keyword, cost, t)
}

// charged returns r with its costs as charges.
func charged(r *grammar.Rule) *grammar.Rule {
	right := r.Right
	switch {
	case !r.HasCost:
		right = chargeNodes(right)
	case r.Cost > 0:
		right = charge(strconv.FormatInt(costtext.Millionths(r.Cost), 10), right)
	}
	return &grammar.Rule{Left: r.Left, Right: right}
}

func chargeNodes(t *grammar.Term) *grammar.Term {
	switch {
	case t.Op == grammar.Any || t.IsOperator():
		return charge(bySize, t)
	case t.Op == grammar.Terminal || t.Op == grammar.Regexp:
		return charge(strconv.Itoa(costtext.Unit), t.MapArgs(chargeNodes))
	}
	return t.MapArgs(chargeNodes)
}

// settled returns a rule with the sum of the charges in right as its @cost, or nil
// if that is not the same for all its trees. An argument is derived exactly once
// only if argumentsOnce.
func settled(left, right *grammar.Term, argumentsOnce bool) *grammar.Rule {
	var sum int64
	fixed := true
	var strip func(t *grammar.Term, once bool) *grammar.Term
	strip = func(t *grammar.Term, once bool) *grammar.Term {
		if t.Op == grammar.Keyword {
			cost, err := strconv.ParseInt(t.Name, 10, 64)
			fixed = fixed && once && err == nil
			sum = costtext.Add(sum, cost)
			return strip(t.Args[0], once)
		}
		once = once && (isNode(t) || t.Op == grammar.Sequence || t.Op == grammar.Nonterminal && argumentsOnce)
		return t.MapArgs(func(arg *grammar.Term) *grammar.Term { return strip(arg, once) })
	}
	right = strip(right, true)
	if !fixed {
		return nil
	}
	return &grammar.Rule{Left: left, Right: right, Cost: costtext.Float(sum), HasCost: true}
}

func isNode(t *grammar.Term) bool { return t.Op == grammar.Terminal || t.Op == grammar.Regexp }

// usesArgumentsOnce reports whether no rule of g copies an argument or may drop one.
func usesArgumentsOnce(g *grammar.Grammar) bool {
	var certainUses func(t *grammar.Term) int
	certainUses = func(t *grammar.Term) (uses int) {
		if t.Op == grammar.Parameter {
			return 1
		}
		if isNode(t) || t.Op == grammar.Nonterminal || t.Op == grammar.Sequence {
			for _, arg := range t.Args {
				uses += certainUses(arg)
			}
		}
		return uses
	}
	return !slices.ContainsFunc(g.Rules, func(r *grammar.Rule) bool {
		return !r.Is(grammar.Linear) || certainUses(r.Right) != len(r.Left.Args)
	})
}

func hasCost(r *grammar.Rule) bool { return r.HasCost }

// movesCosts reports whether writing the fixed arguments into the rules that take
// them could move a terminal between a rule with a @cost, where it is free, and one without.
func (s *specializer) movesCosts() bool {
	var involved []*grammar.Rule
	for _, r := range s.grammar.Rules {
		if s.passesNodes(r.Right, false) {
			involved = append(involved, r)
		}
	}
	if len(involved) == 0 {
		return false
	}
	for _, rules := range s.rules {
		involved = append(involved, rules...)
	}
	return slices.ContainsFunc(involved, func(r *grammar.Rule) bool { return r.HasCost != involved[0].HasCost })
}

// passesNodes reports whether t has a terminal or pattern within a fixed argument.
func (s *specializer) passesNodes(t *grammar.Term, isWithin bool) bool {
	if isWithin && (isNode(t) || t.Op == grammar.Any || t.IsOperator()) {
		return true
	}
	for i, arg := range t.Args {
		if s.passesNodes(arg, isWithin || t.Op == grammar.Nonterminal && s.fixed[position{t.Name, i}]) {
			return true
		}
	}
	return false
}

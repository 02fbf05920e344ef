package normal

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// maxSubstitutions is how many rules may be put in for a leading nonterminal
// before a change is no longer a local one. It also ends left recursion.
const maxSubstitutions = 40

// Rule puts one rule of g in a form, Chomsky or Greibach, and leaves the others
// alone. It returns the rules that replace r and those of new nonterminals. It
// fails where other rules would have to change: for a rule that deletes or
// collapses, for left recursion, in a grammar with operators, and in one with
// costs and a _ that no @cost covers.
func Rule(
	b *budget.Budget, g *grammar.Grammar, r *grammar.Rule, form grammar.Property,
) (replacements, helpers []*grammar.Rule, ok bool) {
	if g == nil || g.HasOperators() || hasPaidWildcard(g) {
		return nil, nil, false
	}
	c, err := lower(b, g, form)
	if err != nil || !b.Spend(0) {
		return nil, nil, false
	}
	left := c.nonterminal(r.Left)
	fromRule := func(x rule) bool { return x.source == r }
	if left.constant != nil && slices.ContainsFunc(left.constant.rules, fromRule) {
		return nil, nil, false
	}
	formed := map[*symbol][]rule{}
	substitutions := 0
	c.starts = []*symbol{left}
	ok = true
	reached := c.reach(func(s *symbol) []rule {
		for _, x := range s.rules {
			if s.helper || s == left && fromRule(x) {
				keep := func(x rule) { formed[s] = append(formed[s], x) }
				ok = ok && c.substitute(x, &substitutions, keep)
			}
		}
		return formed[s]
	})
	if !ok || !b.Spend(0) {
		return nil, nil, false
	}
	// Rules that the nonterminal has already are not made again.
	others := slices.DeleteFunc(slices.Clone(left.rules), func(x rule) bool { return !x.unchanged || fromRule(x) })
	others = distinct(others)
	e := c.newEmitter()
	replacements = e.rules(left, distinct(append(others, formed[left]...))[len(others):])
	for _, s := range reached[1:] {
		helpers = append(helpers, e.rules(s, distinct(formed[s]))...)
	}
	return replacements, helpers, true
}

// substitute puts rules in for the leading symbol of r until it has the form.
func (c *converter) substitute(r rule, count *int, emit func(rule)) bool {
	switch {
	case r.isEmpty():
		return false
	case r.letter != nil || c.form == grammar.Chomsky && !r.isUnit():
		emit(r.with(r.word))
		return true
	}
	first := r.chain[0]
	*count += len(first.rules)
	if *count > maxSubstitutions || first.constant != nil || len(first.rules) == 0 {
		return false
	}
	for _, x := range first.rules {
		if !c.substitute(r.with(x.then(r.chain[1:]...)).plus(x.cost), count, emit) {
			return false
		}
	}
	return true
}

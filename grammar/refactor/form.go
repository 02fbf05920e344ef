package refactor

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/normal"
)

// RuleToForm puts one rule in a form, Chomsky or Greibach. It returns nil if
// that takes changes to other rules.
func RuleToForm(b *budget.Budget, g *grammar.Grammar, r *grammar.Rule, form grammar.Property) *Change {
	replacements, helpers, ok := normal.Rule(b, g, r, form)
	if !ok {
		return nil
	}
	c := newChange(g, "Put this rule in "+normal.Name(form))
	c.replaced[r] = nil
	c.added = helpers
	c.after = r
	for _, with := range replacements {
		c.extend(r, with)
	}
	return c
}

// extend lets one more rule take the place of r, with the parameter names of r.
func (c *Change) extend(r, with *grammar.Rule) {
	right := with.Right
	if with.Left != r.Left {
		right = right.Substitute(bind(with.Left, r.Left.Args))
	}
	c.replaced[r] = append(c.replaced[r], rewritten(with, r.Left, right))
}

// ToForm puts every rule of a linear monadic grammar in a form.
func ToForm(b *budget.Budget, g *grammar.Grammar, form grammar.Property) (*Change, error) {
	convert := normal.Chomsky
	if form == grammar.Greibach {
		convert = normal.Greibach
	}
	wider, err := withUnreachedStarts(b, g)
	if err != nil {
		return nil, err
	}
	h, err := convert(b, wider)
	if err != nil {
		return nil, err
	}
	c := newChange(g, "Put the grammar in "+normal.Name(form))
	last := map[string]*grammar.Rule{}
	for _, r := range g.Rules {
		c.replaced[r] = nil
		last[r.Left.Name] = r
	}
	// A rule goes where it comes from, if that is a rule of its nonterminal.
	var unplaced []*grammar.Rule
	for _, r := range h.Rules {
		_, hasOrigin := c.replaced[r.Origin]
		switch {
		case last[r.Left.Name] == nil:
			c.added = append(c.added, r)
		case hasOrigin && r.Origin.Left.Name == r.Left.Name:
			c.extend(r.Origin, r)
		default:
			unplaced = append(unplaced, r)
		}
	}
	// The others take the place of one that has gone, or else follow the last.
	for _, r := range slices.Backward(g.Rules) {
		if len(c.replaced[r]) == 0 {
			last[r.Left.Name] = r
		}
	}
	for _, r := range unplaced {
		c.extend(last[r.Left.Name], r)
	}
	return c, nil
}

// withUnreachedStarts makes start symbols of the nonterminals that nothing reaches,
// so that they are converted and not lost: fixtures may start from them.
func withUnreachedStarts(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	wider := *g
	wider.Start = slices.Concat(g.Start, g.Prohibited())
	wider.Prohibitions = nil
	wider.AllTrees = false
	trimmed, err := grammar.TrimWithin(b, &wider)
	if err != nil {
		return nil, err
	}
	reached := map[string]bool{}
	for _, r := range trimmed.Rules {
		reached[r.Left.Name] = true
	}
	for _, r := range g.Rules {
		if len(r.Left.Args) == 0 && !reached[r.Left.Name] {
			wider.Start = append(wider.Start, r.Left)
		}
	}
	return &wider, nil
}

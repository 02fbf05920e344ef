package binarized

import "github.com/treespine/treespine/grammar"

// row compiles one pattern of children.
func (c *compiler) row(t *grammar.Term) row {
	c.budget.Spend(1)
	switch t.Op {
	case grammar.Sequence:
		return c.sequence(t.Args)
	case grammar.Choice:
		return c.choice(t.Args)
	case grammar.Optional, grammar.Star:
		return row{symbol: c.optionalPart(t), mayBeEmpty: true}
	case grammar.Plus:
		body := c.row(t.Args[0])
		return row{symbol: c.repetition(body.symbol), mayBeEmpty: body.mayBeEmpty}
	}
	return row{symbol: c.symbol(c.rule(t))}
}

// optionalPart returns the symbol for the children of a ? or *, if there are any.
func (c *compiler) optionalPart(t *grammar.Term) Symbol {
	body := t.Args[0]
	if body.Construct.IsImplied() && !c.admitsUnusual() {
		return c.nothing
	}
	once := c.row(body).symbol
	// Two other members in a row could have one key, and one with any value has every yield.
	isAnyMember := body.Construct == grammar.OtherKey && len(body.Args) == 1 && body.Args[0].Op == grammar.Any
	if t.Op == grammar.Optional || isAnyMember {
		return once
	}
	return c.repetition(once)
}

func (c *compiler) sequence(terms []*grammar.Term) row {
	before := row{symbol: c.nothing, mayBeEmpty: true}
	for _, t := range terms {
		next := c.row(t)
		options := []Symbol{c.concat(before.symbol, next.symbol)}
		if next.mayBeEmpty {
			options = append(options, before.symbol)
		}
		if before.mayBeEmpty {
			options = append(options, next.symbol)
		}
		before = row{symbol: c.union(options...), mayBeEmpty: before.mayBeEmpty && next.mayBeEmpty}
	}
	return before
}

func (c *compiler) choice(terms []*grammar.Term) row {
	var options []Symbol
	mayBeEmpty := false
	for _, t := range terms {
		option := c.row(t)
		options = append(options, option.symbol)
		mayBeEmpty = mayBeEmpty || option.mayBeEmpty
	}
	return row{symbol: c.union(options...), mayBeEmpty: mayBeEmpty}
}

func (c *compiler) concat(left, right Symbol) Symbol {
	if left == c.nothing || right == c.nothing {
		return c.nothing
	}
	return c.symbol(Rule{Op: Concat, Left: left, Right: right})
}

// repetition returns a symbol for one or more rows of body.
func (c *compiler) repetition(body Symbol) Symbol {
	if body == c.nothing {
		return c.nothing
	}
	s, ok := c.repetitions[body]
	if !ok {
		s = c.g.addSymbol(c.g.HasParameter[body])
		c.repetitions[body] = s
		c.g.addRule(c.budget, s, unit(body))
		c.g.addRule(c.budget, s, Rule{Op: Concat, Left: s, Right: body})
	}
	return s
}

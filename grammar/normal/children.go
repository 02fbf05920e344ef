package normal

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
)

// A child is a child of a terminal, or a group of them, with each term in it
// reduced to symbols.
type child struct {
	op    grammar.Op // of a group
	parts []*child

	keeps             bool      // it can hold the parameter
	drops             bool      // it can do without
	keeping, dropping []*symbol // how a single child does so

	side     []*grammar.Term // its children in a letter, if it drops
	optional bool            // it can be no child at all
}

// A cut is a list of children that is split at the one the spine goes through.
type cut struct {
	before, after []*grammar.Term
	chain         []*symbol
}

// cutSteps pays for each child that a cut copies.
const cutSteps = 10

// child reduces a child or a group to symbols.
func (l lowering) child(t *grammar.Term) *child {
	c := &child{op: t.Op}
	l.children[t] = c
	if !t.IsGroup() {
		all := l.words(t)
		if !l.budget.Spend(all.length()) {
			return c
		}
		c.keeps = len(all.keeping) > 0
		if c.keeps {
			c.keeping = l.chain(all.keeping, true)
		}
		c.drops = len(all.dropping) > 0
		if c.drops {
			c.dropping = l.chain(all.dropping, false)
			c.side = []*grammar.Term{l.fold(c.dropping).ref}
		}
		return c
	}
	var sides [][]*grammar.Term
	optional := 0
	for _, arg := range t.Args {
		part := l.child(arg)
		c.parts = append(c.parts, part)
		if part.drops {
			sides = append(sides, part.side)
		}
		if part.optional {
			optional++
		}
	}
	c.side, c.drops = regroup(t, sides)
	switch t.Op {
	case grammar.Star, grammar.Optional:
		c.optional = true
	case grammar.Choice:
		c.optional = optional > 0
	default:
		c.optional = optional == len(t.Args)
	}
	return c
}

// regroup builds the group t anew from those of its parts that are possible,
// each a list of children, and reports whether the group is still possible.
func regroup(t *grammar.Term, parts [][]*grammar.Term) ([]*grammar.Term, bool) {
	switch t.Op {
	case grammar.Choice:
		var options []*grammar.Term
		for _, part := range parts {
			if len(part) > 0 {
				options = append(options, sequence(part))
			}
		}
		mayBeEmpty := len(options) < len(parts)
		if len(options) > 1 {
			options = []*grammar.Term{grammar.NewTerm(grammar.Choice, "", options...)}
		}
		if mayBeEmpty {
			options = repeat(grammar.Optional, options)
		}
		return options, len(parts) > 0
	case grammar.Star, grammar.Plus, grammar.Optional:
		return repeat(t.Op, slices.Concat(parts...)), len(parts) > 0 || t.Op != grammar.Plus
	}
	return slices.Concat(parts...), len(parts) == len(t.Args)
}

func sequence(children []*grammar.Term) *grammar.Term {
	if len(children) == 1 {
		return children[0]
	}
	return grammar.NewTerm(grammar.Sequence, "", children...)
}

// repeat applies *, + or ? to a list of children.
func repeat(op grammar.Op, children []*grammar.Term) []*grammar.Term {
	if len(children) == 0 {
		return nil
	}
	body := sequence(children)
	if body.Op == grammar.Star || body.Op == grammar.Plus || body.Op == grammar.Optional {
		if body.Op != op {
			op = grammar.Star
		}
		body = body.Args[0]
	}
	return []*grammar.Term{grammar.NewTerm(op, "", body)}
}

func sidesOf(parts []*child) []*grammar.Term {
	var sides []*grammar.Term
	for _, part := range parts {
		sides = append(sides, part.side...)
	}
	return sides
}

// cutsAtParameter returns a cut of a row of children, which have been reduced,
// at each one that can hold the parameter.
func (l lowering) cutsAtParameter(row []*grammar.Term) []cut {
	var cuts []cut
	childnfa.EachChild(row, func(t *grammar.Term, route childnfa.Route) {
		if c := l.children[t]; c.keeps && l.budget.Spend(cutSteps) {
			cuts = append(cuts, l.cutAt(row, route, c.keeping))
		}
	})
	return cuts
}

// cutAt returns the cut of a row at the end of a route, where the spine goes on
// in the given chain.
func (l lowering) cutAt(row []*grammar.Term, route childnfa.Route, chain []*symbol) cut {
	sides := func(terms []*grammar.Term) (all []*grammar.Term) {
		for _, t := range terms {
			all = append(all, l.children[t].side...)
		}
		l.budget.Spend(cutSteps * len(all))
		return all
	}
	before, _, after := childnfa.Split(row, route)
	return cut{sides(before), sides(after), chain}
}

// atEnd returns the cuts at the last child, for when the parameter is dropped.
func (c *child) atEnd(b *budget.Budget) []cut {
	if !c.drops {
		return nil
	}
	if c.dropping != nil {
		return []cut{{chain: c.dropping}}
	}
	first := 0 // of the parts that can come last
	for i, part := range c.parts {
		if c.op == grammar.Sequence && !part.optional {
			first = i
		}
	}
	var cuts []cut
	for i := first; i < len(c.parts); i++ {
		for _, last := range c.parts[i].atEnd(b) {
			if !b.Spend(cutSteps * (1 + i + len(last.before))) {
				return nil
			}
			switch c.op {
			case grammar.Sequence:
				last.before = append(sidesOf(c.parts[:i]), last.before...)
			case grammar.Star, grammar.Plus:
				last.before = append(repeat(grammar.Star, c.parts[i].side), last.before...)
			}
			cuts = append(cuts, last)
		}
	}
	return cuts
}

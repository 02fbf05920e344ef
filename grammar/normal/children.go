package normal

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A child is a child of a terminal, or a group of them, with each term in it
// reduced to symbols.
type child struct {
	op    grammar.Op // of a group
	parts []*child

	keeps, drops      bool      // it can hold the parameter; it can do without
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

func (l lowering) child(t *grammar.Term) *child {
	c := &child{op: t.Op}
	if !t.IsGroup() {
		all := l.words(t)
		if c.keeps = len(all.keeping) > 0; c.keeps {
			c.keeping = l.chain(all.keeping, true)
		}
		if c.drops = len(all.dropping) > 0; c.drops {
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
	c.optional = t.Op == grammar.Star || t.Op == grammar.Optional || optional == len(t.Args) || t.Op == grammar.Choice && optional > 0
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

// around extends cuts of the ith part of a sequence to the whole of it.
func (c *child) around(i int, cuts []cut) []cut {
	for k := range cuts {
		cuts[k].before = append(sidesOf(c.parts[:i]), cuts[k].before...)
		cuts[k].after = slices.Concat(cuts[k].after, sidesOf(c.parts[i+1:]))
	}
	return cuts
}

// atParameter returns the cuts at the child that holds the parameter.
func (c *child) atParameter() []cut {
	if c.keeps {
		return []cut{{chain: c.keeping}}
	}
	var cuts []cut
	for i, part := range c.parts {
		inner := part.atParameter()
		if c.op == grammar.Sequence {
			inner = c.around(i, inner)
		}
		cuts = append(cuts, inner...)
	}
	return cuts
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

package states

import "github.com/treespine/treespine/grammar"

// addPattern compiles the terminal t. If route is not nil, the child that it
// leads to must be there, and is the hole.
func (c *compiler) addPattern(to target, t *grammar.Term, route []int) {
	// The children's own patterns come first, to keep this one's
	// instructions together.
	eachChild(t, nil, func(child *grammar.Term, _ []int) { c.ground(child) })

	p := Pattern{Left: to.sym, Term: t, Rule: c.current, begins: to.source != nil}
	p.accept = c.addInst(inst{op: opAccept})
	p.entry = c.sequence(t.Args, route, p.accept)
	p.end = int32(len(c.insts))
	c.Patterns = append(c.Patterns, p)
}

func (c *compiler) addInst(in inst) int32 {
	in.pattern = int32(len(c.Patterns))
	c.insts = append(c.insts, in)
	return int32(len(c.insts) - 1)
}

// sequence returns the entry of code that matches parts and goes on at next.
func (c *compiler) sequence(parts []*grammar.Term, route []int, next int32) int32 {
	for i := len(parts) - 1; i >= 0; i-- {
		if route != nil && route[0] == i {
			next = c.through(parts[i], route[1:], next)
		} else {
			next = c.part(parts[i], next)
		}
	}
	return next
}

// through compiles the readings of t that pass through the hole.
func (c *compiler) through(t *grammar.Term, route []int, next int32) int32 {
	switch {
	case len(route) == 0:
		return c.addInst(inst{op: opHole, sym: noSym, next: next, term: t})
	case t.Op == grammar.Sequence:
		return c.sequence(t.Args, route, next)
	}
	return c.through(t.Args[route[0]], route[1:], next)
}

func (c *compiler) part(t *grammar.Term, next int32) int32 {
	switch t.Op {
	case grammar.Sequence:
		return c.sequence(t.Args, nil, next)
	case grammar.Choice:
		entry := c.part(t.Args[len(t.Args)-1], next)
		for i := len(t.Args) - 2; i >= 0; i-- {
			entry = c.addInst(inst{op: opFork, next: c.part(t.Args[i], next), alt: entry})
		}
		return entry
	case grammar.Optional:
		return c.addInst(inst{op: opFork, next: c.part(t.Args[0], next), alt: next})
	case grammar.Star, grammar.Plus:
		loop := c.addInst(inst{op: opFork, alt: next})
		body := c.part(t.Args[0], loop)
		c.insts[loop].next = body
		if t.Op == grammar.Star {
			return loop
		}
		return body
	}
	if sym := c.ground(t); sym != noSym {
		return c.addInst(inst{op: opChild, sym: sym, next: next, term: t})
	}
	return c.addInst(inst{op: opFail})
}

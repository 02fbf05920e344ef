package states

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/childnfa"
)

// holeMarker stands in a row of children for the one that is the hole.
var holeMarker = grammar.NewTerm(grammar.Parameter, "")

// addPattern compiles the terminal t. If route is not nil, the child that it
// leads to must be there, and is the hole.
func (c *compiler) addPattern(to target, t *grammar.Term, route childnfa.Route) {
	children := t.Args
	var hole *grammar.Term
	if route != nil {
		var before, after []*grammar.Term
		before, hole, after = childnfa.Split(t.Args, route)
		children = slices.Concat(before, []*grammar.Term{holeMarker}, after)
	}
	// The children's own patterns come first, to keep this one's
	// instructions together.
	childnfa.EachChild(children, func(child *grammar.Term, _ childnfa.Route) { c.ground(child) })

	c.nfa = c.nfa[:0]
	start := c.nfa.Add(children)
	base := int32(len(c.instructions))
	for _, state := range c.nfa {
		c.instructions = append(c.instructions, c.instructionFor(state, base, hole))
	}
	c.Patterns = append(c.Patterns, Pattern{
		Left: to.sym, Term: t, Rule: c.current, beginsRule: to.source != nil,
		entry: base + start, accept: base, end: int32(len(c.instructions)),
	})
}

// instructionFor translates a state of the pattern that is being added, whose
// instructions begin at base.
func (c *compiler) instructionFor(state childnfa.State, base int32, hole *grammar.Term) instruction {
	in := instruction{pattern: int32(len(c.Patterns)), next: base + state.Next}
	switch {
	case state.Op == childnfa.Accept:
		in.op = opAccept
	case state.Op == childnfa.Fork:
		in.op = opFork
		in.alt = base + state.Alt
	case state.Child == holeMarker:
		in.op = opHole
		in.sym = noSym
		in.term = hole
	default:
		in.op = opChild
		in.sym = c.ground(state.Child)
		in.term = state.Child
		if in.sym == noSym {
			in.op = opFail
		}
	}
	return in
}

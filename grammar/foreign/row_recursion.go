package foreign

import "slices"

// A hidden rule stands for a row of children, so a recursive one is an equation
// x = f(x) over rows. This file finds its least solution. In each function, x
// is the highest variable that the rows can hold.

// solve returns the least row that satisfies x = r. A rule that nests itself
// between nodes, as x = (a, x, b)? does, may have no regular solution. Then the
// result matches more than the rule does, and exact is false.
func (b *rowBuilder) solve(x int, r *row) (solution *row, exact bool) {
	if r.variable != x {
		return r, true
	}
	solution = b.iterate(x, r)
	if solution == nil {
		solution = b.iterate(x, b.removeOuterRecursion(x, r))
	}
	if solution != nil {
		return solution, true
	}
	others := slices.DeleteFunc(r.appendAtoms(nil), func(atom *row) bool { return atom.variable == x })
	return b.substitute(x, r, b.star(b.choice(others...))), false
}

// iterate puts r into itself, starting from no list at all, and returns the
// fixed point if a few rounds reach it (Kleene's iteration). Otherwise it returns nil.
func (b *rowBuilder) iterate(x int, r *row) *row {
	const rounds = 3
	guess := b.never()
	for range rounds {
		if guess.size*r.size > mostRowSize && r.variable == x {
			return nil
		}
		next := b.substitute(x, r, guess)
		if sameRow(next, guess) {
			return guess
		}
		guess = next
	}
	return nil
}

func (b *rowBuilder) substitute(x int, r, value *row) *row {
	switch {
	case r.variable != x:
		return r
	case r.op == variableRow:
		return value
	}
	return b.rebuild(r, mapRows(r.args, func(part *row) *row { return b.substitute(x, part, value) }))
}

// removeOuterRecursion returns a row with the same least solution, and with
// repeats for the recursion at either end. It is Arden's lemma, from both sides:
//
//	x = base | prefix, x | x, postfix | x, infix, x
//	x = operand, (infix, operand)*   where operand = prefix*, base, postfix*
func (b *rowBuilder) removeOuterRecursion(x int, r *row) *row {
	afterX, others := b.splitFirst(x, r)
	infix, postfix := b.splitLast(x, afterX)
	prefix, base := b.splitLast(x, others)
	operand := b.sequence(b.star(prefix), base, b.star(postfix))
	return b.sequence(operand, b.star(b.sequence(infix, operand)))
}

// splitFirst writes r as (x, after) | others, where no list of others starts with x.
func (b *rowBuilder) splitFirst(x int, r *row) (after, others *row) {
	if !r.canStartWith(x) {
		return b.never(), r
	}
	others = b.startingOtherwise(x, r)
	if r.nullable {
		others = b.optional(others)
	}
	return b.derivative(x, r), others
}

// splitLast writes r as (before, x) | others, where no list of others ends with x.
func (b *rowBuilder) splitLast(x int, r *row) (before, others *row) {
	if r.variable != x {
		return b.never(), r
	}
	before, others = b.splitFirst(x, b.reverse(r))
	return b.reverse(before), b.reverse(others)
}

func (b *rowBuilder) reverse(r *row) *row {
	parts := mapRows(r.args, b.reverse)
	if r.op == sequenceRow {
		slices.Reverse(parts)
	}
	return b.rebuild(r, parts)
}

func (r *row) canStartWith(x int) bool {
	if r.variable != x {
		return false
	}
	for _, part := range r.args {
		if part.canStartWith(x) {
			return true
		}
		if r.op == sequenceRow && !part.nullable {
			return false
		}
	}
	return r.op == variableRow
}

// derivative returns what follows x in the lists of r that start with it.
func (b *rowBuilder) derivative(x int, r *row) *row {
	return b.replaceFirst(r, func(atom *row) *row {
		if atom.variable == x {
			return b.empty()
		}
		return b.never()
	})
}

// startingOtherwise returns the lists of r that start with anything but x.
func (b *rowBuilder) startingOtherwise(x int, r *row) *row {
	return b.replaceFirst(r, func(atom *row) *row {
		if atom.variable == x {
			return b.never()
		}
		return atom
	})
}

// replaceFirst returns the lists of r that are not empty, each with its first
// child or variable replaced.
func (b *rowBuilder) replaceFirst(r *row, replace func(atom *row) *row) *row {
	var options []*row
	switch r.op {
	case childRow, variableRow:
		return replace(r)
	case starRow, plusRow:
		return b.sequence(b.replaceFirst(r.args[0], replace), b.star(r.args[0]))
	case sequenceRow:
		for i, part := range r.args {
			rest := b.sequence(r.args[i+1:]...)
			options = append(options, b.sequence(b.replaceFirst(part, replace), rest))
			if !part.nullable {
				break
			}
		}
	default:
		for _, part := range r.args {
			options = append(options, b.replaceFirst(part, replace))
		}
	}
	return b.choice(options...)
}

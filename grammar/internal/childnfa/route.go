package childnfa

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// A Route leads from a row of children through groups to one term that is not
// a group. Each number is a position in the row, or in the Args of a group.
type Route []int

// EachChild visits the terms in a row that can match a child, from left to
// right. A route is good only until visit returns.
func EachChild(children []*grammar.Term, visit func(*grammar.Term, Route)) {
	eachChild(children, nil, visit)
}

func eachChild(terms []*grammar.Term, above Route, visit func(*grammar.Term, Route)) {
	route := append(above, 0)
	for i, t := range terms {
		route[len(above)] = i
		if t.IsGroup() {
			eachChild(t.Args, route, visit)
		} else {
			visit(t, route)
		}
	}
}

// Split cuts a row at the term that route leads to. The row before, that term
// and the row after together match the lists of children in which the term is
// used. It must not lie under a * or +, as no parameter of a linear rule does.
func Split(children []*grammar.Term, route Route) (before []*grammar.Term, child *grammar.Term, after []*grammar.Term) {
	t := &grammar.Term{Op: grammar.Sequence, Args: children}
	for _, i := range route {
		if t.Op == grammar.Sequence {
			before = append(before, t.Args[:i]...)
			after = slices.Concat(t.Args[i+1:], after)
		}
		t = t.Args[i]
	}
	return before, t, after
}

package automaton

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
)

// These functions make the terms of cores and of constructed machines.

func nonterminal(name string, args ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.Nonterminal, name, args...)
}

func terminal(name string, args ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.Terminal, name, args...)
}

// node returns the right side of a core rule that reads a symbol, or epsilon.
func (v *vocabulary) node(read int32, children []*grammar.Term) *grammar.Term {
	if read == epsilon {
		return children[0]
	}
	return terminal(v.symbols.Key(read).label, children...)
}

// pick returns the elements at the given indices.
func pick[T any](from []T, indices []int32) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = from[index]
	}
	return picked
}

func stateTerm(name string, args ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.State, name, args...)
}

func stackTerm(name string) *grammar.Term { return grammar.NewTerm(grammar.StackSymbol, name) }

func each(names []string, term func(string) *grammar.Term) []*grammar.Term {
	var terms []*grammar.Term
	for _, name := range names {
		terms = append(terms, term(name))
	}
	return terms
}

func stateTerms(names ...string) []*grammar.Term {
	return each(names, func(name string) *grammar.Term { return stateTerm(name) })
}

func wordTerm(names ...string) *grammar.Term {
	return grammar.NewTerm(grammar.Word, "", each(names, stackTerm)...)
}

// topDownSides returns f(x1, x2), and f with what call makes of each variable.
func topDownSides(label string, rank int, call func(i int, x *grammar.Term) *grammar.Term) (input, right *grammar.Term) {
	input = terminal(label)
	right = terminal(label)
	input.Quoted = grammar.IsVariable(label)
	right.Quoted = grammar.IsVariable(label)
	for i := range rank {
		x := grammar.NewTerm(grammar.Variable, fmt.Sprint("x", i+1))
		input.Args = append(input.Args, x)
		right.Args = append(right.Args, call(i, x))
	}
	return input, right
}

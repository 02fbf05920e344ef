// Package childnfa turns the pattern over a terminal's children, such as
// (A | B)*, C?, into a finite automaton that reads one child at a time.
//
// It is Thompson's construction, so a pattern gets at most two states for each
// term in it. Start reading at NFA.Add. Closures follows the moves that read
// nothing, and route.go names the places at which a child can stand.
package childnfa

import "github.com/treespine/treespine/grammar"

// An Op says what a State does.
type Op uint8

// The kinds of state.
const (
	Accept Op = iota // the list of children may end here
	Read             // read one child that Child matches, and go on at Next
	Fork             // read nothing, and go on at both Next and Alt
)

// A State is one state of an NFA. Next and Alt are indexes in that NFA.
type State struct {
	Op        Op
	Next, Alt int32
	Child     *grammar.Term // never a group
}

// An NFA holds the states of any number of patterns. The zero value has none.
type NFA []State

// Add appends the states for a row of children, and returns the first to be in.
//
// The new states refer only to each other. The lowest of them is their one
// Accept state, and the Read states follow in the order of their terms from
// right to left. Next is lower than its state, except in the Fork of a * or +.
func (a *NFA) Add(children []*grammar.Term) (start int32) {
	accept := a.addState(State{Op: Accept})
	return a.addRow(children, accept)
}

// addRow returns a state that matches the terms in turn and goes on at next.
func (a *NFA) addRow(terms []*grammar.Term, next int32) int32 {
	for i := len(terms) - 1; i >= 0; i-- {
		next = a.addTerm(terms[i], next)
	}
	return next
}

// addTerm returns a state that matches t and goes on at next.
func (a *NFA) addTerm(t *grammar.Term, next int32) int32 {
	switch t.Op {
	case grammar.Sequence:
		return a.addRow(t.Args, next)
	case grammar.Choice:
		last := len(t.Args) - 1
		rest := a.addTerm(t.Args[last], next)
		for i := last - 1; i >= 0; i-- {
			option := a.addTerm(t.Args[i], next)
			rest = a.addState(State{Op: Fork, Next: option, Alt: rest})
		}
		return rest
	case grammar.Optional:
		body := a.addTerm(t.Args[0], next)
		return a.addState(State{Op: Fork, Next: body, Alt: next})
	case grammar.Star, grammar.Plus:
		loop := a.addState(State{Op: Fork, Alt: next})
		body := a.addTerm(t.Args[0], loop)
		(*a)[loop].Next = body
		if t.Op == grammar.Star {
			return loop
		}
		return body
	}
	return a.addState(State{Op: Read, Next: next, Child: t})
}

func (a *NFA) addState(s State) int32 {
	*a = append(*a, s)
	return int32(len(*a) - 1)
}

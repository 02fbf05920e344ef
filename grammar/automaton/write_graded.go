package automaton

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/container"
)

// A gradedDeterminizer makes a graded automaton deterministic, by Kasai's main
// theorem.
//
// Whatever a graded automaton chooses, its stacks on one input all have the
// same height. So one stack can hold them all: a symbol has several tracks side
// by side, each linked to tracks of the symbol below, and the state says which
// tracks of the top are still active.
type gradedDeterminizer struct {
	summaries
	writer
	a        *regular.Automaton
	byTarget [][]regular.Transition

	stateKeys, symbolKeys container.ListInterner
	activeTracks          [][]int32 // by state
	tracks                [][]track // by stack symbol
	stateNames            []string
	symbolNames           []string
}

// A track asks that the next subtree have a state of the automaton, and then
// goes on in a track of the symbol below.
type track struct {
	number int32
	state  regular.State
	next   int32
}

// A choice is a way to read a node: what its children must be, and the tracks
// that then go on.
type choice struct {
	children []regular.State
	next     []int32
}

func writeDeterministicGraded(b *budget.Budget, a *regular.Automaton) (*grammar.Grammar, error) {
	det := &gradedDeterminizer{
		writer:   newWriter(grammar.GradedAutomaton, alphabetOf(a.Transitions)),
		a:        a,
		byTarget: byTarget(a),
	}
	det.summaries = summaries{b: b, expand: det.addRules}
	var roots []track
	for _, q := range a.Final {
		roots = append(roots, track{state: q})
	}
	state := det.state([]int32{0})
	symbol := det.symbol(roots)
	det.Start = []*grammar.Term{stateTerm(det.stateNames[state]), stackTerm(det.symbolNames[symbol])}
	det.Final = stateTerms(det.stateNames[state])
	det.goal(state, []int32{symbol})
	det.solve()
	return det.Grammar, b.Err("determinizing this graded automaton")
}

// addRules adds the one rule for each symbol that some active track can read.
func (det *gradedDeterminizer) addRules(id int32, at head) {
	symbols, choices := det.choices(at)
	for i, s := range symbols {
		// The rule comes with new symbols and their summaries.
		if !det.b.Spend(3 * (machine.RuleCost + machine.TermCost*s.rank)) {
			return
		}
		state, word := det.read(s.rank, choices[i])
		det.add(stateTerm(det.stateNames[at.state], terminal(s.label), stackTerm(det.symbolNames[at.top])),
			stateTerm(det.stateNames[state], wordTerm(pick(det.symbolNames, word)...)))
		det.inherit(id, det.goal(state, word))
	}
}

// choices returns, for each symbol, the ways to read it on the active tracks.
func (det *gradedDeterminizer) choices(at head) ([]symbol, [][]choice) {
	var symbols container.Interner[symbol]
	var choices [][]choice
	places := map[string]int{}
	for _, current := range det.tracks[at.top] {
		if _, ok := slices.BinarySearch(det.activeTracks[at.state], current.number); !det.b.Spend(1) || !ok {
			continue
		}
		for _, t := range det.byTarget[current.state] {
			det.b.Spend(machine.TermCost + 4*len(t.From))
			s, isNew := symbols.Intern(symbol{t.Label, len(t.From)})
			if isNew {
				choices = append(choices, nil)
			}
			key := machine.Key(append([]int32{s}, t.From...))
			if _, ok := places[key]; !ok {
				places[key] = len(choices[s])
				choices[s] = append(choices[s], choice{children: t.From})
			}
			c := &choices[s][places[key]]
			c.next = append(c.next, current.next)
		}
	}
	return symbols.Keys(), choices
}

// read returns the state and the word that follow all the choices at once. The
// choices share a track where they go on in the same way, and all start on one.
func (det *gradedDeterminizer) read(rank int, choices []choice) (state int32, word []int32) {
	if rank == 0 {
		return det.state(choices[0].next), nil
	}
	for i := range choices {
		slices.Sort(choices[i].next)
		choices[i].next = slices.Compact(choices[i].next)
	}
	word = make([]int32, rank)
	for child := rank - 1; child >= 0; child-- {
		// Numbered in a fixed order, equal symbols come out equal.
		order := func(c, d choice) int {
			return cmp.Or(cmp.Compare(c.children[child], d.children[child]), slices.Compare(c.next, d.next))
		}
		slices.SortFunc(choices, order)
		var tracks []track
		numbers := make([]int32, len(choices))
		for i, c := range choices {
			if i > 0 && child > 0 {
				numbers[i] = numbers[i-1] + int32(order(c, choices[i-1]))
			}
			for _, next := range c.next {
				tracks = append(tracks, track{numbers[i], c.children[child], next})
			}
		}
		for i := range choices {
			choices[i].next = numbers[i : i+1]
		}
		word[child] = det.symbol(tracks)
	}
	return det.state([]int32{0}), word
}

// state returns the state in which these tracks are active.
func (det *gradedDeterminizer) state(active []int32) int32 {
	slices.Sort(active)
	active = slices.Compact(active)
	state, isNew := det.stateKeys.Intern(active)
	if isNew {
		det.activeTracks = append(det.activeTracks, active)
		det.stateNames = append(det.stateNames, det.namer.Fresh(fmt.Sprint("q", state)))
	}
	return state
}

// symbol returns the stack symbol with these tracks, named after their states.
func (det *gradedDeterminizer) symbol(tracks []track) int32 {
	slices.SortFunc(tracks, func(s, t track) int {
		return int(cmp.Or(s.number-t.number, s.state-t.state, s.next-t.next))
	})
	tracks = slices.Compact(tracks)
	det.b.Spend(16 * len(tracks))
	var key, states []int32
	for _, t := range tracks {
		key = append(key, t.number, t.state, t.next)
		states = append(states, t.state)
	}
	symbol, isNew := det.symbolKeys.Intern(key)
	if isNew {
		slices.Sort(states)
		det.tracks = append(det.tracks, tracks)
		det.symbolNames = append(det.symbolNames, det.namer.Fresh(setName(det.a, slices.Compact(states))))
	}
	return symbol
}

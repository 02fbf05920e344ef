package automaton

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/container"
)

// These functions prepare a finite automaton for being written in some model.

func alphabetOf(transitions []regular.Transition) []grammar.Symbol {
	var symbols container.Interner[grammar.Symbol]
	for _, t := range transitions {
		symbols.ID(grammar.Symbol{Name: t.Label, Rank: len(t.From)})
	}
	return symbols.Keys()
}

// fromRoot returns a's transitions by target, those of the final states first.
func fromRoot(a *regular.Automaton) []regular.Transition {
	place := make([]int, len(a.States))
	for q := range place {
		place[q] = q
	}
	for _, q := range a.Final {
		place[q] -= len(a.States)
	}
	transitions := slices.Clone(a.Transitions)
	slices.SortStableFunc(transitions, func(s, t regular.Transition) int { return place[s.To] - place[t.To] })
	return transitions
}

// withFinalState returns a, with a final state of no transitions if it has none.
func withFinalState(a *regular.Automaton) *regular.Automaton {
	if len(a.Final) > 0 {
		return a
	}
	return &regular.Automaton{States: []string{"Empty"}, Final: []regular.State{0}}
}

// withOneFinalState returns an automaton for a's language that has one final state.
func withOneFinalState(a *regular.Automaton) *regular.Automaton {
	if len(a.Final) == 1 {
		return a
	}
	root := regular.State(len(a.States))
	one := &regular.Automaton{
		States:      append(slices.Clip(a.States), "Start"),
		Final:       []regular.State{root},
		Transitions: slices.Clip(a.Transitions),
	}
	for _, t := range accepting(a) {
		t.To = root
		one.Transitions = append(one.Transitions, t)
	}
	return withFinalState(one.Trim())
}

// accepting returns the transitions into a final state.
func accepting(a *regular.Automaton) []regular.Transition {
	final := make([]bool, len(a.States))
	for _, q := range a.Final {
		final[q] = true
	}
	return slices.DeleteFunc(slices.Clone(a.Transitions), func(t regular.Transition) bool { return !final[t.To] })
}

// belowRoot returns the transitions that can be taken at a node with a parent.
func belowRoot(a *regular.Automaton) []regular.Transition {
	isChild := make([]bool, len(a.States))
	for _, t := range a.Transitions {
		for _, q := range t.From {
			isChild[q] = true
		}
	}
	return slices.DeleteFunc(fromRoot(a), func(t regular.Transition) bool { return !isChild[t.To] })
}

func byTarget(a *regular.Automaton) [][]regular.Transition {
	transitions := make([][]regular.Transition, len(a.States))
	for _, t := range a.Transitions {
		transitions[t.To] = append(transitions[t.To], t)
	}
	return transitions
}

// setName names a set of states by its first few members.
func setName(a *regular.Automaton, set []regular.State) string {
	const named = 3
	if len(set) > named {
		return strings.Join(pick(a.States, set[:named-1]), "_") + "_etc"
	}
	return strings.Join(pick(a.States, set), "_")
}

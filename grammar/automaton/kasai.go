package automaton

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/container"
)

// A kasai makes a graded automaton deterministic, by Kasai's main theorem.
//
// Whatever a graded automaton chooses, its stacks on one input all have the
// same height. So one stack can hold them all: a symbol has several tracks side
// by side, each linked to tracks of the symbol below, and the state says which
// tracks of the top are still alive.
type kasai struct {
	summaries
	writer
	a        *regular.Automaton
	byTarget [][]regular.Transition

	stateKeys, symbolKeys container.ListInterner
	alive                 [][]int32 // by state
	tracks                [][]track // by stack symbol
	stateNames            []string
	symbolNames           []string
}

// A track asks that the next subtree have a state of the automaton, and then
// goes on in a track of the symbol below.
type track struct {
	number int32
	wants  regular.State
	next   int32
}

// A choice is a way to read a node: what its children must be, and the tracks
// that then go on.
type choice struct {
	children []regular.State
	next     []int32
}

func writeDeterministicGraded(b *budget.Budget, a *regular.Automaton) (*grammar.Grammar, error) {
	k := &kasai{writer: newWriter(grammar.GradedAutomaton, alphabetOf(a.Transitions)), a: a, byTarget: byTarget(a)}
	k.summaries = summaries{b: b, expand: k.addRules}
	var roots []track
	for _, q := range a.Final {
		roots = append(roots, track{wants: q})
	}
	state, symbol := k.state([]int32{0}), k.symbol(roots)
	k.Start = []*grammar.Term{stateTerm(k.stateNames[state]), stackTerm(k.symbolNames[symbol])}
	k.Final = stateTerms(k.stateNames[state])
	k.goal(state, []int32{symbol})
	k.solve()
	return k.Grammar, b.Err("determinizing this graded automaton")
}

func byTarget(a *regular.Automaton) [][]regular.Transition {
	transitions := make([][]regular.Transition, len(a.States))
	for _, t := range a.Transitions {
		transitions[t.To] = append(transitions[t.To], t)
	}
	return transitions
}

// addRules adds the one rule for each symbol that some live track can read.
func (k *kasai) addRules(id int32, at head) {
	symbols, choices := k.choices(at)
	for i, s := range symbols {
		// The rule comes with new symbols and their summaries.
		if !k.b.Spend(3 * (machine.RuleCost + machine.TermCost*s.rank)) {
			return
		}
		state, word := k.read(s.rank, choices[i])
		k.add(stateTerm(k.stateNames[at.state], terminal(s.label), stackTerm(k.symbolNames[at.top])),
			stateTerm(k.stateNames[state], wordTerm(pick(k.symbolNames, word)...)))
		k.inherit(id, k.goal(state, word))
	}
}

// choices returns, for each symbol, the ways to read it on the live tracks.
func (k *kasai) choices(at head) ([]symbol, [][]choice) {
	var symbols container.Interner[symbol]
	var choices [][]choice
	places := map[string]int{}
	for _, live := range k.tracks[at.top] {
		if _, ok := slices.BinarySearch(k.alive[at.state], live.number); !k.b.Spend(1) || !ok {
			continue
		}
		for _, t := range k.byTarget[live.wants] {
			k.b.Spend(machine.TermCost + 4*len(t.From))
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
			c.next = append(c.next, live.next)
		}
	}
	return symbols.Keys(), choices
}

// read returns the state and the word that follow all the choices at once. The
// choices share a track where they have the same future, and all start on one.
func (k *kasai) read(rank int, choices []choice) (state int32, word []int32) {
	if rank == 0 {
		return k.state(choices[0].next), nil
	}
	for i := range choices {
		slices.Sort(choices[i].next)
		choices[i].next = slices.Compact(choices[i].next)
	}
	word = make([]int32, rank)
	for child := rank - 1; child >= 0; child-- {
		// Numbered in a fixed order, equal symbols come out equal.
		future := func(c, d choice) int {
			return cmp.Or(cmp.Compare(c.children[child], d.children[child]), slices.Compare(c.next, d.next))
		}
		slices.SortFunc(choices, future)
		var tracks []track
		numbers := make([]int32, len(choices))
		for i, c := range choices {
			if i > 0 && child > 0 {
				numbers[i] = numbers[i-1] + int32(future(c, choices[i-1]))
			}
			for _, next := range c.next {
				tracks = append(tracks, track{numbers[i], c.children[child], next})
			}
		}
		for i := range choices {
			choices[i].next = numbers[i : i+1]
		}
		word[child] = k.symbol(tracks)
	}
	return k.state([]int32{0}), word
}

// state returns the state in which these tracks are alive.
func (k *kasai) state(alive []int32) int32 {
	slices.Sort(alive)
	alive = slices.Compact(alive)
	state, isNew := k.stateKeys.Intern(alive)
	if isNew {
		k.alive = append(k.alive, alive)
		k.stateNames = append(k.stateNames, k.namer.Fresh(fmt.Sprint("q", state)))
	}
	return state
}

// symbol returns the stack symbol with these tracks, named for what they want.
func (k *kasai) symbol(tracks []track) int32 {
	slices.SortFunc(tracks, func(s, t track) int {
		return int(cmp.Or(s.number-t.number, s.wants-t.wants, s.next-t.next))
	})
	tracks = slices.Compact(tracks)
	k.b.Spend(16 * len(tracks))
	var key, wanted []int32
	for _, t := range tracks {
		key, wanted = append(key, t.number, t.wants, t.next), append(wanted, t.wants)
	}
	symbol, isNew := k.symbolKeys.Intern(key)
	if isNew {
		slices.Sort(wanted)
		k.tracks = append(k.tracks, tracks)
		k.symbolNames = append(k.symbolNames, k.namer.Fresh(setName(k.a, slices.Compact(wanted))))
	}
	return symbol
}

// setName names a set of states by its first few members.
func setName(a *regular.Automaton, set []regular.State) string {
	const named = 3
	if len(set) > named {
		return strings.Join(pick(a.States, set[:named-1]), "_") + "_etc"
	}
	return strings.Join(pick(a.States, set), "_")
}

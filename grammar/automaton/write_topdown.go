package automaton

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/container"
)

// writeDeterministicTopDown returns a deterministic top-down automaton for a's
// language if there is one. Such an automaton checks each path on its own, so
// there is one just if every tree made of accepted paths is accepted.
func writeDeterministicTopDown(b *budget.Budget, a *regular.Automaton) (*grammar.Grammar, error) {
	closure, merged := pathClosure(b, a)
	if err := b.Err("determinizing this top-down automaton"); err != nil {
		return nil, err
	}
	if merged != "" {
		extra, err := regular.Difference(b, closure.Grammar(), a.Grammar())
		if err != nil {
			return nil, err
		}
		if extra != nil {
			return nil, fmt.Errorf("no deterministic top-down automaton has this language: "+
				"it cannot choose between rules such as %s, and would also accept %s",
				merged, extra.Brief(0, 200))
		}
	}
	return writeTopDown(closure, nil), nil
}

// pathClosure is the subset construction, going down from the root of a trimmed
// automaton. It also names the first two rules it merged that differ in more
// than one child; without such a pair the language stays the same.
func pathClosure(b *budget.Budget, a *regular.Automaton) (closure *regular.Automaton, merged string) {
	closure = &regular.Automaton{}
	var keys container.ListInterner
	var sets [][]regular.State
	state := func(set []regular.State) regular.State {
		slices.Sort(set)
		set = slices.Compact(set)
		q, isNew := keys.Intern(set)
		if isNew {
			sets = append(sets, set)
			closure.States = append(closure.States, setName(a, set))
		}
		return q
	}
	closure.Final = []regular.State{state(slices.Clone(a.Final))}
	transitions := byTarget(a)
	for q := 0; q < len(sets) && b.Spend(1); q++ {
		for _, group := range bySymbol(slices.Concat(pick(transitions, sets[q])...)) {
			first := group[0]
			b.Spend(machine.RuleCost + (4+len(first.From))*4*len(group) + machine.TermCost*len(first.From))
			next := regular.Transition{Label: first.Label, To: regular.State(q)}
			var varying []regular.Transition
			for i, child := range first.From {
				var set []regular.State
				for _, t := range group {
					set = append(set, t.From[i])
				}
				if other := slices.IndexFunc(set, func(p regular.State) bool { return p != child }); other >= 0 {
					varying = append(varying, group[other])
				}
				next.From = append(next.From, state(set))
			}
			if merged == "" && len(varying) > 1 {
				merged = showTransition(a, first) + " and " + showTransition(a, varying[0])
			}
			closure.Transitions = append(closure.Transitions, next)
		}
	}
	return closure, merged
}

func bySymbol(transitions []regular.Transition) [][]regular.Transition {
	var symbols container.Interner[symbol]
	var groups [][]regular.Transition
	for _, t := range transitions {
		s, isNew := symbols.Intern(symbol{t.Label, len(t.From)})
		if isNew {
			groups = append(groups, nil)
		}
		groups[s] = append(groups[s], t)
	}
	return groups
}

func showTransition(a *regular.Automaton, t regular.Transition) string {
	children := each(pick(a.States, t.From), func(name string) *grammar.Term { return nonterminal(name) })
	return (&grammar.Rule{Left: nonterminal(a.States[t.To]), Right: terminal(t.Label, children...)}).String()
}

package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/grammar/internal/machine"
)

// This file finds out what the conversions and compositions need to know of a state.

// firstBelow returns, for each state whose runs can use a rule that passes the
// test, one such rule.
func firstBelow(rules []*rule, test func(*rule) bool) map[int32]*rule {
	found := map[int32]*rule{}
	callers := map[int32][]int32{}
	var todo []int32
	for _, r := range rules {
		for _, c := range r.calls {
			callers[c.state] = append(callers[c.state], r.state)
		}
		if found[r.state] == nil && test(r) {
			found[r.state] = r
			todo = append(todo, r.state)
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, caller := range callers[todo[0]] {
			if found[caller] == nil {
				found[caller] = found[todo[0]]
				todo = append(todo, caller)
			}
		}
	}
	return found
}

// costlyBelow returns a rule with a cost for each state whose runs are not all free.
func costlyBelow(rules []*rule) map[int32]*rule {
	return firstBelow(rules, func(r *rule) bool { return r.cost > 0 })
}

// recursiveRules returns those of the rules that can lead back to their own state.
func (m *Transducer) recursiveRules(rules []*rule) map[*rule]bool {
	g := hypergraph.New(len(m.states))
	for _, r := range rules {
		for _, c := range r.calls {
			g.AddEdge(r.state, c.state)
		}
	}
	component := g.Components(nil).Of
	recursive := map[*rule]bool{}
	for _, r := range rules {
		if slices.ContainsFunc(r.calls, func(c call) bool { return component[c.state] == component[r.state] }) {
			recursive[r] = true
		}
	}
	return recursive
}

// loopingRules returns the ε-rules that can be applied again and again at one node.
func (m *Transducer) loopingRules() map[*rule]bool {
	return m.recursiveRules(slices.DeleteFunc(slices.Clone(m.rules), func(r *rule) bool { return !r.isEpsilon() }))
}

// isTotalIn reports whether a state succeeds on every tree over the input symbols.
func (m *Transducer) isTotalIn(b *budget.Budget, q int32) (bool, error) {
	b.Spend(machine.TermCost * len(m.rules))
	reaching := m.withoutEntry()
	reaching.add(&rule{state: entry, left: &pattern{anyTree: true}, variables: 1, calls: []call{{state: q}}})
	return reaching.isTotal(b)
}

// contributors returns the states whose trees can get into those of the given ones,
// each with the given state that it was found from.
func contributors(rules []*rule, states []int32) map[int32]int32 {
	byState := map[int32][]*rule{}
	from := map[int32]int32{}
	for _, r := range rules {
		byState[r.state] = append(byState[r.state], r)
	}
	for _, q := range states {
		from[q] = q
	}
	for todo := slices.Clone(states); len(todo) > 0; todo = todo[1:] {
		for _, r := range byState[todo[0]] {
			for i, n := range r.uses() {
				q := r.calls[i].state
				if n > 0 && from[q] == entry {
					from[q] = from[r.state]
					todo = append(todo, q)
				}
			}
		}
	}
	return from
}

// rulesOf returns the rules of the states that contributors has found.
func rulesOf(rules []*rule, states map[int32]int32) []*rule {
	return slices.DeleteFunc(slices.Clone(rules), func(r *rule) bool { return states[r.state] == entry })
}

func (m *Transducer) usefulRules() (rules []*rule) {
	useful := m.usefulness().useful
	for _, r := range m.rules {
		if useful[r] {
			rules = append(rules, r)
		}
	}
	return rules
}

package transducer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// rejectTopDown follows every rule to its first call that fails, and reports
// the failure that lies furthest into the input.
func (f *forest) rejectTopDown() *grammar.Run {
	via := slices.Repeat([]int32{none}, f.Vertices()) // the edge that led to each vertex
	end := root
	further := func(v int32) bool {
		if stuck, endStuck := f.edgeCount(v) == 0, f.edgeCount(end) == 0; stuck != endStuck {
			return stuck
		}
		return end == root || f.items[v].node > f.items[end].node
	}
	for todo := []int32{root}; len(todo) > 0; todo = todo[1:] {
		for e := f.first[todo[0]]; e < f.first[todo[0]+1]; e++ {
			if v := f.unproductiveTail(e); via[v] == none {
				via[v] = e
				todo = append(todo, v)
				if further(v) {
					end = v
				}
			}
		}
	}
	var steps []step
	for v := end; v != root; v = f.Head(via[v]) {
		if head := f.Head(via[v]); head != root {
			steps = append(steps, step{f.items[head].node, f.edges[via[v]].rule})
		}
	}
	slices.Reverse(steps)
	run := f.machine.newRun(steps)
	run.Stuck = f.items[end].node
	run.Reason = f.whyStuck(end)
	if len(steps) > 0 {
		run.Rule = steps[len(steps)-1].rule.source
	}
	return run
}

// whyStuck says why a top-down transducer gets nowhere from v.
func (f *forest) whyStuck(v int32) string {
	at := f.items[v]
	s := f.machine.states[at.state]
	found := symbol{f.input.Label(at.node), f.input.Rank(at.node)}
	if at.state == entry {
		return "the transducer has no start state"
	}
	if f.edgeCount(v) > 0 {
		return fmt.Sprintf("the ε-rules of state %s never get past %s", s.name, found)
	}
	var known []string
	anyChildren := slices.Repeat([]*pattern{{anyTree: true}}, found.rank)
	for _, r := range s.rules {
		if r.left.overlaps(&pattern{symbol: found, children: anyChildren}) {
			subtree := f.input.Brief(at.node, briefWidth)
			return fmt.Sprintf("no rule of state %s for %s matches %s", s.name, found, subtree)
		}
		known = append(known, r.left.String())
	}
	if len(known) == 0 {
		return fmt.Sprintf("state %s reaches %s but has no rules", s.name, found)
	}
	return fmt.Sprintf("state %s has no rule for %s, only for %s", s.name, found, words.Or(known))
}

// rejectBottomUp reports the first node, from the leaves up, that gets no state,
// or else the root.
func (f *forest) rejectBottomUp() *grammar.Run {
	m, t := f.machine, f.input
	var steps []step
	stuck := tree.None
	for n := range machine.Postorder(t) {
		at := f.bottomUp.at[n]
		if len(at.states) == 0 {
			stuck = n
			break
		}
		for _, q := range at.states {
			if at.rules[q][0].source != nil {
				steps = append(steps, step{n, at.rules[q][0]})
			}
		}
	}
	run := m.newRun(steps)
	run.Stuck = max(stuck, tree.Root)
	if m.readsWords() {
		run.Reason = m.whyNoParseTree(t, stuck)
		return run
	}
	if stuck != tree.None {
		run.Reason = f.whyNoState(stuck)
		return run
	}
	run.Reason = "the run ends in state " + m.stateList(f.bottomUp.at[tree.Root].states)
	if final := m.entryStates(); len(final) > 0 {
		run.Reason += ", not in the final state " + m.stateList(final)
	} else {
		run.Reason += ", and no final state holds a tree"
	}
	return run
}

// whyNoState says why no bottom-up rule applies at n.
func (f *forest) whyNoState(n tree.Node) string {
	found := symbol{f.input.Label(n), f.input.Rank(n)}
	if !slices.ContainsFunc(f.machine.rules, func(r *rule) bool { return !r.left.anyTree && r.left.symbol == found }) {
		return fmt.Sprintf("no rule reads %s", found)
	}
	var states []string
	for c := range f.input.Children(n) {
		if len(states) == mostListed {
			states = append(states, "…")
			break
		}
		states = append(states, f.machine.stateList(f.bottomUp.at[c].states))
	}
	if found.rank == 1 {
		return fmt.Sprintf("no rule reads %s over a child in state %s", words.Label(found.label), states[0])
	}
	return fmt.Sprintf("no rule reads %s over children in the states (%s)",
		words.Label(found.label), strings.Join(states, ", "))
}

func (m *Transducer) stateList(states []int32) string {
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = m.states[q].name
	}
	return words.Or(names)
}

// mostListed is how many children's states a message lists.
const mostListed = 8

package transducer

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// Run implements grammar.Machine. An accepting run is a cheapest one.
func (m *Transducer) Run(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	return m.RunTo(b, t, nil)
}

// RunTo is Run, but prefers a run that writes want, which may be nil. Under
// @restricted it takes any accepting run.
func (m *Transducer) RunTo(b *budget.Budget, t, want *tree.Tree) (*grammar.Run, error) {
	if m.isGrouped() {
		return withWords(m.walker.Run(b, t))
	}
	f, err := m.forest(b, t)
	switch {
	case err != nil:
		return nil, err
	case f.derives(root):
	case m.walker != nil:
		return m.walker.Run(b, t)
	case f.ascent != nil:
		return f.stuckRising(), nil
	default:
		return f.stuckDescending(), nil
	}
	if want != nil && f.hasChoice() {
		s := newStore(b)
		if exact := f.narrow(s, m.expect(s, want), false); exact != nil && exact.derives(root) {
			f = exact
		}
	}
	if m.walker != nil {
		return withWords(f.success(), nil)
	}
	return f.success(), nil
}

// A step is a rule applied at a node.
type step struct {
	node tree.Node
	rule *rule
}

func (m *Transducer) newRun(steps []step) *grammar.Run {
	return &grammar.Run{
		Len:   len(steps),
		Stuck: tree.None,
		At:    machine.MovesAt(len(steps), func(i int) tree.Node { return steps[i].node }),
		Move: func(i int) grammar.Move {
			return grammar.Move{Node: steps[i].node, Rule: steps[i].rule.source, State: m.states[steps[i].rule.state].name}
		},
	}
}

// success returns the cheapest run. Copies that reach a node in the same state
// share their moves.
func (f *forest) success() *grammar.Run {
	m := f.machine
	vertices, post := f.derivation()
	if m.grammar.Kind == grammar.BottomUpTransducer {
		vertices = post
	}
	vertices = slices.DeleteFunc(vertices, func(v int32) bool { return f.edges[f.best[v]].rule.source == nil })
	steps := make([]step, len(vertices))
	for i, v := range vertices {
		steps[i] = step{f.items[v].node, f.edges[f.best[v]].rule}
	}
	s := newStore(nil) // the outputs are no larger than the forest, which is paid for
	values := sync.OnceValue(func() []value { return f.evaluateAll(s) })
	run := m.newRun(steps)
	run.Accepted = true
	run.Output = func(width int) string { return m.output(s, values()[root]).Brief(width) }
	run.Writes = func(move, width int) string {
		tuple := values()[vertices[move]]
		trees := make([]string, len(steps[move].rule.out))
		for i := range trees {
			trees[i] = m.output(s, s.part(tuple, i, len(trees))).Brief(max(width/len(trees), 1))
		}
		return strings.Join(trees, "; ")
	}
	return run
}

// stuckDescending follows every rule to its first call that fails, and reports
// the dead end that lies furthest into the input.
func (f *forest) stuckDescending() *grammar.Run {
	via := filled(f.len(), none) // the edge that led to each vertex
	end := root
	further := func(v int32) bool {
		if stuck, endStuck := f.degree(v) == 0, f.degree(end) == 0; stuck != endStuck {
			return stuck
		}
		return end == root || f.items[v].node > f.items[end].node
	}
	for todo := []int32{root}; len(todo) > 0; todo = todo[1:] {
		for e := f.first[todo[0]]; e < f.first[todo[0]+1]; e++ {
			if v := f.deadTail(e); via[v] == none {
				via[v], todo = e, append(todo, v)
				if further(v) {
					end = v
				}
			}
		}
	}
	var steps []step
	for v := end; v != root; v = f.edges[via[v]].head {
		if e := f.edges[via[v]]; e.head != root {
			steps = append(steps, step{f.items[e.head].node, e.rule})
		}
	}
	slices.Reverse(steps)
	run := f.machine.newRun(steps)
	run.Stuck, run.Reason = f.items[end].node, f.deadEnd(end)
	if len(steps) > 0 {
		run.Rule = steps[len(steps)-1].rule.source
	}
	return run
}

// deadEnd says why a top-down transducer gets nowhere from v.
func (f *forest) deadEnd(v int32) string {
	at := f.items[v]
	s := f.machine.states[at.state]
	found := symbol{f.input.Label(at.node), f.input.Rank(at.node)}
	if at.state == entry {
		return "the transducer has no start state"
	}
	if f.degree(v) > 0 {
		return fmt.Sprintf("the ε-rules of state %s never get past %s", s.name, found)
	}
	var known []string
	for _, r := range s.rules {
		if r.left.overlaps(&pattern{symbol: found, children: filled(found.rank, &pattern{wild: true})}) {
			return fmt.Sprintf("no rule of state %s for %s matches %s", s.name, found, f.input.Brief(at.node, briefWidth))
		}
		known = append(known, r.left.String())
	}
	if len(known) == 0 {
		return fmt.Sprintf("state %s reaches %s but has no rules", s.name, found)
	}
	return fmt.Sprintf("state %s has no rule for %s, only for %s", s.name, found, words.Or(known))
}

// stuckRising reports the first node, from the leaves up, that gets no state,
// or else the root.
func (f *forest) stuckRising() *grammar.Run {
	m, t := f.machine, f.input
	var steps []step
	stuck := tree.None
	for n := range machine.Postorder(t) {
		at := f.ascent.at[n]
		if len(at.states) == 0 {
			stuck = n
			break
		}
		for _, q := range at.states {
			steps = append(steps, step{n, at.rules[q][0]})
		}
	}
	run := m.newRun(steps)
	if run.Stuck = max(stuck, tree.Root); stuck != tree.None {
		run.Reason = f.noArrival(stuck)
		return run
	}
	run.Reason = "the run ends in state " + m.stateList(f.ascent.at[tree.Root].states)
	if final := m.entryStates(); len(final) > 0 {
		run.Reason += ", not in the final state " + m.stateList(final)
	} else {
		run.Reason += ", and no final state holds a tree"
	}
	return run
}

// noArrival says why no bottom-up rule applies at n.
func (f *forest) noArrival(n tree.Node) string {
	found := symbol{f.input.Label(n), f.input.Rank(n)}
	if !slices.ContainsFunc(f.machine.rules, func(r *rule) bool { return !r.left.wild && r.left.symbol == found }) {
		return fmt.Sprintf("no rule reads %s", found)
	}
	var states []string
	for c := range f.input.Children(n) {
		if len(states) == mostListed {
			states = append(states, "…")
			break
		}
		states = append(states, f.machine.stateList(f.ascent.at[c].states))
	}
	if found.rank == 1 {
		return fmt.Sprintf("no rule reads %s over a child in state %s", words.Label(found.label), states[0])
	}
	return fmt.Sprintf("no rule reads %s over children in the states (%s)", words.Label(found.label), strings.Join(states, ", "))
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

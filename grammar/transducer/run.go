package transducer

import (
	"slices"
	"strings"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/tree"
)

// Run implements grammar.Machine. An accepting run is a cheapest one.
func (m *Transducer) Run(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	return m.RunTo(b, t, nil)
}

// RunTo is Run, but prefers a run that writes want, which may be nil. Under
// @restricted, and in a scheme, it takes any accepting run.
func (m *Transducer) RunTo(b *budget.Budget, t, want *tree.Tree) (*grammar.Run, error) {
	if err := m.checkInput(t); err != nil {
		return nil, err
	}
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
	case f.bottomUp != nil:
		return f.rejectBottomUp(), nil
	default:
		return f.rejectTopDown(), nil
	}
	if want != nil && !f.givesYields && f.hasChoice() {
		s := newTreeStore(b)
		if exact := f.restrictTo(s, m.storeExpected(s, want), false); exact != nil && exact.derives(root) {
			f = exact
		}
	}
	if m.walker != nil {
		return withWords(f.acceptingRun(), nil)
	}
	return f.acceptingRun(), nil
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

// acceptingRun returns the cheapest run. Copies that reach a node in the same state
// share their moves.
func (f *forest) acceptingRun() *grammar.Run {
	m := f.machine
	vertices, post := f.derivation()
	if f.bottomUp != nil {
		vertices = post
	}
	vertices = slices.DeleteFunc(vertices, func(v int32) bool { return f.edges[f.best.Edge[v]].rule.source == nil })
	steps := make([]step, len(vertices))
	for i, v := range vertices {
		steps[i] = step{f.items[v].node, f.edges[f.best.Edge[v]].rule}
	}
	s := newTreeStore(nil) // the outputs are no larger than the forest, which is paid for
	values := sync.OnceValue(func() []value { return f.evaluateAll(s) })
	run := m.newRun(steps)
	run.Accepted = true
	brief := func(v value, width int) string {
		if f.givesYields {
			v = s.addWords(s.yieldOf(machine.QuickBudget(0), v, width+1))
		}
		return m.output(s, v).Brief(width)
	}
	run.Output = func(width int) string { return brief(values()[root], width) }
	run.Writes = func(move, width int) string {
		tuple := values()[vertices[move]]
		trees := make([]string, len(steps[move].rule.out))
		for i := range trees {
			trees[i] = brief(s.part(tuple, i, len(trees)), max(width/len(trees), 1))
		}
		return strings.Join(trees, "; ")
	}
	return run
}

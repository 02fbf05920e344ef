package automaton

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

func (m *graded) Run(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	if m.flaws.is(grammar.Deterministic) {
		return m.runDirectly(b, t)
	}
	trace, err := m.compiled.Trace(b, t)
	if err != nil {
		return nil, err
	}
	if trace.Rejection != nil {
		return cmp.Or(m.firstStuck(b, t), trace.Rejection), nil
	}
	var moves []move
	stack := push([]int32{m.start.top}, nil)
	for n := range tree.Node(t.Len()) {
		for _, r := range trace.At(n) {
			moves = append(moves, move{n, r, stack})
			stack = push(m.bySource[r].word, stack.below)
		}
	}
	return m.listedRun(moves, stateOnLeft), nil
}

func (m *graded) runDirectly(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	moves := make([]move, 0, t.Len())
	state := m.start.state
	stack := push([]int32{m.start.top}, nil)
	for n := range tree.Node(t.Len()) {
		if !b.Spend(1) {
			return nil, b.Err("running this graded automaton")
		}
		at := head{state, stack.top}
		r := m.first[gradedLeft{at, m.symbolAt(t, n)}]
		if r == nil {
			var expected []int32
			for _, r := range m.byHead[at] {
				expected = append(expected, r.symbol)
			}
			reason := m.noRule(t, n, m.show(configuration{state, stack}), expected)
			return reject(m.listedRun(moves, stateOnLeft), n, reason), nil
		}
		moves = append(moves, move{n, r.source, stack})
		state = r.to
		stack = push(r.word, stack.below)
	}
	run := m.listedRun(moves, stateOnLeft)
	if !slices.Contains(m.final, state) {
		last := tree.Node(t.Len() - 1)
		return reject(run, last, notFinal(t.Label(last), m.states.Key(state))), nil
	}
	return run, nil
}

func notFinal(last, state string) string {
	return fmt.Sprintf("the tree ends after %s in state %s, which is not final", words.Label(last), state)
}

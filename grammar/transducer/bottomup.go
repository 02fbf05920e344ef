package transducer

import (
	"encoding/binary"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A bottomUpRun says which rules of a bottom-up transducer apply at each node.
// It spares the forest the states that a subtree cannot reach.
type bottomUpRun struct {
	at      []*nodeRules
	entries []*rule
}

// nodeRules holds the rules that apply to one symbol over given sets of states.
type nodeRules struct {
	rules  map[int32][]*rule // by the state they lead to
	states []int32           // in order
	set    int32             // a number for that set of states
}

func (a *bottomUpRun) rules(state int32, n tree.Node) []*rule {
	if state == entry {
		return a.entries
	}
	return a.at[n].rules[state]
}

// A bottomUpKey is what a bottom-up rule is looked up by: its symbol, and the
// state of its first child, or entry at a leaf.
type bottomUpKey struct {
	symbol
	first int32
}

// runBottomUp runs m on t without output. It returns nil if the budget runs out.
func (m *Transducer) runBottomUp(b *budget.Budget, t *tree.Tree) *bottomUpRun {
	a := &bottomUpRun{at: make([]*nodeRules, t.Len()), entries: m.states[entry].rules}
	known := map[string]*nodeRules{} // by a label and its children's sets
	var sets container.ListInterner
	var key []byte
	var children []*nodeRules
	for n := tree.Node(t.Len() - 1); n >= 0; n-- {
		children = children[:0]
		key = binary.AppendUvarint(key[:0], uint64(len(t.Label(n))))
		key = append(key, t.Label(n)...)
		for c := range t.Children(n) {
			children = append(children, a.at[c])
			key = binary.AppendUvarint(key, uint64(a.at[c].set))
		}
		found := known[string(key)]
		if found == nil {
			found = m.rulesAt(b, t.Label(n), children)
			found.set, _ = sets.Intern(found.states)
			known[string(key)] = found
		}
		a.at[n] = found
		if !b.Spend(2) {
			return nil
		}
	}
	return a
}

// rulesAt returns the rules that apply at a node, ε-rules included.
func (m *Transducer) rulesAt(b *budget.Budget, label string, children []*nodeRules) *nodeRules {
	a := &nodeRules{rules: map[int32][]*rule{}}
	apply := func(r *rule) {
		b.Spend(vertexSteps)
		if a.rules[r.state] == nil {
			a.states = append(a.states, r.state)
		}
		a.rules[r.state] = append(a.rules[r.state], r)
	}
	firsts := []int32{entry}
	if len(children) > 0 {
		firsts = children[0].states
	}
	for _, first := range firsts {
		rules := m.bySymbol[bottomUpKey{symbol{label, len(children)}, first}]
		b.Spend(1 + len(rules)*len(children))
		for _, r := range rules {
			if !slices.ContainsFunc(r.calls, func(c call) bool { return children[c.variable].rules[c.state] == nil }) {
				apply(r)
			}
		}
	}
	for i := 0; i < len(a.states); i++ {
		for _, r := range m.epsilonsFrom[a.states[i]] {
			apply(r)
		}
	}
	b.Spend(vertexSteps)
	slices.Sort(a.states)
	return a
}

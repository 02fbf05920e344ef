package transducer

import (
	"encoding/binary"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/tree"
)

// An ascent says which rules of a bottom-up transducer apply at each node. It
// spares the forest the states that a subtree cannot reach.
type ascent struct {
	at      []*arrival
	entries []*rule
}

// An arrival is the rules that apply to one symbol over given sets of states.
type arrival struct {
	rules  map[int32][]*rule // by the state they lead to
	states []int32           // in order
	set    int32             // the same for the same states
}

func (a *ascent) rules(state int32, n tree.Node) []*rule {
	if state == entry {
		return a.entries
	}
	return a.at[n].rules[state]
}

// A reading is what a bottom-up rule is looked up by: its symbol, and the
// state of its first child, or entry at a leaf.
type reading struct {
	symbol
	first int32
}

// ascend runs m on t without output. It returns nil if the budget runs out.
func (m *Transducer) ascend(b *budget.Budget, t *tree.Tree) *ascent {
	a := &ascent{at: make([]*arrival, t.Len()), entries: m.states[entry].rules}
	known, sets := map[string]*arrival{}, map[string]int32{}
	var key []byte
	var children []*arrival
	for n := tree.Node(t.Len() - 1); n >= 0; n-- {
		children = children[:0]
		key = binary.AppendUvarint(key[:0], uint64(len(t.Label(n))))
		key = append(key, t.Label(n)...)
		for c := range t.Children(n) {
			children = append(children, a.at[c])
			key = binary.AppendUvarint(key, uint64(a.at[c].set))
		}
		if a.at[n] = known[string(key)]; a.at[n] == nil {
			found := m.arrive(b, t.Label(n), children)
			found.set = intern(sets, machine.Key(found.states))
			a.at[n], known[string(key)] = found, found
		}
		if !b.Spend(2) {
			return nil
		}
	}
	return a
}

func (m *Transducer) arrive(b *budget.Budget, label string, children []*arrival) *arrival {
	a := &arrival{rules: map[int32][]*rule{}}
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
		rules := m.byReading[reading{symbol{label, len(children)}, first}]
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

// intern numbers keys in the order they come.
func intern[K comparable](numbers map[K]int32, key K) int32 {
	n, ok := numbers[key]
	if !ok {
		n = int32(len(numbers))
		numbers[key] = n
	}
	return n
}

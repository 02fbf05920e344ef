// Package transducer reads, checks and runs Momouchi's tree transducers:
// top-down, bottom-up, extended bottom-up and walking. Top-down ones may also
// have deep left sides, label tests and ε-rules. A translation scheme is read as a
// bottom-up transducer of its parse trees.
//
// Start at rule.go: [Load] reads every kind into that one form of rule. A run on
// a tree is kept as a forest (forest.go), a hypergraph that holds all the runs
// in linear space. Listing outputs ([Apply]), looking for a given one
// ([Transducer.Compare]) and saying where a run is stuck ([Transducer.Run]) are
// all passes over that forest. backward.go finds the inputs for an output.
// domain.go and typecheck.go ask about all inputs, and convert.go and compose.go
// make new transducers.
package transducer

import (
	"errors"
	"slices"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/walking"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
)

// A Transducer is a loaded transducer of any kind. As a grammar.Machine it
// accepts its domain: the trees that have an output. Goroutines may share one.
//
// Load and Starting may return nil. An operation on that gives an error.
type Transducer struct {
	grammar *grammar.Grammar
	states  []state
	rules   []*rule         // without those of the entry state
	walker  *walking.Walker // for a walking transducer
	// isConstructed is set if it was not read from a file. Its grammar then has only its
	// kind, and its input symbols as the terminals, and it cannot be run.
	isConstructed bool

	byLabel      map[topDownKey][]*rule  // top-down
	bySymbol     map[bottomUpKey][]*rule // bottom-up
	epsilonsFrom map[int32][]*rule       // bottom-up, by the state that they read
	walkRules    map[*walking.Rule]*rule // walking, unless it is held to groups

	compiled machine.Compiled
	describe func() grammar.Description
}

var errNil = errors.New("the transducer is nil")

// checkInput returns an error unless m can run on t.
func (m *Transducer) checkInput(t *tree.Tree) error {
	if m == nil {
		return errNil
	}
	return operand.Tree(t)
}

// A topDownKey is a state and the label that a rule's left side starts with.
type topDownKey struct {
	state    int32
	label    string
	anyLabel bool
}

func newTransducer(g *grammar.Grammar) *Transducer {
	m := &Transducer{
		grammar: g, states: []state{entry: {width: 1}},
		byLabel: map[topDownKey][]*rule{}, bySymbol: map[bottomUpKey][]*rule{}, epsilonsFrom: map[int32][]*rule{},
	}
	m.compiled.Build = m.domainGrammar
	if m.readsWords() {
		m.compiled.Build = m.parseTreeGrammar
	}
	m.describe = sync.OnceValue(m.description)
	return m
}

func (m *Transducer) add(r *rule) {
	r.size = 0
	for _, out := range r.out {
		out.walk(func(*template) { r.size++ })
	}
	m.states[r.state].rules = append(m.states[r.state].rules, r)
	if r.state == entry {
		return
	}
	at := topDownKey{r.state, r.left.label, r.left.anyTree}
	m.byLabel[at] = append(m.byLabel[at], r)
	m.rules = append(m.rules, r)
	switch {
	case m.grammar.Kind == grammar.TopDownTransducer, m.isConstructed:
	case r.left.anyTree:
		m.epsilonsFrom[r.calls[0].state] = append(m.epsilonsFrom[r.calls[0].state], r)
	default:
		at := bottomUpKey{symbol: r.left.symbol}
		if len(r.calls) > 0 {
			at.first = r.calls[0].state
		}
		m.bySymbol[at] = append(m.bySymbol[at], r)
	}
}

// addEntry makes each tree of a start or final state an output. In a scheme, only
// the first translation is.
func (m *Transducer) addEntry(q int32) {
	outputs := m.states[q].width
	if m.readsWords() {
		outputs = 1
	}
	for part := range outputs {
		m.add(&rule{
			state: entry, left: &pattern{anyTree: true}, variables: 1,
			calls: []call{{state: q}}, out: []*template{{hole: true, part: part}},
		})
	}
}

// writesWords reports whether the outputs of m are strings of words.
func (m *Transducer) writesWords() bool { return kinds.Of(m.grammar.Kind).WritesWords }

// readsWords reports whether m translates sentences.
func (m *Transducer) readsWords() bool { return kinds.Of(m.grammar.Kind).ReadsWords }

// writesYields reports whether the rules of m write trees that stand for their yields.
func (m *Transducer) writesYields() bool { return m.writesWords() && m.walkRules == nil }

// addState adds a state that holds so many trees.
func (m *Transducer) addState(name string, width int) int32 {
	m.states = append(m.states, state{name: name, width: width})
	return int32(len(m.states) - 1)
}

// States returns the names that Starting takes: none for a walking transducer, and
// the nonterminals of a scheme.
func (m *Transducer) States() (names []string) {
	if m == nil || m.walker != nil {
		return nil
	}
	for _, s := range m.states[entry+1:] {
		if s.width > 0 || !m.readsWords() {
			names = append(names, s.name)
		}
	}
	return names
}

// Starting returns m with the named state as its only start or final state. It
// is nil if that is none of its States.
func (m *Transducer) Starting(name string) *Transducer {
	i := slices.Index(m.States(), name)
	if i < 0 {
		return nil
	}
	other := m.withoutEntry()
	other.addEntry(entry + 1 + int32(i))
	return other
}

// withoutEntry returns m with no start or final state.
func (m *Transducer) withoutEntry() *Transducer {
	other := newTransducer(m.grammar)
	other.states = append(other.states, m.states[entry+1:]...)
	other.isConstructed = m.isConstructed
	other.rules = m.rules
	other.byLabel = m.byLabel
	other.bySymbol = m.bySymbol
	other.epsilonsFrom = m.epsilonsFrom
	return other
}

// entryStates returns the start or final states that give an output.
func (m *Transducer) entryStates() []int32 {
	var states []int32
	for _, r := range m.states[entry].rules {
		states = append(states, r.calls[0].state)
	}
	return slices.Compact(states)
}

// rulesFor returns the rules of a state that may match at a label.
func (m *Transducer) rulesFor(state int32, label string) []*rule {
	if state == entry {
		return m.states[entry].rules
	}
	rules := m.byLabel[topDownKey{state: state, label: label}]
	forAnyLabel := m.byLabel[topDownKey{state: state, anyLabel: true}]
	if len(forAnyLabel) == 0 {
		return rules
	}
	return slices.Concat(rules, forAnyLabel)
}

// Core returns a regular grammar for the domain.
func (m *Transducer) Core(b *budget.Budget) (*grammar.Grammar, error) {
	switch {
	case m == nil:
		return nil, errNil
	case m.walker != nil:
		return m.walker.Core(b)
	}
	return m.compiled.Core(b)
}

// Direct implements grammar.Machine. The domain of a copying transducer can be
// exponentially larger than the transducer, so trees are decided by Run.
func (m *Transducer) Direct() bool { return true }

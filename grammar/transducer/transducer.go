// Package transducer reads, checks and runs Momouchi's tree transducers:
// top-down, bottom-up, extended bottom-up and walking. Top-down ones may also
// have deep left sides, label tests and ε-rules.
//
// A run on a tree is kept as a forest, a hypergraph that holds all the runs in
// linear space. Listing outputs, looking for a given one and saying where a run
// is stuck are all passes over that forest.
package transducer

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/walking"
	"github.com/treespine/treespine/grammar/regular"
)

// A Transducer is a loaded transducer of any kind. As a grammar.Machine it
// accepts its domain: the trees that have an output. Goroutines may share one.
type Transducer struct {
	grammar *grammar.Grammar
	states  []state
	rules   []*rule // without those of the entry state
	walker  *walking.Walker

	byLabel      map[lookup][]*rule  // top-down
	byReading    map[reading][]*rule // bottom-up
	epsilonsFrom map[int32][]*rule   // bottom-up
	steps        map[*walking.Rule]*rule

	compiled machine.Compiled
	describe func() grammar.Description
}

// A lookup is a state and the label that a rule's left side starts with.
type lookup struct {
	state int32
	label string
	wild  bool
}

func newTransducer(g *grammar.Grammar) *Transducer {
	m := &Transducer{
		grammar: g, states: []state{entry: {width: 1}},
		byLabel: map[lookup][]*rule{}, byReading: map[reading][]*rule{}, epsilonsFrom: map[int32][]*rule{},
	}
	m.compiled.Build = m.domainGrammar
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
	at := lookup{r.state, r.left.label, r.left.wild}
	m.byLabel[at] = append(m.byLabel[at], r)
	m.rules = append(m.rules, r)
	switch {
	case m.grammar.Kind == grammar.TopDownTransducer:
	case r.left.wild:
		m.epsilonsFrom[r.calls[0].state] = append(m.epsilonsFrom[r.calls[0].state], r)
	default:
		at := reading{symbol: r.left.symbol}
		if len(r.calls) > 0 {
			at.first = r.calls[0].state
		}
		m.byReading[at] = append(m.byReading[at], r)
	}
}

// addEntry makes each tree of a start or final state an output.
func (m *Transducer) addEntry(q int32) {
	for part := range m.states[q].width {
		m.add(&rule{
			state: entry, left: &pattern{wild: true}, variables: 1,
			calls: []call{{state: q}}, out: []*template{{hole: true, part: part}},
		})
	}
}

// States returns the names that Starting takes: none for a walking transducer.
func (m *Transducer) States() (names []string) {
	for _, s := range m.states[entry+1:] {
		if m.walker == nil {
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
	other.rules, other.byLabel, other.byReading, other.epsilonsFrom = m.rules, m.byLabel, m.byReading, m.epsilonsFrom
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
	rules, wild := m.byLabel[lookup{state: state, label: label}], m.byLabel[lookup{state: state, wild: true}]
	if len(wild) == 0 {
		return rules
	}
	return slices.Concat(rules, wild)
}

// Core returns a regular grammar for the domain.
func (m *Transducer) Core(b *budget.Budget) (*grammar.Grammar, error) {
	if m.walker != nil {
		return m.walker.Core(b)
	}
	return m.compiled.Core(b)
}

// Direct implements grammar.Machine. The domain of a copying transducer can be
// exponentially larger than the transducer, so trees are decided by Run.
func (m *Transducer) Direct() bool { return true }

// Describe implements grammar.Machine. It leaves out "total" if that is too
// costly to decide.
func (m *Transducer) Describe() grammar.Description { return m.describe() }

// The properties of transducers that @require does not have.
const (
	deleting grammar.Property = "deleting"
	extended grammar.Property = "extended"
	total    grammar.Property = "total"
)

func (m *Transducer) description() grammar.Description {
	var d grammar.Description
	if m.walker != nil {
		d = m.walker.Describe()
		d.Properties = maps.Clone(d.Properties)
	} else {
		d = m.treeDescription()
	}
	if is, err := m.isTotal(machine.QuickBudget(len(m.grammar.Rules))); err == nil {
		d.Properties[total] = is
	}
	return d
}

// isTotal reports whether the domain has every tree over the input symbols.
func (m *Transducer) isTotal(b *budget.Budget) (bool, error) {
	core, err := m.Core(b)
	if err != nil {
		return false, err
	}
	missing, err := regular.Difference(b, everyTree(m.inputAlphabet()), core)
	return missing == nil, err
}

func (m *Transducer) treeDescription() grammar.Description {
	isWide := slices.ContainsFunc(m.states, func(s state) bool { return s.width > 1 })
	is := map[grammar.Property]bool{
		grammar.Deterministic: len(m.conflicts()) == 0 && (m.grammar.Kind == grammar.BottomUpTransducer || len(m.entryStates()) <= 1),
		grammar.Linear:        !slices.ContainsFunc(m.rules, func(r *rule) bool { return r.copied() != nil }),
		grammar.RealTime:      !slices.ContainsFunc(m.rules, (*rule).isEpsilon),
		grammar.Monadic:       !isWide,
		grammar.Regular:       true,
		deleting:              slices.ContainsFunc(m.rules, func(r *rule) bool { return r.dropped() != nil }),
		extended:              isWide || slices.ContainsFunc(m.rules, (*rule).isDeep),
	}
	class := []string{machine.Determinism(is[grammar.Deterministic]), "copying"}
	if is[grammar.Linear] {
		class[1] = "linear"
	}
	for _, p := range []grammar.Property{deleting, extended} {
		if is[p] {
			class = append(class, string(p))
		}
	}
	return grammar.Description{
		Class:      strings.Join(append(class, string(m.grammar.Kind)), " "),
		Cost:       "linear time: each state runs at most once at a node, and copies are shared",
		Properties: is,
	}
}

// inputAlphabet returns the symbols that the rules read, and those declared
// that no rule writes.
func (m *Transducer) inputAlphabet() []symbol {
	read := map[symbol]bool{}
	for _, s := range m.grammar.Terminals {
		read[symbol{s.Name, s.Rank}] = true
	}
	if m.walker != nil {
		return sortedSymbols(read)
	}
	for _, s := range m.outputAlphabet() {
		delete(read, s)
	}
	for _, r := range m.rules {
		r.left.walk(func(p *pattern) {
			if !p.wild && p.rank != anyRank {
				read[p.symbol] = true
			}
		})
	}
	return sortedSymbols(read)
}

func (m *Transducer) outputAlphabet() []symbol {
	written := map[symbol]bool{}
	for _, r := range m.rules {
		for _, out := range r.out {
			out.walk(func(t *template) {
				if !t.hole {
					written[symbol{t.label, len(t.children)}] = true
				}
			})
		}
	}
	return sortedSymbols(written)
}

func sortedSymbols(set map[symbol]bool) []symbol {
	return slices.SortedFunc(maps.Keys(set), func(a, b symbol) int {
		return cmp.Or(cmp.Compare(a.label, b.label), cmp.Compare(a.rank, b.rank))
	})
}

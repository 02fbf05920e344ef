package transducer

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
)

// keepFirstTranslation mends a bottom-up transducer that was a scheme. Each tree of a final state
// is an output, so a start symbol with several translations passes the first on to a new state.
func (m *Transducer) keepFirstTranslation() {
	starts := m.entryStates()
	m.states[entry].rules = nil
	for _, q := range starts {
		if m.states[q].width > 1 {
			done := m.addState("done", 1)
			first := &rule{state: done, left: &pattern{anyTree: true}, variables: 1}
			first.out = []*template{first.addCall(call{state: q})}
			m.add(first)
			q = done
		}
		m.addEntry(q)
	}
}

// A translation is one of those of a nonterminal.
type translation struct {
	nonterminal int32
	part        int
}

// schemeAsTopDown returns a top-down transducer with a state for each translation of each
// nonterminal (Martin and Vere, 1970). That is sound unless a subtree is translated twice,
// and two rules in it read the same string: each translation would choose between them.
func (m *Transducer) schemeAsTopDown() (*Transducer, error) {
	converted := m.withoutStates(grammar.TopDownTransducer)
	var translations container.Interner[translation]
	stateOf := func(t translation) int32 {
		n, isNew := translations.Intern(t)
		if isNew {
			name := "q_" + m.states[t.nonterminal].name
			if m.states[t.nonterminal].width > 1 {
				name += fmt.Sprint(".", t.part+1)
			}
			converted.addState(name, 1)
		}
		return entry + 1 + n
	}
	for _, q := range m.entryStates() {
		converted.addEntry(stateOf(translation{q, 0}))
	}
	useful := m.usefulness().useful
	var written []*rule // each with just the translation that is used
	for i := int32(0); int(i) < translations.Len(); i++ {
		t := translations.Key(i)
		for _, r := range m.states[t.nonterminal].rules {
			if !useful[r] {
				continue
			}
			part := eachPart([]*rule{r})[t.part]
			written = append(written, part)
			turned := &rule{source: r.source, state: stateOf(t), cost: r.cost}
			variables := m.readProduction(part, turned)
			turned.out = []*template{part.out[0].withHoles(func(hole *template) *template {
				return turned.addCall(call{stateOf(translation{r.calls[hole.call].state, hole.part}), variables[hole.call]})
			})}
			converted.add(turned)
		}
	}
	if err := checkCopies(written, m.usefulRules()); err != nil {
		return nil, err
	}
	return converted, nil
}

// readProduction gives a top-down rule the left side for a rule of a scheme, and returns the variable
// for each call. A variable tests its label if no state will, or if that tells two rules apart.
func (m *Transducer) readProduction(r, turned *rule) (variables []int) {
	hasRival := slices.ContainsFunc(m.states[r.state].rules, func(other *rule) bool {
		return other.source != r.source && slices.EqualFunc(other.calls, r.calls, func(a, b call) bool {
			return a.state == b.state || m.states[a.state].width > 0 || m.states[b.state].width > 0
		})
	})
	turned.left = &pattern{symbol: r.left.symbol, variable: -1}
	for i, uses := range r.uses() {
		called := r.calls[i].state
		word, isWord := m.wordOf(called)
		child := &pattern{anyTree: true, variable: turned.variables}
		switch {
		case isWord:
			child = &pattern{symbol: symbol{word, 0}, variable: -1}
		case uses == 0 || hasRival:
			child = &pattern{symbol: symbol{m.states[called].name, anyRank}, variable: turned.variables}
		}
		if !isWord {
			turned.variables++
		}
		turned.left.children = append(turned.left.children, child)
		variables = append(variables, child.variable)
	}
	return variables
}

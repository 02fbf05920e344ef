package transducer

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
)

// A ruleWriter makes a file of another kind with the states of a transducer.
type ruleWriter struct {
	of    *Transducer
	out   *grammar.Grammar
	names []string
}

func (m *Transducer) newRuleWriter(kind grammar.Kind) *ruleWriter {
	w := &ruleWriter{of: m, out: &grammar.Grammar{Kind: kind}, names: []string{entry: ""}}
	namer := grammar.NewNamer()
	for _, s := range m.states[entry+1:] {
		w.names = append(w.names, namer.Fresh(s.name))
	}
	return w
}

func (w *ruleWriter) state(q int32, args ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.State, w.names[q], args...)
}

// entries returns the start or final states. A file must name at least one.
func (w *ruleWriter) entries() (terms []*grammar.Term) {
	for _, q := range w.of.entryStates() {
		terms = append(terms, w.state(q))
	}
	if terms == nil {
		terms = append(terms, grammar.NewTerm(grammar.State, "q"))
	}
	return terms
}

func (w *ruleWriter) add(r *rule, left, right *grammar.Term) {
	made := &grammar.Rule{Left: left, Right: right, Origin: r.source}
	if w.of.walker == nil {
		made.Cost, made.HasCost = r.source.Cost, r.source.HasCost
	}
	w.out.Rules = append(w.out.Rules, made)
}

// templateTerm returns a template as a term, with what hole gives for each call.
func templateTerm(t *template, hole func(call int) *grammar.Term) *grammar.Term {
	if t.hole {
		return hole(t.call)
	}
	out := terminal(t.label)
	for _, c := range t.children {
		out.Args = append(out.Args, templateTerm(c, hole))
	}
	return out
}

func terminal(label string, args ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.Terminal, label, args...)
}

func variable(i int) *grammar.Term { return grammar.NewTerm(grammar.Variable, fmt.Sprint("x", i+1)) }

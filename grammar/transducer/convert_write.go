package transducer

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/internal/costtext"
)

// A costStyle says which rules of a new file get a @cost.
type costStyle int

const (
	// asInSource is for rules that write just what their sources do.
	asInSource costStyle = iota
	// whereNeeded is for each rule whose cost is not the number of terminals that it writes.
	whereNeeded
	never
)

// costStyle returns the style for a conversion of m. A file without @cost gives another.
func (m *Transducer) costStyle() costStyle {
	switch {
	case !cost.Given(m.grammar):
		return never
	case m.writesWords():
		return whereNeeded
	}
	return asInSource
}

// setCost gives a cost to a new rule that writes so many terminals.
func (style costStyle) setCost(made *grammar.Rule, millionths int64, terminals int) {
	isDefault := millionths == int64(terminals)*costUnit
	if style != never && !isDefault {
		made.Cost = costtext.Float(millionths)
		made.HasCost = true
	}
}

// A ruleWriter makes the terms of a transducer that was not read from a file.
type ruleWriter struct {
	of    *Transducer
	namer *grammar.Namer
	names map[int32]string
}

// write returns the file for the useful rules of a top-down or bottom-up transducer.
func (m *Transducer) write(style costStyle) *grammar.Grammar {
	w := &ruleWriter{of: m, namer: grammar.NewNamer(), names: map[int32]string{}}
	g := &grammar.Grammar{Kind: m.grammar.Kind}
	sides := w.bottomUpSides
	if g.Kind == grammar.TopDownTransducer {
		sides = w.topDownSides
		g.Start = w.entries()
	} else {
		g.Final = w.entries()
	}
	for _, r := range m.usefulRules() {
		made := &grammar.Rule{Origin: r.source}
		made.Left, made.Right = sides(r)
		if style == asInSource && len(r.out) > 0 {
			made.Cost, made.HasCost = r.source.Cost, r.source.HasCost
		} else {
			style.setCost(made, r.cost, r.terminals())
		}
		g.Rules = append(g.Rules, made)
	}
	return g
}

func (w *ruleWriter) state(q int32, args ...*grammar.Term) *grammar.Term {
	if w.names[q] == "" {
		w.names[q] = w.namer.Fresh(w.of.states[q].name)
	}
	return grammar.NewTerm(grammar.State, w.names[q], args...)
}

// entries returns the start or final states that give an output. A file must name at least one.
func (w *ruleWriter) entries() (terms []*grammar.Term) {
	productive := w.of.usefulness().productive
	for _, q := range w.of.entryStates() {
		if productive[q] {
			terms = append(terms, w.state(q))
		}
	}
	if terms == nil {
		terms = append(terms, grammar.NewTerm(grammar.State, "q"))
	}
	return terms
}

func (w *ruleWriter) topDownSides(r *rule) (left, right *grammar.Term) {
	left = w.state(r.state, patternTerm(r.left))
	right = templateTerm(r.out[0], func(hole *template) *grammar.Term {
		c := r.calls[hole.call]
		return w.state(c.state, variable(c.variable))
	})
	return left, right
}

func (w *ruleWriter) bottomUpSides(r *rule) (left, right *grammar.Term) {
	childCalls := slices.Clone(r.calls)
	slices.SortFunc(childCalls, func(a, b call) int { return a.variable - b.variable })
	left = terminal(r.left.label)
	variables := 0
	for _, c := range childCalls {
		child := w.state(c.state)
		for range w.of.states[c.state].width {
			child.Args = append(child.Args, variable(variables))
			variables++
		}
		left.Args = append(left.Args, child)
	}
	held := func(hole *template) *grammar.Term { return left.Args[r.calls[hole.call].variable].Args[hole.part] }
	right = w.state(r.state)
	for _, out := range r.out {
		right.Args = append(right.Args, templateTerm(out, held))
	}
	if r.left.anyTree {
		return left.Args[0], right
	}
	return left, right
}

func patternTerm(p *pattern) *grammar.Term {
	switch {
	case p.anyTree && p.variable < 0:
		return grammar.NewTerm(grammar.Any, "_")
	case p.anyTree:
		return variable(p.variable)
	case p.rank == anyRank:
		label := terminal(p.label)
		label.Quoted = true // it stands for the label at any rank
		return variable(p.variable).WithArgs([]*grammar.Term{label})
	}
	t := terminal(p.label)
	for _, c := range p.children {
		t.Args = append(t.Args, patternTerm(c))
	}
	return t
}

// templateTerm returns a template as a term, with what fill gives for each hole.
func templateTerm(t *template, fill func(hole *template) *grammar.Term) *grammar.Term {
	if t.hole {
		return fill(t)
	}
	out := terminal(t.label)
	for _, c := range t.children {
		out.Args = append(out.Args, templateTerm(c, fill))
	}
	return out
}

func terminal(label string, args ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.Terminal, label, args...)
}

func variable(i int) *grammar.Term { return grammar.NewTerm(grammar.Variable, fmt.Sprint("x", i+1)) }

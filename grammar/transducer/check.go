package transducer

import (
	"context"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/tree/source"
)

func (l *loader) checkRequirements() {
	g := l.Grammar
	if g.Requires(grammar.Deterministic) {
		l.requireDeterministic(budget.New(context.Background(), budget.Default))
	}
	for _, r := range l.m.rules {
		if g.Requires(grammar.Linear) {
			if t := r.copied(); t != nil {
				l.Report(machine.Flaw{At: t.Span, Reason: "this rule copies " + t.Name}.Diagnostic(grammar.Linear))
			}
		}
		if g.Requires(grammar.RealTime) && r.isEpsilon() {
			l.Report(machine.Flaw{At: r.source.Span, Reason: "this rule reads no symbol"}.Diagnostic(grammar.RealTime))
		}
	}
	for q, s := range l.m.states {
		if g.Requires(grammar.Monadic) && s.width > 1 {
			second := l.firstUse[int32(q)].Args[1]
			l.Report(source.Errorf(second.Span, source.Nonmonadic, "not monadic: state %s holds %d trees", s.name, s.width))
		}
	}
}

func (l *loader) requireDeterministic(b *budget.Budget) {
	l.Require(grammar.Deterministic, l.nondeterminism(b))
	if !b.Spend(0) {
		l.Report(source.Errorf(l.Directive("require"), source.Limit,
			"@require deterministic was not checked: too many left sides would have to be compared"))
	}
}

// nondeterminism returns the places where a run can go two ways.
func (l *loader) nondeterminism(b *budget.Budget) (flaws []machine.Flaw) {
	for _, c := range l.m.conflicts(b) {
		if c.other != nil {
			flaws = append(flaws, machine.Conflict(c.rule.source, c.other.source))
		} else {
			reason := "there is a choice between stopping in a final state and " + c.rule.source.String()
			flaws = append(flaws, machine.Flaw{At: c.rule.source.Span, Reason: reason})
		}
	}
	for _, t := range l.Grammar.Start {
		if first := l.Grammar.Start[0]; t.Name != first.Name {
			reason := fmt.Sprintf("there is a choice between the start states %s and %s", first.Name, t.Name)
			flaws = append(flaws, machine.Flaw{At: t.Span, Reason: reason})
		}
	}
	return flaws
}

// usefulness says which states and rules can take part in a run, going by the
// states alone. That is exact unless a top-down rule copies or tests a label.
type usefulness struct {
	productive []bool
	useful     map[*rule]bool
}

func (m *Transducer) usefulness() usefulness {
	g := hypergraph.New(len(m.states))
	var rules []*rule // by edge
	for q, s := range m.states {
		for _, r := range s.rules {
			var called []int32
			for _, c := range r.calls {
				called = append(called, c.state)
			}
			g.AddEdge(int32(q), called...)
			rules = append(rules, r)
		}
	}
	productive := g.Productive(nil)
	s := usefulness{productive: make([]bool, len(m.states)), useful: map[*rule]bool{}}
	for _, q := range productive.Order {
		s.productive[q] = true
	}
	for _, e := range g.Useful(nil, []int32{entry}, productive).Edges {
		s.useful[rules[e]] = true
	}
	return s
}

// checkUse reports the rules that are part of no run that gives an output.
func (l *loader) checkUse(directive string) {
	m := l.m
	s := m.usefulness()
	useful := s.useful
	if m.grammar.Kind == grammar.TopDownTransducer {
		if d := m.domain(machine.QuickBudget(0)); d != nil {
			useful = d.usefulRules()
		}
	}
	if len(useful) == 0 {
		l.Empty(directive, "no run gives an output")
	}
	for _, r := range m.rules {
		failing := slices.IndexFunc(r.calls, func(c call) bool { return !s.productive[c.state] })
		switch name := m.states[r.state].name; {
		case failing >= 0:
			l.unproductive(r, m.states[r.calls[failing].state])
		case useful[r] || len(useful) == 0:
		case s.useful[r]:
			l.Useless(r.source, source.Unproductive, "no input lets a run with this rule finish: "+
				"the states and patterns that meet on one subtree accept no tree in common")
		case directive == "start":
			l.Useless(r.source, source.Unreachable,
				fmt.Sprintf("no run that gives an output gets to state %s, so this rule is never used", name))
		default:
			l.Useless(r.source, source.Unreachable,
				fmt.Sprintf("state %s leads to no final state, so this rule is never used", name))
		}
	}
	for _, t := range slices.Concat(l.Grammar.Start, l.Grammar.Final) {
		if len(useful) > 0 && len(m.states[l.numbers[t.Name]].rules) == 0 {
			l.Report(source.Warningf(t.Span, source.Unproductive, "state %s has no rules, so it gives no output", t.Name))
		}
	}
}

// unproductive reports a rule that needs a state which succeeds on no tree.
func (l *loader) unproductive(r *rule, needed state) {
	if len(needed.rules) > 0 {
		l.Useless(r.source, source.Unproductive,
			fmt.Sprintf("state %s succeeds on no tree, so this rule never gives an output", needed.name))
		return
	}
	d := source.Warningf(r.source.Span, source.Unproductive,
		"state %s has no rules, so this rule never gives an output", needed.name)
	for _, side := range []*grammar.Term{r.source.Right, r.source.Left} {
		for t := range side.All() {
			if t.Op == grammar.State && t.Name == needed.name {
				d.Span = t.NameSpan
			}
		}
	}
	if l.OffersFixes() {
		var names []string
		for _, s := range l.m.states[entry+1:] {
			if len(s.rules) > 0 {
				names = append(names, s.name)
			}
		}
		for _, near := range source.Nearest(needed.name, names) {
			d.Fixes = append(d.Fixes, machine.Replace(d.Span, near)...)
		}
	}
	l.Report(d)
}

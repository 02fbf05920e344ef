package automaton

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/tree/source"
)

func (m *pushdown) check(l *loader) {
	var uses []ruleUse
	for _, r := range m.rules {
		m.classify(r)
		m.findConflict(r)
		use := ruleUse{head: r.head, source: r.source}
		for _, c := range r.calls {
			use.calls = append(use.calls, c.term)
		}
		if r.ahead != anyAhead {
			ahead := m.lookahead.states.Key(r.ahead)
			use.condition = " where the look-ahead can be " + ahead
			use.reported = !m.lookahead.defined.Has(ahead)
		}
		uses = append(uses, use)
	}
	m.flaws.require(l)
	if !l.Grammar.Requires(grammar.Linear) {
		m.warnOfCopies(l)
	}
	m.reportLoops(l)
	reached := map[*grammar.Rule]bool{}
	if core, err := m.buildCore(machine.QuickBudget(len(m.rules)), reached); err == nil {
		m.compiled.Keep(core)
		l.checkUse(uses, machine.FindUsage(core, !m.flaws.is(grammar.Linear)), reached,
			"every run gets stuck or goes on for ever")
	}
}

func (m *pushdown) classify(r *pushdownRule) {
	if r.symbol == epsilon {
		m.flaws.addRule(grammar.RealTime, r.source, "is an ε-rule")
	}
	var inheriting []*grammar.Term
	for _, c := range r.calls {
		if c.inherits {
			inheriting = append(inheriting, c.term)
		}
	}
	if len(inheriting) > 1 {
		reason := fmt.Sprintf("%s duplicates the stack below %s, for %s and %s",
			r.source, m.stack.Key(r.top), inheriting[0].Args[0].Name, inheriting[1].Args[0].Name)
		m.flaws.add(grammar.Linear, machine.Flaw{Rule: r.source, At: inheriting[1].Args[1].Span, Reason: reason})
	}
	if slices.ContainsFunc(r.calls, func(c call) bool { return len(c.word) > 1 }) {
		m.flaws.addRule(grammar.Regular, r.source, "makes the stack grow")
	}
}

// findConflict looks for an earlier rule that applies wherever r sometimes does.
func (m *pushdown) findConflict(r *pushdownRule) {
	overlapping := func(value, wildcard int32) []int32 {
		if value == wildcard {
			return []int32{anyValue}
		}
		return []int32{value, wildcard}
	}
	var other *pushdownRule
	for _, read := range overlapping(r.symbol, epsilon) {
		for _, ahead := range overlapping(r.ahead, anyAhead) {
			if other == nil {
				other = m.first[pushdownLeft{r.head, read, ahead}]
			}
		}
	}
	if other != nil {
		m.hasChoice[r.head] = true
		m.flaws.add(grammar.Deterministic, machine.Conflict(r.source, other.source))
	}
	for _, left := range []pushdownLeft{
		r.pushdownLeft,
		{r.head, anyValue, r.ahead},
		{r.head, r.symbol, anyValue},
		{r.head, anyValue, anyValue},
	} {
		if m.first[left] == nil {
			m.first[left] = r
		}
	}
}

func (m *pushdown) warnOfCopies(l *loader) {
	for _, f := range m.flaws[grammar.Linear] {
		d := f.Diagnostic(grammar.Linear)
		d.Severity = source.Warning
		if !m.Direct() {
			d.Message += ", so deciding a tree can take exponential time"
		}
		if l.OffersFixes() {
			d.Fixes = []source.Fix{grammar.AllowFix(l.Grammar, l.Text, source.Nonlinear)}
		}
		l.Report(d)
	}
}

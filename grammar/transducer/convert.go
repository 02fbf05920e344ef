package transducer

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// An Obstacle is a rule that prevents a conversion or a composition, or that
// keeps its costs from being right. As an error it names the rule.
type Obstacle struct {
	Rule   *grammar.Rule
	Reason string        // what the rule does, such as "copies x1, ..."
	Other  *grammar.Rule // another rule that the reason names, or nil
}

func (o *Obstacle) Error() string { return fmt.Sprintf("the rule %s %s", o.Rule, o.Reason) }

func obstacle(r, other *rule, format string, args ...any) *Obstacle {
	o := &Obstacle{Rule: r.source, Reason: fmt.Sprintf(format, args...)}
	if other != nil {
		o.Other = other.source
	}
	return o
}

func refusal(r *rule, format string, args ...any) error { return obstacle(r, nil, format, args...) }

// TopDown returns a top-down transducer with the same outputs as m, or an
// error that names the rule which prevents it.
//
// Momouchi's Theorem 3.1 turns every bottom-up rule round, but that is sound
// only if no rule drops a subtree that it has checked, and no rule copies an
// output that was chosen (Engelfriet, 1975). A state that every tree over the
// input symbols reaches checks nothing; the result drops any other tree too.
// Likewise a scheme must not copy a translation that was chosen (Theorem 6.1).
func (m *Transducer) TopDown(b *budget.Budget) (*grammar.Grammar, error) {
	if m == nil {
		return nil, errNil
	}
	if m.grammar.Kind == grammar.TopDownTransducer {
		return m.grammar, nil
	}
	converted, err := m.asTopDown(b)
	if err != nil {
		return nil, err
	}
	return converted.write(m.costStyle()), nil
}

// BottomUp returns a bottom-up transducer with the same outputs as m, or an error
// that names the rule which prevents it. If m writes words, they are the yields of
// the outputs (Momouchi's Theorems 5.1 and 6.1).
func (m *Transducer) BottomUp(b *budget.Budget) (*grammar.Grammar, error) {
	if m == nil {
		return nil, errNil
	}
	if m.grammar.Kind == grammar.BottomUpTransducer {
		return m.grammar, nil
	}
	converted, err := m.asBottomUp(b, false)
	if err != nil {
		return nil, err
	}
	if m.readsWords() {
		converted.keepFirstTranslation()
	}
	return converted.write(m.costStyle()), nil
}

// TopDownCosts returns a rule whose costs TopDown cannot keep, or nil. A bottom-up run
// pays once for each subtree, and a top-down one pays once for each copy.
func (m *Transducer) TopDownCosts() *Obstacle {
	if m == nil || m.walker != nil || m.grammar.Kind == grammar.TopDownTransducer {
		return nil
	}
	rules := m.usefulRules()
	costly := costlyBelow(rules)
	for _, r := range eachPart(rules) {
		for i, n := range r.uses() {
			switch {
			case costly[r.calls[i].state] == nil:
			case n == 0:
				return obstacle(r, nil, "drops a subtree, and a top-down transducer does not pay for what it drops")
			case n > 1:
				return obstacle(r, nil, "copies a subtree, and a top-down transducer pays for each copy")
			}
		}
	}
	return nil
}

// eachPart returns, for each tree that a rule writes, a rule that writes only that.
func eachPart(rules []*rule) (parts []*rule) {
	for _, r := range rules {
		for i := range r.out {
			part := *r
			part.out = r.out[i : i+1]
			parts = append(parts, &part)
		}
	}
	return parts
}

// grouped returns m, or for a walker the transducer that its groups make.
func (m *Transducer) grouped(b *budget.Budget) (*Transducer, error) {
	if m.walker == nil || m.isGrouped() {
		return m, nil
	}
	groups, err := m.walker.Groups(b)
	if err != nil {
		return nil, err
	}
	grouped := newTransducer(m.grammar)
	grouped.walker = m.walker
	grouped.addGroups(m.walker, groups)
	return grouped, nil
}

// withoutRules returns a transducer of some kind with the states and input
// symbols of m, and no rules but those of the entry state.
func (m *Transducer) withoutRules(kind grammar.Kind) *Transducer {
	other := m.withoutStates(kind)
	for _, s := range m.states[entry+1:] {
		if m.readsWords() && s.width > 0 {
			s.name = "q_" + s.name // the nonterminal is also a label
		}
		other.addState(s.name, s.width)
	}
	other.states[entry] = m.states[entry]
	return other
}

// withoutStates returns an empty transducer of some kind, for the input symbols of m.
func (m *Transducer) withoutStates(kind grammar.Kind) *Transducer {
	other := newTransducer(&grammar.Grammar{Kind: kind, Terminals: grammarSymbols(m.inputAlphabet())})
	other.isConstructed = true
	return other
}

func grammarSymbols(symbols []symbol) (converted []grammar.Symbol) {
	for _, s := range symbols {
		converted = append(converted, grammar.Symbol{Name: s.label, Rank: s.rank})
	}
	return converted
}

// asTopDown returns m as a top-down transducer, whose rules have the same sources.
func (m *Transducer) asTopDown(b *budget.Budget) (*Transducer, error) {
	if m.grammar.Kind == grammar.TopDownTransducer {
		return m, nil
	}
	if m.readsWords() {
		return m.schemeAsTopDown()
	}
	m, err := m.grouped(b)
	if err != nil {
		return nil, err
	}
	rules := m.usefulRules()
	if m.walker == nil {
		rules = rulesOf(rules, contributors(rules, m.entryStates()))
		if err := m.checkDrops(b, rules); err != nil {
			return nil, err
		}
		if err := checkCopies(rules, rules); err != nil {
			return nil, err
		}
	}
	converted := m.withoutRules(grammar.TopDownTransducer)
	for _, r := range rules {
		turned := &rule{source: r.source, state: r.state, left: r.left, variables: r.variables, cost: r.cost}
		out := r.out[0].withHoles(func(hole *template) *template { return turned.addCall(r.calls[hole.call]) })
		turned.out = []*template{out}
		converted.add(turned)
	}
	return converted, nil
}

// checkDrops refuses the bottom-up rules that hold or check more than they pass on.
func (m *Transducer) checkDrops(b *budget.Budget, rules []*rule) error {
	checksNothing := map[int32]bool{}
	for _, r := range rules {
		if len(r.out) != 1 {
			return refusal(r, "gives its state %d trees, while a top-down state writes one", len(r.out))
		}
		for i, n := range r.uses() {
			q := r.calls[i].state
			if n > 0 || checksNothing[q] {
				continue
			}
			isTotal, err := m.isTotalIn(b, q)
			if err != nil {
				return err
			}
			checksNothing[q] = isTotal
			if !isTotal {
				return refusal(r, "checks that a subtree reaches %s and then drops it, "+
					"while a top-down transducer cannot look at what it drops", m.states[q].name)
			}
		}
	}
	return nil
}

// checkCopies refuses any of the writers that copies what a bottom-up rule below it has chosen.
func checkCopies(writers, rules []*rule) error {
	copier := map[int32]*rule{} // for each state, a rule that copies what it wrote
	copied := map[int32]bool{}
	var states []int32
	for _, r := range writers {
		for i, n := range r.uses() {
			if q := r.calls[i].state; n > 1 && !copied[q] {
				copier[q] = r
				copied[q] = true
				states = append(states, q)
			}
		}
	}
	from := contributors(rules, states)
	conflicts := bottomUpConflicts(rulesOf(rules, from), copied)
	if len(conflicts) == 0 {
		return nil
	}
	choice := conflicts[0].rule
	return obstacle(copier[from[choice.state]], choice,
		"copies an output that %s chooses; top-down, each copy would choose on its own", choice.source)
}

// asBottomUp returns m as a bottom-up transducer, whose rules have the same sources.
// If it may skip subtrees, a rule can lack the call for a child. No file can hold
// such a rule, but a composition can use it.
func (m *Transducer) asBottomUp(b *budget.Budget, maySkip bool) (*Transducer, error) {
	if m.grammar.Kind == grammar.BottomUpTransducer {
		return m, nil
	}
	m, err := m.grouped(b)
	if err != nil {
		return nil, err
	}
	t := &bottomUpTurner{out: m.withoutRules(grammar.BottomUpTransducer), maySkip: maySkip, readers: map[readerKey]int32{}}
	for _, r := range m.usefulRules() {
		if m.grammar.Kind != grammar.TopDownTransducer {
			same := *r
			t.out.add(&same)
			continue
		}
		if err := t.turn(r); err != nil {
			return nil, err
		}
	}
	return t.out, nil
}

package transducer

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
)

// TopDown returns a top-down transducer with the same outputs as m, or an
// error that names the rule which prevents it.
//
// Momouchi's Theorem 3.1 turns every bottom-up rule round, but that is sound
// only if no rule drops a subtree that it has checked, and no rule copies an
// output that was chosen (Engelfriet, 1975). A state that every tree over the
// input symbols reaches checks nothing; the result drops any other tree too.
func (m *Transducer) TopDown(b *budget.Budget) (*grammar.Grammar, error) {
	if m == nil {
		return nil, errNil
	}
	if m.grammar.Kind == grammar.TopDownTransducer {
		return m.grammar, nil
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
		if err := checkCopies(rules); err != nil {
			return nil, err
		}
	}
	w := m.newRuleWriter(grammar.TopDownTransducer)
	for _, r := range rules {
		read := terminal(r.left.label)
		for i := range r.left.children {
			read.Args = append(read.Args, variable(i))
		}
		if r.left.anyTree {
			read = variable(0)
		}
		right := templateTerm(r.out[0], func(i int) *grammar.Term { return w.state(r.calls[i].state, variable(i)) })
		w.add(r, w.state(r.state, read), right)
	}
	w.out.Start = w.entries()
	return w.out, nil
}

// BottomUp returns a bottom-up transducer for a restricted walking one: the
// yields of its outputs are the walker's words (Momouchi's Theorem 5.1).
func (m *Transducer) BottomUp(b *budget.Budget) (*grammar.Grammar, error) {
	if m == nil {
		return nil, errNil
	}
	switch m.grammar.Kind {
	case grammar.BottomUpTransducer:
		return m.grammar, nil
	case grammar.TopDownTransducer:
		return m.topDownToBottomUp()
	}
	m, err := m.grouped(b)
	if err != nil {
		return nil, err
	}
	return m.writeBottomUp(m.usefulRules()), nil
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

// topDownToBottomUp turns a top-down transducer's rules round, if each reads one symbol or
// none and uses each child once.
func (m *Transducer) topDownToBottomUp() (*grammar.Grammar, error) {
	rules := m.usefulRules()
	for _, r := range rules {
		switch {
		case r.copied() != nil:
			return nil, refusal(r, "copies %s and then rewrites each copy in its own way, "+
				"while a bottom-up transducer rewrites a subtree once", r.copied().Name)
		case r.dropped() != nil:
			return nil, refusal(r, "drops %s whatever it is, "+
				"while a bottom-up transducer needs a rule for every symbol in it", r.dropped())
		case r.isDeep() || r.left.rank == anyRank:
			return nil, refusal(r, "looks ahead in the input, while a bottom-up rule reads one symbol")
		}
	}
	return m.writeBottomUp(rules), nil
}

// writeBottomUp writes rules that have one call for each variable as bottom-up rules.
func (m *Transducer) writeBottomUp(rules []*rule) *grammar.Grammar {
	w := m.newRuleWriter(grammar.BottomUpTransducer)
	for _, r := range rules {
		left := terminal(r.left.label, make([]*grammar.Term, len(r.calls))...)
		for _, c := range r.calls {
			left.Args[c.variable] = w.state(c.state, variable(c.variable))
		}
		if r.left.anyTree {
			left = left.Args[0]
		}
		output := templateTerm(r.out[0], func(i int) *grammar.Term { return variable(r.calls[i].variable) })
		w.add(r, left, w.state(r.state, output))
	}
	w.out.Final = w.entries()
	return w.out
}

func (m *Transducer) usefulRules() (rules []*rule) {
	useful := m.usefulness().useful
	for _, r := range m.rules {
		if useful[r] {
			rules = append(rules, r)
		}
	}
	return rules
}

func refusal(r *rule, format string, args ...any) error {
	return fmt.Errorf("the rule %s %s", r.source, fmt.Sprintf(format, args...))
}

// contributors returns the states whose trees can get into those of the given ones,
// each with the given state that it was found from.
func contributors(rules []*rule, states []int32) map[int32]int32 {
	byState, from := map[int32][]*rule{}, map[int32]int32{}
	for _, r := range rules {
		byState[r.state] = append(byState[r.state], r)
	}
	for _, q := range states {
		from[q] = q
	}
	for todo := slices.Clone(states); len(todo) > 0; todo = todo[1:] {
		for _, r := range byState[todo[0]] {
			for i, n := range r.uses() {
				if q := r.calls[i].state; n > 0 && from[q] == entry {
					from[q] = from[r.state]
					todo = append(todo, q)
				}
			}
		}
	}
	return from
}

func rulesOf(rules []*rule, states map[int32]int32) []*rule {
	return slices.DeleteFunc(slices.Clone(rules), func(r *rule) bool { return states[r.state] == entry })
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
			b.Spend(machine.TermCost * len(m.rules))
			reaching := m.withoutEntry()
			reaching.add(&rule{state: entry, left: &pattern{anyTree: true}, variables: 1, calls: []call{{state: q}}})
			isTotal, err := reaching.isTotal(b)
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

// checkCopies refuses the bottom-up rules that copy what a rule below has chosen.
func checkCopies(rules []*rule) error {
	copier := map[int32]*rule{} // for each state, a rule that copies what it wrote
	copied := map[int32]bool{}
	var states []int32
	for _, r := range rules {
		for i, n := range r.uses() {
			if q := r.calls[i].state; n > 1 && !copied[q] {
				copier[q] = r
				copied[q] = true
				states = append(states, q)
			}
		}
	}
	from := contributors(rules, states)
	if conflicts := bottomUpConflicts(rulesOf(rules, from), copied); len(conflicts) > 0 {
		choice := conflicts[0].rule
		return refusal(copier[from[choice.state]],
			"copies an output that %s chooses; top-down, each copy would choose on its own", choice.source)
	}
	return nil
}

package automaton

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A finite is a bottom-up or top-down automaton. The two are one thing read in
// two directions, and differ in what is deterministic.
type finite struct {
	*vocabulary
	kind     grammar.Kind
	roots    []int32 // the final or the start states
	rules    []finiteRule
	flaws    flaws
	compiled machine.Compiled
}

// A finiteRule lets a node have a state if its children have theirs. An ε-rule
// has one "child", the same node.
type finiteRule struct {
	source        *grammar.Rule
	state, symbol int32
	children      []int32
	childTerms    []*grammar.Term
}

func (l *loader) finite() *finite {
	g := l.Grammar
	m := &finite{vocabulary: &l.vocabulary, kind: g.Kind, flaws: flaws{}}
	m.compiled.NamesStates = kinds.Of(g.Kind).NamesItsCore
	m.compiled.Build = func(*budget.Budget) (*grammar.Grammar, error) { return m.buildCore(), nil }
	var first, last string
	if n := len(g.Rules); n > 0 {
		first, last = g.Rules[0].Left.Name, g.Rules[n-1].Right.Name
	}
	l.CheckDirectives()
	read := l.topDownRule
	if m.bottomUp() {
		m.roots = l.stateList("final", g.Final, "the states in which it accepts at the root", last)
		targets := targetsOf(g.Rules)
		read = func(r *grammar.Rule) (finiteRule, bool) { return l.bottomUpRule(r, targets, &l.states) }
	} else {
		m.roots = l.stateList("start", g.Start, "the states in which it starts at the root", first)
	}
	m.rules = make([]finiteRule, 0, len(g.Rules))
	for _, r := range g.Rules {
		rule, ok := read(r)
		if !ok {
			continue
		}
		key := append([]int32{rule.state, rule.symbol}, rule.children...)
		if !l.repeats.Seen(l.Checker, r, key...) {
			m.rules = append(m.rules, rule)
		}
	}
	return m
}

func (m *finite) bottomUp() bool { return m.kind == grammar.BottomUpAutomaton }

func targetsOf(rules []*grammar.Rule) map[string]bool {
	targets := map[string]bool{}
	for _, r := range rules {
		targets[r.Right.Name] = true
	}
	return targets
}

// bottomUpRule reads f(p, q) -> r, or p -> r where p is one of the targets.
func (l *loader) bottomUpRule(r *grammar.Rule, targets map[string]bool, states *container.Interner[string]) (finiteRule, bool) {
	rule := finiteRule{source: r, symbol: epsilon, childTerms: r.Left.Args}
	ok := true
	if len(r.Left.Args) == 0 && !r.Left.Quoted && targets[r.Left.Name] {
		rule.childTerms = []*grammar.Term{r.Left}
	} else {
		rule.symbol, ok = l.terminal(r.Left, len(r.Left.Args))
	}
	for _, t := range rule.childTerms {
		ok = ok && l.Name(t, grammar.State)
		rule.children = append(rule.children, states.ID(t.Name))
	}
	rule.state = states.ID(r.Right.Name)
	return rule, ok && l.Name(r.Right, grammar.State)
}

// topDownRule reads q(f(x1, x2)) -> f(p(x1), r(x2)), or q(x) -> p(x).
func (l *loader) topDownRule(r *grammar.Rule) (finiteRule, bool) {
	rule := finiteRule{source: r}
	if len(r.Left.Args) != 1 {
		return rule, l.Malformed(r.Left,
			"expected a state and the node it reads, such as q(f(x1, x2)) or q(a), found %s", r.Left)
	}
	if !l.Head(r.Left, grammar.State) {
		return rule, false
	}
	var ok bool
	rule.state = l.states.ID(r.Left.Name)
	rule.symbol, rule.childTerms, ok = l.topDownMove(r.Left.Args[0], r.Right, 1)
	for _, t := range rule.childTerms {
		rule.children = append(rule.children, l.states.ID(t.Name))
	}
	return rule, ok
}

func (m *finite) check(l *loader) {
	if !m.bottomUp() && len(m.roots) > 1 {
		m.flaws.add(grammar.Deterministic, machine.Flaw{At: l.Directive("start"), Reason: "there are several start states"})
	}
	earlier := map[string]*grammar.Rule{}
	required := l.Grammar.Requires(grammar.Deterministic)
	for _, r := range m.rules {
		if r.symbol == epsilon {
			m.flaws.addRule(grammar.RealTime, r.source, "is an ε-rule")
			m.flaws.addRule(grammar.Deterministic, r.source, "is an ε-rule, which a run may take or leave")
			continue
		}
		if !required && !m.flaws.is(grammar.Deterministic) {
			continue // one conflict settles the class
		}
		left := []int32{r.symbol, r.state}
		if m.bottomUp() {
			left = append(left[:1], r.children...)
		}
		if key := machine.Key(left); earlier[key] == nil {
			earlier[key] = r.source
		} else {
			m.flaws.add(grammar.Deterministic, machine.Conflict(r.source, earlier[key]))
		}
	}
	m.flaws.require(l)
	m.checkUse(l)
}

func (m *finite) checkUse(l *loader) {
	core, _ := m.Core(nil) // rule for rule, so it cannot blow up
	usage := machine.FindUsage(core, false)
	directive := "start"
	empty := "every run gets stuck or goes on for ever"
	undefined := noRulesFormat
	unproductive := "state %s accepts no tree, so a run that takes this rule never accepts"
	unreached := "no accepting run gets to state %s, so this rule is never used"
	if m.bottomUp() {
		directive = "final"
		empty = "no tree reaches a final state"
		undefined = "no rule leads to state %s, so this rule never applies"
		unproductive = "no tree reaches state %s, so this rule never applies"
		unreached = "state %s never leads to a final state, so no accepting run uses this rule"
	}
	if usage.Empty {
		l.Empty(directive, empty)
	}
	if len(usage.Useful) == len(m.rules) {
		return
	}
	var defined container.Interner[string]
	for _, r := range m.rules {
		defined.ID(m.states.Key(r.state))
	}
	for i, r := range m.rules {
		if usage.Useful[r.source] || l.undefinedState(r.childTerms, &defined, undefined) {
			continue
		}
		needs := core.Rules[i].Right.Args
		if r.symbol == epsilon {
			needs = []*grammar.Term{core.Rules[i].Right}
		}
		if c := slices.IndexFunc(needs, func(t *grammar.Term) bool { return !usage.Productive[t.Name] }); c >= 0 {
			l.Useless(r.source, source.Unproductive, fmt.Sprintf(unproductive, r.childTerms[c].Name))
		} else if !usage.Empty {
			l.Useless(r.source, source.Unreachable, fmt.Sprintf(unreached, m.states.Key(r.state)))
		}
	}
}

// buildCore returns a grammar with a nonterminal for each state, and a rule for
// each rule, in order.
func (m *finite) buildCore() *grammar.Grammar {
	core, namer := machine.NewCore(m.alphabet)
	states := make([]*grammar.Term, m.states.Len())
	for q, name := range m.states.Keys() {
		states[q] = nonterminal(namer.Fresh(name))
	}
	core.Start = pick(states, m.roots)
	for _, r := range m.rules {
		core.Rules = append(core.Rules,
			machine.Derived(r.source, states[r.state], m.node(r.symbol, pick(states, r.children))))
	}
	return core
}

func (m *finite) Core(b *budget.Budget) (*grammar.Grammar, error) { return m.compiled.Core(b) }

func (m *finite) Direct() bool { return false }

func (m *finite) Describe() grammar.Description {
	class := machine.Determinism(m.flaws.is(grammar.Deterministic)) + " " + string(m.kind)
	if !m.flaws.is(grammar.RealTime) {
		class += " with ε-rules"
	}
	return grammar.Description{Class: class, Cost: machine.RegularCost, Properties: m.flaws.properties()}
}

// Run lists the moves in the order the automaton makes them. Going down, a
// move shows the state it starts in; going up, the state it gives the node.
func (m *finite) Run(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	trace, err := m.compiled.Trace(b, t)
	if err != nil || trace.Rejection != nil {
		return trace.Rejection, err
	}
	var moves []move
	if !m.bottomUp() {
		for n := range tree.Node(t.Len()) {
			for _, r := range trace.At(n) {
				moves = append(moves, move{node: n, rule: r})
			}
		}
		return m.listedRun(moves, stateOnLeft), nil
	}
	for n := range machine.Postorder(t) {
		for _, r := range slices.Backward(trace.At(n)) {
			moves = append(moves, move{node: n, rule: r})
		}
	}
	return m.listedRun(moves, func(r *grammar.Rule) string { return r.Right.Name }), nil
}

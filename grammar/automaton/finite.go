package automaton

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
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
		targets := leafTargets(g.Rules)
		read = func(r *grammar.Rule) (finiteRule, bool) { return l.bottomUpRule(r, targets, &l.states) }
	} else {
		m.roots = l.stateList("start", g.Start, "the states in which it starts at the root", first)
	}
	m.rules = make([]finiteRule, 0, len(g.Rules))
	var key []int32
	for _, r := range g.Rules {
		rule, ok := read(r)
		if !ok {
			continue
		}
		key = append(append(key[:0], rule.state, rule.symbol), rule.children...)
		if !l.repeats.Seen(l.Checker, r, key...) {
			m.rules = append(m.rules, rule)
		}
	}
	return m
}

func (m *finite) bottomUp() bool { return m.kind == grammar.BottomUpAutomaton }

// leafTargets says, for each name that is a whole left side, whether some rule
// leads to a state of that name.
func leafTargets(rules []*grammar.Rule) map[string]bool {
	targets := map[string]bool{}
	for _, r := range rules {
		if len(r.Left.Args) == 0 {
			targets[r.Left.Name] = false
		}
	}
	for _, r := range rules {
		if isTarget, isLeaf := targets[r.Right.Name]; isLeaf && !isTarget {
			targets[r.Right.Name] = true
		}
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
	}
	rule.children = l.numbered(rule.childTerms, states)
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
	rule.children = l.numbered(rule.childTerms, &l.states)
	return rule, ok
}

// numbered returns the numbers of some states. Many such lists share an array.
func (l *loader) numbered(terms []*grammar.Term, states *container.Interner[string]) []int32 {
	const atOnce = 1024
	if len(l.spareNumbers) < len(terms) {
		l.spareNumbers = make([]int32, max(len(terms), atOnce))
	}
	numbers := slices.Clip(l.spareNumbers[:len(terms)])
	l.spareNumbers = l.spareNumbers[len(terms):]
	for i, t := range terms {
		numbers[i] = states.ID(t.Name)
	}
	return numbers
}

func (m *finite) check(l *loader) {
	if !m.bottomUp() && len(m.roots) > 1 {
		m.flaws.add(grammar.Deterministic, machine.Flaw{At: l.Directive("start"), Reason: "there are several start states"})
	}
	var first machine.FirstRules
	var left []int32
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
		left = append(left[:0], r.symbol, r.state)
		if m.bottomUp() {
			left = append(left[:1], r.children...)
		}
		if other := first.Earlier(l.Checker, r.source, left); other != nil {
			m.flaws.add(grammar.Deterministic, machine.Conflict(r.source, other))
		}
	}
	m.flaws.require(l)
	m.checkUse(l)
}

func (m *finite) checkUse(l *loader) {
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

	graph := hypergraph.New(m.states.Len())
	for _, r := range m.rules {
		graph.AddEdge(r.state, r.children...)
	}
	productive := graph.Productive(nil)
	isEmpty := !slices.ContainsFunc(m.roots, productive.Has)
	if isEmpty {
		l.Empty(directive, empty)
	}
	useful := graph.Useful(nil, m.roots, productive)
	if len(useful.Edges) == len(m.rules) {
		return
	}
	hasRule, defined := m.definedStates()
	for i, r := range m.rules {
		if useful.Has(r.state) && productive.HasEdge(int32(i)) {
			continue
		}
		withoutRule := slices.IndexFunc(r.children, func(q int32) bool { return !hasRule[q] })
		withoutTree := slices.IndexFunc(r.children, func(q int32) bool { return !productive.Has(q) })
		switch {
		case withoutRule >= 0:
			l.reportUndefined(r.childTerms[withoutRule], defined, undefined)
		case withoutTree >= 0:
			l.Useless(r.source, source.Unproductive, fmt.Sprintf(unproductive, r.childTerms[withoutTree].Name))
		case !isEmpty:
			l.Useless(r.source, source.Unreachable, fmt.Sprintf(unreached, m.states.Key(r.state)))
		}
	}
}

// definedStates says for each state whether it has a rule, and names those that do.
func (m *finite) definedStates() (hasRule []bool, names []string) {
	hasRule = make([]bool, m.states.Len())
	for _, r := range m.rules {
		if !hasRule[r.state] {
			hasRule[r.state] = true
			names = append(names, m.states.Key(r.state))
		}
	}
	return hasRule, names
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

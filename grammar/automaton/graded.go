package automaton

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/tree/source"
)

// A graded is Kasai's graded pushdown automaton. It reads a tree in Polish
// notation, and pushes a symbol for each child of the node it reads.
type graded struct {
	*vocabulary
	start    head
	final    []int32
	rules    []*gradedRule
	byHead   map[head][]*gradedRule
	first    map[gradedLeft]*gradedRule
	bySource map[*grammar.Rule]*gradedRule
	flaws    flaws
	compiled machine.Compiled
}

// A gradedLeft is the left side of a rule: a head, and the symbol read or
// epsilon.
type gradedLeft struct {
	head
	symbol int32
}

// A gradedRule goes to a state, and replaces the top of the stack by a word.
type gradedRule struct {
	gradedLeft
	source *grammar.Rule
	to     int32
	word   []int32
}

func (l *loader) graded() *graded {
	g := l.Grammar
	m := &graded{
		vocabulary: &l.vocabulary,
		flaws:      flaws{},
		byHead:     map[head][]*gradedRule{},
		first:      map[gradedLeft]*gradedRule{},
		bySource:   map[*grammar.Rule]*gradedRule{},
	}
	m.compiled.Build = func(b *budget.Budget) (*grammar.Grammar, error) { return m.buildCore(b, nil) }
	l.CheckDirectives()
	m.start.state, m.start.top = l.startPair(1)
	last := ""
	if n := len(g.Rules); n > 0 {
		last = g.Rules[n-1].Right.Name
	}
	m.final = l.stateList("final", g.Final, "the states in which it accepts once the stack is empty", last)
	for _, r := range g.Rules {
		rule, ok := l.gradedRule(r)
		if !ok {
			continue
		}
		key := append([]int32{rule.state, rule.top, rule.symbol, rule.to}, rule.word...)
		if !l.repeats.Seen(l.Checker, r, key...) {
			m.rules = append(m.rules, rule)
			m.byHead[rule.head] = append(m.byHead[rule.head], rule)
			m.bySource[r] = rule
		}
	}
	return m
}

// gradedRule reads q(f, Z) -> p([Y Z]), or q(Z) -> p([Y]).
func (l *loader) gradedRule(r *grammar.Rule) (*gradedRule, bool) {
	left, right := r.Left, r.Right
	reads := len(left.Args) == 2
	if !reads && len(left.Args) != 1 || reads && len(left.Args[0].Args) > 0 {
		return nil, l.Malformed(left,
			"expected a state, a label and a stack symbol, such as q(f, Z), or q(Z) for an ε-rule, found %s", left)
	}
	if len(right.Args) != 1 {
		return nil, l.Malformed(right,
			"expected a state and the word it pushes, such as p([Y Z]) or p([]), found %s", right)
	}
	top, topOK := l.stackSymbol(left.Args[len(left.Args)-1])
	word, wordOK := l.word(right.Args[0])
	if !topOK || !wordOK || !l.Head(left, grammar.State) || !l.Head(right, grammar.State) {
		return nil, false
	}
	rule := &gradedRule{gradedLeft{head{l.states.ID(left.Name), top}, epsilon}, r, l.states.ID(right.Name), word}
	ok := true
	if reads {
		rule.symbol, ok = l.terminal(left.Args[0], len(word))
	} else if len(word) != 1 {
		l.Refuse(source.Errorf(right.Args[0].Span, source.RankMismatch,
			"an ε-rule replaces the top by one symbol, and this one pushes %d", len(word)))
	}
	return rule, ok
}

func (m *graded) check(l *loader) {
	var uses []ruleUse
	for _, r := range m.rules {
		uses = append(uses, ruleUse{source: r.source, head: r.head})
		if len(r.word) > 0 { // otherwise the input may end here
			uses[len(uses)-1].calls = []*grammar.Term{r.source.Right}
		}
		switch earlier := m.first[r.gradedLeft]; {
		case r.symbol == epsilon:
			m.flaws.addRule(grammar.RealTime, r.source, "is an ε-rule")
			m.flaws.addRule(grammar.Deterministic, r.source, "is an ε-rule, and a deterministic graded automaton has none")
		case earlier != nil:
			m.flaws.add(grammar.Deterministic, machine.Conflict(r.source, earlier.source))
		default:
			m.first[r.gradedLeft] = r
		}
	}
	m.flaws.require(l)
	reached := map[*grammar.Rule]bool{}
	if core, err := m.buildCore(machine.QuickBudget(len(m.rules)), reached); err == nil {
		m.compiled.Keep(core)
		l.checkUse(uses, machine.FindUsage(core, false), reached, "no run empties the stack in a final state")
	}
}

func (m *graded) Core(b *budget.Budget) (*grammar.Grammar, error) { return m.compiled.Core(b) }

// Direct holds where the core multiplies rules by lists of states, needlessly.
func (m *graded) Direct() bool { return m.flaws.is(grammar.Deterministic) && m.states.Len() > 1 }

func (m *graded) Describe() grammar.Description {
	d := grammar.Description{
		Class:      machine.Determinism(m.flaws.is(grammar.Deterministic)) + " graded automaton",
		Cost:       machine.RegularCost,
		Properties: m.flaws.properties(),
	}
	if !m.flaws.is(grammar.RealTime) {
		d.Class += " with ε-rules"
	}
	if m.Direct() {
		d.Cost = directCost
	}
	return d
}

const directCost = "linear time: the machine runs directly"

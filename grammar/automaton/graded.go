package automaton

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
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

type gradedLeft struct {
	head
	symbol int32
}

type gradedRule struct {
	gradedLeft
	source *grammar.Rule
	to     int32
	word   []int32
}

func (l *loader) graded() *graded {
	g := l.Grammar
	m := &graded{
		vocabulary: &l.vocabulary, flaws: flaws{}, byHead: map[head][]*gradedRule{},
		first: map[gradedLeft]*gradedRule{}, bySource: map[*grammar.Rule]*gradedRule{},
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
		if ok && !l.repeats.Seen(l.Checker, r, append([]int32{rule.state, rule.top, rule.symbol, rule.to}, rule.word...)...) {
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
		return nil, l.Malformed(left, "expected a state, a label and a stack symbol, such as q(f, Z), or q(Z) for an ε-rule, found %s", left)
	}
	if len(right.Args) != 1 {
		return nil, l.Malformed(right, "expected a state and the word it pushes, such as p([Y Z]) or p([]), found %s", right)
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
		l.Refuse(source.Errorf(right.Args[0].Span, source.RankMismatch, "an ε-rule replaces the top by one symbol, and this one pushes %d", len(word)))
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
			m.flaws.blame(grammar.RealTime, r.source, "is an ε-rule")
			m.flaws.blame(grammar.Deterministic, r.source, "is an ε-rule, and a deterministic graded automaton has none")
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

// A gradedCore builds the regular grammar whose nonterminal q_Z_p derives the
// subtrees that take the machine from q to p and pop Z.
type gradedCore struct {
	summaries
	m     *graded
	namer *grammar.Namer
	names map[exit]*grammar.Term
	core  *grammar.Grammar
}

// buildCore notes in reached, unless it is nil, the rules that some run takes.
func (m *graded) buildCore(b *budget.Budget, reached map[*grammar.Rule]bool) (*grammar.Grammar, error) {
	c := &gradedCore{m: m, names: map[exit]*grammar.Term{}}
	c.core, c.namer = machine.NewCore(m.alphabet)
	var heads []int32
	c.summaries = summaries{b: b, expand: func(id int32, at head) {
		heads = append(heads, id)
		for _, r := range m.byHead[at] {
			c.inherit(id, c.goal(r.to, r.word))
			if reached != nil {
				reached[r.source] = true
			}
		}
	}}
	start := c.goal(m.start.state, []int32{m.start.top})
	c.solve()
	for _, p := range m.final {
		c.core.Start = append(c.core.Start, c.nonterminal(start, p))
	}
	for _, id := range heads {
		for _, r := range m.byHead[c.head(id)] {
			c.addRules(id, r, c.goal(r.to, r.word), nil)
		}
	}
	return c.core, b.Err("turning this graded automaton into a grammar")
}

// addRules adds a rule for each way in which the word that r pushed is popped.
func (c *gradedCore) addRules(id int32, r *gradedRule, left int32, children []*grammar.Term) {
	if !c.b.Spend(machine.TermCost) || len(c.facts[left].exits) == 0 {
		return
	}
	if c.length(left) == 0 {
		c.b.Spend(machine.RuleCost + len(children))
		c.core.Rules = append(c.core.Rules, machine.Derived(r.source, c.nonterminal(id, c.goals.Key(left).state), c.m.node(r.symbol, slices.Clone(children))))
		return
	}
	child := c.first(left)
	for _, p := range c.facts[child].exits {
		c.addRules(id, r, c.rest(left, p), append(children, c.nonterminal(child, p)))
	}
}

func (c *gradedCore) nonterminal(id, leave int32) *grammar.Term {
	key := exit{id, leave}
	if c.names[key] == nil {
		at, states := c.head(id), c.m.states.Keys()
		name := c.m.stack.Key(at.top)
		if len(states) > 1 {
			name = states[at.state] + "_" + name + "_" + states[leave]
		}
		c.names[key] = nonterminal(c.namer.Fresh(name))
	}
	return c.names[key]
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

func (m *graded) Run(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	if m.flaws.is(grammar.Deterministic) {
		return m.runDirectly(b, t)
	}
	trace, err := m.compiled.Trace(b, t)
	if err != nil {
		return nil, err
	}
	if trace.Rejection != nil {
		return cmp.Or(m.firstStuck(b, t), trace.Rejection), nil
	}
	var moves []move
	stack := push([]int32{m.start.top}, nil)
	for n := range tree.Node(t.Len()) {
		for _, r := range trace.At(n) {
			moves = append(moves, move{n, r, stack})
			stack = push(m.bySource[r].word, stack.below)
		}
	}
	return m.listedRun(moves, stateOnLeft), nil
}

func (m *graded) runDirectly(b *budget.Budget, t *tree.Tree) (*grammar.Run, error) {
	moves := make([]move, 0, t.Len())
	state, stack := m.start.state, push([]int32{m.start.top}, nil)
	for n := range tree.Node(t.Len()) {
		if !b.Spend(1) {
			return nil, b.Err("running this graded automaton")
		}
		at := head{state, stack.top}
		r := m.first[gradedLeft{at, m.symbolAt(t, n)}]
		if r == nil {
			var expected []int32
			for _, r := range m.byHead[at] {
				expected = append(expected, r.symbol)
			}
			reason := m.noRule(t, n, m.show(configuration{state, stack}), expected)
			return reject(m.listedRun(moves, stateOnLeft), n, reason), nil
		}
		moves = append(moves, move{n, r.source, stack})
		state, stack = r.to, push(r.word, stack.below)
	}
	run := m.listedRun(moves, stateOnLeft)
	if !slices.Contains(m.final, state) {
		last := tree.Node(t.Len() - 1)
		return reject(run, last, notFinal(t.Label(last), m.states.Key(state))), nil
	}
	return run, nil
}

func notFinal(last, state string) string {
	return fmt.Sprintf("the tree ends after %s in state %s, which is not final", words.Label(last), state)
}

// reject ends a run at a node, and blames its last move.
func reject(run *grammar.Run, at tree.Node, reason string) *grammar.Run {
	run.Accepted, run.Stuck, run.Reason = false, at, reason
	if run.Len > 0 {
		run.Rule = run.Move(run.Len - 1).Rule
	}
	return run
}

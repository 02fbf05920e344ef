package automaton

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
)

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
func (c *gradedCore) addRules(id int32, r *gradedRule, rest int32, children []*grammar.Term) {
	if !c.b.Spend(machine.TermCost) || len(c.facts[rest].exits) == 0 {
		return
	}
	if c.length(rest) == 0 {
		c.b.Spend(machine.RuleCost + len(children))
		left := c.nonterminal(id, c.goals.Key(rest).state)
		right := c.m.node(r.symbol, slices.Clone(children))
		c.core.Rules = append(c.core.Rules, machine.Derived(r.source, left, right))
		return
	}
	child := c.first(rest)
	for _, p := range c.facts[child].exits {
		c.addRules(id, r, c.rest(rest, p), append(children, c.nonterminal(child, p)))
	}
}

func (c *gradedCore) nonterminal(id, leave int32) *grammar.Term {
	key := exit{id, leave}
	if c.names[key] == nil {
		at := c.head(id)
		states := c.m.states.Keys()
		name := c.m.stack.Key(at.top)
		if len(states) > 1 {
			name = states[at.state] + "_" + name + "_" + states[leave]
		}
		c.names[key] = nonterminal(c.namer.Fresh(name))
	}
	return c.names[key]
}

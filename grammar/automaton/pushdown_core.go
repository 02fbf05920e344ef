package automaton

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
)

// A pushdownCore turns a machine without look-ahead into a grammar. A
// nonterminal stands for a goal, and its parameters for the subtrees that are
// read once the goal's word is popped.
//
// A linear machine pops a word on one path at most, so a goal gets a nonterminal
// for each exit: of rank 1 for a state, of rank 0 for dropping the word. That
// grammar is linear and monadic. In a general machine a goal gets one
// nonterminal, with a parameter for each state. Goals and their exits are
// defined in summaries.go.
type pushdownCore struct {
	summaries
	m            *pushdown
	stateNames   []string
	namer        *grammar.Namer
	nonterminals container.Interner[exit]
	names        []string // of those nonterminals
	core         *grammar.Grammar
}

// allExits stands for the exit of a general machine's nonterminal.
const allExits = -2

// maxInlined is the longest word that is written as nested nonterminals, and
// named in full.
const maxInlined = 6

// buildCore notes in reached, unless it is nil, the rules that some run takes.
func (m *pushdown) buildCore(b *budget.Budget, reached map[*grammar.Rule]bool) (*grammar.Grammar, error) {
	const task = "turning this pushdown automaton into a grammar"
	c := &pushdownCore{}
	c.m, c.stateNames = m.withoutLookahead(b)
	c.core, c.namer = machine.NewCore(m.alphabet)
	c.summaries = summaries{b: b, expand: func(id int32, at head) {
		for _, r := range c.m.byHead[at] {
			c.summarize(id, r)
			if reached != nil {
				reached[r.source] = true
			}
		}
	}}
	start := c.goal(c.m.start.state, []int32{c.m.start.top})
	c.solve()
	if !b.Spend(0) {
		return nil, b.Err(task)
	}
	root := exit{start, allExits}
	define := c.defineGeneral
	if m.flaws.is(grammar.Linear) {
		root = exit{start, dropped}
		define = c.defineLinear
	}
	c.core.Start = []*grammar.Term{c.apply(root)}
	for i := int32(0); int(i) < c.nonterminals.Len() && b.Spend(1); i++ {
		define(c.nonterminals.Key(i))
	}
	return c.core, b.Err(task)
}

func (c *pushdownCore) summarize(id int32, r *pushdownRule) {
	drops := true
	for _, call := range r.calls {
		if next := c.goal(call.state, call.word); call.inherits {
			c.inherit(id, next)
			drops = false
		}
	}
	if drops {
		c.addExit(id, dropped)
	}
}

// apply returns the nonterminal for an exit, and sees to it that it is defined.
func (c *pushdownCore) apply(e exit, args ...*grammar.Term) *grammar.Term {
	c.b.Spend(machine.TermCost + len(args))
	i, isNew := c.nonterminals.Intern(e)
	if isNew {
		c.names = append(c.names, c.namer.Fresh(c.name(e)))
	}
	return nonterminal(c.names[i], args...)
}

// name joins the state, the word and the exit; a machine of one state needs
// only the word.
func (c *pushdownCore) name(e exit) string {
	states := c.stateNames
	g := c.goals.Key(e.goal)
	var parts []string
	for w := g.word; w != emptyWord && len(parts) < maxInlined; w = c.words.Key(w).rest {
		parts = append(parts, c.m.stack.Key(c.words.Key(w).top))
	}
	if len(states) > 1 {
		parts = slices.Insert(parts, 0, states[g.state])
		if e.state >= 0 {
			parts = append(parts, states[e.state])
		}
	}
	return strings.Join(parts, "_")
}

func (c *pushdownCore) addRule(origin *grammar.Rule, left, right *grammar.Term) {
	c.b.Spend(machine.RuleCost)
	c.core.Rules = append(c.core.Rules, machine.Derived(origin, left, right))
}

var parameter = grammar.NewTerm(grammar.Parameter, "x")

func (c *pushdownCore) defineLinear(e exit) {
	left := c.monadic(e, parameter)
	if c.length(e.goal) > 1 {
		for _, between := range c.splits(e) {
			c.addRule(nil, left, c.split(e, between))
		}
		return
	}
	for _, r := range c.m.byHead[c.head(e.goal)] {
		if exits, ok := c.childExits(r, e.state); ok {
			var children []*grammar.Term
			for _, child := range exits {
				children = append(children, c.linearTerm(child))
			}
			c.addRule(r.source, left, c.m.node(r.symbol, children))
		}
	}
}

// childExits returns the exits that r's calls must have for r to have this one.
func (c *pushdownCore) childExits(r *pushdownRule, state int32) ([]exit, bool) {
	var exits []exit
	ok := c.b.Spend(4) && state == dropped
	for _, call := range r.calls {
		e := exit{c.goal(call.state, call.word), dropped}
		if call.inherits {
			e.state = state
			ok = true
		}
		if !c.has(e.goal, e.state) {
			return nil, false
		}
		exits = append(exits, e)
	}
	return exits, ok
}

func (c *pushdownCore) monadic(e exit, arg *grammar.Term) *grammar.Term {
	if e.state == dropped {
		return c.apply(e)
	}
	return c.apply(e, arg)
}

// linearTerm returns the term for the trees on which a goal has an exit.
func (c *pushdownCore) linearTerm(e exit) *grammar.Term {
	length := c.length(e.goal)
	if length == 0 {
		return parameter
	}
	if length > 1 && length <= maxInlined {
		if splits := c.splits(e); len(splits) == 1 {
			return c.split(e, splits[0])
		}
	}
	return c.monadic(e, parameter)
}

// splits returns the exits of a long goal's first symbol that lead to exit e.
func (c *pushdownCore) splits(e exit) []int32 {
	var splits []int32
	for _, between := range c.facts[c.first(e.goal)].exits {
		c.b.Spend(4)
		if between == dropped && e.state == dropped || between != dropped && c.has(c.rest(e.goal, between), e.state) {
			splits = append(splits, between)
		}
	}
	return splits
}

func (c *pushdownCore) split(e exit, between int32) *grammar.Term {
	first := exit{c.first(e.goal), between}
	if between == dropped {
		return c.apply(first)
	}
	return c.apply(first, c.linearTerm(exit{c.rest(e.goal, between), e.state}))
}

// exitStates returns the exits of a goal that are states.
func (c *pushdownCore) exitStates(id int32) []int32 {
	c.b.Spend(len(c.facts[id].exits))
	return slices.DeleteFunc(slices.Clone(c.facts[id].exits), func(state int32) bool { return state == dropped })
}

func (c *pushdownCore) defineGeneral(e exit) {
	exitStates := c.exitStates(e.goal)
	parameters := map[int32]*grammar.Term{}
	for i, state := range exitStates {
		parameters[state] = parameter
		if len(exitStates) > 1 {
			parameters[state] = grammar.NewTerm(grammar.Parameter, fmt.Sprint("x", i+1))
		}
	}
	left := c.callGoal(e.goal, parameters)
	if c.length(e.goal) > 1 {
		c.addRule(nil, left, c.callFirstSymbol(e.goal, parameters))
		return
	}
	for _, r := range c.m.byHead[c.head(e.goal)] {
		var children []*grammar.Term
		for _, call := range r.calls {
			if !c.b.Spend(1) {
				return
			}
			children = append(children, c.generalTerm(c.goal(call.state, call.word), parameters))
		}
		c.addRule(r.source, left, c.m.node(r.symbol, children))
	}
}

// generalTerm returns the term for a goal, given what each exit goes on to read.
func (c *pushdownCore) generalTerm(id int32, after map[int32]*grammar.Term) *grammar.Term {
	switch length := c.length(id); {
	case length == 0:
		return after[c.goals.Key(id).state]
	case length > 1 && length <= maxInlined && len(c.exitStates(c.first(id))) <= 1:
		return c.callFirstSymbol(id, after)
	}
	return c.callGoal(id, after)
}

func (c *pushdownCore) callGoal(id int32, after map[int32]*grammar.Term) *grammar.Term {
	var args []*grammar.Term
	for _, state := range c.exitStates(id) {
		args = append(args, after[state])
	}
	return c.apply(exit{id, allExits}, args...)
}

func (c *pushdownCore) callFirstSymbol(id int32, after map[int32]*grammar.Term) *grammar.Term {
	first := c.first(id)
	var args []*grammar.Term
	for _, between := range c.exitStates(first) {
		args = append(args, c.generalTerm(c.rest(id, between), after))
	}
	return c.apply(exit{first, allExits}, args...)
}

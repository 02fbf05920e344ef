package ambiguity

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/internal/container"
)

// An automaton reads a tree from the leaves up, and a node's children one at a
// time. A state is a row, for a label with its first children, or is for whole
// trees. Unlike those of package regular, it keeps a move for each of the user's rules.
//
// A parameter is a state that takes every argument which is ever passed for it. So
// if the grammar is not regular, the automaton has more derivations than it.
type automaton struct {
	states       []state
	labels       []labelTest
	root         int32 // the one final state
	tellsStrings bool
}

// A state holds the moves that leave it.
type state struct {
	joins    []join // sorted by partner
	finishes []int32
	units    []unit
	isRow    bool
}

// A join takes a row and a child to a longer row. Each of the two lists it, with
// the other as its partner.
type join struct{ partner, to int32 }

// A unit move stays at its node. It is silent if it has no rule.
type unit struct {
	rule *grammar.Rule
	to   int32
}

// A labelTest starts a row at each node whose label fits a term.
type labelTest struct {
	labelKey
	term *grammar.Term
	row  int32
}

type labelKey struct {
	name               string
	isRegexp, isString bool
}

// A parameterKey is a parameter of a nonterminal, by its position.
type parameterKey struct {
	nonterminal string
	position    int
}

// What a budget is charged for things that are kept.
const (
	stateSteps = 24
	moveSteps  = 8
)

// A compiler builds an automaton. Equal patterns share a state, and so do rows
// that begin alike, or a large grammar would have a pair of states for each two rules.
type compiler struct {
	*automaton
	b            *budget.Budget
	nonterminals map[string]int32
	parameters   map[parameterKey]int32
	labelRows    map[labelKey]int32
	longerRows   map[[2]int32]int32 // by row and child
	names        container.Interner[string]
	shapes       container.ListInterner
	byShape      []int32
	anyTree      int32

	rule  *grammar.Rule           // the one being compiled
	terms map[*grammar.Term]int32 // the states of its parts
}

const none = -1

func newAutomaton(b *budget.Budget, rules *ruleSet) *automaton {
	c := &compiler{
		automaton:    &automaton{tellsStrings: rules.TellsStrings()},
		b:            b,
		nonterminals: map[string]int32{},
		parameters:   map[parameterKey]int32{},
		labelRows:    map[labelKey]int32{},
		longerRows:   map[[2]int32]int32{},
		anyTree:      none,
	}
	c.root = c.addState(false)
	for _, start := range rules.Start {
		c.addUnit(stateFor(c, c.nonterminals, start.Name), nil, c.root)
	}
	for _, r := range rules.Rules {
		if !b.Spend(1) {
			break
		}
		c.rule = r
		c.terms = map[*grammar.Term]int32{}
		c.addUnit(c.tree(r.Right), rules.steps[r], stateFor(c, c.nonterminals, r.Left.Name))
	}
	for _, s := range c.states {
		slices.SortStableFunc(s.joins, func(x, y join) int { return cmp.Compare(x.partner, y.partner) })
	}
	return c.automaton
}

func (c *compiler) addState(isRow bool) int32 {
	c.b.Spend(stateSteps)
	c.states = append(c.states, state{isRow: isRow})
	return int32(len(c.states) - 1)
}

// stateFor returns the state for trees that a key has, which it adds if there is none.
func stateFor[K comparable](c *compiler, states map[K]int32, key K) int32 {
	q, ok := states[key]
	if !ok {
		q = c.addState(false)
		states[key] = q
	}
	return q
}

func (c *compiler) addUnit(from int32, rule *grammar.Rule, to int32) {
	c.b.Spend(moveSteps)
	c.states[from].units = append(c.states[from].units, unit{rule, to})
}

func (c *compiler) addJoin(row, child, to int32) {
	c.b.Spend(2 * moveSteps)
	c.states[row].joins = append(c.states[row].joins, join{child, to})
	c.states[child].joins = append(c.states[child].joins, join{row, to})
}

func (c *compiler) addFinish(row, to int32) {
	c.states[row].finishes = append(c.states[row].finishes, to)
}

// tree returns the state for a part of the current rule that is no group.
func (c *compiler) tree(t *grammar.Term) int32 {
	q, ok := c.terms[t]
	if !ok {
		q = c.newTree(t)
		c.terms[t] = q
	}
	return q
}

func (c *compiler) newTree(t *grammar.Term) int32 {
	switch t.Op {
	case grammar.Any:
		return c.wildcard()
	case grammar.Parameter:
		position := slices.IndexFunc(c.rule.Left.Args, func(p *grammar.Term) bool { return p.Name == t.Name })
		return stateFor(c, c.parameters, parameterKey{c.rule.Left.Name, position})
	case grammar.Nonterminal:
		for position, arg := range t.Args {
			c.addUnit(c.tree(arg), nil, stateFor(c, c.parameters, parameterKey{t.Name, position}))
		}
		return stateFor(c, c.nonterminals, t.Name)
	}
	shape := []int32{int32(t.Op), c.names.ID(t.Name), int32(t.Construct)}
	id, isNew := c.shapes.Intern(c.appendShapes(shape, t.Args))
	if !isNew {
		return c.byShape[id]
	}
	q := c.addState(false)
	c.byShape = append(c.byShape, q)
	if t.Op == grammar.Or {
		for _, option := range t.Args {
			c.addUnit(c.tree(option), nil, q)
		}
	} else {
		c.addPattern(t, q)
	}
	return q
}

// appendShapes appends the state of each child, and a negative mark with a count
// before the parts of a group.
func (c *compiler) appendShapes(shape []int32, children []*grammar.Term) []int32 {
	for _, child := range children {
		if child.IsGroup() {
			shape = c.appendShapes(append(shape, -int32(child.Op), int32(len(child.Args))), child.Args)
		} else {
			shape = append(shape, c.tree(child))
		}
	}
	return shape
}

// wildcard returns the state for _, which is any label above any number of _.
func (c *compiler) wildcard() int32 {
	if c.anyTree == none {
		c.anyTree = c.addState(false)
		children := grammar.NewTerm(grammar.Star, "", grammar.NewTerm(grammar.Any, "_"))
		c.addPattern(grammar.NewTerm(grammar.Regexp, grammar.AnyLabel, children), c.anyTree)
	}
	return c.anyTree
}

// addPattern adds the moves by which the trees of a Terminal or Regexp reach q.
func (c *compiler) addPattern(t *grammar.Term, q int32) {
	if c.tellsStrings && t.MatchesStrings() {
		c.addFinish(c.labelRow(t, true), q)
	}
	if !t.MatchesNonStrings() {
		return
	}
	row := c.labelRow(t, false)
	for i, child := range t.Args {
		if child.IsGroup() {
			c.addGroups(row, t.Args[i:], q)
			return
		}
		row = c.longerRow(row, c.tree(child))
	}
	c.addFinish(row, q)
}

func (c *compiler) labelRow(t *grammar.Term, isString bool) int32 {
	key := labelKey{t.Name, t.Op == grammar.Regexp, isString}
	row, ok := c.labelRows[key]
	if !ok {
		row = c.addState(true)
		c.labelRows[key] = row
		c.labels = append(c.labels, labelTest{key, t, row})
	}
	return row
}

func (c *compiler) longerRow(row, child int32) int32 {
	key := [2]int32{row, child}
	longer, ok := c.longerRows[key]
	if !ok {
		longer = c.addState(true)
		c.longerRows[key] = longer
		c.addJoin(row, child, longer)
	}
	return longer
}

// addGroups adds the moves from the row first, through some children, to q. There
// is a row for each state of their NFA that comes right after a child.
func (c *compiler) addGroups(first int32, children []*grammar.Term, q int32) {
	var nfa childnfa.NFA
	start := nfa.Add(children)
	closures := childnfa.NewClosures(c.b, nfa)
	type place struct{ row, inNFA int32 }
	rows := map[int32]int32{}
	for queue := []place{{first, start}}; len(queue) > 0 && c.b.Spend(1); queue = queue[1:] {
		at := queue[0]
		closure := closures.Of(at.inNFA)
		if closure.Accepts {
			c.addFinish(at.row, q)
		}
		for _, id := range closure.Reads {
			read := nfa[id]
			longer, ok := rows[read.Next]
			if !ok {
				longer = c.addState(true)
				rows[read.Next] = longer
				queue = append(queue, place{longer, read.Next})
			}
			c.addJoin(at.row, c.tree(read.Child), longer)
		}
	}
}

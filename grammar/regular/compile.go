package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A compiler turns a linear monadic grammar into its stepwise automaton.
type compiler struct {
	fta
	b            *budget.Budget
	labels       *alphabet
	nonterminals map[string]State
	holes        map[State]State // for each nonterminal with a parameter
	shared       map[rule]State  // states that have just this one rule
	lists        map[string]State
	owner        State // the nonterminal whose rule is being compiled
}

// compile returns the automaton of g, whose labels the alphabet must know, and
// the state of each nonterminal's parameter.
func compile(b *budget.Budget, g *grammar.Grammar, labels *alphabet) (*fta, map[State]State) {
	c := &compiler{
		b: b, labels: labels,
		nonterminals: map[string]State{},
		holes:        map[State]State{},
		shared:       make(map[rule]State, len(g.Rules)),
		lists:        map[string]State{},
	}
	for _, start := range g.Start {
		q := c.nonterminal(start.Name)
		c.states[q].final = true
	}
	for _, r := range g.Rules {
		c.nonterminal(r.Left.Name)
	}
	for _, r := range g.Rules {
		c.owner = c.nonterminal(r.Left.Name)
		c.derive(r.Right, c.owner)
	}
	return &c.fta, c.holes
}

func (c *compiler) nonterminal(name string) State {
	q, ok := c.nonterminals[name]
	if !ok {
		q = c.addState(stateInfo{name: name})
		c.nonterminals[name] = q
	}
	return q
}

// derive adds the rules by which the state to derives t.
func (c *compiler) derive(t *grammar.Term, to State) {
	switch {
	case t.Op == grammar.Terminal || t.Op == grammar.Regexp:
		for _, list := range c.children(t) {
			c.addRule(finish, list, none, to)
		}
	case t.Op == grammar.Nonterminal && len(t.Args) > 0:
		c.addRule(call, c.nonterminal(t.Name), c.tree(t.Args[0]), to)
	default:
		c.addRule(chain, c.tree(t), none, to)
	}
}

// tree returns a state that derives t.
func (c *compiler) tree(t *grammar.Term) State {
	switch {
	case t.Op == grammar.Any:
		return c.anyTree()
	case t.Op == grammar.Parameter:
		return c.parameter()
	case t.Op == grammar.Nonterminal && len(t.Args) == 0:
		return c.nonterminal(t.Name)
	}
	info := stateInfo{name: c.states[c.owner].name, detail: t.Name, inner: true}
	if t.Op == grammar.Nonterminal {
		return c.share(call, c.nonterminal(t.Name), c.tree(t.Args[0]), info)
	}
	if t.Op == grammar.Regexp {
		info.detail = "label"
	}
	lists := c.children(t)
	if len(lists) == 1 {
		return c.share(finish, lists[0], none, info)
	}
	q := c.addState(info)
	for _, list := range lists {
		c.addRule(finish, list, none, q)
	}
	return q
}

// share returns the state whose only rule is symbol(left, right).
func (c *compiler) share(symbol int32, left, right State, info stateInfo) State {
	key := rule{symbol: symbol, left: left, right: right}
	q, ok := c.shared[key]
	if !ok {
		q = c.addState(info)
		c.shared[key] = q
		c.addRule(symbol, left, right, q)
	}
	return q
}

func (c *compiler) parameter() State {
	q, ok := c.holes[c.owner]
	if !ok {
		q = c.addState(stateInfo{name: c.states[c.owner].name, inner: true})
		c.holes[c.owner] = q
		c.addRule(hole, none, none, q)
	}
	return q
}

// anyName is the name of the state for _, where a part of it needs one.
const anyName = "Any"

func (c *compiler) anyTree() State {
	if c.everything == nil {
		tree, list := c.addState(stateInfo{name: anyName, inner: true}), c.addState(stateInfo{list: true})
		for class := range c.labels.samples {
			c.addRule(int32(class), none, none, list)
		}
		c.addRule(extend, list, tree, list)
		c.addRule(finish, list, none, tree)
		c.everything = []State{tree}
	}
	return c.everything[0]
}

// label returns the state that derives the label of t with no children yet.
func (c *compiler) label(t *grammar.Term) State {
	if t.Op == grammar.Terminal {
		return c.share(c.labels.literals[t.Name], none, none, stateInfo{list: true})
	}
	q, ok := c.lists[t.Name]
	if !ok {
		q = c.addState(stateInfo{list: true})
		c.lists[t.Name] = q
		for _, class := range c.labels.matches[t.Name] {
			c.addRule(class, none, none, q)
		}
	}
	return q
}

// children returns the states that derive the label of t with all its
// children. Rules that begin alike share states up to their first group.
func (c *compiler) children(t *grammar.Term) []State {
	list := c.label(t)
	for i, child := range t.Args {
		if child.IsGroup() {
			rest := c.sequence(t.Args[i:])
			c.link([]State{list}, rest.first)
			if rest.optional {
				return append(rest.last, list)
			}
			return rest.last
		}
		list = c.share(extend, list, c.tree(child), stateInfo{list: true})
	}
	return []State{list}
}

// A fragment is a part of a list of children, in Glushkov's construction.
type fragment struct {
	first    []entry
	last     []State
	optional bool
}

// An entry is a child with which a fragment can begin, and where that leads.
type entry struct{ child, to State }

func (c *compiler) link(from []State, to []entry) {
	if !c.b.Spend(ruleCost * len(from) * len(to)) {
		return
	}
	for _, list := range from {
		for _, e := range to {
			c.addRule(extend, list, e.child, e.to)
		}
	}
}

func (c *compiler) fragment(t *grammar.Term) fragment {
	switch t.Op {
	case grammar.Sequence:
		return c.sequence(t.Args)
	case grammar.Choice:
		return c.choice(t.Args)
	case grammar.Star, grammar.Plus, grammar.Optional:
		f := c.fragment(t.Args[0])
		if t.Op != grammar.Optional {
			c.link(f.last, f.first)
		}
		f.optional = f.optional || t.Op != grammar.Plus
		return f
	}
	return c.choice([]*grammar.Term{t})
}

func (c *compiler) sequence(terms []*grammar.Term) fragment {
	whole := fragment{optional: true}
	for _, t := range terms {
		f := c.fragment(t)
		c.link(whole.last, f.first)
		if whole.optional {
			whole.first = append(whole.first, f.first...)
		}
		if !f.optional {
			whole.last, whole.optional = nil, false
		}
		whole.last = append(whole.last, f.last...)
	}
	return whole
}

// choice gives all single children one position, so that (A | B | ...)* is
// not quadratic.
func (c *compiler) choice(terms []*grammar.Term) fragment {
	var whole fragment
	if slices.ContainsFunc(terms, func(t *grammar.Term) bool { return !t.IsGroup() }) {
		whole.last = []State{c.addState(stateInfo{list: true})}
	}
	for _, t := range terms {
		if !t.IsGroup() {
			whole.first = append(whole.first, entry{c.tree(t), whole.last[0]})
			continue
		}
		f := c.fragment(t)
		whole = fragment{append(whole.first, f.first...), append(whole.last, f.last...), whole.optional || f.optional}
	}
	return whole
}

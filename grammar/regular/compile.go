package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
)

// A stepwiseGrammar is the automaton of a linear monadic grammar in the stepwise
// encoding of fta.go, which reads a node's children one at a time.
type stepwiseGrammar struct {
	fta
	parameters map[State]State // the hole of each nonterminal that uses its parameter
}

// calls reports whether some rule passes an argument.
func (g *stepwiseGrammar) calls() bool {
	return slices.ContainsFunc(g.rules, func(r rule) bool { return r.symbol == call })
}

// A compiler turns a linear monadic grammar into its stepwise automaton.
type compiler struct {
	stepwiseGrammar
	b            *budget.Budget
	labels       *alphabet
	direct       bool // see compileDirect
	nonterminals map[string]State
	shared       map[rule]State     // states that have just this one rule
	lists        map[labelKey]State // for each regular expression, its labels without children
	owner        State              // the nonterminal whose rule is being compiled
	anyList      State              // any label with any children, once there is a state for _
	gates        []gate
}

// A labelKey is a regular expression, for strings or for other nodes.
type labelKey struct {
	expression string
	isString   bool
}

// compile returns the automaton of g, whose labels the alphabet must know. Only a
// regular grammar may have operators.
func compile(b *budget.Budget, g *grammar.Grammar, labels *alphabet) *stepwiseGrammar {
	if needsGates(g) {
		return compileGates(b, g, labels)
	}
	return (&compiler{b: b, labels: labels}).compile(g)
}

// directRanks is how many ranks a label can have without the stepwise encoding.
const directRanks = 3

// compileDirect is compile without the stepwise encoding, for a grammar that
// isBinary. A terminal's symbol is its class times directRanks, plus its rank.
func compileDirect(b *budget.Budget, g *grammar.Grammar, labels *alphabet) *stepwiseGrammar {
	return (&compiler{b: b, labels: labels, direct: true}).compile(g)
}

// isBinary reports whether g has no patterns and no rank above two.
func isBinary(g *grammar.Grammar) bool {
	return !hasTerm(g, func(t *grammar.Term) bool {
		return t.IsGroup() || t.Op == grammar.Any || t.Op == grammar.Regexp || len(t.Args) >= directRanks ||
			t.TellsStrings() || t.IsOperator() || t.Op == grammar.Or
	})
}

func hasTerm(g *grammar.Grammar, is func(*grammar.Term) bool) bool {
	var has func(*grammar.Term) bool
	has = func(t *grammar.Term) bool { return is(t) || slices.ContainsFunc(t.Args, has) }
	return slices.ContainsFunc(g.Rules, func(r *grammar.Rule) bool { return has(r.Right) })
}

func (c *compiler) compile(g *grammar.Grammar) *stepwiseGrammar {
	c.nonterminals = map[string]State{}
	c.lists = map[labelKey]State{}
	c.parameters = map[State]State{}
	c.shared = map[rule]State{}
	c.rules = make([]rule, 0, len(g.Rules))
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
	return &c.stepwiseGrammar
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
	case t.Op == grammar.Terminal && c.direct:
		symbol, left, right := c.directRule(t)
		c.addRule(symbol, left, right, to)
	case t.Op == grammar.Terminal || t.Op == grammar.Regexp:
		for _, list := range c.children(t) {
			c.addRule(finish, list, none, to)
		}
	case t.Op == grammar.Nonterminal && len(t.Args) > 0:
		c.addRule(call, c.nonterminal(t.Name), c.tree(t.Args[0]), to)
	case t.Op == grammar.Or:
		for _, option := range t.Args {
			c.derive(option, to)
		}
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
	case t.IsOperator():
		return c.operator(t)
	case t.Op == grammar.Or:
		q := c.addState(stateInfo{name: c.states[c.owner].name, detail: "or", anonymous: true})
		c.derive(t, q)
		return q
	}
	info := stateInfo{name: c.states[c.owner].name, detail: t.Name, anonymous: true}
	if t.Construct.IsKey() {
		info.sort = memberSort
	}
	if t.Op == grammar.Nonterminal {
		return c.share(call, c.nonterminal(t.Name), c.tree(t.Args[0]), info)
	}
	if c.direct {
		symbol, left, right := c.directRule(t)
		return c.share(symbol, left, right, info)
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

func (c *compiler) directRule(t *grammar.Term) (symbol int32, left, right State) {
	children := [...]State{none, none}
	for i, child := range t.Args {
		children[i] = c.tree(child)
	}
	return c.labels.literals[t.Name]*directRanks + int32(len(t.Args)), children[0], children[1]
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

// parameter returns the state for the parameter of the current rule.
func (c *compiler) parameter() State {
	q, ok := c.parameters[c.owner]
	if !ok {
		q = c.addState(stateInfo{name: c.states[c.owner].name, detail: "x", anonymous: true})
		c.parameters[c.owner] = q
		c.addRule(hole, none, none, q)
	}
	return q
}

// anyName is the name of the state for _, where a part of it needs one.
const anyName = "Any"

func (s stateInfo) isAny() bool { return s.anonymous && s.name == anyName && s.detail == "" }

// anyTree returns the state for _.
func (c *compiler) anyTree() State {
	if c.universal == nil {
		tree := c.addState(stateInfo{name: anyName, anonymous: true})
		if len(c.labels.records.tags) > 0 {
			c.states[tree].sort = anySort
		}
		list := c.addState(stateInfo{list: true})
		for class := range c.labels.samples {
			c.addRule(int32(class), none, none, list)
		}
		c.addRule(extend, list, tree, list)
		c.addRule(finish, list, none, tree)
		if c.labels.tellsStrings {
			anyString := c.addState(stateInfo{list: true})
			for class := range c.labels.samples {
				c.addRule(c.labels.stringSymbol(int32(class)), none, none, anyString)
			}
			c.addRule(finish, anyString, none, tree)
		}
		c.universal = []State{tree}
		c.anyList = list
	}
	return c.universal[0]
}

// label returns the state that derives the label of t with no children yet.
func (c *compiler) label(t *grammar.Term, isString bool) State {
	var firstSymbol int32
	if isString {
		firstSymbol = c.labels.stringSymbol(0)
	}
	if t.Op == grammar.Terminal {
		return c.share(firstSymbol+c.labels.literals[t.Name], none, none, stateInfo{list: true})
	}
	key := labelKey{t.Name, isString}
	q, ok := c.lists[key]
	if !ok {
		q = c.addState(stateInfo{list: true})
		c.lists[key] = q
		for _, class := range c.labels.matches[t.Name] {
			c.addRule(firstSymbol+class, none, none, q)
		}
	}
	return q
}

// children returns the states that derive the label of t with all its children.
func (c *compiler) children(t *grammar.Term) (lists []State) {
	if t.MatchesNonStrings() {
		lists = c.row(t)
	}
	if c.labels.tellsStrings && t.MatchesStrings() {
		lists = append(lists, c.label(t, true))
	}
	return lists
}

// row is children for the nodes that are no strings. Rules that begin alike
// share states up to their first group.
func (c *compiler) row(t *grammar.Term) []State {
	list := c.label(t, false)
	for i, child := range t.Args {
		if child.IsGroup() {
			return c.pattern(list, t.Args[i:])
		}
		list = c.share(extend, list, c.tree(child), stateInfo{list: true})
	}
	return []State{list}
}

// pattern adds the rules that extend the list state first by a row of children,
// and returns the list states in which the row can end.
//
// A list has no ε-rules. So it gets a state for each state of the pattern's NFA
// that comes right after a child, with a rule for each child in its closure.
// The options of (A | B | ...)* lead to one such state, and stay linear.
func (c *compiler) pattern(first State, children []*grammar.Term) (ends []State) {
	var nfa childnfa.NFA
	start := nfa.Add(children)
	lists := slices.Repeat([]State{none}, len(nfa)) // for each state after a child
	trees := make([]State, len(nfa))                // for each Read state
	var afterChild []int32
	for id, state := range slices.Backward(nfa) { // the children, from the left
		if state.Op != childnfa.Read {
			continue
		}
		if lists[state.Next] == none {
			lists[state.Next] = c.addState(stateInfo{list: true})
			afterChild = append(afterChild, state.Next)
		}
		trees[id] = c.tree(state.Child)
	}

	closures := childnfa.NewClosures(c.b, nfa)
	addMoves := func(list State, from int32) {
		if !c.b.Spend(0) {
			return
		}
		closure := closures.Of(from)
		c.b.Spend(ruleSteps * len(closure.Reads))
		for _, id := range slices.Backward(slices.Sorted(slices.Values(closure.Reads))) {
			c.addRule(extend, list, trees[id], lists[nfa[id].Next])
		}
		if closure.Accepts {
			ends = append(ends, list)
		}
	}
	for _, id := range afterChild {
		addMoves(lists[id], id)
	}
	addMoves(first, start)
	return ends
}

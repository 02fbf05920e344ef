package binarized

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/labels"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/costtext"
)

// Task is what to name if the budget runs out while a grammar is prepared.
const Task = "preparing this grammar for sentences"

// A Scope says which trees of a grammar to compile.
type Scope uint8

const (
	// UsualTrees leaves out what would crowd out the parses that a grammar's author
	// means, as package generate does: _ is one word, a regular expression with many
	// labels is not ε, and a record has only the members that it names.
	UsualTrees Scope = iota
	// AllTrees is the whole language.
	AllTrees
)

// Compile returns the binarized form of a tree grammar without operators. It has no
// Apply rules, and may have useless ones. isWhole reports whether it has all the
// trees of the language, whatever the scope.
func Compile(b *budget.Budget, source *grammar.Grammar, scope Scope) (g *Grammar, isWhole bool, err error) {
	c := &compiler{
		g:            &Grammar{Rules: make([]Rule, 0, 3*len(source.Rules))},
		budget:       b,
		scope:        scope,
		isWhole:      true,
		nonterminals: map[string]Symbol{},
		parameters:   map[parameterKey]Symbol{},
		labels:       make(map[labelKey]*Label, len(source.Rules)),
		byRule:       make(map[Rule]Symbol, len(source.Rules)),
		repetitions:  map[Symbol]Symbol{},
		anyTrees:     map[Weight]Symbol{},
	}
	c.nothing = c.g.addSymbol(false)
	c.g.Root = c.g.addSymbol(false)
	for _, start := range source.Start {
		c.g.addRule(b, c.g.Root, unit(c.nonterminal(start)))
	}
	for _, r := range source.Rules {
		if !b.Spend(1) {
			break
		}
		c.addSourceRule(r)
	}
	if err := cmp.Or(b.Err(Task), c.err); err != nil {
		return nil, false, err
	}
	c.g.index()
	return c.g, c.isWhole, nil
}

// A compiler gives equal parts of rules one symbol. A row of children is joined from
// the left, so rules that begin alike share their work in a chart.
type compiler struct {
	g       *Grammar
	budget  *budget.Budget
	scope   Scope
	isWhole bool
	err     error

	nothing      Symbol // has no rules
	nonterminals map[string]Symbol
	parameters   map[parameterKey]Symbol
	labels       map[labelKey]*Label
	byRule       map[Rule]Symbol   // the symbols that have one rule, by that without its head
	repetitions  map[Symbol]Symbol // by what is repeated
	anyTrees     map[Weight]Symbol // by the weight of a node
	unionIDs     container.ListInterner
	unions       []Symbol // by their number in unionIDs
	argumentIDs  container.ListInterner

	source *grammar.Rule // the one being compiled
}

type parameterKey struct {
	nonterminal string
	index       int
}

// A row is what a pattern of children matches: the rows of a symbol, and perhaps no
// children at all. That case stands apart because it makes their parent a word.
type row struct {
	symbol     Symbol
	mayBeEmpty bool
}

func unit(s Symbol) Rule { return Rule{Op: Unit, Left: s} }

func (c *compiler) addSourceRule(source *grammar.Rule) {
	c.source = source
	head := c.nonterminal(source.Left)
	r := c.rule(source.Right)
	if source.HasCost {
		r.Weight = r.Weight.Plus(Weight{Cost: costtext.Millionths(source.Cost)})
	}
	c.g.addRule(c.budget, head, r)
}

// nodeWeight returns the weight of one terminal of the current rule.
func (c *compiler) nodeWeight() Weight {
	if c.source.HasCost {
		return Weight{Size: 1}
	}
	return Weight{Cost: costtext.Unit, Size: 1}
}

// rule returns a rule, still without a head, for a term that stands for one tree.
func (c *compiler) rule(t *grammar.Term) Rule {
	switch t.Op {
	case grammar.Terminal, grammar.Regexp:
		return c.node(t)
	case grammar.Any:
		return unit(c.anyTree(t))
	case grammar.Parameter:
		return unit(c.parameter(t))
	case grammar.Nonterminal:
		return c.call(t)
	}
	options := make([]Symbol, len(t.Args))
	for i, option := range t.Args {
		options[i] = c.row(option).symbol
	}
	return unit(c.union(options...))
}

// symbol returns a symbol whose only rule is r.
func (c *compiler) symbol(r Rule) Symbol {
	if r == unit(r.Left) {
		return r.Left
	}
	s, ok := c.byRule[r]
	if !ok {
		operands := r.Operands()
		if r.Op == Call {
			operands = c.g.Arguments[r.Index]
		}
		s = c.g.addSymbol(c.anyHasParameter(operands))
		c.g.addRule(c.budget, s, r)
		c.byRule[r] = s
	}
	return s
}

func (c *compiler) anyHasParameter(symbols []Symbol) bool {
	return slices.ContainsFunc(symbols, func(s Symbol) bool { return c.g.HasParameter[s] })
}

// union returns a symbol that derives what any of the options does.
func (c *compiler) union(options ...Symbol) Symbol {
	options = slices.DeleteFunc(options, func(s Symbol) bool { return s == c.nothing })
	switch len(options) {
	case 0:
		return c.nothing
	case 1:
		return options[0]
	}
	id, isNew := c.unionIDs.Intern(options)
	if isNew {
		s := c.g.addSymbol(c.anyHasParameter(options))
		c.unions = append(c.unions, s)
		for _, option := range options {
			c.g.addRule(c.budget, s, unit(option))
		}
	}
	return c.unions[id]
}

func (c *compiler) nonterminal(t *grammar.Term) Symbol {
	s, ok := c.nonterminals[t.Name]
	if !ok {
		s = c.g.addSymbol(len(t.Args) > 0)
		c.nonterminals[t.Name] = s
	}
	return s
}

// parameter returns a symbol that only the current nonterminal uses.
func (c *compiler) parameter(t *grammar.Term) Symbol {
	left := c.source.Left
	index := slices.IndexFunc(left.Args, func(p *grammar.Term) bool { return p.Name == t.Name })
	if index < 0 {
		return c.nothing
	}
	key := parameterKey{left.Name, index}
	s, ok := c.parameters[key]
	if !ok {
		s = c.g.addSymbol(true)
		c.g.addRule(c.budget, s, Rule{Op: Parameter, Index: int32(index)})
		c.parameters[key] = s
	}
	return s
}

func (c *compiler) call(t *grammar.Term) Rule {
	callee := c.nonterminal(t)
	if len(t.Args) == 0 {
		return unit(callee)
	}
	arguments := make([]Symbol, len(t.Args))
	for i, argument := range t.Args {
		arguments[i] = c.symbol(c.rule(argument))
	}
	index, isNew := c.argumentIDs.Intern(arguments)
	if isNew {
		c.g.Arguments = append(c.g.Arguments, arguments)
	}
	return Rule{Op: Call, Left: callee, Index: index}
}

func (c *compiler) label(t *grammar.Term) *Label {
	key := labelKeyOf(t)
	l := c.labels[key]
	if l == nil {
		l = newLabel(c.budget, t)
		c.labels[key] = l
	}
	return l
}

// node returns a rule for a terminal or a regular expression with its children.
func (c *compiler) node(t *grammar.Term) Rule {
	label := c.label(t)
	children := c.sequence(t.Args)
	inner := unit(c.nothing)
	switch {
	case children.symbol == c.nothing:
	case len(label.Texts) > 0:
		label.listTexts(c.budget)
		inner = Rule{Op: Node, Left: children.symbol, Label: label, Weight: c.nodeWeight()}
	case !label.isComplete && c.err == nil:
		c.err = labels.Undecided(words.Head(t))
	}
	if !children.mayBeEmpty {
		return inner
	}
	return unit(c.union(c.leaf(label), c.symbol(inner)))
}

// leaf returns a symbol for the leaves with a label: words, or ε.
func (c *compiler) leaf(label *Label) Symbol {
	word := c.nothing
	if label.mayBeWord() {
		word = c.symbol(Rule{Op: Word, Label: label, Weight: c.nodeWeight()})
	}
	if !label.matches(EpsilonText) {
		return word
	}
	label.listTexts(c.budget)
	if !slices.Contains(label.Texts, EpsilonText) && !c.admitsUnusual() {
		return word
	}
	return c.union(word, c.symbol(Rule{Op: Epsilon, Label: label, Weight: c.nodeWeight()}))
}

// admitsUnusual reports whether the scope has more than the usual trees. If not, it
// notes that some are left out.
func (c *compiler) admitsUnusual() bool {
	c.isWhole = c.scope == AllTrees
	return c.isWhole
}

// anyTree returns the symbol for _.
func (c *compiler) anyTree(t *grammar.Term) Symbol {
	label := c.label(t)
	if !c.admitsUnusual() {
		return c.leaf(label)
	}
	s, ok := c.anyTrees[c.nodeWeight()]
	if !ok {
		s = c.g.addSymbol(false)
		c.anyTrees[c.nodeWeight()] = s
		c.g.addRule(c.budget, s, unit(c.leaf(label)))
		c.g.addRule(c.budget, s, Rule{Op: Node, Left: c.repetition(s), Label: label, Weight: c.nodeWeight()})
	}
	return s
}

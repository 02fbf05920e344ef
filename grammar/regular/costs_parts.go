package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/internal/costtext"
)

// A part of a grammar is a nonterminal, or else a term of one of its rules.
type part struct {
	name string
	term *grammar.Term
	paid bool // each node that the term matches costs 1
}

var (
	anyTerm = grammar.NewTerm(grammar.Any, "_")
	// anyNode is _ written out one level.
	anyNode = grammar.NewTerm(grammar.Regexp, grammar.AnyLabel, grammar.NewTerm(grammar.Star, "", anyTerm))

	noPart  = part{}
	freeAny = part{term: anyTerm}
)

// child returns the part for a term within p.
func (p part) child(t *grammar.Term) part {
	switch {
	case t.Op == grammar.Nonterminal && len(t.Args) == 0:
		return part{name: t.Name}
	case t.Op == grammar.Any:
		t = anyTerm
	}
	return part{term: t, paid: p.paid}
}

// node returns p, which starts with a node, as a Terminal or Regexp.
func (p part) node() part {
	if p.term == anyTerm {
		p.term = anyNode
	}
	return p
}

func (p part) nodeCost() int64 {
	if p.paid {
		return costtext.Unit
	}
	return 0
}

func (p part) asTerm() *grammar.Term {
	if p.term != nil {
		return p.term
	}
	return grammar.NewTerm(grammar.Nonterminal, p.name)
}

func costOf(r *grammar.Rule) int64 {
	if !r.HasCost {
		return 0
	}
	return costtext.Millionths(r.Cost)
}

// A costedGrammar is an operand of a costProduct, without operators.
type costedGrammar struct {
	*grammar.Grammar
	counts   bool // its trees have costs; otherwise it only selects trees
	byName   map[string]*ruleList
	rows     map[*grammar.Term]*rowAutomaton
	matchers map[string]func(string) bool
}

func newCostedGrammar(g *grammar.Grammar, counts bool) *costedGrammar {
	c := &costedGrammar{
		Grammar:  g,
		counts:   counts,
		byName:   map[string]*ruleList{},
		rows:     map[*grammar.Term]*rowAutomaton{},
		matchers: map[string]func(string) bool{},
	}
	for _, r := range g.Rules {
		c.rules(r.Left.Name).add(r)
	}
	return c
}

func (c *costedGrammar) rules(name string) *ruleList {
	if c.byName[name] == nil {
		c.byName[name] = &ruleList{byTop: map[top][]*grammar.Rule{}, byLabel: map[string][]*grammar.Rule{}}
	}
	return c.byName[name]
}

func (c *costedGrammar) rightSide(r *grammar.Rule) part {
	return part{paid: c.counts && !r.HasCost}.child(r.Right)
}

// isPlainNonterminal reports whether p is one that has rules, and no parameter.
func (c *costedGrammar) isPlainNonterminal(p part) bool {
	if p.term != nil {
		return false
	}
	rules := c.rules(p.name).all
	return len(rules) > 0 && len(rules[0].Left.Args) == 0
}

func (c *costedGrammar) matcher(t *grammar.Term) func(string) bool {
	if c.matchers[t.Name] == nil {
		c.matchers[t.Name] = t.Matcher()
	}
	return c.matchers[t.Name]
}

// A rowAutomaton reads the children of a node.
type rowAutomaton struct {
	nfa      childnfa.NFA
	start    int32
	closures *childnfa.Closures
}

func (c *costedGrammar) row(b *budget.Budget, t *grammar.Term) *rowAutomaton {
	row := c.rows[t]
	if row == nil {
		row = &rowAutomaton{}
		row.start = row.nfa.Add(t.Args)
		row.closures = childnfa.NewClosures(b, row.nfa)
		c.rows[t] = row
	}
	return row
}

// A ruleList has the rules of a nonterminal. Its index keeps two vocabularies from
// being compared word by word.
type ruleList struct {
	all     []*grammar.Rule
	open    []*grammar.Rule // those that start with no terminal
	byLabel map[string][]*grammar.Rule
	byTop   map[top][]*grammar.Rule
}

// A top is the label of a node, and that of its first child if it has a fixed one.
type top struct {
	label, child string
	hasChild     bool
}

func topOf(t *grammar.Term) top {
	if len(t.Args) > 0 && t.Args[0].Op == grammar.Terminal {
		return top{t.Name, t.Args[0].Name, true}
	}
	return top{label: t.Name}
}

func (l *ruleList) add(r *grammar.Rule) {
	l.all = append(l.all, r)
	if r.Right.Op != grammar.Terminal {
		l.open = append(l.open, r)
		return
	}
	l.byLabel[r.Right.Name] = append(l.byLabel[r.Right.Name], r)
	l.byTop[topOf(r.Right)] = append(l.byTop[topOf(r.Right)], r)
}

// candidates returns the rules that may derive a tree of t, which starts with a node.
func (l *ruleList) candidates(t *grammar.Term) []*grammar.Rule {
	switch {
	case t.Op != grammar.Terminal:
		return l.all
	case topOf(t).hasChild:
		return slices.Concat(l.byTop[topOf(t)], l.byTop[top{label: t.Name}], l.open)
	}
	return slices.Concat(l.byLabel[t.Name], l.open)
}

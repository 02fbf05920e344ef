package recognize

import (
	"cmp"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A CKYRecognizer is Kawaharada and Fujiyoshi's algorithm: the CKY algorithm
// for the spine-producing grammar, run on every downward path of a tree. It
// takes cubic time. Goroutines may share one.
type CKYRecognizer struct {
	starts       []string
	validStarts  operand.Starts // of the user's grammar
	nonterminals container.Interner[string]
	words        int // the length of a cell, which is a bit set of nonterminals

	children childnfa.NFA
	reads    []int32 // for each Read state of children: a nonterminal, or readsSpine

	leafRules    []terminalRule // A -> a
	spineRules   []terminalRule // A(x) -> b(C1, .., x, .., Cm)
	treeRules    [][]binaryRule // A -> B(C), by B
	contextRules [][]binaryRule // A(x) -> B(C(x)), by B
}

// A terminalRule is a rule whose right side starts with a terminal.
type terminalRule struct {
	left     int32
	term     *grammar.Term
	matches  func(label string) bool
	children int32 // the first state of its pattern
}

func (r terminalRule) isWildcard() bool { return r.term.Op == grammar.Any }

// A binaryRule is a rule with two nonterminals on the right, less the first.
type binaryRule struct{ left, second int32 }

// readsSpine is what a pattern reads in the place of x.
const readsSpine = -1

// CKY returns the paper's recognizer for a linear monadic grammar, which it
// first puts in Chomsky-like form.
func CKY(b *budget.Budget, g *grammar.Grammar) (*CKYRecognizer, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g = g.WithStartRule()
	c := &CKYRecognizer{validStarts: operand.StartsOf(g)}
	for _, start := range g.Start {
		c.starts = append(c.starts, start.Name)
	}
	// A fixture may start from any nonterminal, so none counts as unreachable.
	whole := &grammar.Grammar{Kind: g.Kind, Rules: g.Rules}
	for _, r := range g.Rules {
		if len(r.Left.Args) == 0 {
			whole.Start = append(whole.Start, r.Left)
		}
	}
	whole, err := normal.Chomsky(b, whole)
	if err != nil {
		return nil, err
	}
	for _, r := range whole.Rules {
		c.addRule(r)
	}
	c.words = (c.nonterminals.Len() + 63) / 64
	return c, nil
}

// number returns the number of a nonterminal, or readsSpine for the parameter.
func (c *CKYRecognizer) number(t *grammar.Term) int32 {
	if t.Op == grammar.Parameter {
		return readsSpine
	}
	n, isNew := c.nonterminals.Intern(t.Name)
	if isNew {
		c.treeRules = append(c.treeRules, nil)
		c.contextRules = append(c.contextRules, nil)
	}
	return n
}

func (c *CKYRecognizer) addRule(r *grammar.Rule) {
	left := c.number(r.Left)
	t := r.Right
	monadic := len(r.Left.Args) > 0
	switch {
	case t.Op == grammar.Nonterminal:
		first := c.number(t)
		pair := binaryRule{left, c.number(t.Args[0])}
		if monadic {
			c.contextRules[first] = append(c.contextRules[first], pair)
		} else {
			c.treeRules[first] = append(c.treeRules[first], pair)
		}
	case monadic:
		start := c.children.Add(t.Args)
		c.reads = appendReads(c.reads, c.children, c.number)
		c.spineRules = append(c.spineRules, terminalRule{left: left, term: t, matches: t.Matcher(), children: start})
	default:
		c.leafRules = append(c.leafRules, terminalRule{left: left, term: t, matches: t.Matcher()})
	}
}

// Match reports whether start derives t. An empty start means any of the
// grammar's start symbols. An error means that there is no verdict.
func (c *CKYRecognizer) Match(b *budget.Budget, t *tree.Tree, start string) (bool, error) {
	if err := cmp.Or(c.validStarts.Check(start), operand.Tree(t)); err != nil {
		return false, err
	}
	table, err := c.fill(b, t, nil)
	return err == nil && table.accepts(start), err
}

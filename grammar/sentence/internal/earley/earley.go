// Package earley parses sentences with a regular tree grammar, whose yields are a
// context-free language.
//
// It is Earley's algorithm with the least weight kept for each item, so it takes cubic
// time at worst. An item is built only if the words before it predict it and the word
// after it can follow it, which makes most unambiguous grammars linear, right
// recursion included. Start at [New]; chart.go has the algorithm.
package earley

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/grammar/sentence/internal/forest"
	"github.com/treespine/treespine/internal/container"
)

type (
	symbol = binarized.Symbol
	weight = binarized.Weight
)

// A Parser holds the tables of one grammar. Goroutines may share it.
type Parser struct {
	g             *binarized.Grammar
	facts         []symbolFacts
	continuations [][]continuation // by their left operand
	slots         int              // how many symbols are right operands

	// empty has the cheapest derivation of no words, for the symbols that have one.
	// The chart holds no such items.
	empty      *hypergraph.CheapestDerivations[weight]
	emptyRules []int32 // by edge of empty
}

// symbolFacts are the uses of one symbol.
type symbolFacts struct {
	chains       []chain
	isChainHead  bool
	slot         int32    // its number among the right operands of Concat rules, or -1
	predecessors []symbol // the left operands of the Concat rules that end in it

	// isImplicit is set for the head of one Concat rule that is no right operand itself.
	// Most symbols are. A chart does not keep their items, which follow from two others.
	isImplicit bool

	// The symbols that its words can begin and end with, one rule down. Word symbols
	// are left out, since a large lexicon would be most of them.
	firsts, lasts []symbol
}

// A chain derives its head from one item over the same words: by a Unit or a Node, or
// by a Concat whose other operand derives no words.
type chain struct {
	head    symbol
	rule    int32
	weight  weight
	isRight bool // the item is the right operand
}

// A continuation is a Concat rule, as its left operand sees it.
type continuation struct {
	head, right symbol
	rule, slot  int32
}

// New returns the parser of a grammar that has no parameters and no useless rules, or
// nil if the budget runs out.
func New(b *budget.Budget, g *binarized.Grammar) *Parser {
	p := &Parser{g: g, facts: make([]symbolFacts, g.Symbols()), continuations: make([][]continuation, g.Symbols())}
	p.findEmpty(b)
	if p.empty == nil {
		return nil
	}
	for s := range p.facts {
		p.facts[s].slot = -1
	}
	for id := range g.Rules {
		r := &g.Rules[id]
		switch r.Op {
		case binarized.Unit, binarized.Node:
			p.addChain(r.Left, chain{head: r.Head, rule: int32(id), weight: r.Weight})
		case binarized.Concat:
			p.addConcat(int32(id), r)
		}
	}
	for s := range p.facts {
		facts := &p.facts[s]
		rules := g.RulesOf(symbol(s))
		facts.isImplicit = len(rules) == 1 && g.Rules[rules[0]].Op == binarized.Concat && !facts.isChainHead && facts.slot < 0
	}
	return p
}

func (p *Parser) findEmpty(b *budget.Budget) {
	h := hypergraph.New(p.g.Symbols())
	hasEpsilon := p.g.Has(binarized.Epsilon) // or else no rule is of use here
	for id := range p.g.Rules {
		if r := &p.g.Rules[id]; hasEpsilon && r.Op != binarized.Word {
			h.AddEdge(r.Head, r.Operands()...)
			p.emptyRules = append(p.emptyRules, int32(id))
		}
	}
	through := func(edge int32, least []weight) weight {
		sum := p.g.Rules[p.emptyRules[edge]].Weight
		for _, operand := range h.Tails(edge) {
			sum = sum.Plus(least[operand])
		}
		return sum
	}
	p.empty = hypergraph.Cheapest(b, h, hypergraph.Costs[weight]{Through: through, Compare: weight.Compare})
}

func (p *Parser) addChain(from symbol, c chain) {
	p.facts[from].chains = append(p.facts[from].chains, c)
	p.facts[c.head].isChainHead = true
	p.addEnds(c.head, from, from)
}

func (p *Parser) addConcat(id int32, r *binarized.Rule) {
	right := &p.facts[r.Right]
	if right.slot < 0 {
		right.slot = int32(p.slots)
		p.slots++
	}
	right.predecessors = append(right.predecessors, r.Left)
	next := continuation{head: r.Head, right: r.Right, rule: id, slot: right.slot}
	p.continuations[r.Left] = append(p.continuations[r.Left], next)
	p.addEnds(r.Head, r.Left, r.Right)
	if p.empty.Has(r.Right) {
		p.addChain(r.Left, chain{head: r.Head, rule: id, weight: p.empty.Cost[r.Right]})
	}
	if p.empty.Has(r.Left) {
		p.addChain(r.Right, chain{head: r.Head, rule: id, weight: p.empty.Cost[r.Left], isRight: true})
	}
}

func (p *Parser) addEnds(head, first, last symbol) {
	facts := &p.facts[head]
	if !p.g.IsWord(first) {
		facts.firsts = append(facts.firsts, first)
	}
	if !p.g.IsWord(last) {
		facts.lasts = append(facts.lasts, last)
	}
}

// Parse returns up to count of the cheapest trees that yield the words.
func (p *Parser) Parse(b *budget.Budget, words []string, in binarized.Input, count int) ([]forest.Parse, error) {
	c, isAccepted := p.accept(b, in)
	if !isAccepted {
		return nil, nil
	}
	root := forest.Item{Symbol: p.g.Root, End: in.Len()}
	return forest.Forest{Grammar: p.g, Words: words, Chart: c, Root: root}.Cheapest(b, count), nil
}

// Accepts reports whether some tree yields the input, or a sentence that it begins.
func (p *Parser) Accepts(b *budget.Budget, in binarized.Input) bool {
	if in.Rest == nil {
		_, isAccepted := p.accept(b, in)
		return isAccepted
	}
	// No rule is useless, so whatever the chart waits for can come.
	return len(p.g.Rules) > 0 && p.newChart(b).read(in)
}

func (p *Parser) accept(b *budget.Budget, in binarized.Input) (c *chart, isAccepted bool) {
	c = p.newChart(b)
	if !c.read(in) {
		return c, false
	}
	c.addColumn(in, p.atEnd(b))
	return c, b.Spend(0) && c.has(forest.Item{Symbol: p.g.Root, End: in.Len()})
}

// Next returns the word symbols that can come after the beginning of a sentence.
func (p *Parser) Next(b *budget.Budget, in binarized.Input) []symbol {
	c := p.newChart(b)
	if !c.read(in) {
		return nil
	}
	c.addColumn(in, p.beforeAnything())
	predicted := c.columns[in.Len()].predicted
	return slices.DeleteFunc(slices.Clone(in.Rest), func(word symbol) bool { return !p.canBegin(word, predicted) })
}

// canBegin reports whether a word is among some symbols, or can begin a rule of one.
func (p *Parser) canBegin(word symbol, symbols container.BitSet) bool {
	return symbols.Has(word) ||
		slices.ContainsFunc(p.facts[word].chains, func(c chain) bool { return symbols.Has(c.head) }) ||
		slices.ContainsFunc(p.continuations[word], func(c continuation) bool { return symbols.Has(c.head) })
}

// Package gapped parses sentences with a linear monadic grammar, whose yields are a
// tree-adjoining language.
//
// A symbol with a parameter derives the words on both sides of a gap, which its
// argument fills. So an item has four positions, and applying one to another takes
// n⁶ time at worst. Items are derived from the words upward, cheapest first (Knuth's
// generalization of Dijkstra's algorithm). A nonterminal gets a gap only where an
// argument of it has been found, so most grammars need few of the n⁴ items.
// Start at [New]; chart.go has the algorithm.
package gapped

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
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
	g               *binarized.Grammar
	asLeft, asRight [][]int32 // by symbol, the rules that have it as that operand
	epsilons        []int32   // the Epsilon rules
	holes           []int32   // by symbol, the Parameter rule that its gap comes from
}

// New returns the parser of a grammar that binarized.Grammar.LinearMonadic made.
func New(g *binarized.Grammar) *Parser {
	p := &Parser{g: g, asLeft: make([][]int32, g.Symbols()), asRight: make([][]int32, g.Symbols())}
	for i := range g.Rules {
		r := &g.Rules[i]
		if r.Op == binarized.Epsilon {
			p.epsilons = append(p.epsilons, int32(i))
		}
		if r.Arity() >= 1 {
			p.asLeft[r.Left] = append(p.asLeft[r.Left], int32(i))
		}
		if r.Arity() == 2 {
			p.asRight[r.Right] = append(p.asRight[r.Right], int32(i))
		}
	}
	p.findHoles()
	return p
}

// findHoles follows each parameter up to its nonterminal. No other shares those symbols.
func (p *Parser) findHoles() {
	p.holes = make([]int32, p.g.Symbols())
	seen := container.NewBitSet(p.g.Symbols())
	for hole := range p.g.Rules {
		if p.g.Rules[hole].Op != binarized.Parameter {
			continue
		}
		for stack := []symbol{p.g.Rules[hole].Head}; len(stack) > 0; {
			s := container.Pop(&stack)
			if !seen.Add(s) {
				continue
			}
			p.holes[s] = int32(hole)
			for _, rule := range p.asLeft[s] {
				if r := &p.g.Rules[rule]; r.Op != binarized.Apply {
					stack = append(stack, r.Head)
				}
			}
			for _, rule := range p.asRight[s] {
				stack = append(stack, p.g.Rules[rule].Head)
			}
		}
	}
}

// Parse returns up to count of the cheapest trees that yield the words.
func (p *Parser) Parse(b *budget.Budget, words []string, in binarized.Input, count int) ([]forest.Parse, error) {
	c := p.newChart(b, in)
	if !c.deriveRoot() {
		return nil, nil
	}
	all := forest.Forest{Grammar: p.g, Words: words, Chart: c, Root: c.root}
	best := all.Cheapest(b, 1)
	if count == 1 || !c.deriveAll() {
		return best, nil
	}
	more := all.Cheapest(b, count)
	if len(more) == 0 {
		return best, nil
	}
	return more, nil
}

// Accepts reports whether some tree yields the input, or a sentence that it begins.
func (p *Parser) Accepts(b *budget.Budget, in binarized.Input) bool {
	return p.newChart(b, in).deriveRoot()
}

// Next returns the word symbols that can come after the beginning of a sentence. It
// lets any word stand there, and looks which of them are part of a parse.
func (p *Parser) Next(b *budget.Budget, in binarized.Input) []symbol {
	c := p.newChart(b, in.Then(in.Rest...))
	if !c.deriveRoot() || !c.deriveAll() {
		return nil
	}
	isUsed := map[forest.Item]bool{c.root: true}
	for stack := []forest.Item{c.root}; len(stack) > 0 && b.Spend(1); {
		for _, e := range c.Edges(container.Pop(&stack)) {
			for _, operand := range e.Operands[:p.g.Rules[e.Rule].Arity()] {
				if !isUsed[operand] {
					isUsed[operand] = true
					stack = append(stack, operand)
				}
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(in.Rest), func(word symbol) bool {
		return !isUsed[forest.Item{Symbol: word, Start: in.Len(), End: in.Len() + 1}]
	})
}

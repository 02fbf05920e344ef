package earley

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A lookahead is what the word after a position allows there.
type lookahead struct {
	canBegin container.BitSet // the symbols that can begin with the word
	canEnd   container.BitSet // those that the word can follow, word symbols apart
}

// A closure is a set of symbols that is growing, with those still to be followed.
type closure struct {
	set   container.BitSet
	stack []symbol
}

func (p *Parser) newClosure(b *budget.Budget) *closure {
	c := &closure{set: container.NewBitSet(p.g.Symbols())}
	b.Spend(len(c.set))
	return c
}

func (c *closure) add(symbols ...symbol) {
	for _, s := range symbols {
		if c.set.Add(s) {
			c.stack = append(c.stack, s)
		}
	}
}

// before returns the lookahead of a word with the given symbols.
func (p *Parser) before(b *budget.Budget, word []symbol) lookahead {
	begun := p.newClosure(b)
	ended := p.newClosure(b)
	begun.add(word...)
	for len(begun.stack) > 0 {
		s := container.Pop(&begun.stack)
		facts := &p.facts[s]
		b.Spend(1 + len(facts.chains) + len(p.continuations[s]) + len(facts.predecessors))
		for _, c := range facts.chains {
			begun.add(c.head)
		}
		for _, c := range p.continuations[s] {
			begun.add(c.head)
		}
		ended.add(facts.predecessors...)
	}
	return lookahead{canBegin: begun.set, canEnd: p.withLasts(b, ended)}
}

// atEnd returns the lookahead after the last word.
func (p *Parser) atEnd(b *budget.Budget) lookahead {
	ended := p.newClosure(b)
	ended.add(p.g.Root)
	return lookahead{canBegin: container.NewBitSet(p.g.Symbols()), canEnd: p.withLasts(b, ended)}
}

// beforeAnything returns a lookahead that rules nothing out.
func (p *Parser) beforeAnything() lookahead {
	all := container.NewBitSet(p.g.Symbols())
	for s := range symbol(p.g.Symbols()) {
		all.Add(s)
	}
	return lookahead{canBegin: all, canEnd: all}
}

// withLasts returns some symbols, and all that they can end with.
func (p *Parser) withLasts(b *budget.Budget, ended *closure) container.BitSet {
	for len(ended.stack) > 0 {
		lasts := p.facts[container.Pop(&ended.stack)].lasts
		b.Spend(1 + len(lasts))
		ended.add(lasts...)
	}
	return ended.set
}

// predict returns some symbols, and all that they can begin with before the next word.
func (p *Parser) predict(b *budget.Budget, awaited []symbol, next lookahead) container.BitSet {
	predicted := p.newClosure(b)
	predicted.add(awaited...)
	for len(predicted.stack) > 0 {
		firsts := p.facts[container.Pop(&predicted.stack)].firsts
		b.Spend(1 + len(firsts))
		for _, s := range firsts {
			if next.canBegin.Has(s) {
				predicted.add(s)
			}
		}
	}
	return predicted.set
}

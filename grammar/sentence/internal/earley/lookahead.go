package earley

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A lookahead is what the word after a position allows there.
type lookahead struct {
	canBegin container.BitSet // the symbols that can begin with the word
	canEnd   container.BitSet // those that the word can follow, word symbols apart
}

// before returns the lookahead of a word with the given symbols.
func (p *Parser) before(b *budget.Budget, word []symbol) lookahead {
	canBegin := container.NewBitSet(p.g.Symbols())
	var predecessors []symbol
	for stack := slices.Clone(word); len(stack) > 0; {
		s := container.Pop(&stack)
		if !canBegin.Add(s) {
			continue
		}
		facts := &p.facts[s]
		b.Spend(1 + len(facts.chains) + len(p.continuations[s]))
		for _, c := range facts.chains {
			stack = append(stack, c.head)
		}
		for _, c := range p.continuations[s] {
			stack = append(stack, c.head)
		}
		predecessors = append(predecessors, facts.predecessors...)
	}
	return lookahead{canBegin: canBegin, canEnd: p.withLasts(b, predecessors)}
}

// atEnd returns the lookahead after the last word.
func (p *Parser) atEnd(b *budget.Budget) lookahead {
	return lookahead{canBegin: container.NewBitSet(p.g.Symbols()), canEnd: p.withLasts(b, []symbol{p.g.Root})}
}

// beforeAnything returns a lookahead that rules nothing out.
func (p *Parser) beforeAnything() lookahead {
	all := container.NewBitSet(p.g.Symbols())
	for s := range symbol(p.g.Symbols()) {
		all.Add(s)
	}
	return lookahead{canBegin: all, canEnd: all}
}

// withLasts returns some symbols, and all that they can end with. It uses up the slice.
func (p *Parser) withLasts(b *budget.Budget, stack []symbol) container.BitSet {
	set := container.NewBitSet(p.g.Symbols())
	b.Spend(2*len(set) + len(stack))
	for len(stack) > 0 {
		s := container.Pop(&stack)
		if set.Add(s) {
			b.Spend(len(p.facts[s].lasts))
			stack = append(stack, p.facts[s].lasts...)
		}
	}
	return set
}

// predict returns those of some symbols, and of all that they can begin with, that
// the lookahead allows. It uses up the slice.
func (p *Parser) predict(b *budget.Budget, stack []symbol, next lookahead) container.BitSet {
	set := container.NewBitSet(p.g.Symbols())
	b.Spend(len(set))
	for len(stack) > 0 {
		s := container.Pop(&stack)
		if next.canBegin.Has(s) && set.Add(s) {
			b.Spend(len(p.facts[s].firsts))
			stack = append(stack, p.facts[s].firsts...)
		}
	}
	return set
}

package transducer

import (
	"iter"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A wordGrammar is a context-free grammar for strings of words. Its nonterminals
// and productions are numbers, and root is its start symbol.
type wordGrammar struct {
	productions func(nonterminal int32) iter.Seq[int32]
	right       func(production int32) []piece
}

// A piece is a word or a nonterminal in a production.
type piece struct {
	word        string
	nonterminal int32 // none for a word
	call        int   // of the rule that the production comes from
}

// A phraseSpan is a nonterminal over the words from one position up to another.
type phraseSpan struct{ nonterminal, from, to int32 }

// A wordPlace is a nonterminal at a position.
type wordPlace struct{ nonterminal, at int32 }

// An earleyItem is a production that has been read up to its dot, from one position up to another.
type earleyItem struct {
	phraseSpan
	production, dot int32
}

// A chart holds all the parses of some words.
type chart struct {
	wordGrammar
	budget    *budget.Budget
	items     container.Interner[earleyItem]
	completed map[phraseSpan][]int32 // the productions that derive each span
	starts    map[wordPlace][]int32  // of the spans that end at each place
}

// parse is Earley's algorithm. The chart is incomplete if the budget runs out.
func (g wordGrammar) parse(b *budget.Budget, words []string) *chart {
	c := &chart{wordGrammar: g, budget: b, completed: map[phraseSpan][]int32{}, starts: map[wordPlace][]int32{}}
	waiting := map[wordPlace][]earleyItem{}
	ends := map[wordPlace][]int32{}
	c.predict(wordPlace{root, 0})
	for i := int32(0); int(i) < c.items.Len() && b.Spend(1); i++ {
		it := c.items.Key(i)
		right := g.right(it.production)
		if int(it.dot) == len(right) {
			c.completed[it.phraseSpan] = append(c.completed[it.phraseSpan], it.production)
			if len(c.completed[it.phraseSpan]) > 1 {
				continue
			}
			start := wordPlace{it.nonterminal, it.from}
			end := wordPlace{it.nonterminal, it.to}
			ends[start] = append(ends[start], it.to)
			c.starts[end] = append(c.starts[end], it.from)
			for _, waiter := range waiting[start] {
				c.advance(waiter, it.to)
			}
			continue
		}
		next := right[it.dot]
		if next.nonterminal == none {
			if int(it.to) < len(words) && next.word == words[it.to] {
				c.advance(it, it.to+1)
			}
			continue
		}
		place := wordPlace{next.nonterminal, it.to}
		waiting[place] = append(waiting[place], it)
		if len(waiting[place]) == 1 {
			c.predict(place)
		}
		for _, end := range ends[place] {
			c.advance(it, end)
		}
	}
	return c
}

func (c *chart) predict(p wordPlace) {
	for production := range c.productions(p.nonterminal) {
		c.budget.Spend(vertexSteps)
		c.items.Intern(earleyItem{phraseSpan{p.nonterminal, p.at, p.at}, production, 0})
	}
}

func (c *chart) advance(it earleyItem, to int32) {
	c.budget.Spend(vertexSteps)
	it.dot++
	it.to = to
	c.items.Intern(it)
}

// divisions calls use for each way in which a production derives a span. It is
// given the position at which each piece starts, and then the end of the span.
func (c *chart) divisions(span phraseSpan, production int32, use func(bounds []int32)) {
	right := c.right(production)
	bounds := make([]int32, len(right)+1)
	var divide func(dot int, end int32)
	divide = func(dot int, end int32) {
		bounds[dot] = end
		switch {
		case dot == 0:
			use(bounds)
		case right[dot-1].nonterminal == none:
			divide(dot-1, end-1)
		default:
			for _, start := range c.starts[wordPlace{right[dot-1].nonterminal, end}] {
				before := earleyItem{phraseSpan{span.nonterminal, span.from, start}, production, int32(dot - 1)}
				if c.budget.Spend(1) && c.items.Has(before) {
					divide(dot-1, start)
				}
			}
		}
	}
	divide(len(right), span.to)
}

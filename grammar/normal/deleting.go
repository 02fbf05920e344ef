package normal

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// removeDeleting makes each monadic symbol keep its argument. Wherever it might
// have dropped it, a word may end in the symbol's constant instead.
func (c *converter) removeDeleting() {
	for _, s := range c.deleting() {
		c.constantOf(s)
	}
	for _, left := range c.symbols {
		target := left
		if left.monadic {
			target = left.constant
		}
		for _, r := range left.rules {
			for i, s := range r.chain {
				if s.constant != nil && c.budget.Spend(1) {
					c.add(target, r.with(word{r.letter, r.chain[:i]}.then(s.constant)))
				}
			}
		}
	}
}

// deleting returns the monadic symbols with a word that has a symbol which may
// drop its argument.
func (c *converter) deleting() []*symbol {
	graph := hypergraph.New(len(c.symbols))
	for _, left := range c.symbols {
		if !left.monadic {
			continue
		}
		for _, r := range left.rules {
			for _, s := range r.chain {
				if s.constant != nil {
					graph.AddEdge(left.id)
				} else {
					graph.AddEdge(left.id, s.id)
				}
			}
		}
	}
	found := graph.Productive(c.budget)
	if found == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(c.symbols), func(s *symbol) bool { return !found.Has(s.id) })
}

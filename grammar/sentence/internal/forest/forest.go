// Package forest reads the cheapest distinct trees off a filled chart. Start at
// [Cheapest]; search.go has the algorithm.
package forest

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/tree"
)

// An Item says that a symbol derives the words from Start up to End. If the symbol
// has a parameter, its argument yields those from GapStart up to GapEnd.
type Item struct {
	Symbol           binarized.Symbol
	Start, End       int32
	GapStart, GapEnd int32
}

// An Edge is one way to derive an item: a rule, and an item for each of its operands.
type Edge struct {
	Rule     int32
	Operands [2]Item
}

// A Chart holds the items of one sentence.
type Chart interface {
	// Weight returns the weight of the cheapest derivation of an item.
	Weight(Item) binarized.Weight
	// Best returns the edge that this begins with. Following these leads to no cycle.
	Best(Item) Edge
	// Edges returns every edge of an item.
	Edges(Item) []Edge
}

// A Parse is a tree and its cost.
type Parse struct {
	Tree *tree.Tree
	Cost float64
}

// A Forest is all the parses of a sentence.
type Forest struct {
	Grammar *binarized.Grammar
	Words   []string
	Chart   Chart
	Root    Item
}

// Cheapest returns up to count distinct trees, cheapest first and smallest first
// among equals. If the budget runs out, it returns those that it has.
func (f Forest) Cheapest(b *budget.Budget, count int) []Parse {
	s := newSearch(b, f, 0)
	parses := s.run(count)
	if len(parses) == count || !s.lacksLabels || !b.Spend(0) {
		return parses
	}
	// The trees have run out, so each pattern gets enough labels to make them all.
	more := newSearch(b, f, count).run(count)
	if len(more) < len(parses) {
		return parses
	}
	return more
}

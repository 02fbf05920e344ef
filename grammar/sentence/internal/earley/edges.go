package earley

import (
	"cmp"
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/grammar/sentence/internal/forest"
)

// This file makes a chart a forest.Chart. The chart keeps only the best edge of an
// item, and finds the others again when they are asked for.

// over returns the item of a symbol over some words. Over none, it is the same everywhere.
func over(s symbol, start, end int32) forest.Item {
	if start == end {
		return forest.Item{Symbol: s}
	}
	return forest.Item{Symbol: s, Start: start, End: end}
}

// cell returns the cell of some words, which is empty if the chart has none.
func (c *chart) cell(start, end int32) cell {
	cells := c.columns[end].cells
	at, ok := slices.BinarySearchFunc(cells, start, func(c cell, start int32) int { return cmp.Compare(start, c.start) })
	if !ok {
		return cell{}
	}
	return cells[at]
}

func (c cell) item(s symbol) (found item, ok bool) {
	at, ok := slices.BinarySearchFunc(c.items, s, func(i item, s symbol) int { return cmp.Compare(i.symbol, s) })
	if !ok {
		return item{}, false
	}
	return c.items[at], true
}

func (c cell) left(s symbol) (found left, ok bool) {
	at, ok := slices.BinarySearchFunc(c.lefts, s, func(l left, s symbol) int { return cmp.Compare(l.symbol, s) })
	if !ok {
		return left{}, false
	}
	return c.lefts[at], true
}

// find returns the cheapest derivation of an item, if it has one.
func (c *chart) find(sought forest.Item) (found item, ok bool) {
	s := sought.Symbol
	switch {
	case sought.Start == sought.End && !c.empty.Has(s):
		return item{}, false
	case sought.Start == sought.End:
		return item{weight: c.empty.Cost[s], symbol: s, rule: c.emptyRules[c.empty.Edge[s]]}, true
	case c.facts[s].isImplicit:
		return c.findImplicit(sought)
	}
	return c.cell(sought.Start, sought.End).item(s)
}

// findImplicit joins the operands of an implicit symbol again.
func (c *chart) findImplicit(sought forest.Item) (best item, ok bool) {
	rule := c.g.RulesOf(sought.Symbol)[0]
	r := &c.g.Rules[rule]
	for split := range c.splitsOf(sought) {
		c.budget.Spend(lookupSteps)
		right, hasRight := c.cell(split, sought.End).item(r.Right)
		if !hasRight {
			continue
		}
		first, hasFirst := c.cell(sought.Start, split).left(r.Left)
		sum := first.weight().Plus(right.weight)
		if hasFirst && (!ok || sum.Less(best.weight)) {
			best = item{weight: sum, symbol: sought.Symbol, rule: rule, split: split}
			ok = true
		}
	}
	return best, ok
}

// splitsOf yields the positions within an item at which two cells may meet, last first.
// It looks from the side that has fewer cells, or a long recursion would be quadratic.
func (c *chart) splitsOf(whole forest.Item) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		leftEnds := c.columns[whole.Start].leftEnds
		within, _ := slices.BinarySearch(leftEnds, whole.End)
		rights := c.columns[whole.End].cells
		if within < len(rights) {
			for _, split := range slices.Backward(leftEnds[:within]) {
				if !yield(split) {
					return
				}
			}
			return
		}
		for i := range rights {
			if rights[i].start <= whole.Start || !yield(rights[i].start) {
				return
			}
		}
	}
}

// lookupSteps pays for finding an item.
const lookupSteps = 2

// weigh is find for the weight alone, which a left operand has at hand.
func (c *chart) weigh(sought forest.Item) (w weight, ok bool) {
	if waiting, ok := c.cell(sought.Start, sought.End).left(sought.Symbol); ok && waiting.size < maxSize {
		return waiting.weight(), true
	}
	found, ok := c.find(sought)
	return found.weight, ok
}

func (c *chart) has(sought forest.Item) bool {
	_, ok := c.weigh(sought)
	return ok
}

func (c *chart) Weight(of forest.Item) weight {
	w, _ := c.weigh(of)
	return w
}

func (c *chart) Best(of forest.Item) forest.Edge {
	found, _ := c.find(of)
	return c.edge(of, found.rule, found.split)
}

// edge returns the edge of a rule whose left operand ends at split.
func (c *chart) edge(of forest.Item, rule, split int32) forest.Edge {
	r := &c.g.Rules[rule]
	return forest.Edge{Rule: rule, Operands: [2]forest.Item{over(r.Left, of.Start, split), over(r.Right, split, of.End)}}
}

func (c *chart) Edges(of forest.Item) []forest.Edge {
	var edges []forest.Edge
	try := func(rule, split int32) {
		c.budget.Spend(lookupSteps)
		e := c.edge(of, rule, split)
		arity := c.g.Rules[rule].Arity()
		if (arity < 2 || c.has(e.Operands[1])) && (arity < 1 || c.has(e.Operands[0])) {
			edges = append(edges, e)
		}
	}
	for _, rule := range c.g.RulesOf(of.Symbol) {
		switch c.g.Rules[rule].Op {
		case binarized.Word, binarized.Epsilon:
			isEmpty := of.Start == of.End
			if isEmpty == (c.g.Rules[rule].Op == binarized.Epsilon) {
				try(rule, of.End)
			}
		case binarized.Concat:
			try(rule, of.End)
			for split := range c.splitsOf(of) {
				try(rule, split)
			}
			if of.Start < of.End {
				try(rule, of.Start)
			}
		default:
			try(rule, of.End)
		}
	}
	return edges
}

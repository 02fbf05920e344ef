package earley

import (
	"cmp"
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

// lookupsBeforeSorting is how often a cell is searched from end to end. The best parse
// alone seldom needs more, and sorting costs as much as many searches.
const lookupsBeforeSorting = 32

// find returns an item over some words, or nil.
func (c *chart) find(sought forest.Item) *item {
	cells := c.columns[sought.End].cells
	at, ok := slices.BinarySearchFunc(cells, sought.Start, func(c cell, start int32) int { return cmp.Compare(start, c.start) })
	if !ok {
		return nil
	}
	in := &cells[at]
	if in.lookups < lookupsBeforeSorting {
		in.lookups++
		if in.lookups == lookupsBeforeSorting {
			slices.SortFunc(in.items, func(a, b item) int { return cmp.Compare(a.symbol, b.symbol) })
		}
		at = slices.IndexFunc(in.items, func(i item) bool { return i.symbol == sought.Symbol })
		ok = at >= 0
	} else {
		at, ok = slices.BinarySearchFunc(in.items, sought.Symbol, func(i item, s symbol) int { return cmp.Compare(i.symbol, s) })
	}
	if !ok {
		return nil
	}
	return &in.items[at]
}

func (c *chart) has(sought forest.Item) bool {
	if sought.Start == sought.End {
		return c.empty.Has(sought.Symbol)
	}
	return c.find(sought) != nil
}

func (c *chart) Weight(of forest.Item) weight {
	if of.Start == of.End {
		return c.empty.Cost[of.Symbol]
	}
	return c.find(of).weight
}

func (c *chart) Best(of forest.Item) forest.Edge {
	if of.Start == of.End {
		return c.edge(of, c.emptyRules[c.empty.Edge[of.Symbol]], of.End)
	}
	found := c.find(of)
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
		c.budget.Spend(2)
		e := c.edge(of, rule, split)
		operands := e.Operands[:c.g.Rules[rule].Arity()]
		if !slices.ContainsFunc(operands, func(operand forest.Item) bool { return !c.has(operand) }) {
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
			for _, right := range c.columns[of.End].cells {
				if right.start < of.Start {
					break
				}
				try(rule, right.start)
			}
		default:
			try(rule, of.End)
		}
	}
	return edges
}

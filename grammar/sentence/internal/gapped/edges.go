package gapped

import (
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/grammar/sentence/internal/forest"
)

// This file makes a chart a forest.Chart. The chart keeps only the best edge of an
// item, and finds the others again when they are asked for.

func (c *chart) Weight(of forest.Item) weight { return c.entries[c.ids[of]].weight }

func (c *chart) Best(of forest.Item) forest.Edge {
	found := &c.entries[c.ids[of]]
	best := forest.Edge{Rule: found.rule}
	for i := range c.g.Rules[found.rule].Arity() {
		best.Operands[i] = c.entries[found.operands[i]].Item
	}
	return best
}

func (c *chart) Edges(of forest.Item) []forest.Edge {
	var edges []forest.Edge
	try := func(rule int32, operands ...forest.Item) {
		c.budget.Spend(joinSteps)
		e := forest.Edge{Rule: rule}
		for i, operand := range operands {
			if _, ok := c.ids[operand]; !ok {
				return
			}
			e.Operands[i] = operand
		}
		edges = append(edges, e)
	}
	for _, rule := range c.g.RulesOf(of.Symbol) {
		r := &c.g.Rules[rule]
		switch r.Op {
		case binarized.Unit, binarized.Node:
			try(rule, c.part(of, r.Left, of.Start, of.End))
		case binarized.Concat:
			for _, split := range c.endsOf(c.part(of, r.Left, of.Start, 0)) {
				try(rule, c.part(of, r.Left, of.Start, split), c.part(of, r.Right, split, of.End))
			}
		case binarized.Apply:
			for _, id := range c.bySpan[span{r.Left, of.Start, of.End}] {
				context := c.entries[id].Item
				try(rule, context, c.part(of, r.Right, context.GapStart, context.GapEnd))
			}
		default:
			try(rule) // a leaf or a hole, whose symbol has no other rule
		}
	}
	return edges
}

// endsOf returns the ends of the items that are otherwise like the given one, whose End
// is 0. The chart must be complete.
func (c *chart) endsOf(open forest.Item) []int32 {
	if c.ends == nil {
		c.ends = map[forest.Item][]int32{}
		c.budget.Spend(joinSteps * len(c.entries))
		for i := range c.entries {
			item := c.entries[i].Item
			item.End = 0
			add(c.ends, item, c.entries[i].End)
		}
	}
	return c.ends[open]
}

// part returns an item of s between two positions, with the gap of whole if s has one.
func (c *chart) part(whole forest.Item, s symbol, start, end int32) forest.Item {
	part := forest.Item{Symbol: s, Start: start, End: end}
	if c.g.HasParameter[s] {
		part.GapStart = whole.GapStart
		part.GapEnd = whole.GapEnd
	}
	return part
}

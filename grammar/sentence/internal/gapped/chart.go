package gapped

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/grammar/sentence/internal/forest"
	"github.com/treespine/treespine/internal/container"
)

// A chart holds the items of one sentence. An item without a gap has 0 for both its ends.
type chart struct {
	*Parser
	budget *budget.Budget
	root   forest.Item

	ids     map[forest.Item]int32
	entries []entry
	agenda  *container.Heap[pending]

	// The final items, by the positions at which rules join them.
	byStart, byEnd map[boundary][]int32
	bySpan, byGap  map[span][]int32

	ends map[forest.Item][]int32 // see endsOf
}

// An entry is an item with the cheapest derivation found for it.
type entry struct {
	forest.Item
	weight   weight
	rule     int32
	operands [2]int32
	isFinal  bool
}

type pending struct {
	weight weight
	id     int32
}

type boundary struct {
	symbol   symbol
	position int32
}

type span struct {
	symbol     symbol
	start, end int32
}

// Steps of budget, for the time and memory that each takes.
const (
	itemSteps = 30
	joinSteps = 2
)

// newChart returns a chart with the leaves on its agenda.
func (p *Parser) newChart(b *budget.Budget, in binarized.Input) *chart {
	c := &chart{
		Parser:  p,
		budget:  b,
		root:    forest.Item{Symbol: p.g.Root, End: in.Len()},
		ids:     map[forest.Item]int32{},
		agenda:  container.NewHeap(pending.before),
		byStart: map[boundary][]int32{},
		byEnd:   map[boundary][]int32{},
		bySpan:  map[span][]int32{},
		byGap:   map[span][]int32{},
	}
	for position := int32(0); position <= in.Len() && b.Spend(1); position++ {
		c.addLeaves(p.epsilons, position, position)
		if position < in.Len() {
			c.addWords(in.Symbols[position], position, position+1)
		}
	}
	c.addWords(in.Rest, in.Len(), in.Len())
	return c
}

func (p pending) before(q pending) bool {
	return p.weight.Less(q.weight) || p.weight == q.weight && p.id < q.id
}

func (c *chart) addWords(words []symbol, start, end int32) {
	for _, word := range words {
		c.addLeaves(c.g.RulesOf(word), start, end)
	}
}

func (c *chart) addLeaves(rules []int32, start, end int32) {
	for _, rule := range rules {
		c.offer(forest.Item{Start: start, End: end}, rule)
	}
}

// deriveRoot goes on until the root is final, and reports whether it gets there.
func (c *chart) deriveRoot() bool {
	for c.agenda.Len() > 0 && c.budget.Spend(1) {
		id := c.agenda.Pop().id
		c.settle(id)
		if c.entries[id].Item == c.root {
			return true
		}
	}
	return false
}

// deriveAll finds the remaining items, and reports whether the budget covered that.
func (c *chart) deriveAll() bool {
	for c.agenda.Len() > 0 && c.budget.Spend(1) {
		c.settle(c.agenda.Pop().id)
	}
	return c.budget.Spend(0)
}

// offer notes that a rule derives its head at the positions of an item, from the given
// entries. Between equal weights the earlier rule wins.
func (c *chart) offer(item forest.Item, rule int32, operands ...int32) {
	c.budget.Spend(joinSteps)
	r := &c.g.Rules[rule]
	item.Symbol = r.Head
	offered := entry{Item: item, weight: r.Weight, rule: rule}
	for i, operand := range operands {
		offered.operands[i] = operand
		offered.weight = offered.weight.Plus(c.entries[operand].weight)
	}
	id, isKnown := c.ids[item]
	switch {
	case !isKnown:
		id = int32(len(c.entries))
		c.ids[item] = id
		c.entries = append(container.Grow(c.entries, 1), offered)
	case offered.beats(&c.entries[id]):
		c.entries[id] = offered
	default:
		return
	}
	c.budget.Spend(itemSteps)
	c.agenda.Push(pending{offered.weight, id})
}

func (e *entry) beats(known *entry) bool {
	return !known.isFinal && (e.weight.Less(known.weight) || e.weight == known.weight && e.rule < known.rule)
}

// settle makes an entry final, and joins it with those that are.
func (c *chart) settle(id int32) {
	if c.entries[id].isFinal {
		return
	}
	c.entries[id].isFinal = true
	item := c.entries[id].Item
	c.index(id, item)
	c.budget.Spend(len(c.asLeft[item.Symbol]) + len(c.asRight[item.Symbol]))
	for _, rule := range c.asLeft[item.Symbol] {
		r := &c.g.Rules[rule]
		switch r.Op {
		case binarized.Concat:
			for _, right := range c.byStart[boundary{r.Right, item.End}] {
				c.concat(rule, id, right)
			}
		case binarized.Apply:
			for _, argument := range c.bySpan[span{r.Right, item.GapStart, item.GapEnd}] {
				c.apply(rule, id, argument)
			}
		default:
			c.offer(item, rule, id)
		}
	}
	for _, rule := range c.asRight[item.Symbol] {
		r := &c.g.Rules[rule]
		if r.Op == binarized.Concat {
			for _, left := range c.byEnd[boundary{r.Left, item.Start}] {
				c.concat(rule, left, id)
			}
			continue
		}
		c.offer(forest.Item{Start: item.Start, End: item.End, GapStart: item.Start, GapEnd: item.End}, c.holes[r.Left])
		for _, context := range c.byGap[span{r.Left, item.Start, item.End}] {
			c.apply(rule, context, id)
		}
	}
}

// index lists a final item wherever a rule will look for it.
func (c *chart) index(id int32, item forest.Item) {
	s := item.Symbol
	if c.hasOp(c.asLeft[s], binarized.Concat) {
		add(c.byEnd, boundary{s, item.End}, id)
	}
	if c.hasOp(c.asRight[s], binarized.Concat) {
		add(c.byStart, boundary{s, item.Start}, id)
	}
	isContext := c.hasOp(c.asLeft[s], binarized.Apply)
	if isContext {
		add(c.byGap, span{s, item.GapStart, item.GapEnd}, id)
	}
	if isContext || c.hasOp(c.asRight[s], binarized.Apply) {
		add(c.bySpan, span{s, item.Start, item.End}, id)
	}
}

func add[K comparable](index map[K][]int32, key K, id int32) { index[key] = append(index[key], id) }

func (p *Parser) hasOp(rules []int32, op binarized.Op) bool {
	for _, rule := range rules {
		if p.g.Rules[rule].Op == op {
			return true
		}
	}
	return false
}

func (c *chart) concat(rule, left, right int32) {
	joined := c.entries[left].Item
	second := &c.entries[right]
	joined.End = second.End
	if c.g.HasParameter[second.Symbol] {
		joined.GapStart = second.GapStart
		joined.GapEnd = second.GapEnd
	}
	c.offer(joined, rule, left, right)
}

func (c *chart) apply(rule, context, argument int32) {
	filled := c.entries[argument].Item
	filled.Start = c.entries[context].Start
	filled.End = c.entries[context].End
	c.offer(filled, rule, context, argument)
}

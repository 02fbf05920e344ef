package earley

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/internal/container"
)

// A chart has a column for each position between words, with the items that end there.
//
// A column is filled from its shortest items to its longest. The items over the same
// words are a cell. Those that join two shorter items are known when their cell's turn
// comes, and the others follow from them by chains, cheapest first.
type chart struct {
	*Parser
	budget  *budget.Budget
	columns []column

	// What the column that is being filled needs.
	next     lookahead
	open     []*draft               // by start
	starts   *container.Heap[int32] // of the open drafts, latest first
	mostOpen int                    // the most drafts that were open at once
	agenda   *container.Heap[pending]
	buckets  [][]waiter // by the bucket of the symbol that they wait for
	awaited  []symbol   // those whose buckets are not empty
}

type column struct {
	cells     []cell // latest start first
	waiting   map[symbol][]waiter
	predicted container.BitSet // the symbols that can be of use if they start here
}

type cell struct {
	start   int32
	lookups int32 // see find
	items   []item
}

// An item is the cheapest derivation of a symbol over the words of its cell.
type item struct {
	weight  weight
	symbol  symbol
	rule    int32
	split   int32 // where the right operand of a Concat starts
	isFinal bool  // no chain can improve it
}

// A waiter is a Concat rule whose left operand has been found.
type waiter struct {
	weight weight
	start  int32
	head   symbol
	rule   int32
}

// A pending item is the head of a chain, and may still be improved.
type pending struct {
	weight weight
	place  int32 // in its draft
}

// Steps of budget, for the time and memory that each takes.
const (
	columnSteps  = 40
	cellSteps    = 10
	itemSteps    = 3
	waiterSteps  = 2
	joinsPerStep = 4
)

func (p *Parser) newChart(b *budget.Budget) *chart {
	return &chart{
		Parser:  p,
		budget:  b,
		starts:  container.NewHeap(func(a, b int32) bool { return a > b }),
		agenda:  container.NewHeap(func(a, b pending) bool { return a.weight.Less(b.weight) }),
		buckets: make([][]waiter, p.awaits.Len()),
	}
}

// read adds the column before each word. It reports whether some sentence begins with
// the words, and stops at the first that shows that none does.
func (c *chart) read(in binarized.Input) bool {
	c.columns = make([]column, 0, in.Len()+1)
	c.open = make([]*draft, in.Len())
	var ids container.ListInterner
	var lookaheads []lookahead
	for position, word := range in.Symbols {
		id, isNew := ids.Intern(word)
		if isNew {
			lookaheads = append(lookaheads, c.before(c.budget, word))
		}
		c.addColumn(in, lookaheads[id])
		last := &c.columns[position]
		goesOn := len(last.waiting) > 0 || position == 0 && last.predicted.Has(c.g.Root)
		if !goesOn || !c.budget.Spend(0) {
			return false
		}
	}
	return true
}

// addColumn fills the next column, which is unfinished if the budget runs out.
func (c *chart) addColumn(in binarized.Input, next lookahead) {
	c.next = next
	end := int32(len(c.columns))
	if end == 0 {
		c.columns = append(c.columns, column{predicted: c.predict(c.budget, []symbol{c.g.Root}, next)})
		return
	}
	for _, word := range in.Symbols[end-1] {
		for _, rule := range c.g.RulesOf(word) {
			c.draftAt(end - 1).offer(item{weight: c.g.Rules[rule].Weight, symbol: word, rule: rule})
		}
	}
	var cells []cell
	for c.starts.Len() > 0 && c.budget.Spend(cellSteps) {
		cells = append(cells, c.finishCell(c.starts.Pop(), end))
	}
	c.budget.Spend(columnSteps)
	waiting := make(map[symbol][]waiter, len(c.awaited))
	for _, s := range c.awaited {
		bucket := &c.buckets[c.facts[s].bucket]
		c.budget.Spend(waiterSteps * len(*bucket))
		waiting[s] = slices.Clone(*bucket)
		*bucket = (*bucket)[:0]
	}
	c.columns = append(c.columns, column{cells: cells, waiting: waiting, predicted: c.predict(c.budget, c.awaited, next)})
	c.awaited = c.awaited[:0]
}

// finishCell completes the items from start up to end, and passes them on to longer ones.
func (c *chart) finishCell(start, end int32) cell {
	d := c.open[start]
	c.followChains(d, start, end)
	c.budget.Spend(itemSteps * len(d.items))
	for i := range d.items {
		found := &d.items[i]
		facts := &c.facts[found.symbol]
		if facts.bucket >= 0 {
			c.complete(found, start)
		}
		c.addWaiters(facts.continuations, found.weight, start)
	}
	finished := cell{start: start, items: slices.Clone(d.items)}
	c.release(start)
	return finished
}

// followChains adds what chains derive from the items of d, by Dijkstra's algorithm.
// Most items head no chain, and so need not go through the heap.
func (c *chart) followChains(d *draft, start, end int32) {
	for place := range int32(len(d.items)) {
		found := &d.items[place]
		if c.facts[found.symbol].isChainHead {
			c.agenda.Push(pending{found.weight, place})
		} else {
			c.settle(d, place, start, end)
		}
	}
	for c.agenda.Len() > 0 {
		place := c.agenda.Pop().place
		if !d.items[place].isFinal {
			c.settle(d, place, start, end)
		}
	}
}

// settle makes an item final, and follows each chain from it for one step.
func (c *chart) settle(d *draft, place, start, end int32) {
	d.items[place].isFinal = true
	from := d.items[place]
	chains := c.facts[from.symbol].chains
	c.budget.Spend(len(chains) / joinsPerStep)
	predicted := c.columns[start].predicted
	for _, ch := range chains {
		if !predicted.Has(ch.head) || !c.next.canEnd.Has(ch.head) {
			continue
		}
		derived := item{weight: from.weight.Plus(ch.weight), symbol: ch.head, rule: ch.rule, split: end}
		if ch.isRight {
			derived.split = start
		}
		if d.offer(derived) {
			c.agenda.Push(pending{derived.weight, d.places[ch.head] - 1})
		}
	}
}

// complete joins an item to all that wait for it. This is the cubic loop.
func (c *chart) complete(right *item, split int32) {
	waiters := c.columns[split].waiting[right.symbol]
	c.budget.Spend(len(waiters) / joinsPerStep)
	canEnd := c.next.canEnd
	for i := range waiters {
		w := &waiters[i]
		if !canEnd.Has(w.head) {
			continue
		}
		d := c.open[w.start]
		if d == nil {
			d = c.draftAt(w.start)
		}
		sum := w.weight.Plus(right.weight)
		// Most joins lose on cost alone, and need no call.
		if place := d.places[w.head]; place == 0 || sum.Cost <= d.items[place-1].weight.Cost {
			d.offer(item{weight: sum, symbol: w.head, rule: w.rule, split: split})
		}
	}
}

// addWaiters lets the rules that begin with an item wait for their right operands.
func (c *chart) addWaiters(continuations []continuation, left weight, start int32) {
	c.budget.Spend(len(continuations) / joinsPerStep)
	predicted := c.columns[start].predicted
	for _, next := range continuations {
		if !c.next.canBegin.Has(next.right) || !predicted.Has(next.head) {
			continue
		}
		bucket := &c.buckets[next.bucket]
		if len(*bucket) == 0 {
			c.awaited = append(c.awaited, next.right)
		}
		*bucket = append(*bucket, waiter{weight: left, start: start, head: next.head, rule: next.rule})
	}
}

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
// words are a cell. Those that join two shorter items are found first, and the others
// follow from them by chains, cheapest first.
type chart struct {
	*Parser
	budget  *budget.Budget
	columns []column

	// What the column that is being filled needs.
	next    lookahead
	draft   *draft
	splits  [][]split              // by start, for the cells that are still to be filled
	starts  *container.Heap[int32] // of those cells, latest first
	rights  rightTables
	awaited container.BitSet // the right operands of the rules that have got this far
}

type column struct {
	cells     []cell           // latest start first
	predicted container.BitSet // the symbols that can be of use if they start here
	leftEnds  []int32          // where the cells end that start here and have left operands
}

// A cell has its lists in the order of their symbols.
type cell struct {
	start int32
	items []item // all but those of implicit symbols
	lefts []left // all that wait for a right operand
}

// An item is the cheapest derivation of a symbol over the words of its cell.
type item struct {
	weight weight
	symbol symbol
	rule   int32
	split  int32 // where the right operand of a Concat starts
}

// A left is an item as the left operand of Concat rules. These are most of a chart's
// memory, so the size is cut short, at more nodes than any tree can have.
type left struct {
	cost   int64
	size   int32
	symbol symbol
}

const maxSize = 1<<31 - 1

func (l left) weight() weight { return weight{Cost: l.cost, Size: int64(l.size)} }

// A split is a position within a cell at which two shorter ones meet.
type split struct {
	position int32
	lefts    []left
	rights   []weight // by slot
}

// Steps of budget, for the time and memory that each takes.
const (
	columnSteps  = 20
	cellSteps    = 20
	splitSteps   = 4
	itemSteps    = 3
	joinsPerStep = 8
)

func (p *Parser) newChart(b *budget.Budget) *chart {
	b.Spend(p.g.Symbols())
	return &chart{
		Parser:  p,
		budget:  b,
		draft:   newDraft(p.g.Symbols()),
		starts:  container.NewHeap(func(a, b int32) bool { return a > b }),
		rights:  rightTables{slots: p.slots},
		awaited: container.NewBitSet(p.g.Symbols()),
	}
}

// read adds the column before each word. It reports whether some sentence begins with
// the words, and stops at the first that shows that none does.
func (c *chart) read(in binarized.Input) bool {
	c.columns = make([]column, 0, in.Len()+1)
	c.splits = make([][]split, in.Len())
	var ids container.ListInterner
	var lookaheads []lookahead
	for _, word := range in.Symbols {
		id, isNew := ids.Intern(word)
		if isNew {
			lookaheads = append(lookaheads, c.before(c.budget, word))
		}
		if !c.addColumn(in, lookaheads[id]) {
			return false
		}
	}
	return true
}

// addColumn fills the next column, and reports whether the next word can follow it.
// The column is unfinished if the budget runs out.
func (c *chart) addColumn(in binarized.Input, next lookahead) bool {
	c.next = next
	end := int32(len(c.columns))
	var cells []cell
	if end > 0 {
		c.scan(in.Symbols[end-1])
		cells = append(cells, c.finishCell(end-1, end))
	} else if next.canBegin.Has(c.g.Root) {
		c.awaited.Add(c.g.Root)
	}
	for c.starts.Len() > 0 && c.budget.Spend(1) {
		start := c.starts.Pop()
		c.joinSplits(start)
		if filled := c.finishCell(start, end); len(filled.items)+len(filled.lefts) > 0 {
			cells = append(cells, filled)
		}
	}
	awaited := slices.Collect(c.awaited.All())
	clear(c.awaited)
	c.rights.release()
	c.columns = append(c.columns, column{cells: cells, predicted: c.predict(c.budget, awaited, next)})
	return c.budget.Spend(columnSteps) && len(awaited) > 0
}

// scan puts the items of one word in the draft.
func (c *chart) scan(word []symbol) {
	for _, s := range word {
		for _, rule := range c.g.RulesOf(s) {
			c.draft.offer(item{weight: c.g.Rules[rule].Weight, symbol: s, rule: rule})
		}
	}
}

// joinSplits puts in the draft what Concat rules derive from two shorter items.
func (c *chart) joinSplits(start int32) {
	for _, s := range c.splits[start] {
		c.budget.Spend(c.join(s) / joinsPerStep)
	}
	c.splits[start] = c.splits[start][:0]
	for s := range c.draft.symbols.All() {
		if !c.isWanted(s, start) {
			c.draft.remove(s)
		}
	}
}

// join is the cubic loop. It returns the number of rules that it tried.
func (c *chart) join(at split) (tried int) {
	d := c.draft
	costs := d.costs
	for _, l := range at.lefts {
		continuations := c.continuations[l.symbol]
		tried += len(continuations)
		for _, next := range continuations {
			// Most joins lose on cost alone, or have no right operand.
			if right := &at.rights[next.slot]; l.cost+right.Cost <= costs[next.head] {
				d.offer(item{weight: l.weight().Plus(*right), symbol: next.head, rule: next.rule, split: at.position})
			}
		}
	}
	return tried
}

// isWanted reports whether the words on both sides allow a symbol from start up to here.
func (c *chart) isWanted(s symbol, start int32) bool {
	return c.columns[start].predicted.Has(s) && c.next.canEnd.Has(s)
}

// finishCell makes a cell of the draft, and lets longer cells know of it.
func (c *chart) finishCell(start, end int32) cell {
	d := c.draft
	c.followChains(start, end)
	items := d.keptItems[:0]
	lefts := d.keptLefts[:0]
	var rights []weight
	for s := range d.symbols.All() {
		found := d.items[s]
		facts := &c.facts[s]
		if !facts.isImplicit {
			items = append(items, found)
		}
		if c.await(s, start) {
			lefts = append(lefts, left{cost: found.weight.Cost, size: int32(min(found.weight.Size, maxSize)), symbol: s})
		}
		if facts.slot >= 0 && c.columns[start].predicted.Has(s) {
			if rights == nil {
				rights = c.rights.take(c.budget)
			}
			rights[facts.slot] = found.weight
		}
		d.remove(s)
	}
	d.keptItems = items
	d.keptLefts = lefts
	c.budget.Spend(cellSteps + len(d.symbols)/joinsPerStep + itemSteps*len(items) + len(lefts))
	if len(lefts) > 0 {
		c.columns[start].leftEnds = append(c.columns[start].leftEnds, end)
	}
	if rights != nil {
		c.addSplits(start, rights)
	}
	return cell{start: start, items: slices.Clone(items), lefts: slices.Clone(lefts)}
}

// await notes the right operands that can follow an item, and reports whether any can.
func (c *chart) await(s symbol, start int32) (waits bool) {
	predicted := c.columns[start].predicted
	c.budget.Spend(len(c.continuations[s]) / joinsPerStep)
	for _, next := range c.continuations[s] {
		if c.next.canBegin.Has(next.right) && predicted.Has(next.head) {
			c.awaited.Add(next.right)
			waits = true
		}
	}
	return waits
}

// addSplits pairs the right operands that start at a position with each cell that ends there.
func (c *chart) addSplits(position int32, rights []weight) {
	cells := c.columns[position].cells
	c.budget.Spend(splitSteps * len(cells))
	for i := range cells {
		before := &cells[i]
		if len(before.lefts) == 0 {
			continue
		}
		if len(c.splits[before.start]) == 0 {
			c.starts.Push(before.start)
		}
		c.splits[before.start] = append(c.splits[before.start], split{position, before.lefts, rights})
	}
}

// followChains adds what chains derive from the items of the draft, by Dijkstra's
// algorithm. Most items head no chain, and so need not go through the heap.
func (c *chart) followChains(start, end int32) {
	d := c.draft
	for s := range d.symbols.All() {
		if !c.facts[s].isChainHead {
			c.settle(s, start, end)
		}
	}
	for s := range d.symbols.All() {
		if c.facts[s].isChainHead {
			d.agenda.Push(pending{d.items[s].weight, s})
		}
	}
	for d.agenda.Len() > 0 {
		s := d.agenda.Pop().symbol
		if !d.isFinal[s] {
			c.settle(s, start, end)
		}
	}
}

// settle makes an item final, and follows each chain from it for one step.
func (c *chart) settle(s symbol, start, end int32) {
	d := c.draft
	d.isFinal[s] = true
	from := d.items[s].weight
	facts := &c.facts[s]
	c.budget.Spend(len(facts.chains) / joinsPerStep)
	for _, ch := range facts.chains {
		sum := from.Plus(ch.weight)
		if sum.Cost > d.costs[ch.head] || !c.isWanted(ch.head, start) {
			continue
		}
		derived := item{weight: sum, symbol: ch.head, rule: ch.rule, split: end}
		if ch.isRight {
			derived.split = start
		}
		isBetter := d.offer(derived)
		if isBetter && facts.isChainHead { // else the agenda is still to be filled
			d.agenda.Push(pending{sum, ch.head})
		}
	}
}

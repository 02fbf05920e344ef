package earley

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/costtext"
)

// The costs of what is not there. Any sum of two true costs is at most noItem, and any
// sum with noRight is above it. So one comparison tells whether a join can win.
const (
	noItem  = 2 * costtext.Max
	noRight = noItem + 1
)

// A draft is the cell that is being filled, as tables by symbol.
type draft struct {
	symbols container.BitSet // those that have an item
	items   []item
	costs   []int64 // those of items, apart so that they stay in the cache
	isFinal []bool  // no chain can improve it
	agenda  *container.Heap[pending]

	keptItems []item // room for the lists of the finished cell
	keptLefts []left
}

// A pending item is the head of a chain, and may still be improved.
type pending struct {
	weight weight
	symbol symbol
}

func newDraft(symbols int) *draft {
	return &draft{
		symbols: container.NewBitSet(symbols),
		items:   make([]item, symbols),
		costs:   slices.Repeat([]int64{noItem}, symbols),
		isFinal: make([]bool, symbols),
		agenda:  container.NewHeap(func(a, b pending) bool { return a.weight.Less(b.weight) }),
	}
}

// offer keeps an item unless its symbol has a better one, and reports whether it did.
// Between equal weights the earlier rule wins.
func (d *draft) offer(offered item) bool {
	s := offered.symbol
	known := &d.items[s]
	switch {
	case d.costs[s] == noItem:
		d.symbols.Add(s)
	case d.isFinal[s], known.weight.Less(offered.weight):
		return false
	case known.weight == offered.weight && known.rule <= offered.rule:
		return false
	}
	*known = offered
	d.costs[s] = offered.weight.Cost
	return true
}

func (d *draft) remove(s symbol) {
	d.symbols[s/64] &^= 1 << (s % 64)
	d.costs[s] = noItem
	d.isFinal[s] = false
}

// rightTables lends each cell of one column a table for the weights of its right operands.
type rightTables struct {
	slots  int
	tables [][]weight
	inUse  int
}

// take returns a table without operands.
func (r *rightTables) take(b *budget.Budget) []weight {
	if r.inUse == len(r.tables) {
		b.Spend(r.slots)
		r.tables = append(r.tables, make([]weight, r.slots))
	}
	table := r.tables[r.inUse]
	r.inUse++
	b.Spend(r.slots / joinsPerStep)
	for i := range table {
		table[i].Cost = noRight
	}
	return table
}

func (r *rightTables) release() { r.inUse = 0 }

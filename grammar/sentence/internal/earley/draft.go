package earley

// A draft is a cell that is being filled. Its table is as long as the grammar has
// symbols, so drafts are used again, by other sentences too.
type draft struct {
	items  []item
	places []int32 // by symbol, one more than the index of its item, or 0
}

// offer keeps an item unless its symbol has a better one, and reports whether it did.
// Between equal weights the earlier rule wins.
func (d *draft) offer(offered item) bool {
	place := d.places[offered.symbol]
	if place == 0 {
		d.items = append(d.items, offered)
		d.places[offered.symbol] = int32(len(d.items))
		return true
	}
	known := &d.items[place-1]
	wins := offered.weight.Less(known.weight) || offered.weight == known.weight && offered.rule < known.rule
	if known.isFinal || !wins {
		return false
	}
	*known = offered
	return true
}

// placesPerStep is how much of a draft's table a step of budget pays for.
const placesPerStep = 8

// draftAt returns the draft of the cell that starts at a position.
func (c *chart) draftAt(start int32) *draft {
	if c.open[start] != nil {
		return c.open[start]
	}
	d, _ := c.drafts.Get().(*draft)
	if d == nil {
		d = &draft{places: make([]int32, c.g.Symbols())}
	}
	c.open[start] = d
	c.starts.Push(start)
	if c.starts.Len() > c.mostOpen {
		c.mostOpen++
		c.budget.Spend(len(d.places) / placesPerStep)
	}
	return d
}

// release empties the draft of a finished cell, for another to use.
func (c *chart) release(start int32) {
	d := c.open[start]
	c.open[start] = nil
	for i := range d.items {
		d.places[d.items[i].symbol] = 0
	}
	d.items = d.items[:0]
	c.drafts.Put(d)
}

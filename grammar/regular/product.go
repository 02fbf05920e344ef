package regular

import "github.com/treespine/treespine/grammar/budget"

// An item pairs a state of a grammar with a state of the other side. For a
// context, hole is that side's state at the hole: the item stands for the
// contexts that take a tree in state hole to one in state other.
type item struct{ state, other, hole State }

// combinedHole returns the hole of what a symbol makes from its two children, and
// whether they fit. The right item of a unary rule has no hole.
func combinedHole(symbol int32, left, right item) (hole State, ok bool) {
	if symbol == call {
		return right.hole, left.hole == right.other
	}
	return max(left.hole, right.hole), true // the grammar is linear, so one is none
}

var noItem = item{none, none, none}

// A product is built from the leaves up, so it has only productive states. A
// nonterminal is paired with a hole state only once some argument reaches it.
type product struct {
	fta
	b       *budget.Budget
	g       *stepwiseGrammar
	side    productSide
	numbers map[item]State
	items   []item
	done    [][]State // by state of g, the items whose rules have been made
}

func newProduct(b *budget.Budget, g *stepwiseGrammar, with productSide) *fta {
	p := &product{b: b, g: g, side: with, numbers: map[item]State{}, done: make([][]State, len(g.states))}
	for _, r := range g.rules {
		if r.symbol >= 0 {
			p.apply(r, none, none)
		}
	}
	byLeft := g.index(leftChild)
	byRight := g.index(rightChild)
	for n := State(0); int(n) < len(p.items) && b.Spend(1); n++ {
		q := p.items[n].state
		for _, r := range byRight[q] {
			p.asRight(r, n)
		}
		p.done[q] = append(p.done[q], n)
		for _, r := range byLeft[q] {
			p.asLeft(r, n)
		}
	}
	if !b.Spend(0) {
		return &fta{}
	}
	for _, q := range g.universal {
		for _, n := range p.done[q] {
			if with.covers(p.items[n].other) {
				p.universal = append(p.universal, n)
			}
		}
	}
	return &p.fta
}

// asRight adds the copies of r that have item n as their right child.
func (p *product) asRight(r rule, n State) {
	if parameter, ok := p.g.parameters[r.left]; ok && r.symbol == call {
		argument := p.items[n].other
		if it := (item{parameter, argument, argument}); !p.has(it) {
			p.addRule(hole, none, none, p.number(it))
		}
	}
	for i := 0; i < len(p.done[r.left]) && p.b.Spend(2); i++ {
		p.apply(r, p.done[r.left][i], n)
	}
}

// asLeft adds the copies of r that have item n as their left child.
func (p *product) asLeft(r rule, n State) {
	it := p.items[n]
	switch {
	case r.symbol == chain, r.symbol == call && it.hole == none: // the argument is deleted
		p.emit(chain, n, none, item{r.to, it.other, it.hole})
	case r.right == none:
		p.apply(r, n, none)
	default:
		for i := 0; i < len(p.done[r.right]) && p.b.Spend(2); i++ {
			p.apply(r, n, p.done[r.right][i])
		}
	}
}

// apply adds the copies of r that have these items as children.
func (p *product) apply(r rule, left, right State) {
	first := p.item(left)
	second := p.item(right)
	hole, ok := combinedHole(r.symbol, first, second)
	switch {
	case !ok:
	case r.symbol == call:
		p.emit(call, left, right, item{r.to, first.other, hole})
	default:
		for _, q := range p.side.step(r.symbol, first.other, second.other) {
			p.emit(r.symbol, left, right, item{r.to, q, hole})
		}
	}
}

func (p *product) item(n State) item {
	if n == none {
		return noItem
	}
	return p.items[n]
}

func (p *product) emit(symbol int32, left, right State, to item) {
	if p.b.Spend(ruleSteps) {
		p.addRule(symbol, left, right, p.number(to))
	}
}

func (p *product) has(it item) bool {
	_, ok := p.numbers[it]
	return ok
}

// number returns the state of an item, which it adds if it is new.
func (p *product) number(it item) State {
	n, ok := p.numbers[it]
	if !ok {
		info := p.g.states[it.state]
		if !info.list {
			info.name, info.detail = p.side.name(info, it.other)
		}
		info.final = info.final && it.hole == none && p.side.accepts(it.other)
		info.context, info.source = it.hole != none, it.state
		n = p.addState(info)
		p.numbers[it] = n
		p.items = append(p.items, it)
		p.b.Spend(stateSteps)
	}
	return n
}

package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// A partner is the regular side of a product.
type partner interface {
	// step returns the targets of symbol(left, right), until the next call.
	step(symbol int32, left, right State) []State
	accepts(q State) bool
	// covers reports whether q is in a fixed set of states that derive every tree.
	covers(q State) bool
	// name returns the name and detail for the pair of q and the other side's state.
	name(other stateInfo, q State) (name, detail string)
}

// An item pairs a state of a grammar with a state of its partner. For a
// context, hole is the partner's state at the hole: the item stands for the
// contexts that take a tree in that state to one in state partner.
type item struct{ state, partner, hole State }

// joined returns the hole of what a symbol makes from its two children, and
// whether they fit. The right item of a unary rule has no hole.
func joined(symbol int32, left, right item) (hole State, ok bool) {
	if symbol == call {
		return right.hole, left.hole == right.partner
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
	partner partner
	numbers map[item]State
	items   []item
	done    [][]State // by state of g, the items whose rules have been made
}

func newProduct(b *budget.Budget, g *stepwiseGrammar, with partner) *fta {
	p := &product{b: b, g: g, partner: with, numbers: map[item]State{}, done: make([][]State, len(g.states))}
	for _, r := range g.rules {
		if r.symbol >= 0 {
			p.apply(r, none, none)
		}
	}
	byLeft, byRight := g.index(leftChild), g.index(rightChild)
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
	for _, q := range g.everything {
		for _, n := range p.done[q] {
			if with.covers(p.items[n].partner) {
				p.everything = append(p.everything, n)
			}
		}
	}
	return &p.fta
}

func (p *product) asRight(r rule, n State) {
	if parameter, ok := p.g.parameters[r.left]; ok && r.symbol == call {
		argument := p.items[n].partner
		if it := (item{parameter, argument, argument}); !p.has(it) {
			p.addRule(hole, none, none, p.number(it))
		}
	}
	for i := 0; i < len(p.done[r.left]) && p.b.Spend(2); i++ {
		p.apply(r, p.done[r.left][i], n)
	}
}

func (p *product) asLeft(r rule, n State) {
	it := p.items[n]
	switch {
	case r.symbol == chain, r.symbol == call && it.hole == none: // the argument is deleted
		p.emit(chain, n, none, item{r.to, it.partner, it.hole})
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
	l, rt := p.item(left), p.item(right)
	hole, ok := joined(r.symbol, l, rt)
	switch {
	case !ok:
	case r.symbol == call:
		p.emit(call, left, right, item{r.to, l.partner, hole})
	default:
		for _, q := range p.partner.step(r.symbol, l.partner, rt.partner) {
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
	if p.b.Spend(ruleCost) {
		p.addRule(symbol, left, right, p.number(to))
	}
}

func (p *product) has(it item) bool {
	_, ok := p.numbers[it]
	return ok
}

func (p *product) number(it item) State {
	n, ok := p.numbers[it]
	if !ok {
		info := p.g.states[it.state]
		if !info.list {
			info.name, info.detail = p.partner.name(info, it.partner)
		}
		info.final = info.final && it.hole == none && p.partner.accepts(it.partner)
		info.open, info.source = it.hole != none, it.state
		n = p.addState(info)
		p.numbers[it], p.items = n, append(p.items, it)
		p.b.Spend(stateCost)
	}
	return n
}

// within is the partner that accepts what an automaton without chain rules does.
type within struct {
	*fta
	targets map[rule][]State
}

func newWithin(a *fta) within {
	w := within{a, make(map[rule][]State, len(a.rules))}
	for _, r := range a.rules {
		key := rule{symbol: r.symbol, left: r.left, right: r.right}
		w.targets[key] = append(w.targets[key], r.to)
	}
	return w
}

func (w within) step(symbol int32, left, right State) []State {
	return w.targets[rule{symbol: symbol, left: left, right: right}]
}

func (w within) accepts(q State) bool { return w.states[q].final }

func (w within) covers(q State) bool { return slices.Contains(w.everything, q) }

func (w within) name(other stateInfo, q State) (name, detail string) {
	switch own := w.states[q]; {
	case other.isAny():
		return own.fullName(), ""
	case own.isAny() || own.name == other.name:
		return other.fullName(), ""
	case own.inner || other.inner:
		return other.fullName(), own.fullName()
	default:
		return other.name + "_" + own.name, ""
	}
}

// outside is the partner that accepts what an automaton does not. It makes the
// states of the deterministic automaton as they are asked for.
type outside struct {
	*powerset
	target [1]State
}

func (o *outside) step(symbol int32, left, right State) []State {
	o.target[0] = o.after(symbol, left, right)
	return o.target[:]
}

func (o *outside) accepts(set State) bool { return !o.final[set] }

func (o *outside) covers(State) bool { return true }

func (o *outside) name(other stateInfo, set State) (name, detail string) {
	isNamesake := func(q State) bool { return o.of.states[q].name == other.name && o.of.states[q].detail == other.detail }
	switch o.b.Spend(len(o.sets[set]) / 4); {
	case other.isAny():
		return o.nameOf(set), ""
	case slices.ContainsFunc(o.sets[set], isNamesake):
		return other.fullName(), ""
	}
	return other.fullName(), o.nameOf(set)
}

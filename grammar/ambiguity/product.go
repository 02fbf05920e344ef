package ambiguity

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A product runs an automaton twice on the same tree, and notes whether the two
// runs have applied the same rules. It builds the pairs of states that some tree
// reaches, by Knuth's algorithm for the smallest tree of each. As in A*, a pair
// waits until it could be part of a smallest witness.
type product struct {
	*automaton
	b            *budget.Budget
	contextSizes []int64

	items  []item
	best   map[pair]int32 // the item with the smallest tree so far
	agenda *container.Heap[waitingItem]

	// The items that have left the agenda and can be joined with others. Their
	// relation counts as same or different.
	operands map[pair]int32
	byLeft   [][]int32

	nodeLabels []nodeLabel
}

// A pair is the states of the two runs after one tree or row.
type pair struct {
	left, right int32
	relation    relation
}

// A relation says how the steps of the two runs compare so far.
type relation int32

const (
	same relation = iota
	different
	// A run is ahead if it has applied more rules at this node. The runs then differ
	// provided that the other applies no more there.
	leftAhead
	rightAhead
)

// An item is a pair with the last move of a tree that reaches it.
type item struct {
	pair
	size  int64
	from  int32            // the item before that move, or none at a label
	child int32            // the item that a join adds, or none; at a label, its index in nodeLabels
	rules [2]*grammar.Rule // those that the runs apply in the move
}

type waitingItem struct {
	estimate int64 // no witness that contains the item is smaller
	size     int64
	id       int32
}

// isSooner prefers, of two items that promise equally small witnesses, the one that
// is nearer to the root.
func isSooner(x, y waitingItem) bool {
	return cmp.Or(cmp.Compare(x.estimate, y.estimate), cmp.Compare(y.size, x.size), cmp.Compare(x.id, y.id)) < 0
}

// itemSteps pays for the memory of an item, and its way through the agenda.
const itemSteps = 40

// smallestWitness returns nil if no accepted tree has two runs that differ.
func smallestWitness(b *budget.Budget, a *automaton) (*Witness, error) {
	p := &product{
		automaton:    a,
		b:            b,
		contextSizes: a.contextSizes(b),
		best:         map[pair]int32{},
		agenda:       container.NewHeap(isSooner),
		operands:     map[pair]int32{},
		byLeft:       make([][]int32, len(a.states)),
	}
	if !b.Spend(0) {
		return nil, b.Err(task)
	}
	if err := p.addLabels(); err != nil {
		return nil, err
	}
	for p.agenda.Len() > 0 && b.Spend(1) {
		id := p.agenda.Pop().id
		at := p.items[id].pair
		switch {
		case p.best[at] != id:
		case at.left == a.root && at.right == a.root && at.relation != same:
			return p.readBack(id)
		default:
			p.finishRows(id)
			p.takeUnits(id)
			p.joinOthers(id)
		}
	}
	return nil, b.Err(task)
}

// offer puts an item on the agenda, unless its pair is useless or has a tree as small.
func (p *product) offer(it item) {
	p.b.Spend(2)
	left := p.contextSizes[it.left]
	right := p.contextSizes[it.right]
	if left == useless || right == useless {
		return
	}
	if old, ok := p.best[it.pair]; ok && p.items[old].size <= it.size {
		return
	}
	if !p.b.Spend(itemSteps) {
		return
	}
	id := int32(len(p.items))
	p.items = append(container.Grow(p.items, 1), it)
	p.best[it.pair] = id
	p.agenda.Push(waitingItem{it.size + max(left, right), it.size, id})
}

// move offers what an item becomes at its own node.
func (p *product) move(id int32, to pair, leftRule, rightRule *grammar.Rule) {
	p.offer(item{pair: to, size: p.items[id].size, from: id, child: none, rules: [2]*grammar.Rule{leftRule, rightRule}})
}

func (p *product) finishRows(id int32) {
	at := p.items[id].pair
	for _, left := range p.states[at.left].finishes {
		if !p.b.Spend(1) {
			return
		}
		for _, right := range p.states[at.right].finishes {
			p.move(id, pair{left, right, at.relation}, nil, nil)
		}
	}
}

// takeUnits lets either run make a unit move. While they are the same, both may also
// apply a rule at once: that is the only way to stay the same.
func (p *product) takeUnits(id int32) {
	at := p.items[id].pair
	lefts := p.states[at.left].units
	rights := p.states[at.right].units
	leftMayStop := p.mayStop(at.left)
	rightMayStop := p.mayStop(at.right)
	for _, u := range lefts {
		if after, ok := at.relation.after(u, leftAhead, rightMayStop); ok {
			p.move(id, pair{u.to, at.right, after}, u.rule, nil)
		}
	}
	for _, u := range rights {
		if after, ok := at.relation.after(u, rightAhead, leftMayStop); ok {
			p.move(id, pair{at.left, u.to, after}, nil, u.rule)
		}
	}
	if at.relation != same {
		return
	}
	for _, left := range lefts {
		if left.rule == nil || !p.b.Spend(len(rights)) {
			continue
		}
		for _, right := range rights {
			if right.rule == left.rule {
				p.move(id, pair{left.to, right.to, same}, left.rule, right.rule)
			} else if right.rule != nil {
				p.move(id, pair{left.to, right.to, different}, left.rule, right.rule)
			}
		}
	}
}

// after returns the relation once one run alone has made a unit move, if it may.
// That run would then be ahead, which is of use only if the other may stop.
func (r relation) after(u unit, ahead relation, otherMayStop bool) (relation, bool) {
	switch {
	case u.rule == nil || r == different || r == ahead:
		return r, true
	case r == same:
		return ahead, otherMayStop
	}
	return r, false
}

// mayStop reports whether a run could leave its node from q with no further rule.
func (p *product) mayStop(q int32) bool {
	s := &p.states[q]
	p.b.Spend(len(s.units))
	return q == p.root || len(s.joins) > 0 || slices.ContainsFunc(s.units, func(u unit) bool { return u.rule == nil })
}

// joinOthers joins an item of rows with the items of children that have left the
// agenda, or the other way round.
func (p *product) joinOthers(id int32) {
	at := p.items[id].pair
	at.relation = min(at.relation, different)
	lefts := p.states[at.left].joins
	rights := p.states[at.right].joins
	if _, isKnown := p.operands[at]; isKnown || len(lefts) == 0 || len(rights) == 0 {
		return
	}
	p.operands[at] = id
	p.byLeft[at.left] = append(p.byLeft[at.left], id)

	for _, left := range lefts {
		// Go through the shorter of the two lists, and look each up in the other.
		others := p.byLeft[left.partner]
		if !p.b.Spend(1 + 2*min(len(others), len(rights))) {
			return
		}
		if len(others) <= len(rights) {
			for _, other := range others {
				for _, right := range joinsWith(rights, p.items[other].right) {
					p.join(id, other, left.to, right.to)
				}
			}
			continue
		}
		for _, right := range rights {
			for _, r := range [...]relation{same, different} {
				if other, ok := p.operands[pair{left.partner, right.partner, r}]; ok {
					p.join(id, other, left.to, right.to)
				}
			}
		}
	}
}

// joinsWith returns the part of a sorted list that has a partner.
func joinsWith(joins []join, partner int32) []join {
	from, _ := slices.BinarySearchFunc(joins, partner, func(j join, q int32) int { return cmp.Compare(j.partner, q) })
	to := from
	for to < len(joins) && joins[to].partner == partner {
		to++
	}
	return joins[from:to]
}

// join offers the pair of longer rows that two items make: one of rows and one of
// children, in either order.
func (p *product) join(row, child, left, right int32) {
	if !p.states[p.items[row].left].isRow {
		row, child = child, row
	}
	longer := pair{left, right, different}
	if p.items[row].relation == same && p.items[child].relation == same {
		longer.relation = same
	}
	p.offer(item{pair: longer, size: addSizes(p.items[row].size, p.items[child].size), from: row, child: child})
}

package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// plan returns the sites of a cheap set of edits that mends the tree. Most
// mistakes show where they are, and a narrow search finds those much sooner.
func (s *search) plan() []site {
	if sites := s.planWithin(1); sites != nil {
		return sites
	}
	return s.planWithin(maxSpread)
}

// planWithin returns a cheapest plan among those that the spread allows.
//
// After the layers are known it goes down, sharing out the cost among each
// node and its children. What is not decided yet stands as its layer, so each
// choice that the root accepts can be completed.
func (s *search) planWithin(spread int) []site {
	p := &planner{search: s, spread: spread, subtrees: map[tree.Node]subtree{}, anyWrap: map[states.State]states.State{}}
	for _, n := range slices.Backward(s.inWindow()) {
		if p.layUp(n); s.Exhausted() {
			return nil
		}
	}
	for _, l := range p.subtree(tree.Root).all {
		if s.accepts(nil, l.value) {
			if p.descend(slot{node: tree.Root, cost: l.cost, state: l.value}); s.Exhausted() {
				return nil
			}
			return p.sites
		}
	}
	return nil
}

// A slot is a child as the plan has it so far.
type slot struct {
	node    tree.Node // tree.None if it is new
	cost    int       // the edits still to be placed in it
	state   states.State
	inPlace bool // it has been wrapped already
}

// unpriced is the cost of a slot that may take whatever edits it needs.
const unpriced = -1

// A job is a node whose slots are being settled from left to right.
type job struct {
	node   tree.Node
	place  *place
	before states.Prefix
	slots  []slot
	after  []states.State // the slots' states
	edits  []rowEdit
	done   int
}

// A rowEdit is an edit of a node's children, due before so many slots are done.
type rowEdit struct {
	kind           kind
	slot, position int
}

func newJob(n tree.Node, at *place, before states.Prefix, slots []slot) *job {
	j := &job{node: n, place: at, before: before, slots: slots}
	for _, s := range slots {
		j.after = append(j.after, s.state)
	}
	return j
}

func (p *planner) descend(root slot) {
	_, first := p.settle(root, nil)
	for stack := []*job{first}; first != nil && !p.Exhausted(); {
		j := stack[len(stack)-1]
		p.recordRowEdits(j)
		var state states.State
		if j.done == len(j.slots) {
			if stack = stack[:len(stack)-1]; len(stack) == 0 {
				return
			}
			state, j = p.Close(j.before), stack[len(stack)-1]
		} else {
			var inner *job
			at := &place{outer: j.place, parent: j.node, before: j.before, after: j.after[j.done+1:], remember: true}
			if state, inner = p.settle(j.slots[j.done], at); inner != nil {
				stack = append(stack, inner)
				continue
			}
		}
		j.before = p.Feed(j.before, state)
		j.done++
	}
}

// settle places the edits of a slot. It returns the state that results, or a
// job for the children.
func (p *planner) settle(s slot, at *place) (states.State, *job) {
	if s.cost == unpriced {
		layers := p.subtree(s.node).all
		i := slices.IndexFunc(layers, func(l layer[states.State]) bool { return p.accepts(at, l.value) })
		if s.cost = maxSpread; i >= 0 {
			s.cost, s.state = layers[i].cost, layers[i].value
		}
	}
	for s.cost > 0 {
		here := spot{s.node, at}
		if s.cost == 1 && !s.inPlace {
			return p.commit(here, p.singleEdits(s.node, at), s.state), nil
		}
		if j := p.keepNode(here, s.cost); j != nil {
			return states.Dead, j
		}
		// Where most of a small subtree would change, it is one mistake.
		if !s.inPlace && p.tree.Size(s.node) <= s.cost+1 && p.discardCost(s.node) <= s.cost+1 {
			if repairs := p.singleEdits(s.node, at); len(repairs) > 0 {
				return p.commit(here, repairs, s.state), nil
			}
		}
		if j := p.editNode(here, s.cost); j != nil {
			return states.Dead, j
		}
		if j := p.wrapNode(here, s); j != nil {
			return states.Dead, j
		}
		if j := p.openUp(here); j != nil {
			return states.Dead, j
		}
		inner, ok := p.unwrapNode(here, s)
		if !ok {
			return p.commit(here, p.singleEdits(s.node, at), s.state), nil
		}
		s = inner
	}
	return s.state, nil
}

func (p *planner) record(at spot, repairs ...Repair) {
	p.sites = append(p.sites, site{repairs: repairs, node: at.node, place: at.place})
}

// commit records a site somewhere in a subtree, and returns the state of the
// subtree after the first repair.
func (p *planner) commit(at spot, repairs []Repair, otherwise states.State) states.State {
	if p.record(at, repairs...); len(repairs) == 0 {
		return otherwise
	}
	state := repairs[0].state
	for q := repairs[0].placeOfNode(); q != at.place; q = q.outer {
		state = p.finish(p.Feed(q.before, state), q.after, false)
	}
	return state
}

// keepNode tries to spend the cost inside the children alone.
func (p *planner) keepNode(at spot, cost int) *job {
	children, _ := p.childrenOf(at.node)
	h := p.Open(p.tree.Label(at.node))
	j, _ := p.share(at, children, p.rowFrom(prefixLayers{{0, h}}, at.node, children, false), cost, false)
	return j
}

// editNode tries to change the label or the list of children as well.
func (p *planner) editNode(at spot, cost int) *job {
	children, _ := p.childrenOf(at.node)
	if !p.isSuspect(at.node) {
		j, _ := p.share(at, children, p.row(at.node, children), cost, true)
		return j
	}
	// A new label alone is the likelier story.
	j, left := p.share(at, children, p.rowFrom(prefixLayers{{1, p.OpenAny()}}, at.node, children, false), cost, false)
	if j == nil {
		j, left = p.share(at, children, p.row(at.node, children), cost, true)
	}
	if j == nil || left == 0 || p.accepts(at.place, p.finish(j.before, j.after, false)) {
		return j
	}
	repairs := p.relabellings(at, j.after)
	if len(repairs) == 0 {
		return nil
	}
	p.record(at, repairs...)
	j.before = p.Open(repairs[0].label)
	return j
}

// share chooses a move for each stop of a row, from the right. It returns the
// cost that is left for the label, or no job if the row is not enough.
func (p *planner) share(at spot, children []tree.Node, row []prefixLayers, cost int, editing bool) (*job, int) {
	// The slots are known from the right, so they fill these from the end.
	slots, after := make([]slot, 2*len(children)+1), make([]states.State, 2*len(children)+1)
	first := len(slots)
	fits := func(m move) bool {
		l, ok := within(row[m.from], cost-m.cost)
		return ok && (editing || m.kind == none) && p.accepts(at.place, p.finish(p.feedAll(l.value, m.states), after[first:], false))
	}
	if !fits(move{from: len(row) - 1}) {
		return nil, 0
	}
	var edits []rowEdit
	for stop := len(row) - 1; stop > 0; {
		moves := p.movesTo(stop, at.node, children)
		// The last move needs no trial, as one of them fits.
		i := slices.IndexFunc(moves[:len(moves)-1], fits)
		m := moves[(i+len(moves))%len(moves)]
		for _, state := range slices.Backward(m.states) {
			first--
			slots[first], after[first] = slot{node: tree.None, state: state}, state
		}
		if m.kind != none {
			edits = append(edits, rowEdit{m.kind, first, m.from / 2})
		} else if len(m.states) > 0 {
			slots[first].node, slots[first].cost = children[m.from/2], m.cost
		}
		stop, cost = m.from, cost-m.cost
	}
	j := newJob(at.node, at.place, p.Open(p.tree.Label(at.node)), slots[first:])
	for _, e := range slices.Backward(edits) {
		j.edits = append(j.edits, rowEdit{e.kind, e.slot - first, e.position})
	}
	return j, cost
}

// recordRowEdits makes sites of the edits that are due.
func (p *planner) recordRowEdits(j *job) {
	for ; len(j.edits) > 0 && j.edits[0].slot == j.done; j.edits = j.edits[1:] {
		at, e := spot{j.node, j.place}, j.edits[0]
		children, _ := p.childrenOf(j.node)
		g, rest := gap{spot: at, before: j.before, position: e.position, nodes: children}, j.after[j.done:]
		switch e.kind {
		case insert:
			repairs := p.insertions(g, rest[1:])
			if p.record(at, repairs...); len(repairs) > 0 {
				j.slots[j.done].state = repairs[0].subtree.state
			}
		case remove:
			p.record(at, p.deletion(g, rest))
		default:
			p.record(at, p.swapping(g, e.position+1, rest))
		}
	}
}

func (p *planner) wrapNode(at spot, s slot) *job {
	inner, ok := within(p.subtree(s.node).inPlace, s.cost-1)
	if s.inPlace || !ok {
		return nil
	}
	repairs := p.best(p.wrappings(at, inner.value))
	if len(repairs) == 0 {
		return nil
	}
	p.record(at, repairs...)
	inside := p.inside(repairs[0].wrapper, at.place)
	slots := []slot{{node: s.node, cost: inner.cost, state: inner.value, inPlace: true}}
	for _, state := range inside.after {
		slots = append(slots, slot{node: tree.None, state: state})
	}
	return newJob(tree.None, at.place, inside.before, slots)
}

// openUp keeps a large subtree whose root fits, where the layers saw no way but
// to discard it. That happens when it has more mistakes than their spread, yet
// means something as it is, such as under _. Its children are mended in turn.
func (p *planner) openUp(at spot) *job {
	if p.tree.Size(at.node) <= smallSubtree {
		return nil
	}
	var slots []slot
	for c := range p.tree.Children(at.node) {
		slots = append(slots, slot{node: c, cost: unpriced, state: p.Top()})
	}
	j := newJob(at.node, at.place, p.Open(p.tree.Label(at.node)), slots)
	if !p.accepts(at.place, p.finish(j.before, j.after, false)) {
		return nil
	}
	return j
}

func (p *planner) unwrapNode(at spot, s slot) (inner slot, ok bool) {
	children, _ := p.childrenOf(s.node)
	for i, cost := range p.unwrapCosts(s.node, children) {
		if l, ok := within(p.subtree(children[i]).all, s.cost-cost); ok && p.accepts(at.place, l.value) {
			p.record(at, p.unwrapping(at, children[i]))
			return slot{node: children[i], cost: l.cost, state: l.value}, true
		}
	}
	return slot{}, false
}

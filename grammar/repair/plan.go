package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// plan returns the sites of a cheap set of edits that mends the tree. Most
// mistakes show where they are, and a narrow search finds those much sooner.
func (s *search) plan() []site {
	if sites := s.planWithin(1); sites != nil {
		return sites
	}
	return s.planWithin(maxExtraEdits)
}

// planWithin returns a cheapest plan among those that give no subtree over extra
// edits more than it needs.
//
// After the levels are known it goes down, dividing the cost among each node
// and its children. What is not decided yet stands as its level, so each choice
// that the root accepts can be completed.
func (s *search) planWithin(extra int) []site {
	p := &planner{
		search: s, extraEdits: extra,
		subtrees: map[tree.Node]subtreeLevels{}, anyWrap: map[states.State]states.State{},
	}
	for _, n := range slices.Backward(s.inWindow()) {
		p.computeLevels(n)
		if s.Exhausted() {
			return nil
		}
	}
	for _, l := range p.levelsOf(tree.Root).all {
		if s.accepts(nil, l.value) {
			p.descend(plannedChild{node: tree.Root, cost: l.cost, state: l.value})
			if s.Exhausted() {
				return nil
			}
			return p.sites
		}
	}
	return nil
}

// A plannedChild is a child as the plan has it so far.
type plannedChild struct {
	node    tree.Node // tree.None if it is new
	cost    int       // the edits still to be placed in it
	state   states.State
	inPlace bool // it has been wrapped already
}

// anyCost is the cost of a plannedChild that may take whatever edits it needs.
const anyCost = -1

// A plannedNode is a node whose children get their edits from left to right.
type plannedNode struct {
	node     tree.Node
	place    *place
	before   states.Prefix // its label, and the children that are done
	children []plannedChild
	after    []states.State // the state of each child
	edits    []rowEdit
	done     int
}

// A rowEdit is an edit of a node's children.
type rowEdit struct {
	kind     editKind
	dueAt    int // it is due when so many children are done
	position int // among the children in the tree
}

func newPlannedNode(n tree.Node, at *place, before states.Prefix, planned []plannedChild) *plannedNode {
	j := &plannedNode{node: n, place: at, before: before, children: planned}
	for _, s := range planned {
		j.after = append(j.after, s.state)
	}
	return j
}

// descend places the edits of the whole tree, in preorder.
func (p *planner) descend(root plannedChild) {
	_, first := p.placeEdits(root, nil)
	if first == nil {
		return
	}
	stack := []*plannedNode{first}
	for !p.Exhausted() {
		j := stack[len(stack)-1]
		p.recordRowEdits(j)
		if j.done == len(j.children) {
			container.Pop(&stack)
			if len(stack) == 0 {
				return
			}
			p.finishChild(stack[len(stack)-1], p.Close(j.before))
			continue
		}
		at := &place{outer: j.place, parent: j.node, before: j.before, after: j.after[j.done+1:], remember: true}
		state, inner := p.placeEdits(j.children[j.done], at)
		if inner != nil {
			stack = append(stack, inner)
		} else {
			p.finishChild(j, state)
		}
	}
}

// finishChild notes the state that the next child of j has after its edits.
func (p *planner) finishChild(j *plannedNode, state states.State) {
	j.before = p.AddChild(j.before, state)
	j.done++
}

// placeEdits chooses the edits of a child. It returns the state that results,
// or a plannedNode if there are edits left for the children.
func (p *planner) placeEdits(s plannedChild, at *place) (states.State, *plannedNode) {
	if s.cost == anyCost {
		levels := p.levelsOf(s.node).all
		i := slices.IndexFunc(levels, func(l level[states.State]) bool { return p.accepts(at, l.value) })
		s.cost = maxExtraEdits
		if i >= 0 {
			s.cost, s.state = levels[i].cost, levels[i].value
		}
	}
	for s.cost > 0 {
		here := placedNode{s.node, at}
		if s.cost == 1 && !s.inPlace {
			return p.recordAndApply(here, p.singleEdits(s.node, at), s.state), nil
		}
		if j := p.editBelow(here, s.cost); j != nil {
			return states.Dead, j
		}
		// Where most of a small subtree would change, it is one mistake.
		if !s.inPlace && p.tree.Size(s.node) <= s.cost+1 && p.discardCost(s.node) <= s.cost+1 {
			if repairs := p.singleEdits(s.node, at); len(repairs) > 0 {
				return p.recordAndApply(here, repairs, s.state), nil
			}
		}
		if j := p.editNode(here, s.cost); j != nil {
			return states.Dead, j
		}
		if j := p.wrapNode(here, s); j != nil {
			return states.Dead, j
		}
		if j := p.keepRoot(here); j != nil {
			return states.Dead, j
		}
		inner, ok := p.unwrapNode(here, s)
		if !ok {
			return p.recordAndApply(here, p.singleEdits(s.node, at), s.state), nil
		}
		s = inner
	}
	return s.state, nil
}

func (p *planner) record(at placedNode, repairs ...Repair) {
	p.sites = append(p.sites, site{repairs: repairs, node: at.node, place: at.place})
}

// recordAndApply records a site somewhere in a subtree, and returns the state of the
// subtree after the first repair.
func (p *planner) recordAndApply(at placedNode, repairs []Repair, otherwise states.State) states.State {
	p.record(at, repairs...)
	if len(repairs) == 0 {
		return otherwise
	}
	state := repairs[0].state
	for q := repairs[0].placeOfNode(); q != at.place; q = q.outer {
		state = p.closeAfter(p.AddChild(q.before, state), q.after, false)
	}
	return state
}

// editBelow tries to spend the cost inside the children alone.
func (p *planner) editBelow(at placedNode, cost int) *plannedNode {
	children, _ := p.childrenOf(at.node)
	h := p.OpenNode(p.tree, at.node)
	j, _ := p.divideCost(at, children, p.rowFrom(prefixLevels{{0, h}}, at.node, children, false), cost, false)
	return j
}

// editNode tries to change the label or the list of children as well.
func (p *planner) editNode(at placedNode, cost int) *plannedNode {
	children, _ := p.childrenOf(at.node)
	if !p.isEditable(at.node) {
		j, _ := p.divideCost(at, children, p.row(at.node, children), cost, true)
		return j
	}
	// A new label alone is the likelier mistake.
	j, left := p.divideCost(at, children, p.rowFrom(prefixLevels{{1, p.OpenAny()}}, at.node, children, false), cost, false)
	if j == nil {
		j, left = p.divideCost(at, children, p.row(at.node, children), cost, true)
	}
	if j == nil || left == 0 || p.accepts(at.place, p.closeAfter(j.before, j.after, false)) {
		return j
	}
	repairs := p.relabellings(at, j.after)
	if len(repairs) == 0 {
		return nil
	}
	p.record(at, repairs...)
	j.before = p.openRelabeled(at.node, repairs[0].label)
	return j
}

// divideCost chooses a move for each column of a row, from the right. It returns
// the cost that is left for the label, or nil if the row is not enough.
func (p *planner) divideCost(at placedNode, children []tree.Node, row []prefixLevels, cost int, editing bool) (*plannedNode, int) {
	// The planned children are known from the right, so they fill these from the end.
	planned := make([]plannedChild, 2*len(children)+1)
	after := make([]states.State, 2*len(children)+1)
	first := len(planned)
	fits := func(m move) bool {
		l, ok := levelWithin(row[m.from], cost-m.cost)
		if !ok || !editing && m.kind != noEdit {
			return false
		}
		return p.accepts(at.place, p.closeAfter(p.addChildren(l.value, m.states), after[first:], false))
	}
	if !fits(move{from: len(row) - 1}) {
		return nil, 0
	}
	var edits []rowEdit
	for column := len(row) - 1; column > 0; {
		moves := p.movesTo(column, at.node, children)
		// The last move needs no test, as one of them fits.
		m := moves[len(moves)-1]
		if i := slices.IndexFunc(moves[:len(moves)-1], fits); i >= 0 {
			m = moves[i]
		}
		for _, state := range slices.Backward(m.states) {
			first--
			planned[first] = plannedChild{node: tree.None, state: state}
			after[first] = state
		}
		if m.kind != noEdit {
			edits = append(edits, rowEdit{m.kind, first, m.from / 2})
		} else if len(m.states) > 0 {
			planned[first].node, planned[first].cost = children[m.from/2], m.cost
		}
		column = m.from
		cost -= m.cost
	}
	j := newPlannedNode(at.node, at.place, p.OpenNode(p.tree, at.node), planned[first:])
	for _, e := range slices.Backward(edits) {
		j.edits = append(j.edits, rowEdit{e.kind, e.dueAt - first, e.position})
	}
	return j, cost
}

// recordRowEdits makes sites of the edits that are due.
func (p *planner) recordRowEdits(j *plannedNode) {
	for ; len(j.edits) > 0 && j.edits[0].dueAt == j.done; j.edits = j.edits[1:] {
		at, e := placedNode{j.node, j.place}, j.edits[0]
		children, _ := p.childrenOf(j.node)
		g := gap{placedNode: at, before: j.before, position: e.position, nodes: children}
		rest := j.after[j.done:]
		switch e.kind {
		case insert:
			repairs := p.insertions(g, rest[1:])
			p.record(at, repairs...)
			if len(repairs) > 0 {
				j.children[j.done].state = repairs[0].subtree.state
			}
		case remove:
			p.record(at, p.deletion(g, rest))
		default:
			p.record(at, p.swapping(g, e.position+1, rest))
		}
	}
}

// wrapNode tries to put a new node above a child.
func (p *planner) wrapNode(at placedNode, s plannedChild) *plannedNode {
	inner, ok := levelWithin(p.levelsOf(s.node).inPlace, s.cost-1)
	if s.inPlace || !ok {
		return nil
	}
	repairs := p.best(p.wrappings(at, inner.value))
	if len(repairs) == 0 {
		return nil
	}
	p.record(at, repairs...)
	inside := p.inside(repairs[0].wrapper, at.place)
	planned := []plannedChild{{node: s.node, cost: inner.cost, state: inner.value, inPlace: true}}
	for _, state := range inside.after {
		planned = append(planned, plannedChild{node: tree.None, state: state})
	}
	return newPlannedNode(tree.None, at.place, inside.before, planned)
}

// keepRoot keeps a large subtree whose root fits, where the levels show no way
// but to discard it. That happens when some rule matches it as it is, such as
// one with _, and it needs over maxExtraEdits here. Its children are mended in turn.
func (p *planner) keepRoot(at placedNode) *plannedNode {
	if p.tree.Size(at.node) <= smallSubtree {
		return nil
	}
	var planned []plannedChild
	for c := range p.tree.Children(at.node) {
		planned = append(planned, plannedChild{node: c, cost: anyCost, state: p.AnyTree()})
	}
	j := newPlannedNode(at.node, at.place, p.OpenNode(p.tree, at.node), planned)
	if !p.accepts(at.place, p.closeAfter(j.before, j.after, false)) {
		return nil
	}
	return j
}

// unwrapNode tries to replace a node by one of its children, which it returns.
func (p *planner) unwrapNode(at placedNode, s plannedChild) (inner plannedChild, ok bool) {
	children, _ := p.childrenOf(s.node)
	for i, cost := range p.unwrapCosts(s.node, children) {
		if l, ok := levelWithin(p.levelsOf(children[i]).all, s.cost-cost); ok && p.accepts(at.place, l.value) {
			p.record(at, p.unwrapping(at, children[i]))
			return plannedChild{node: children[i], cost: l.cost, state: l.value}, true
		}
	}
	return plannedChild{}, false
}

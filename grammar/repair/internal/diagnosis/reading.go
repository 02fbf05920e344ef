package diagnosis

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A task asks for the best reading of a node as a tree of a symbol.
type task struct {
	node tree.Node
	sym  states.Sym
}

// anywhere is the symbol of a task that takes the label of its node on trust,
// and counts the mistakes that the subtree has wherever it stands.
const anywhere states.Sym = -1

// A verdict is what a reading makes of the label of its node.
type verdict uint8

const (
	kept      verdict = iota // it is right
	relabeled                // it should be that of the pattern
	replaced                 // it is wrong, and what is below it is not read
	unwrapped                // it belongs below a node of the pattern
	wrapped                  // its only child belongs in its place
	operated                 // it is meant for the operator whose symbol stands in place of the pattern
)

// A reading is one way to see a subtree as a tree of a symbol.
type reading struct {
	cost     cost
	own      cost // for anywhere: the part of the cost that is not inside the children
	pattern  int32
	from, to int32 // its range of examination.steps
	verdict  verdict
}

// A child is what every reading of a node needs to know of one of its children.
type child struct {
	node  tree.Node
	state states.State
	label *label
	// inside is the cost of the mistakes that it has wherever it stands. Every
	// reading pays them, so one that passes over them under _ gains nothing.
	inside cost
}

// solve returns the best reading for a task.
//
// A reading needs those of some children. To do without recursion, an attempt
// that lacks any pushes their tasks, and is made again after them.
func (e *examination) solve(wanted task) reading {
	e.pending = append(e.pending[:0], wanted)
	for len(e.pending) > 0 && e.Budget.Spend(1) {
		height := len(e.pending)
		next := e.pending[height-1]
		if e.solved(next) != nil {
			container.Pop(&e.pending)
			continue
		}
		steps := len(e.steps)
		r := e.attempt(next)
		if len(e.pending) > height {
			e.steps = e.steps[:steps]
			continue
		}
		e.store(next, r)
		container.Pop(&e.pending)
	}
	if r := e.solved(wanted); r != nil {
		return *r
	}
	return reading{cost: impossible, verdict: replaced}
}

func (e *examination) solved(t task) *reading {
	i := e.anywhere.at(t.node)
	if t.sym != anywhere {
		i = e.placed[t]
	}
	if i == 0 {
		return nil
	}
	return &e.readings[i-1]
}

func (e *examination) store(t task, r reading) {
	e.readings = append(container.Grow(e.readings, 1), r)
	if t.sym == anywhere {
		e.anywhere.set(t.node, int32(len(e.readings)))
	} else {
		e.placed[t] = int32(len(e.readings))
	}
}

// childOf describes n. If its inside is not known yet, it asks for it.
func (e *examination) childOf(n tree.Node) child {
	c := child{node: n, state: e.nodeStates.At(n), label: e.labelOf(n)}
	switch {
	case e.tree.Size(n) == 1:
	case !c.label.isKnown:
		c.inside = uncheckedCost
	case e.anywhere.at(n) != 0:
		c.inside = e.solved(task{n, anywhere}).cost
	case !e.isSound(c.label, c.state):
		e.pending = append(container.Grow(e.pending, 1), task{n, anywhere})
	}
	return c
}

// solvedChild is childOf for use outside solve.
func (e *examination) solvedChild(n tree.Node) child {
	e.pending = e.pending[:0]
	c := e.childOf(n)
	if len(e.pending) > 0 {
		c.inside = e.solve(task{n, anywhere}).cost
	}
	return c
}

// attempt returns the best reading for a task, unless it has to push other tasks.
func (e *examination) attempt(t task) reading {
	height := len(e.pending)
	below := e.loadChildren(t.node) // what no reading of the children can avoid
	if len(e.pending) > height {
		return reading{}
	}
	if t.sym == anywhere {
		l := e.labelOf(t.node)
		r := e.align(alignment{node: t.node, label: l, patterns: l.checking, bound: impossible})
		r.own = r.cost
		if r.verdict == replaced {
			r.own = oneMistake
		}
		r.cost = below + r.own
		return r
	}
	self := e.childOf(t.node)
	if len(e.pending) > height {
		return reading{}
	}
	r := e.readAs(self, t.sym, below)
	if e.symbol(t.sym).operators != nil && len(e.pending) == height {
		return e.readAsOperators(self, t.sym, r)
	}
	return r
}

// readAs is attempt for a symbol.
func (e *examination) readAs(self child, sym states.Sym, below cost) reading {
	height := len(e.pending)
	best := reading{cost: e.replacementCost(self), verdict: replaced}
	price := relabelCost
	if legal := e.legalPatterns(self.label, sym); len(legal) > 0 {
		trusting := e.align(alignment{node: self.node, label: self.label, patterns: legal, bound: impossible})
		if trusting.verdict == kept {
			best = trusting
			best.cost += below
			price = doubtCost
		}
	}
	if len(e.pending) > height || best.cost <= below+price || !e.mayRelabel(self.node) {
		return best
	}
	if best.verdict == kept && e.isData && e.row.rank == 0 {
		return best // a record without members would pass for any scalar
	}

	patterns := e.symbol(sym).patterns
	bound := best.cost - below - price - 1
	other := e.align(alignment{node: self.node, label: self.label, patterns: patterns, relabels: true, bound: bound})
	if other.verdict == kept {
		other.cost += below + price
		other.verdict = relabeled
		return other
	}
	if best.verdict == kept && best.cost > below+regroupCost && !e.isData {
		return e.regroup(self, sym, best)
	}
	return best
}

// maxNewSiblings is how many children a missing node may have, besides the one
// that is there.
const maxNewSiblings = 2

// regroup returns a reading in which the subtree is sound, and has a level too
// many or too few. If there is none, it returns the one given.
func (e *examination) regroup(self child, sym states.Sym, otherwise reading) reading {
	if e.row.rank == 1 && e.Has(e.childAt(0).state, sym) {
		return reading{cost: regroupCost, verdict: wrapped}
	}
	if self.inside > 0 {
		return otherwise
	}
	for rank := 1; rank <= 1+maxNewSiblings; rank++ {
		for position := range rank {
			withAnything := e.Close(e.openAround(states.Dead, rank, position))
			if e.Has(withAnything, sym) {
				continue // it would only hide the subtree
			}
			h := e.openAround(self.state, rank, position)
			for _, p := range e.PatternsIn(h) {
				if contains(e.symbol(sym).patterns, p) && e.Has(e.Close(h), e.Patterns[p].Left) {
					return reading{cost: regroupCost, verdict: unwrapped, pattern: p}
				}
			}
		}
	}
	return otherwise
}

// openAround returns the prefix of a node with any label and so many children,
// of which one is in the given state and the others are any trees.
func (e *examination) openAround(state states.State, rank, position int) states.Prefix {
	h := e.OpenAny()
	for i := range rank {
		if i == position {
			h = e.AddChild(h, state)
		} else {
			h = e.AddChild(h, e.AnyTree())
		}
	}
	return h
}

// readingWithin returns the best reading of a child as a tree of sym, which it is
// not. Where that would take a task, and cost more than limit, it is impossible.
// If the task is not solved yet, it is pushed, and the cost is a lower bound.
func (e *examination) readingWithin(c child, sym states.Sym, limit cost) reading {
	r, least := e.readingWithoutTask(c, sym)
	if r.cost != impossible {
		return r
	}
	known := e.solved(task{c.node, sym})
	switch {
	case known != nil:
		return *known
	case least > limit:
		return r
	}
	e.pending = append(e.pending, task{c.node, sym})
	return reading{cost: least}
}

// readingOf returns the best reading of a child as a tree of sym, outside solve.
func (e *examination) readingOf(c child, sym states.Sym) reading {
	r, _ := e.readingWithoutTask(c, sym)
	if r.cost == impossible {
		return e.solve(task{c.node, sym})
	}
	return r
}

// readingWithoutTask returns the best reading of c as a tree of sym if that is
// plain to see. If not, it returns an impossible one, and the least that the
// best one is expected to cost.
func (e *examination) readingWithoutTask(c child, sym states.Sym) (r reading, least cost) {
	unknown := reading{cost: impossible}
	own := e.solved(task{c.node, anywhere})
	if legal := e.legalPatterns(c.label, sym); len(legal) > 0 {
		// Above a mistake, most nodes have none of their own.
		if own != nil && own.verdict == kept && contains(legal, own.pattern) && e.ownCost(c) <= 0 {
			return *own, 0
		}
		return unknown, c.inside - max(e.ownCost(c)-doubtCost, 0)
	}

	if e.isLegal(c.label, sym) {
		return unknown, c.inside
	}
	replacement := reading{cost: e.replacementCost(c), verdict: replaced}
	if !e.mayRelabel(c.node) || e.hasFields && e.tree.IsMember(c.node) != e.symbol(sym).isField {
		return replacement, 0
	}
	fits := e.Has(e.stateUnderAnyLabel(c.node), sym)
	switch {
	case fits && e.isTypo(c, sym):
		return reading{cost: typoCost, verdict: relabeled}, 0
	case (e.tree.Size(c.node) > 1 || e.tree.IsRecord(c.node)) && e.isTypo(c, sym):
		return reading{cost: typoCost + 100, verdict: replaced}, 0
	case fits && (e.tree.Size(c.node) == 1 || !c.label.isKnown):
		return reading{cost: relabelCost, verdict: relabeled}, 0
	case !fits && (own == nil || e.ownCost(c) <= 0):
		return replacement, 0
	}
	return unknown, min(replacement.cost, c.inside-e.ownCost(c)+relabelCost)
}

// ownCost returns the part of a child's inside that is not inside its children.
func (e *examination) ownCost(c child) cost {
	own := e.solved(task{c.node, anywhere})
	if own == nil {
		return 0
	}
	return own.own
}

// replacementCost prices a subtree that is wrong as a whole.
func (e *examination) replacementCost(c child) cost {
	return replaceCost + e.discardCost(c)
}

// discardCost prices what is lost with a subtree. Nothing below an unknown label
// is a mistake.
func (e *examination) discardCost(c child) cost {
	if !c.label.isKnown {
		return discardCost(e.tree.Size(c.node), 0)
	}
	return discardCost(e.tree.Size(c.node), c.inside)
}

// mayRelabel reports whether the notation has other labels for a node like n.
func (e *examination) mayRelabel(n tree.Node) bool {
	return !e.isData || !e.tree.IsMember(n) && !e.tree.IsList(n)
}

// stateUnderAnyLabel returns the state that stands for n with any label.
func (e *examination) stateUnderAnyLabel(n tree.Node) states.State {
	if e.lastRelabeled.node == n && e.lastRelabeled.state != 0 {
		return e.lastRelabeled.state
	}
	h := e.ReadChildren(e.OpenAny(), e.tree, e.nodeStates, n)
	e.lastRelabeled.node = n
	e.lastRelabeled.state = e.Close(h)
	return e.lastRelabeled.state
}

type typo struct {
	label string
	sym   states.Sym
}

// isTypo reports whether no rule names the label of c, and sym has one like it.
func (e *examination) isTypo(c child, sym states.Sym) bool {
	if c.label.isLiteral {
		return false
	}
	key := typo{e.tree.Label(c.node), sym}
	near, ok := e.typos[key]
	if !ok {
		literals := e.symbol(sym).literals
		e.Budget.Spend(len(literals))
		near = len(source.Nearest(key.label, literals)) > 0
		e.typos[key] = near
	}
	return near
}

// mayBecome reports whether n could be meant to match t, and only have the wrong
// label. A label is no slip for a list, a key or a typed leaf.
func (e *examination) mayBecome(n tree.Node, t *grammar.Term) bool {
	if e.hasFields && e.tree.IsMember(n) != isField(t) {
		return false
	}
	return t.Construct == grammar.Plain || t.Construct == grammar.RecordTag
}

package transducer

import (
	"cmp"
	"slices"
)

// This file turns a draft into a rule, once the second transducer has run. It is
// here that the conditions on copying and dropping are checked.

// finish adds the rule of a draft.
func (d *draft) finish() {
	holes := d.written.appendHoles(nil)
	if !d.budget.Spend(len(holes) * (1 + len(d.calls))) {
		return
	}
	if d.unfolded > 0 && d.needsOwnLeftSide() {
		d.refuse(d.looksTooFar(d.deepRule(), "would have to write that part again for another rule"))
		return
	}
	readers := map[*middleNode]int{}
	for _, c := range d.calls {
		for _, hole := range c.node.appendHoles(nil) {
			readers[hole]++
		}
	}
	var n note
	for _, hole := range holes {
		if readers[hole] > 1 && d.chooses[hole.state] != nil {
			n.refusal = d.copiesChoice(hole)
		}
		if readers[hole] > 0 || d.pair.isCopy {
			continue
		}
		hasTwin := slices.ContainsFunc(holes, func(other *middleNode) bool {
			return readers[other] > 0 && other.state == hole.state && other.input == hole.input
		})
		exists := hasTwin || d.isTotal(hole.state)
		isFree := d.costs[hole.state] == nil
		canUnfold := d.recurs[hole.state] == nil && hole.input.holes == 1 && !d.isSpread()
		switch {
		case canUnfold && (!exists || !isFree):
			d.unfold(hole, d.finish)
			return
		case !exists:
			n.refusal = d.dropsOutput(hole, "which not every tree has; one top-down transducer cannot look at what it drops")
		case !isFree:
			n.lostCosts = d.dropsOutput(hole, "whose cost depends on a subtree that the result does not read")
		}
		n.skipsSubtree = n.skipsSubtree || !hasTwin
	}
	d.addRule(d.finished(), n)
}

// isSpread reports whether a looping state is left at a node that the first's rule writes.
// The rule of the product then reads nothing, and each call runs on one part of the right side.
func (d *draft) isSpread() bool {
	return slices.ContainsFunc(d.calls, func(c draftCall) bool { return !c.node.hole })
}

// needsOwnLeftSide reports whether some call cannot be made once a hole has been unfolded.
func (d *draft) needsOwnLeftSide() bool {
	return d.isSpread() || slices.ContainsFunc(d.calls, func(c draftCall) bool { return c.node.unfolding != nil })
}

// finished returns the rule that the draft has become.
func (d *draft) finished() *rule {
	r := &rule{source: d.rule.source, state: d.stateOf(d.pair), cost: d.cost}
	isSpread := d.isSpread()
	if isSpread {
		r.left = (&inputNode{anyTree: true}).pattern(r)
	} else {
		r.left = d.left.pattern(r)
	}
	isCopy := d.copies()
	out := d.out.withHoles(func(hole *template) *template {
		c := d.calls[hole.call]
		pair := statePair{first: c.node.state, second: c.state, test: c.test, isCopy: isCopy[hole.call]}
		if isSpread {
			pair.first = d.partState(d.rule, c.node.template)
			return r.addCall(call{state: d.stateOf(pair)})
		}
		return r.addCall(call{d.stateOf(pair), c.node.input.variable})
	})
	r.out = []*template{out}
	return r
}

// pattern returns n as a part of the left side of r, and numbers its variables.
func (n *inputNode) pattern(r *rule) *pattern {
	p := &pattern{symbol: n.symbol, anyTree: n.anyTree, variable: -1}
	if n.anyTree || n.rank == anyRank {
		n.variable = r.variables
		p.variable = r.variables
		r.variables++
	}
	for _, child := range n.children {
		p.children = append(p.children, child.pattern(r))
	}
	return p
}

// copies says which calls are copies. Of those that read one output, the one that
// reads most is not: it covers most holes, and if possible never drops a subtree.
func (d *draft) copies() []bool {
	type reader struct {
		call  int
		holes []*middleNode
		drops int
	}
	readers := make([]reader, len(d.calls))
	for i, c := range d.calls {
		readers[i] = reader{call: i, holes: c.node.appendHoles(nil)}
		if d.drops[c.state] != nil {
			readers[i].drops = 1
		}
	}
	slices.SortStableFunc(readers, func(a, b reader) int { return cmp.Or(len(b.holes)-len(a.holes), a.drops-b.drops) })
	isCopy := make([]bool, len(d.calls))
	isRead := map[*middleNode]bool{}
	for _, r := range readers {
		isCopy[r.call] = d.pair.isCopy || len(r.holes) > 0 && isRead[r.holes[0]]
		for _, hole := range r.holes {
			isRead[hole] = true
		}
	}
	return isCopy
}

// refuse adds a rule that stands for a draft which cannot be finished.
func (d *draft) refuse(o *Obstacle) {
	r := &rule{source: d.rule.source, state: d.stateOf(d.pair), left: &pattern{anyTree: true}, out: []*template{{}}}
	d.addRule(r, note{refusal: o})
}

// deepRule returns the last rule of the second so far that looks below a symbol.
func (d *draft) deepRule() *rule {
	for _, a := range slices.Backward(d.applied) {
		if a.rule.isDeep() {
			return a.rule
		}
	}
	return d.applied[0].rule
}

func (d *draft) looksTooFar(r *rule, because string) *Obstacle {
	return obstacle(r, d.rule, "reads more than %s writes, and the first transducer %s", d.rule.source, because)
}

func (d *draft) copiesChoice(hole *middleNode) *Obstacle {
	copier := d.culprit(hole, func(r *rule) bool { return r.copied() != nil })
	choice := d.chooses[hole.state]
	return obstacle(copier, choice,
		"copies an output that %s chooses; in one top-down transducer, each copy would choose on its own", choice.source)
}

func (d *draft) dropsOutput(hole *middleNode, which string) *Obstacle {
	dropper := d.culprit(hole, func(r *rule) bool { return r.dropped() != nil })
	return obstacle(dropper, d.rule, "drops an output of the first transducer's state %s, %s", d.sources[hole.state].name, which)
}

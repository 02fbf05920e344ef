package transducer

import "slices"

// A draft is a rule of a top-down product while it is being made: the second
// transducer is run on the right side of one rule of the first.
//
// The run has choices, so it backtracks. Each method takes what is to be done next,
// does that once for each way in which its own work succeeds, and undoes its changes.
type draft struct {
	*topDownComposer
	pair statePair
	rule *rule // of the first

	left    *inputNode
	written *middleNode
	out     *template
	cost    int64

	calls    []draftCall   // for the holes of out
	applied  []appliedRule // the rules of the second so far
	size     int           // of those rules
	unfolded int           // how many holes
}

// largestRule bounds the size of a draft, and so the depth to which its methods recurse.
const largestRule = 100_000

// An inputNode is a part of a draft's left side.
type inputNode struct {
	symbol
	anyTree  bool
	children []*inputNode
	holes    int // how many of the first's calls are on it
	variable int // its number in the finished rule
}

// A middleNode is a part of what the first transducer writes and the second reads.
type middleNode struct {
	*template
	children []*middleNode

	// For a hole:
	state int32
	input *inputNode
	// unfolding is the right side of the rule that was chosen for it, if one was.
	unfolding *middleNode
	// above is the hole whose whole unfolding it is, or nil.
	above *middleNode
}

// An argument is what a variable of the second stands for. A test is set
// only on a hole, whose label is not yet known.
type argument struct {
	node *middleNode
	test labelTest
}

// A draftCall is a state of the second that is left to a later rule of the product.
type draftCall struct {
	state int32
	argument
}

type appliedRule struct {
	rule *rule
	at   *middleNode
}

func (c *topDownComposer) newDraft(pair statePair, r *rule) *draft {
	d := &draft{topDownComposer: c, pair: pair, rule: r, left: &inputNode{anyTree: true}, out: &template{}}
	d.written = d.instantiate(r, d.left)
	d.cost = d.firstCost(r)
	return d
}

// firstCost returns what the draft pays for a rule of the first.
func (d *draft) firstCost(r *rule) int64 {
	if d.pair.isCopy {
		return 0
	}
	return r.cost
}

// instantiate makes a variable of the left side read what r does, and returns what r writes.
func (d *draft) instantiate(r *rule, at *inputNode) *middleNode {
	inputs := make([]*inputNode, r.variables)
	var read func(p *pattern, n *inputNode)
	read = func(p *pattern, n *inputNode) {
		d.budget.Spend(edgeSteps)
		if p.variable >= 0 {
			inputs[p.variable] = n
		}
		if p.anyTree {
			return
		}
		n.symbol = p.symbol
		n.anyTree = false
		for _, child := range p.children {
			n.children = append(n.children, &inputNode{anyTree: true})
			read(child, n.children[len(n.children)-1])
		}
	}
	var write func(t *template) *middleNode
	write = func(t *template) *middleNode {
		d.budget.Spend(edgeSteps)
		n := &middleNode{template: t}
		if t.hole {
			n.state = r.calls[t.call].state
			n.input = inputs[r.calls[t.call].variable]
			n.input.holes++
		}
		for _, child := range t.children {
			n.children = append(n.children, write(child))
		}
		return n
	}
	at.holes = 0
	read(r.left, at)
	return write(r.out[0])
}

// resolved returns n, or what it has been unfolded to.
func (n *middleNode) resolved() *middleNode {
	for n.unfolding != nil {
		n = n.unfolding
	}
	return n
}

// appendHoles appends those in n that have not been unfolded.
func (n *middleNode) appendHoles(holes []*middleNode) []*middleNode {
	n = n.resolved()
	if n.hole {
		return append(holes, n)
	}
	for _, child := range n.children {
		holes = child.appendHoles(holes)
	}
	return holes
}

// run runs a state of the second, which writes out. A state with a looping rule
// has endlessly many ways to go on, so it is left to later rules.
func (d *draft) run(state int32, on argument, out *template, next func()) {
	on.node = on.node.resolved()
	switch {
	case on.node.hole || d.loopsIn[state] == nil:
		d.read(state, on, out, next)
	case on.test.allows(on.node.label):
		d.leave(state, argument{node: on.node}, out, next)
	}
}

// leave makes out a call.
func (d *draft) leave(state int32, on argument, out *template, next func()) {
	*out = template{hole: true, call: len(d.calls)}
	d.calls = append(d.calls, draftCall{state, on})
	next()
	d.calls = d.calls[:len(d.calls)-1]
}

// read is run without the looping rules.
func (d *draft) read(state int32, on argument, out *template, next func()) {
	if on.node.hole {
		if !on.test.isSet || d.mayWrite(on.node.state, symbol{on.test.label, anyRank}) {
			d.leave(state, on, out, next)
		}
		return
	}
	if !on.test.allows(on.node.label) {
		return
	}
	for _, r := range d.second.rulesFor(state, on.node.label) {
		if d.looping[r] || !d.budget.Spend(edgeSteps) {
			continue
		}
		arguments := make([]argument, r.variables)
		d.match(r, r.left, on.node, arguments, func() { d.apply(r, on.node, arguments, out, next) })
	}
}

// apply applies a rule of the second whose left side has matched.
func (d *draft) apply(r *rule, at *middleNode, arguments []argument, out *template, next func()) {
	if d.size > largestRule {
		d.refuse(obstacle(r, d.rule, "makes the output of %s too large to be written in one rule", d.rule.source))
		return
	}
	costBefore := d.cost
	d.cost = saturatingAdd(d.cost, r.cost)
	d.size += r.size + r.variables
	d.applied = append(d.applied, appliedRule{r, at})
	d.budget.Spend(r.size)
	var places []*template // in out, for the calls of r
	*out = *r.out[0].withHoles(func(hole *template) *template {
		places = append(places, &template{hole: true, call: hole.call})
		return places[len(places)-1]
	})
	if r.out[0].hole {
		places[0] = out
	}
	inOrder(len(places), next, func(i int, next func()) {
		c := r.calls[i] // the calls of a top-down rule are in the order of its holes
		d.run(c.state, arguments[c.variable], places[i], next)
	})
	d.applied = d.applied[:len(d.applied)-1]
	d.size -= r.size + r.variables
	d.cost = costBefore
}

// inOrder takes n steps that backtrack, each inside the one before, and then goes on.
func inOrder(n int, next func(), step func(i int, next func())) {
	var from func(i int)
	from = func(i int) {
		if i == n {
			next()
		} else {
			step(i, func() { from(i + 1) })
		}
	}
	from(0)
}

// match matches a part of the left side of r. Where that goes on into a hole, the
// hole is unfolded. A label test on a variable that r calls is left to the call.
func (d *draft) match(r *rule, p *pattern, n *middleNode, arguments []argument, next func()) {
	n = n.resolved()
	if p.variable >= 0 {
		arguments[p.variable] = argument{node: n}
	}
	switch {
	case p.anyTree:
		next()
	case !n.hole:
		if p.symbol.overlaps(symbol{n.label, len(n.children)}) {
			inOrder(len(p.children), next, func(i int, next func()) { d.match(r, p.children[i], n.children[i], arguments, next) })
		}
	case !d.mayWrite(n.state, p.symbol):
	case p.rank == anyRank && r.isCalled(p):
		arguments[p.variable].test = labelTest{p.label, true}
		next()
	case n.input.holes > 1:
		d.refuse(d.looksTooFar(r, "also rewrites the same subtree a second time"))
	case n.repeatsState():
		d.refuse(d.looksTooFar(r, "can read any amount of input before it writes there"))
	default:
		d.unfold(n, func() { d.match(r, p, n, arguments, next) })
	}
}

// repeatsState reports whether unfolding has led from a state back to it, with nothing written.
func (n *middleNode) repeatsState() bool {
	for above := n.above; above != nil; above = above.above {
		if above.state == n.state {
			return true
		}
	}
	return false
}

// unfold chooses each rule of the first for a hole, which is the only one on its
// variable. The left side grows by what that rule reads.
func (d *draft) unfold(hole *middleNode, next func()) {
	before := *hole.input
	costBefore := d.cost
	d.unfolded++
	for _, r := range d.sources[hole.state].rules {
		if !d.budget.Spend(1) || !before.anyTree && !r.left.anyTree && before.label != r.left.label {
			continue
		}
		hole.unfolding = d.instantiate(r, hole.input)
		hole.unfolding.above = hole
		d.cost = saturatingAdd(costBefore, d.firstCost(r))
		next()
		*hole.input = before
	}
	hole.unfolding = nil
	d.unfolded--
	d.cost = costBefore
}

// culprit returns the last rule of the second that was applied above a hole, and passes a test.
func (d *draft) culprit(hole *middleNode, test func(*rule) bool) *rule {
	for _, a := range slices.Backward(d.applied) {
		if test(a.rule) && slices.Contains(a.at.appendHoles(nil), hole) {
			return a.rule
		}
	}
	return d.applied[0].rule
}

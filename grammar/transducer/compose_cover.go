package transducer

import "slices"

// A cover is a rule of a bottom-up product while it is being made: the rules of the second
// are laid over the right side of one rule of the first. It backtracks as a draft does.
type cover struct {
	*bottomUpComposer
	state    int32
	rule     *rule
	epsilons map[*template]*rule // a rule that must be applied at a hole

	demands [][]demand // by call
	cost    int64
	refusal *Obstacle
}

func (c *bottomUpComposer) newCover(q int32, r *rule) *cover {
	v := &cover{bottomUpComposer: c, state: q, rule: r, cost: r.cost}
	for _, called := range r.calls {
		v.demands = append(v.demands, make([]demand, c.first.states[called.state].width))
	}
	c.budget.Spend(edgeSteps * (1 + len(r.calls)))
	return v
}

// parts meets the demands on the last trees of the rule, given what the earlier ones gave.
func (v *cover) parts(demands []demand, before []*template) {
	if len(demands) == 0 {
		v.finish(before)
		return
	}
	next := func(trees []*template) { v.parts(demands[1:], slices.Concat(before, trees)) }
	out := v.rule.out[len(v.rule.out)-len(demands)]
	switch {
	case demands[0].copies == 0:
		next(nil)
	case v.epsilons[out] != nil:
		v.apply(v.epsilons[out], []*template{out}, demands[0].copies, next)
	default:
		v.meet(out, demands[0], next)
	}
}

// meet calls next for each way in which t can meet a demand, with the trees that the second then holds.
func (v *cover) meet(t *template, d demand, next func(trees []*template)) {
	if t.hole {
		v.passDown(t, d, next)
		return
	}
	for _, r := range v.second.rulesFor(d.state, t.label) {
		switch {
		case !v.budget.Spend(edgeSteps):
		case r.left.anyTree && !v.hasLoops:
			v.apply(r, []*template{t}, d.copies, next)
		case !r.left.anyTree && r.left.rank == len(t.children):
			v.apply(r, t.children, d.copies, next)
		}
	}
}

// apply applies a rule of the second to the trees that its variables stand for.
func (v *cover) apply(r *rule, children []*template, copies int32, next func(trees []*template)) {
	costBefore := v.cost
	v.cost = saturatingAdd(v.cost, saturatingTimes(r.cost, int64(copies)))
	held := make([][]*template, len(r.calls))
	write := func() {
		v.budget.Spend(r.size)
		trees := make([]*template, len(r.out))
		for i, out := range r.out {
			trees[i] = out.withHoles(func(hole *template) *template { return held[hole.call][hole.part] })
		}
		next(trees)
	}
	inOrder(len(r.calls), write, func(i int, next func()) {
		v.meet(children[r.calls[i].variable], demand{r.calls[i].state, copies}, func(trees []*template) {
			held[i] = trees
			next()
		})
	})
	v.cost = costBefore
}

// passDown leaves a demand to the child that fills a hole. Until the rule is finished, the
// part of each new hole counts maxWidth for each of the first's trees, and 1 for each of the second's.
func (v *cover) passDown(hole *template, d demand, next func(trees []*template)) {
	at := &v.demands[hole.call][hole.part]
	before, refusalBefore := *at, v.refusal
	if before.copies > 0 {
		choice := v.choice(v.rule.calls[hole.call].state)
		agrees := before.state == d.state
		if choice == nil && !agrees {
			return // no tree reaches both states
		}
		writesAlike := choice == nil || agrees && v.isTopDownFunction
		if !writesAlike {
			v.refusal = obstacle(v.rule, choice, "copies an output that the second transducer can rewrite in two ways, as by %s; "+
				"one bottom-up transducer would rewrite both copies alike", choice.source)
		}
	}
	*at = demand{d.state, before.copies + d.copies}
	trees := make([]*template, v.second.states[d.state].width)
	for i := range trees {
		trees[i] = &template{hole: true, call: hole.call, part: hole.part*maxWidth + i}
	}
	next(trees)
	*at, v.refusal = before, refusalBefore
}

// finish adds the rule that writes these trees.
func (v *cover) finish(trees []*template) {
	r := &rule{source: v.rule.source, state: v.state, left: v.rule.left, variables: v.rule.variables, cost: v.cost}
	for i, c := range v.rule.calls {
		for _, d := range v.demands[i] {
			if d.copies > mostCopies && v.costs[d.state] != nil {
				v.lostCosts = v.endlessCopies()
			}
		}
		r.calls = append(r.calls, call{v.stateOf(demandedState{c.state, v.demands[i]}), c.variable})
	}
	n := note{refusal: v.refusal}
	if len(trees) > maxWidth {
		n.refusal = obstacle(v.rule, nil, "would need a state that holds %d trees, and at most %d are supported", len(trees), maxWidth)
	}
	for _, t := range trees {
		r.out = append(r.out, v.placed(t))
	}
	v.addRule(r, n)
}

// placed returns a copy of t whose holes name the trees of the product's states. Equal
// subtrees of t are shared, so the copy can be far larger, and is cut short if the budget ends.
func (v *cover) placed(t *template) *template {
	if t.hole {
		return &template{hole: true, call: t.call, part: v.offset(v.demands[t.call], t.part/maxWidth) + t.part%maxWidth}
	}
	copied := &template{label: t.label}
	for _, child := range t.children {
		if v.budget.Spend(edgeSteps) {
			copied.children = append(copied.children, v.placed(child))
		}
	}
	return copied
}

func (v *cover) endlessCopies() *Obstacle {
	return obstacle(v.rule, nil, "copies an output again and again, and the second transducer pays for each copy, "+
		"while one bottom-up transducer pays for a subtree once")
}

package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A statePair is a state of a top-down product: it runs a state of the second
// transducer on what a state of the first writes.
type statePair struct {
	first, second int32
	test          labelTest // on the root of what the first writes
	// isCopy is set if another call reads the same output of the first. That one
	// pays the first's costs, and sees to it that the output exists.
	isCopy bool
}

// A labelTest asks for a label, if it is set.
type labelTest struct {
	label string
	isSet bool
}

func (t labelTest) allows(label string) bool { return !t.isSet || t.label == label }

// A topDownComposer builds the product of two top-down transducers.
type topDownComposer struct {
	*composite
	first, second *Transducer
	pairs         container.Interner[statePair] // numbered as the states after entry

	// sources has the states of the first, with only their useful rules. After
	// them come those that write a part of a right side.
	sources []state
	parts   map[*template]int32

	// For each state of the first, a rule that its runs can use, and that:
	chooses map[int32]*rule // is one of a choice
	costs   map[int32]*rule // has a cost
	recurs  map[int32]*rule // is recursive

	totals map[int32]bool
	roots  map[int32]map[symbol]bool

	// For the second:
	drops      map[int32]*rule // a rule that the runs of a state can use, and that drops a subtree
	looping    map[*rule]bool
	loopsIn    map[int32][]*rule
	readsNodes map[int32]bool // the state has a rule that is not looping
}

func topDownProduct(b *budget.Budget, first, second *Transducer) *composite {
	c := &topDownComposer{
		composite: newComposite(b, first, grammar.TopDownTransducer), first: first, second: second,
		parts: map[*template]int32{}, totals: map[int32]bool{}, roots: map[int32]map[symbol]bool{},
	}
	c.surveyFirst()
	c.surveySecond()
	for _, q := range first.entryStates() {
		for _, p := range second.entryStates() {
			c.addEntry(c.stateOf(statePair{first: q, second: p}))
		}
	}
	for i := int32(0); int(i) < c.pairs.Len() && b.Spend(1); i++ {
		c.addRules(c.pairs.Key(i))
	}
	return c.composite
}

func (c *topDownComposer) surveyFirst() {
	rules := c.first.usefulRules()
	for _, s := range c.first.states {
		c.sources = append(c.sources, state{name: s.name})
	}
	for _, r := range rules {
		c.sources[r.state].rules = append(c.sources[r.state].rules, r)
	}
	isChoice := map[*rule]bool{}
	for _, s := range c.sources {
		for _, conflict := range topDownConflicts(c.budget, s.rules, nil) {
			isChoice[conflict.rule] = true
		}
	}
	isRecursive := c.first.recursiveRules(rules)
	c.chooses = firstBelow(rules, func(r *rule) bool { return isChoice[r] })
	c.recurs = firstBelow(rules, func(r *rule) bool { return isRecursive[r] })
	c.costs = costlyBelow(rules)
}

func (c *topDownComposer) surveySecond() {
	c.drops = firstBelow(c.second.rules, func(r *rule) bool { return r.dropped() != nil })
	c.looping = c.second.loopingRules()
	c.loopsIn = map[int32][]*rule{}
	c.readsNodes = map[int32]bool{}
	for _, r := range c.second.rules {
		if c.looping[r] {
			c.loopsIn[r.state] = append(c.loopsIn[r.state], r)
		} else {
			c.readsNodes[r.state] = true
		}
	}
}

// stateOf returns the state of the product for a pair.
func (c *topDownComposer) stateOf(pair statePair) int32 {
	if pair.isCopy && c.costs[pair.first] == nil && (c.drops[pair.second] == nil || c.isTotal(pair.first)) {
		pair.isCopy = false // it would have the same rules
	}
	n, isNew := c.pairs.Intern(pair)
	if !isNew {
		return entry + 1 + n
	}
	name := c.sources[pair.first].name + "_" + c.second.states[pair.second].name
	if pair.test.isSet {
		name += "_" + pair.test.label
	}
	if pair.isCopy {
		name += "_copy"
	}
	return c.addState(name, 1)
}

// addRules adds those of a pair. A looping rule of the second reads nothing, so it is
// applied before any rule of the first is chosen.
func (c *topDownComposer) addRules(pair statePair) {
	for _, loop := range c.loopsIn[pair.second] {
		test := pair.test
		if !loop.left.anyTree {
			test = labelTest{loop.left.label, true}
		}
		if !pair.test.allows(test.label) {
			continue
		}
		whole := &rule{source: loop.source, left: &pattern{anyTree: true}, variables: 1}
		whole.out = []*template{whole.addCall(call{state: pair.first})}
		d := c.newDraft(pair, whole)
		d.apply(loop, d.written, []argument{{d.written, test}}, d.out, d.finish)
	}
	if !c.readsNodes[pair.second] {
		return
	}
	for _, r := range c.sources[pair.first].rules {
		d := c.newDraft(pair, r)
		d.read(pair.second, argument{d.written, pair.test}, d.out, d.finish)
	}
}

// partState returns a state that reads what r does, and writes one part of its right side.
func (c *topDownComposer) partState(r *rule, part *template) int32 {
	q, ok := c.parts[part]
	if ok {
		return q
	}
	q = int32(len(c.sources))
	c.parts[part] = q
	only := &rule{source: r.source, state: q, left: r.left, variables: r.variables, calls: r.calls, out: []*template{part}}
	c.sources = append(c.sources, state{name: c.sources[r.state].name + "_part", rules: []*rule{only}})
	c.totals[q] = false
	for _, facts := range []map[int32]*rule{c.chooses, c.costs} {
		part.walk(func(t *template) {
			if t.hole && facts[q] == nil {
				facts[q] = facts[r.calls[t.call].state]
			}
		})
	}
	return q
}

// isTotal reports whether a state of the first has an output for every tree over its input symbols.
func (c *topDownComposer) isTotal(q int32) bool {
	is, known := c.totals[q]
	if !known {
		is, _ = c.first.isTotalIn(c.budget, q) // the budget keeps its error
		c.totals[q] = is
	}
	return is
}

// mayWrite reports whether an output of a state of the first can have a symbol at its root.
func (c *topDownComposer) mayWrite(q int32, s symbol) bool {
	if c.roots[q] != nil {
		return c.roots[q][s]
	}
	roots := map[symbol]bool{}
	states := []int32{q}
	for i := 0; i < len(states); i++ {
		for _, r := range c.sources[states[i]].rules {
			c.budget.Spend(len(states))
			out := r.out[0]
			if !out.hole {
				roots[symbol{out.label, len(out.children)}] = true
				roots[symbol{out.label, anyRank}] = true
			} else if !slices.Contains(states, r.calls[out.call].state) {
				states = append(states, r.calls[out.call].state)
			}
		}
	}
	c.roots[q] = roots
	return roots[s]
}

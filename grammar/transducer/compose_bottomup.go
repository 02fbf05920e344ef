package transducer

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A demand says what the second transducer does with one tree that a state of the
// first holds. The zero value is for a tree that it never sees.
type demand struct {
	state  int32 // that the tree reaches
	copies int32 // in which the second reads it, and pays for it
}

// mostCopies is how many copies a state of a product counts. Past that, the
// copying is taken to be endless.
const mostCopies = 16

// A demandedState is a state of a bottom-up product: one of the first transducer, with a demand
// for each tree that it holds. It holds the trees of all the demanded states.
type demandedState struct {
	first   int32
	demands []demand
}

// A bottomUpComposer builds the product of two bottom-up transducers.
type bottomUpComposer struct {
	*composite
	first, second *Transducer
	demanded      []demandedState // numbered as the states after entry
	numbers       container.ListInterner

	firstRules  []*rule // the useful ones
	firstUseful map[*rule]bool
	costs       map[int32]*rule // for each state of the second that has any
	choices     []*rule         // the rules of the second that are one of a choice
	choiceOn    map[int32]*rule // by state of the first
	// hasLoops is set if the second has a looping ε-rule. Its ε-rules then become
	// those of the product, and the first writes one level at a time.
	hasLoops bool
	// isTopDownFunction is set if the second is a deterministic top-down transducer.
	isTopDownFunction bool
	lostCosts         *Obstacle
}

// bottomUpProduct returns the product, or else why the second's costs cannot be kept.
func bottomUpProduct(b *budget.Budget, first, second *Transducer, isTopDownFunction bool) (*composite, *Obstacle) {
	c := &bottomUpComposer{
		composite: newComposite(b, first, grammar.BottomUpTransducer), first: first, second: second,
		hasLoops: len(second.loopingRules()) > 0, isTopDownFunction: isTopDownFunction, choiceOn: map[int32]*rule{},
	}
	if c.hasLoops {
		c.first = first.inLevels()
	}
	c.firstRules = c.first.usefulRules()
	c.firstUseful = c.first.usefulness().useful
	c.surveySecond()
	for _, final := range first.states[entry].rules {
		for _, p := range second.entryStates() {
			q := final.calls[0].state
			demands := make([]demand, first.states[q].width)
			demands[final.out[0].part] = demand{p, 1}
			c.addEntry(c.stateOf(demandedState{q, demands}))
		}
	}
	for i := 0; i < len(c.demanded) && c.lostCosts == nil && b.Spend(1); i++ {
		c.addRules(entry+1+int32(i), c.demanded[i])
	}
	return c.composite, c.lostCosts
}

func (c *bottomUpComposer) surveySecond() {
	rules := c.second.usefulRules()
	c.costs = costlyBelow(rules)
	final := map[int32]bool{}
	for _, p := range c.second.entryStates() {
		final[p] = true
	}
	for _, conflict := range bottomUpConflicts(rules, final) {
		c.choices = append(c.choices, conflict.rule)
	}
	for _, r := range rules {
		if len(r.calls) == 0 && r.left.anyTree || len(r.calls) < r.left.rank {
			c.choices = append(c.choices, r) // it skips a child, so it may apply beside any other
		}
	}
}

// choice returns a rule with which the second can choose on an output of a state of the first, or nil.
func (c *bottomUpComposer) choice(q int32) *rule {
	found, known := c.choiceOn[q]
	if known || len(c.choices) == 0 {
		return found
	}
	c.budget.Spend(edgeSteps * len(c.firstRules))
	written := writtenSymbols(rulesOf(c.firstRules, contributors(c.firstRules, []int32{q})))
	i := slices.IndexFunc(c.choices, func(r *rule) bool { return r.left.anyTree || written[r.left.symbol] })
	if i >= 0 {
		found = c.choices[i]
	}
	c.choiceOn[q] = found
	return found
}

// stateOf returns the number of a state of the product.
func (c *bottomUpComposer) stateOf(s demandedState) int32 {
	s.demands = slices.Clone(s.demands)
	key := []int32{s.first}
	for i, d := range s.demands {
		if c.costs[d.state] == nil {
			s.demands[i].copies = min(d.copies, 1)
		}
		key = append(key, d.state, s.demands[i].copies)
	}
	c.budget.Spend(len(key))
	n, isNew := c.numbers.Intern(key)
	if !isNew {
		return entry + 1 + n
	}
	c.demanded = append(c.demanded, s)
	return c.addState(c.nameOf(s), c.offset(s.demands, len(s.demands)))
}

func (c *bottomUpComposer) nameOf(s demandedState) string {
	name := c.first.states[s.first].name
	for _, d := range s.demands {
		switch d.copies {
		case 0:
			name += "_dropped"
		case 1:
			name += "_" + c.second.states[d.state].name
		default:
			name += fmt.Sprintf("_%s_x%d", c.second.states[d.state].name, d.copies)
		}
	}
	return name
}

// offset returns how many trees the demands before one of them hold.
func (c *bottomUpComposer) offset(demands []demand, part int) (trees int) {
	for _, d := range demands[:part] {
		if d.copies > 0 {
			trees += c.second.states[d.state].width
		}
	}
	return trees
}

func (c *bottomUpComposer) addRules(q int32, s demandedState) {
	for _, r := range c.first.states[s.first].rules {
		if c.firstUseful[r] {
			c.newCover(q, r).parts(s.demands, nil)
		}
	}
	if !c.hasLoops {
		return
	}
	// An ε-rule of the second reads the first's trees as they are.
	same := &rule{left: &pattern{anyTree: true}, variables: 1, calls: []call{{state: s.first}}}
	for part := range s.demands {
		same.out = append(same.out, &template{hole: true, part: part})
	}
	for part, d := range s.demands {
		for _, r := range c.second.states[d.state].rules {
			if d.copies > 0 && r.left.anyTree {
				same.source = r.source
				v := c.newCover(q, same)
				v.epsilons = map[*template]*rule{same.out[part]: r}
				v.parts(s.demands, nil)
			}
		}
	}
}

// inLevels returns a bottom-up transducer like m whose rules write one level of symbols
// each. A rule that writes more leaves the lower levels to a new state.
func (m *Transducer) inLevels() *Transducer {
	levelled := m.withoutRules(grammar.BottomUpTransducer)
	isNode := func(t *template) bool { return !t.hole }
	isTall := func(t *template) bool { return slices.ContainsFunc(t.children, isNode) }
	for _, r := range m.rules {
		lower := *r
		for slices.ContainsFunc(lower.out, isTall) {
			upper := &rule{source: r.source, state: lower.state, left: &pattern{anyTree: true}, variables: 1}
			var below []*template
			holeFor := func(t *template) *template {
				below = append(below, t)
				return &template{hole: true, part: len(below) - 1}
			}
			for _, out := range lower.out {
				top := &template{label: out.label}
				if out.hole {
					top = holeFor(out)
				}
				for _, child := range out.children {
					top.children = append(top.children, holeFor(child))
				}
				upper.out = append(upper.out, top)
			}
			lower.out = below
			lower.state = levelled.addState(m.states[r.state].name+"_part", len(below))
			upper.calls = []call{{state: lower.state}}
			levelled.add(upper)
		}
		levelled.add(&lower)
	}
	return levelled
}

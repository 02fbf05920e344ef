package transducer

import (
	"errors"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
)

// A Composition is one transducer that does the work of two.
type Composition struct {
	Grammar *grammar.Grammar
	// FirstCosts and SecondCosts are nil if that transducer's costs are in the result.
	// Otherwise they are left out, and this says why. If both are nil, an output costs
	// the least sum of the two costs, over all the trees between.
	FirstCosts, SecondCosts *Obstacle
	// SkipsSubtrees is set if the result drops, unread, a subtree that the first
	// transducer reads. The two agree on the trees over the first's input symbols.
	SkipsSubtrees bool
}

// flaws counts the ways in which c is not quite the two transducers in turn.
func (c *Composition) flaws() (n int) {
	for _, isFlawed := range []bool{c.FirstCosts != nil, c.SecondCosts != nil, c.SkipsSubtrees} {
		if isFlawed {
			n++
		}
	}
	return n
}

const composingTask = "composing these transducers"

// Compose returns one transducer for first and then second. If the construction would
// not be exact, the error is an [*Obstacle].
//
// It is the product construction, which runs the second on the right sides of the
// first (Engelfriet, 1975; Baker, 1979). Top-down, the second may copy only where the
// first is deterministic, and drop only where it is total. Bottom-up, the first may copy
// only where the second is deterministic. Of two kinds, one is converted to the other's.
func Compose(b *budget.Budget, first, second *Transducer) (*Composition, error) {
	switch {
	case first == nil || second == nil:
		return nil, errNil
	case first.writesWords():
		return nil, fmt.Errorf("the first is a %s, which writes words, and a composition needs trees between the two",
			first.grammar.Kind)
	case second.readsWords():
		return nil, fmt.Errorf("the second is a %s; convert it to a transducer of its parse trees first", second.grammar.Kind)
	case second.walker != nil:
		return composeBottomUp(b, first, second)
	}
	preferred, other := composeTopDown, composeBottomUp
	if first.grammar.Kind == grammar.BottomUpTransducer {
		preferred, other = other, preferred
	}
	c, err := preferred(b, first, second)
	_, isObstacle := errors.AsType[*Obstacle](err)
	if first.grammar.Kind == second.grammar.Kind || err == nil && c.flaws() == 0 || err != nil && !isObstacle {
		return c, err
	}
	alternative, otherErr := other(b, first, second)
	switch {
	case otherErr == nil && (err != nil || alternative.flaws() < c.flaws()):
		return alternative, nil
	case err != nil && !b.Spend(0):
		return nil, b.Err(composingTask)
	}
	return c, err
}

// unconvertible adds to the obstacle of a conversion why that was tried.
func unconvertible(err error) error {
	if o, ok := errors.AsType[*Obstacle](err); ok {
		o.Reason += "; the two transducers must be of one kind to be composed"
	}
	return err
}

// composeNeighbours replaces transducers by their composition wherever that is exact
// and quickly found. It spares a chain the trees between them.
func composeNeighbours(b *budget.Budget, chain []*Transducer) []*Transducer {
	composed := []*Transducer{chain[0]}
	for _, next := range chain[1:] {
		last := len(composed) - 1
		both := exactComposition(b, composed[last], next)
		if both != nil {
			composed[last] = both
		} else {
			composed = append(composed, next)
		}
	}
	return composed
}

// exactComposition returns a composition without flaws that is ready to run, or nil.
func exactComposition(b *budget.Budget, first, second *Transducer) *Transducer {
	const work = 5_000_000
	c, err := Compose(b.Aside(work), first, second)
	if err != nil || c.flaws() > 0 {
		return nil
	}
	g, _ := grammar.Parse(c.Grammar.String())
	m, _ := Load(g, "")
	return m
}

// A composite is the product of two transducers while it is being built. Its states are found from
// the root down, so some turn out to be useless, and then their notes do not count.
type composite struct {
	*Transducer
	budget *budget.Budget
	notes  map[*rule]note

	labels container.Interner[string]
	keys   container.ListInterner
	byKey  []*rule
}

// A note says how a rule of a product falls short.
type note struct {
	refusal      *Obstacle
	lostCosts    *Obstacle
	skipsSubtree bool
}

func newComposite(b *budget.Budget, first *Transducer, kind grammar.Kind) *composite {
	return &composite{Transducer: first.withoutStates(kind), budget: b, notes: map[*rule]note{}}
}

// addRule adds r, or lowers the cost of the same rule if that is there.
func (p *composite) addRule(r *rule, n note) {
	key := ruleKey(&p.labels, r)
	p.budget.Spend(machine.RuleCost + machine.TermCost*len(key)/2)
	if n == (note{}) {
		number, isNew := p.keys.Intern(key)
		if !isNew {
			p.byKey[number].cost = min(p.byKey[number].cost, r.cost)
			return
		}
		p.byKey = append(p.byKey, r)
	}
	p.notes[r] = n
	p.add(r)
}

// summary returns the first note of each sort among the useful rules. The error is
// the refusal, or that of the budget.
func (p *composite) summary() (all note, err error) {
	if err := p.budget.Err(composingTask); err != nil {
		return all, err
	}
	for _, r := range p.usefulRules() {
		n := p.notes[r]
		if n.refusal != nil {
			return all, n.refusal
		}
		if r.depth() >= grammar.DefaultMaxNesting {
			return all, refusal(r, "would become a rule with more than %d brackets open", grammar.DefaultMaxNesting)
		}
		if all.lostCosts == nil {
			all.lostCosts = n.lostCosts
		}
		all.skipsSubtree = all.skipsSubtree || n.skipsSubtree
	}
	return all, nil
}

// depth returns the height of the highest tree in r.
func (r *rule) depth() int {
	depth := r.left.height()
	for _, out := range r.out {
		depth = max(depth, out.height())
	}
	return depth
}

// withoutCosts returns m with rules that cost nothing.
func (m *Transducer) withoutCosts() *Transducer {
	free := m.withoutRules(m.grammar.Kind)
	for _, r := range m.rules {
		same := *r
		same.cost = 0
		free.add(&same)
	}
	return free
}

// composeTopDown returns the composition as a top-down transducer.
func composeTopDown(b *budget.Budget, first, second *Transducer) (*Composition, error) {
	c := &Composition{FirstCosts: first.TopDownCosts(), SecondCosts: second.TopDownCosts()}
	c.SkipsSubtrees = first.bottomUpDropper() != nil
	if err := checkKnowsSymbols(first, second); err != nil {
		return nil, err
	}
	first, err := first.asTopDown(b)
	if err == nil {
		second, err = second.asTopDown(b)
	}
	if err != nil {
		return nil, unconvertible(err)
	}
	if c.SecondCosts != nil {
		second = second.withoutCosts()
	}
	for {
		if c.FirstCosts != nil {
			first = first.withoutCosts()
		}
		p := topDownProduct(b, first, second)
		found, err := p.summary()
		if err != nil {
			return nil, err
		}
		if found.lostCosts == nil {
			c.Grammar = p.write(whereNeeded)
			c.SkipsSubtrees = c.SkipsSubtrees || found.skipsSubtree
			return c, nil
		}
		c.FirstCosts = found.lostCosts
	}
}

// bottomUpDropper returns a rule of a bottom-up transducer that drops a subtree, or nil.
func (m *Transducer) bottomUpDropper() *rule {
	for _, r := range m.usefulRules() {
		if m.grammar.Kind == grammar.BottomUpTransducer && r.dropped() != nil {
			return r
		}
	}
	return nil
}

// checkKnowsSymbols refuses a bottom-up second that drops a subtree in which the first
// may have written an unknown symbol. Top-down it would not notice that.
func checkKnowsSymbols(first, second *Transducer) error {
	dropper := second.bottomUpDropper()
	if dropper == nil {
		return nil
	}
	known := second.inputAlphabet()
	for _, s := range first.outputAlphabet() {
		if !slices.Contains(known, s) {
			return unconvertible(refusal(dropper,
				"drops a subtree only if it has no %s, while a top-down transducer cannot look at what it drops", s))
		}
	}
	return nil
}

// composeBottomUp returns the composition as a bottom-up transducer, or as a walking
// one if the second is that.
func composeBottomUp(b *budget.Budget, first, second *Transducer) (*Composition, error) {
	isWalking := second.walker != nil
	isTopDownFunction := second.grammar.Kind == grammar.TopDownTransducer && len(second.conflicts(b)) == 0
	first, err := first.asBottomUp(b, false)
	if err == nil {
		second, err = second.asBottomUp(b, true)
	}
	if err != nil {
		return nil, unconvertible(err)
	}
	c := &Composition{}
	p, lostCosts := bottomUpProduct(b, first, second, isTopDownFunction)
	if lostCosts != nil {
		c.SecondCosts = lostCosts
		p, _ = bottomUpProduct(b, first, second.withoutCosts(), isTopDownFunction)
	}
	if _, err := p.summary(); err != nil {
		return nil, err
	}
	if !isWalking {
		c.Grammar = p.write(whereNeeded)
		return c, nil
	}
	c.Grammar, err = p.writeWalking(b, whereNeeded)
	if err != nil {
		return nil, err
	}
	return c, nil
}

package transducer

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/container"
)

// A domain is the subset construction for the inputs that have an output.
//
// A vertex is a set of constraints that one tree must satisfy all at once, as
// copying sends several states down one subtree. A constraint is the number of
// a state that must succeed on the tree, or of a labelConstraint. A set that has
// a state gets an edge for each rule that can stand in for it; any other gets
// one edge, to the sets for its children.
type domain struct {
	*graph
	machine          *Transducer
	sets             []string // as keys, in order, so with the states first
	labelConstraints []labelConstraint
	numbers          container.Interner[labelConstraintKey]
}

// A labelConstraint requires a node to have this symbol, and child i to satisfy
// every constraint in children[i]. These are numbered after the states.
type labelConstraint struct {
	symbol
	children [][]int32
}

type labelConstraintKey struct {
	symbol
	children string
}

// setSteps is what it is charged to make a set and look it up.
const setSteps = 80

// domain builds the domain of m. It returns nil if the budget runs out.
func (m *Transducer) domain(b *budget.Budget) *domain {
	d := &domain{machine: m}
	ofRule := map[*rule][]int32{}
	x := explore(b, machine.Key([]int32{entry}), func(x *graphBuilder[string], key string) {
		set := machine.FromKey(key)
		b.Spend(len(set))
		if !d.hasState(set) {
			if children, ok := d.childSets(b, set); ok {
				x.addEdge(nil, 0, children...)
			}
			return
		}
		rules := m.states[set[0]].rules
		if last := set[len(set)-1]; !d.isState(last) {
			rules = m.rulesFor(set[0], d.labelConstraint(last).label)
		}
		for _, r := range rules {
			if _, ok := ofRule[r]; !ok {
				ofRule[r] = d.constraintsOf(r)
			}
			next := sortedSet(slices.Concat(set[1:], ofRule[r]))
			if !b.Spend(setSteps + 2*len(next)) {
				return
			}
			if _, ok := d.symbolOf(next); ok {
				x.addEdge(r, 0, machine.Key(next))
			}
		}
	})
	if x == nil {
		return nil
	}
	d.graph = &x.graph
	d.sets = x.keys
	return d
}

func (d *domain) isState(constraint int32) bool { return int(constraint) < len(d.machine.states) }
func (d *domain) hasState(set []int32) bool     { return len(set) > 0 && d.isState(set[0]) }
func (d *domain) labelConstraint(constraint int32) *labelConstraint {
	return &d.labelConstraints[int(constraint)-len(d.machine.states)]
}

func sortedSet(numbers []int32) []int32 {
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

// constraintsOf returns what a tree must satisfy for r to succeed on it.
func (d *domain) constraintsOf(r *rule) []int32 {
	called := make([][]int32, r.variables)
	for _, c := range r.calls {
		called[c.variable] = append(called[c.variable], c.state)
	}
	return d.patternConstraints(r.left, called)
}

// patternConstraints returns those of a part of a left side, given the states
// that are called on each variable.
func (d *domain) patternConstraints(p *pattern, called [][]int32) []int32 {
	var constraints []int32
	if p.variable >= 0 {
		constraints = called[p.variable]
	}
	if p.anyTree {
		return sortedSet(constraints)
	}
	s := labelConstraint{symbol: p.symbol}
	var key []int32
	for _, c := range p.children {
		child := d.patternConstraints(c, called)
		s.children = append(s.children, child)
		key = append(append(key, child...), none)
	}
	number, isNew := d.numbers.Intern(labelConstraintKey{p.symbol, machine.Key(key)})
	if isNew {
		d.labelConstraints = append(d.labelConstraints, s)
	}
	return sortedSet(append(constraints, int32(len(d.machine.states))+number))
}

// symbolOf returns the symbol that the label constraints in a set ask for, if
// they agree.
func (d *domain) symbolOf(set []int32) (common symbol, ok bool) {
	first := true
	for _, constraint := range set {
		if d.isState(constraint) {
			continue
		}
		s := d.labelConstraint(constraint).symbol
		if !first && !s.overlaps(common) {
			return symbol{}, false
		}
		if first || s.rank != anyRank {
			common, first = s, false
		}
	}
	return common, true
}

// childSets returns the set for each child of a tree that satisfies a set of
// label constraints. It fails if they disagree, or the budget runs out.
func (d *domain) childSets(b *budget.Budget, set []int32) (children []string, ok bool) {
	s, ok := d.symbolOf(set)
	for i := range s.rank {
		var child []int32
		for _, constraint := range set {
			if c := d.labelConstraint(constraint); c.rank != anyRank {
				child = append(child, c.children[i]...)
			}
		}
		if !b.Spend((len(set) + len(child)) / 4) {
			return nil, false
		}
		children = append(children, machine.Key(sortedSet(child)))
	}
	return children, ok
}

package regular

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A powerset numbers sets of the states of an automaton without chain rules.
// Those numbers are the states of its deterministic automaton.
type powerset struct {
	b               *budget.Budget
	automaton       *fta
	byLeft, byRight [][]ruleGroup
	leaves          map[int32][]State // by symbol

	numbers container.ListInterner
	moves   map[[3]int32]State // the results of step

	// By the number of a set:
	sets    [][]State // its members, in order
	final   []bool
	degrees []degree
	digests []digest

	other, targets *stateSet // scratch
}

// A degree counts the rule groups that have a member of a set as a child.
type degree struct{ left, right int }

// A digest has a bit for each member of a set, modulo its width. Comparing two
// digests rules out most inclusions without reading the sets.
type digest [4]uint64

func newPowerset(b *budget.Budget, a *fta) *powerset {
	p := &powerset{
		b: b, automaton: a,
		leaves: map[int32][]State{}, moves: map[[3]int32]State{},
		other: newStateSet(len(a.states)), targets: newStateSet(len(a.states)),
	}
	var leaves []ruleGroup
	leaves, p.byLeft, p.byRight = a.ruleGroups()
	for _, r := range leaves {
		p.leaves[r.symbol] = r.to
	}
	return p
}

// number returns the number of the set of these states, which it reorders.
func (p *powerset) number(states []State) State {
	states = sortedSet(states)
	n, isNew := p.numbers.Intern(states)
	if isNew {
		var d degree
		var bits digest
		final := false
		for _, q := range states {
			d = degree{d.left + len(p.byLeft[q]), d.right + len(p.byRight[q])}
			bits[q/64%4] |= 1 << (q % 64)
			final = final || p.automaton.states[q].final
		}
		p.sets = append(p.sets, slices.Clone(states))
		p.final = append(p.final, final)
		p.degrees = append(p.degrees, d)
		p.digests = append(p.digests, bits)
		p.b.Spend(stateSteps + 4*len(states))
	}
	return n
}

// step returns the set that symbol leads to from the sets left and right.
func (p *powerset) step(symbol int32, left, right State) State {
	key := [3]int32{symbol, left, right}
	set, ok := p.moves[key]
	if !ok {
		p.collect(symbol, left, right)
		set = p.number(p.targets.list)
		p.targets.clear()
		p.moves[key] = set
	}
	return set
}

// collect fills targets, going through the rules of whichever set has fewer.
func (p *powerset) collect(symbol int32, left, right State) {
	if left == none {
		for _, q := range p.leaves[symbol] {
			p.targets.add(q)
		}
		return
	}
	from, rules := left, p.byLeft
	if right != none {
		other := right
		if p.degrees[right].right < p.degrees[left].left {
			from = right
			other = left
			rules = p.byRight
		}
		for _, q := range p.sets[other] {
			p.other.add(q)
		}
	}
	work := 4*len(p.sets[from]) + len(p.other.list)
	for _, q := range p.sets[from] {
		groups := rules[q]
		first := sort.Search(len(groups), func(i int) bool { return groups[i].symbol >= symbol })
		for i := first; i < len(groups) && groups[i].symbol == symbol; i++ {
			r := &groups[i]
			if sibling := r.left + r.right - q; sibling == none || p.other.has[sibling] {
				for _, to := range r.to {
					p.targets.add(to)
				}
				work += len(r.to)
			}
			work++
		}
	}
	p.b.Spend(ruleSteps + work/8 + len(p.targets.list))
	p.other.clear()
}

// isSubset reports whether the set small is a subset of large.
func (p *powerset) isSubset(small, large State) bool {
	s, l := &p.digests[small], &p.digests[large]
	if s[0]&^l[0]|s[1]&^l[1]|s[2]&^l[2]|s[3]&^l[3] != 0 {
		return false
	}
	if small == large {
		return true
	}
	p.b.Spend(len(p.sets[large]) / 16)
	return isSubset(p.sets[small], p.sets[large])
}

// intersection returns the intersection of two sets. The first may be none, for all states.
func (p *powerset) intersection(s, t State) State {
	switch {
	case s == none:
		return t
	case p.isSubset(s, t):
		return s
	case p.isSubset(t, s):
		return t
	}
	var both []State
	rest := p.sets[t]
	for _, q := range p.sets[s] {
		for len(rest) > 0 && rest[0] < q {
			rest = rest[1:]
		}
		if len(rest) > 0 && rest[0] == q {
			both = append(both, q)
		}
	}
	p.b.Spend((len(p.sets[s]) + len(p.sets[t])) / 8)
	return p.number(both)
}

// otherName is the name for trees that no nonterminal derives.
const otherName = "Other"

// nameOf names a set after its first few nonterminals, or else after a part of a rule.
func (p *powerset) nameOf(set State) string {
	const mostNames = 3
	var names []string
	part := ""
	for _, q := range p.sets[set] {
		switch member := p.automaton.states[q]; {
		case member.list || member.isAny():
		case member.anonymous:
			part = cmp.Or(part, member.fullName())
		case len(names) < mostNames:
			names = append(names, member.name)
		}
	}
	return cmp.Or(strings.Join(names, "_"), part, otherName)
}

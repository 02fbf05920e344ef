package regular

import (
	"math"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// trim returns a without the states that no accepting run uses.
func (a *fta) trim() *fta {
	g := hypergraph.New(len(a.states))
	for _, r := range a.rules {
		switch {
		case r.left == none:
			g.AddEdge(r.to)
		case r.right == none:
			g.AddEdge(r.to, r.left)
		default:
			g.AddEdge(r.to, r.left, r.right)
		}
	}
	// Each rule was paid for when it was made.
	useful := g.Useful(nil, a.finals().list, g.Productive(nil))
	class := slices.Repeat([]State{none}, len(a.states))
	for _, q := range useful.Vertices {
		class[q] = q
	}
	return a.rename(class)
}

// rename merges the states of each class, a number below len(a.states), and
// drops those whose class is none. States and rules keep their order.
func (a *fta) rename(class []State) *fta {
	out := &fta{rules: make([]rule, 0, len(a.rules))}
	number := slices.Repeat([]State{none}, len(a.states))
	for q, c := range class {
		switch {
		case c == none:
		case number[c] == none:
			number[c] = out.addState(a.states[q])
		default:
			out.states[number[c]].mergeWith(a.states[q])
		}
	}
	isDropped := func(q State) bool { return q != none && class[q] == none }
	image := func(q State) State {
		if q == none {
			return none
		}
		return number[class[q]]
	}
	if !slices.ContainsFunc(a.universal, isDropped) {
		for _, q := range a.universal {
			out.universal = append(out.universal, image(q))
		}
		out.universal = sortedSet(out.universal)
	}
	for _, r := range a.rules {
		if !isDropped(r.left) && !isDropped(r.right) && !isDropped(r.to) {
			out.addRule(r.symbol, image(r.left), image(r.right), image(r.to))
		}
	}
	return out
}

// mergeWith makes s describe other too, under the better of their names.
func (s *stateInfo) mergeWith(other stateInfo) {
	s.final = s.final || other.final
	if other.namePreference() < s.namePreference() {
		s.name = other.name
		s.detail = other.detail
		s.anonymous = other.anonymous
	}
}

// namePreference is least for the name that says least: a state that is merged
// with the trees of no nonterminal should not be called after one.
func (s *stateInfo) namePreference() int {
	switch {
	case s.anonymous:
		return math.MaxInt
	case s.name == otherName:
		return 0
	}
	return len(s.name) + len(s.detail)
}

// dedupe removes repeated rules, and chain rules that lead nowhere new.
func (a *fta) dedupe() *fta {
	seen := make(map[rule]struct{}, len(a.rules))
	a.rules = slices.DeleteFunc(a.rules, func(r rule) bool {
		before := len(seen)
		seen[r] = struct{}{}
		return len(seen) == before || r.symbol == chain && r.left == r.to
	})
	return a
}

// withoutChains returns a trimmed automaton that has no chain rules. Only the
// states in use get copies of rules, so a long chain costs its length.
func (a *fta) withoutChains(b *budget.Budget) *fta {
	if !slices.ContainsFunc(a.rules, func(r rule) bool { return r.symbol == chain }) {
		return a.trim()
	}
	out := &fta{states: a.states, universal: a.universal}
	used := a.finals()
	below := newStateSet(len(a.states))
	byTarget := a.index(target)
	for i := 0; i < len(used.list); i++ {
		below.clear()
		below.add(used.list[i])
		for j := 0; j < len(below.list) && b.Spend(1+ruleSteps*len(byTarget[below.list[j]])); j++ {
			for _, r := range byTarget[below.list[j]] {
				if r.symbol == chain {
					below.add(r.left)
					continue
				}
				out.addRule(r.symbol, r.left, r.right, used.list[i])
				used.add(r.left)
				used.add(r.right)
			}
		}
	}
	return out.trim()
}

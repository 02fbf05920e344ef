package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// determinize is the subset construction on an automaton without chain rules.
// It leaves out the empty set, and looks only at pairs of sets that some rule
// joins, so a deterministic automaton costs no more than its size.
//
// A tree gets one state for each sort of state that it reaches.
func (a *fta) determinize(b *budget.Budget) *fta {
	return a.subsets(b, func(states []State) [][]State {
		sets := make([][]State, sortCount)
		for _, q := range states {
			sort := a.states[q].sort
			sets[sort] = append(sets[sort], q)
		}
		return sets
	})
}

// subsets is the subset construction in which a tree that reaches some states
// by its last rule gets the sets that setsOf makes of those.
func (a *fta) subsets(b *budget.Budget, setsOf func(states []State) [][]State) *fta {
	p := newPowerset(b, a)
	out := &fta{}
	var moves []rule // from sets, to single states
	var targets []State
	flush := func() {
		slices.SortFunc(moves, compareRules)
		for i, m := range moves {
			targets = append(targets, m.to)
			if !isLastOfGroup(moves, i) {
				continue
			}
			sets := [][]State{targets}
			if m.symbol == finish {
				sets = setsOf(targets)
			}
			for _, set := range sets {
				if len(set) > 0 {
					out.addRule(m.symbol, m.left, m.right, p.number(set))
				}
			}
			b.Spend(ruleSteps)
			targets = targets[:0]
		}
		moves = moves[:0]
	}
	for _, r := range a.rules {
		if r.left == none {
			moves = append(moves, r)
		}
	}
	flush()
	holders := make([][]State, len(a.states)) // the sets done so far that hold each state
	for set := State(0); int(set) < len(p.sets) && b.Spend(1); set++ {
		moves = p.movesOf(set, holders, moves)
		flush()
	}
	if !b.Spend(0) {
		return &fta{}
	}
	for set, members := range p.sets {
		out.addState(stateInfo{name: p.nameOf(State(set)), final: p.final[set], list: a.states[members[0]].list})
		if !slices.ContainsFunc(members, func(q State) bool { return !a.states[q].anonymous }) {
			out.parts = append(out.parts, State(set))
		}
	}
	for _, q := range a.universal {
		out.universal = append(out.universal, holders[q]...)
	}
	return out
}

// markParts lets the states of a result of determinize that no nonterminal
// derives be written in place.
func (a *fta) markParts() {
	for _, q := range a.parts {
		a.states[q].anonymous = true
	}
}

// movesOf appends the moves that join set with itself or with an earlier set.
func (p *powerset) movesOf(set State, holders [][]State, moves []rule) []rule {
	const moveSteps = 4
	add := func(r ruleGroup, lefts, rights []State) {
		if !p.b.Spend(1 + moveSteps*len(lefts)*len(rights)*len(r.to)) {
			return
		}
		for _, left := range lefts {
			for _, right := range rights {
				for _, to := range r.to {
					moves = append(moves, rule{r.symbol, left, right, to})
				}
			}
		}
	}
	for _, q := range p.sets[set] {
		for _, r := range p.byRight[q] {
			add(r, holders[r.left], []State{set})
		}
	}
	for _, q := range p.sets[set] {
		holders[q] = append(holders[q], set)
	}
	for _, q := range p.sets[set] {
		for _, r := range p.byLeft[q] {
			rights := []State{none}
			if r.right != none {
				rights = holders[r.right]
			}
			add(r, []State{set}, rights)
		}
	}
	return moves
}

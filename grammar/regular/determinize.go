package regular

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar/budget"
)

// A powerset numbers sets of an automaton's states.
type powerset struct {
	b               *budget.Budget
	of              *fta
	byLeft, byRight [][]rule
	numbers         interner
	sets            [][]State // each in order
}

func newPowerset(b *budget.Budget, a *fta) *powerset {
	return &powerset{b: b, of: a, byLeft: a.index(leftChild), byRight: a.index(rightChild)}
}

// number returns the number of the set of these states, which it reorders.
func (p *powerset) number(states []State) State {
	states = sortedSet(states)
	n, isNew := p.numbers.intern(states)
	if isNew {
		p.sets = append(p.sets, slices.Clone(states))
		p.b.Spend(stateCost + 2*len(states))
	}
	return n
}

// describe names a set after its first few nonterminals.
func (p *powerset) describe(set State) stateInfo {
	const mostNames = 3
	var info stateInfo
	var names []string
	part := "Other"
	for _, q := range p.sets[set] {
		member := p.of.states[q]
		info.final, info.list = info.final || member.final, member.list
		switch {
		case member.list:
		case !member.inner && len(names) < mostNames:
			names = append(names, member.name)
		case member.inner && member.detail != "":
			part = member.name + "_" + member.detail
		}
	}
	if info.name = strings.Join(names, "_"); info.name == "" {
		info.name = part
	}
	return info
}

// determinize is the subset construction on an automaton without chain rules.
// It leaves out the empty set, and looks only at pairs of sets that some rule
// joins, so a deterministic automaton costs no more than its size.
func (a *fta) determinize(b *budget.Budget) *fta {
	p, out := newPowerset(b, a), &fta{}
	var moves []rule // from sets, to single states
	var targets []State
	flush := func() {
		slices.SortFunc(moves, compareRules)
		for i, m := range moves {
			targets = append(targets, m.to)
			if i+1 == len(moves) || moves[i+1] != (rule{m.symbol, m.left, m.right, moves[i+1].to}) {
				out.addRule(m.symbol, m.left, m.right, p.number(targets))
				b.Spend(ruleCost)
				targets = targets[:0]
			}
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
	for set := range p.sets {
		out.addState(p.describe(State(set)))
	}
	for _, q := range a.everything {
		out.everything = append(out.everything, holders[q]...)
	}
	return out
}

// movesOf appends the moves that join set with itself or with an earlier set.
func (p *powerset) movesOf(set State, holders [][]State, moves []rule) []rule {
	const moveCost = 4
	for _, q := range p.sets[set] {
		for _, r := range p.byRight[q] {
			if !p.b.Spend(1 + moveCost*len(holders[r.left])) {
				return nil
			}
			for _, left := range holders[r.left] {
				moves = append(moves, rule{r.symbol, left, set, r.to})
			}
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
			if !p.b.Spend(1 + moveCost*len(rights)) {
				return nil
			}
			for _, right := range rights {
				moves = append(moves, rule{r.symbol, set, right, r.to})
			}
		}
	}
	return moves
}

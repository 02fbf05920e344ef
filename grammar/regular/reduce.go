package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// A partition is refined until the states of each class have one signature.
// Only states whose signature may have changed are looked at again.
type partition struct {
	class []State
	sizes []int32
	// signature appends what distinguishes q, given the classes so far.
	signature func(to []rule, q State) []rule
	// touch adds the states whose signature mentions the class of q.
	touch func(dirty *stateSet, q State)
}

// newPartition starts with a class for each kind of state.
func newPartition(a *fta, kind func(stateInfo) stateInfo) *partition {
	p := &partition{class: make([]State, len(a.states))}
	classes := map[stateInfo]State{}
	for q, info := range a.states {
		class, ok := classes[kind(info)]
		if !ok {
			class = State(len(p.sizes))
			classes[kind(info)], p.sizes = class, append(p.sizes, 0)
		}
		p.class[q] = class
		p.sizes[class]++
	}
	return p
}

func (p *partition) of(q State) State {
	if q == none {
		return none
	}
	return p.class[q]
}

// refine returns the class of each state.
func (p *partition) refine(b *budget.Budget) []State {
	dirty := newStateSet(len(p.class))
	for q := range p.class {
		dirty.add(State(q))
	}
	for len(dirty.list) > 0 && b.Spend(1) {
		groups := p.group(b, dirty.list)
		dirty.clear()
		// The largest group goes last, and keeps a class that all others have left.
		slices.SortStableFunc(groups, func(g, h []State) int { return len(g) - len(h) })
		for _, group := range groups {
			old, size := p.class[group[0]], int32(len(group))
			if p.sizes[old] == size {
				continue
			}
			p.sizes[old] -= size
			for _, q := range group {
				p.class[q] = State(len(p.sizes))
				p.touch(dirty, q)
			}
			p.sizes = append(p.sizes, size)
		}
	}
	return p.class
}

// group sorts states by class and signature.
func (p *partition) group(b *budget.Budget, states []State) (groups [][]State) {
	var numbers interner
	var signature []rule
	var key []int32
	for _, q := range states {
		if p.sizes[p.class[q]] == 1 {
			continue
		}
		signature = p.signature(signature[:0], q)
		if !b.Spend(4 + 2*len(signature)) {
			return nil
		}
		slices.SortFunc(signature, compareRules)
		key = append(key[:0], p.class[q])
		for _, r := range slices.Compact(signature) {
			key = append(key, r.symbol, r.left, r.right, r.to)
		}
		n, isNew := numbers.intern(key)
		if isNew {
			groups = append(groups, nil)
		}
		groups[n] = append(groups[n], q)
	}
	return groups
}

// mergeBelow merges states that have the same rules, and so the same trees.
func (a *fta) mergeBelow(b *budget.Budget) *fta {
	byTarget, byLeft, byRight := a.index(target), a.index(leftChild), a.index(rightChild)
	p := newPartition(a, func(s stateInfo) stateInfo { return stateInfo{list: s.list, open: s.open} })
	p.signature = func(to []rule, q State) []rule {
		for _, r := range byTarget[q] {
			to = append(to, rule{r.symbol, p.of(r.left), p.of(r.right), none})
		}
		return to
	}
	p.touch = func(dirty *stateSet, q State) {
		for _, r := range byLeft[q] {
			dirty.add(r.to)
		}
		for _, r := range byRight[q] {
			dirty.add(r.to)
		}
	}
	return a.rename(p.refine(b)).dedupe()
}

// mergeAbove merges states of one kind that can stand in the same places.
func (a *fta) mergeAbove(b *budget.Budget, kind func(stateInfo) stateInfo) *fta {
	const self State = -2
	byTarget, byLeft, byRight := a.index(target), a.index(leftChild), a.index(rightChild)
	p := newPartition(a, kind)
	p.signature = func(to []rule, q State) []rule {
		for _, r := range byLeft[q] {
			to = append(to, rule{r.symbol, self, r.right, p.class[r.to]})
		}
		for _, r := range byRight[q] {
			to = append(to, rule{r.symbol, r.left, self, p.class[r.to]})
		}
		return to
	}
	p.touch = func(dirty *stateSet, q State) {
		for _, r := range byTarget[q] {
			dirty.add(r.left)
			dirty.add(r.right)
		}
	}
	return a.rename(p.refine(b)).dedupe()
}

// minimize returns the minimal automaton of a trimmed, deterministic one. Any
// other keeps its language.
func (a *fta) minimize(b *budget.Budget) *fta {
	return a.mergeAbove(b, func(s stateInfo) stateInfo { return stateInfo{final: s.final, list: s.list} })
}

// tidy undoes the splits that a product made for nothing. It never mixes the
// trees of two nonterminals, so that names keep their meaning.
func (a *fta) tidy(b *budget.Budget) *fta {
	kind := func(s stateInfo) stateInfo {
		if s.list {
			return stateInfo{list: true, open: s.open}
		}
		return stateInfo{final: s.final, open: s.open, source: s.source}
	}
	for a = a.trim(); ; {
		before := len(a.states)
		// Above comes first: it rejoins the parts of one nonterminal, which
		// merging below could tie to another.
		if a = a.mergeAbove(b, kind); len(a.states) == before {
			a = a.mergeBelow(b)
		}
		if len(a.states) == before || !b.Spend(ruleCost*len(a.rules)) {
			return a
		}
	}
}

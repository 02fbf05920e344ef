package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A partition divides states into classes. It is refined until the states of each
// class have one signature, which is a state's rules with classes in place of some
// of their states. Only states whose signature may have changed are looked at
// again.
type partition struct {
	class []State
	sizes []int32
	// signature appends what distinguishes q, given the classes so far.
	signature func(to []rule, q State) []rule
	// markUsers adds the states whose signature mentions the class of q.
	markUsers func(dirty *stateSet, q State)
}

// newPartition starts with a class for each kind of state.
func newPartition(a *fta, kind func(stateInfo) stateInfo) *partition {
	p := &partition{class: make([]State, len(a.states))}
	classes := map[stateInfo]State{}
	for q, info := range a.states {
		class, ok := classes[kind(info)]
		if !ok {
			class = State(len(p.sizes))
			classes[kind(info)] = class
			p.sizes = append(p.sizes, 0)
		}
		p.class[q] = class
		p.sizes[class]++
	}
	return p
}

func (p *partition) classOf(q State) State {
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
				p.markUsers(dirty, q)
			}
			p.sizes = append(p.sizes, size)
		}
	}
	return p.class
}

// group sorts states by class and signature.
func (p *partition) group(b *budget.Budget, states []State) (groups [][]State) {
	var numbers container.ListInterner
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
		n, isNew := numbers.Intern(key)
		if isNew {
			groups = append(groups, nil)
		}
		groups[n] = append(groups[n], q)
	}
	return groups
}

// mergeByRules merges states that have the same rules, and so the same trees.
// This is downward bisimulation.
func (a *fta) mergeByRules(b *budget.Budget) *fta {
	byTarget := a.index(target)
	byLeft := a.index(leftChild)
	byRight := a.index(rightChild)
	p := newPartition(a, func(s stateInfo) stateInfo { return stateInfo{list: s.list, context: s.context} })
	p.signature = func(to []rule, q State) []rule {
		for _, r := range byTarget[q] {
			to = append(to, rule{r.symbol, p.classOf(r.left), p.classOf(r.right), none})
		}
		return to
	}
	p.markUsers = func(dirty *stateSet, q State) {
		for _, r := range byLeft[q] {
			dirty.add(r.to)
		}
		for _, r := range byRight[q] {
			dirty.add(r.to)
		}
	}
	return a.rename(p.refine(b)).dedupe()
}

// mergeByContexts merges states of one kind that can stand in the same places.
// This is upward bisimulation.
func (a *fta) mergeByContexts(b *budget.Budget, kind func(stateInfo) stateInfo) *fta {
	const self State = -2
	byTarget := a.index(target)
	byLeft := a.index(leftChild)
	byRight := a.index(rightChild)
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
	p.markUsers = func(dirty *stateSet, q State) {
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
	return a.mergeByContexts(b, func(s stateInfo) stateInfo { return stateInfo{final: s.final, list: s.list} })
}

// mergeSplits undoes the splits that a product made for nothing. It never mixes
// the trees of two nonterminals, so that names keep their meaning.
func (a *fta) mergeSplits(b *budget.Budget) *fta {
	kind := func(s stateInfo) stateInfo {
		if s.list {
			return stateInfo{list: true, context: s.context}
		}
		return stateInfo{final: s.final, context: s.context, source: s.source}
	}
	a = a.trim()
	for {
		before := len(a.states)
		// Merging by context comes first: it rejoins the parts of one
		// nonterminal, which merging by rules could tie to another.
		a = a.mergeByContexts(b, kind)
		if len(a.states) == before {
			a = a.mergeByRules(b)
		}
		if len(a.states) == before || !b.Spend(ruleSteps*len(a.rules)) {
			return a
		}
	}
}

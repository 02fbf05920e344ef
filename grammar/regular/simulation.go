package regular

import "slices"

// simulation returns, for each state of a trimmed regular grammar, the set of
// the automaton's states that simulate it downward. Each of them derives every
// tree that it does. A set starts as the one that some tree reaches and only
// shrinks, so this takes polynomial time.
func (in *inclusion) simulation() []State {
	above := slices.Repeat([]State{none}, len(in.g.states)) // none until some tree is found
	pending := newStateSet(len(above))
	next := newStateSet(len(above))
	applied := map[*State]State{} // what each rule group gave last, by its first target
	at := func(q State) State {
		if q == none {
			return none
		}
		return above[q]
	}
	isReady := func(child State) bool { return child == none || above[child] != none }
	apply := func(r ruleGroup) {
		if !isReady(r.left) || !isReady(r.right) || !in.b.Spend(len(r.to)) {
			return
		}
		set := at(r.left)
		if r.symbol != chain {
			set = in.sets.step(r.symbol, set, at(r.right))
		}
		if last, ok := applied[&r.to[0]]; ok && last == set {
			return
		}
		applied[&r.to[0]] = set
		for _, q := range r.to {
			if common := in.sets.intersection(above[q], set); common != above[q] {
				above[q] = common
				next.add(q)
			}
		}
	}
	for _, r := range in.leaves {
		apply(r)
	}
	for len(next.list) > 0 && in.b.Spend(1) {
		pending, next = next, pending
		next.clear()
		for _, q := range pending.list {
			for _, r := range in.byLeft[q] {
				apply(r)
			}
			for _, r := range in.byRight[q] {
				apply(r)
			}
		}
	}
	return above
}

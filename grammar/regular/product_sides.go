package regular

import "slices"

// A productSide is the regular side of a product: an automaton, or its complement.
type productSide interface {
	// step returns the targets of symbol(left, right), until the next call.
	step(symbol int32, left, right State) []State
	accepts(q State) bool
	// covers reports whether q is in a fixed set of states that derive every tree.
	covers(q State) bool
	// name returns the name and detail for the pair of q and the other side's state.
	name(other stateInfo, q State) (name, detail string)
}

// An automatonSide accepts what an automaton without chain rules does.
type automatonSide struct {
	*fta
	targets map[rule][]State // by a rule without its target
}

func newAutomatonSide(a *fta) automatonSide {
	w := automatonSide{a, make(map[rule][]State, len(a.rules))}
	for _, r := range a.rules {
		key := rule{symbol: r.symbol, left: r.left, right: r.right}
		w.targets[key] = append(w.targets[key], r.to)
	}
	return w
}

func (w automatonSide) step(symbol int32, left, right State) []State {
	return w.targets[rule{symbol: symbol, left: left, right: right}]
}

func (w automatonSide) accepts(q State) bool { return w.states[q].final }

func (w automatonSide) covers(q State) bool { return slices.Contains(w.universal, q) }

func (w automatonSide) name(other stateInfo, q State) (name, detail string) {
	switch own := w.states[q]; {
	case other.isAny():
		return own.fullName(), ""
	case own.isAny() || own.name == other.name:
		return other.fullName(), ""
	case own.anonymous || other.anonymous:
		return other.fullName(), own.fullName()
	default:
		return other.name + "_" + own.name, ""
	}
}

// A complementSide accepts what an automaton does not. It makes the states of
// the deterministic automaton as they are asked for.
type complementSide struct {
	*powerset
	target [1]State
}

func (o *complementSide) step(symbol int32, left, right State) []State {
	o.target[0] = o.powerset.step(symbol, left, right)
	return o.target[:]
}

func (o *complementSide) accepts(set State) bool { return !o.final[set] }

func (o *complementSide) covers(State) bool { return true }

func (o *complementSide) name(other stateInfo, set State) (name, detail string) {
	hasSameName := func(q State) bool {
		return o.automaton.states[q].name == other.name && o.automaton.states[q].detail == other.detail
	}
	o.b.Spend(len(o.sets[set]) / 4)
	switch {
	case other.isAny():
		return o.nameOf(set), ""
	case slices.ContainsFunc(o.sets[set], hasSameName):
		return other.fullName(), ""
	}
	return other.fullName(), o.nameOf(set)
}

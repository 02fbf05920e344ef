package regular

import "slices"

// A deterministic automaton has a state for each sort of tree that some rule
// tells apart. So <string> becomes a choice between the operators, the keywords
// and all other strings, and [A*] one between [] and [A+]. This file puts such
// parts together again where they stand side by side.

// childLetters returns how to write a choice of states as a child.
func (w *writer) childLetters(states []State) []State { return w.mergeParts(states, stateInfo{}) }

// mergeParts is abbreviate, and for a grammar with records it also replaces the
// states that no nonterminal derives by one, which gets the name if one is given.
func (w *writer) mergeParts(states []State, name stateInfo) []State {
	states = w.abbreviate(states)
	if !w.labels.hasConstructs {
		return states
	}
	var kept, parts, namedLeaves []State
	for _, q := range states {
		switch {
		case q == anyLetter || w.states[q].context || !w.hasOnlyTerminalRules(q):
			kept = append(kept, q)
		case w.states[q].anonymous:
			parts = append(parts, q)
		case w.hasOnlyLeaves(q):
			namedLeaves = append(namedLeaves, q)
		default:
			kept = append(kept, q)
		}
	}
	if all := slices.Concat(parts, namedLeaves); len(parts) > 0 && w.hasEveryString(all) {
		parts = sortedSet(all)
		namedLeaves = nil
	}
	if len(namedLeaves) > 0 {
		kept = append(kept, w.unionOf(namedLeaves, stateInfo{name: w.states[namedLeaves[0]].name}))
	}
	if len(parts) > 0 {
		if name.name == "" {
			name = stateInfo{name: w.states[parts[0]].name, detail: w.states[parts[0]].detail}
		}
		name.anonymous = true
		kept = append(kept, w.unionOf(parts, name))
	}
	return kept
}

func (w *writer) hasOnlyTerminalRules(q State) bool {
	w.b.Spend(len(w.byTarget[q]))
	return !slices.ContainsFunc(w.byTarget[q], func(r rule) bool { return r.symbol != finish })
}

func (w *writer) hasOnlyLeaves(q State) bool {
	isExtend := func(r rule) bool { return r.symbol == extend }
	return !slices.ContainsFunc(w.byTarget[q], func(r rule) bool { return slices.ContainsFunc(w.byTarget[r.left], isExtend) })
}

// hasEveryString reports whether states that have only terminal rules derive all strings.
func (w *writer) hasEveryString(states []State) bool {
	classes := map[int32]bool{}
	for _, q := range states {
		for _, last := range w.byTarget[q] {
			w.b.Spend(len(w.byTarget[last.left]) / 4)
			for _, r := range w.byTarget[last.left] {
				if r.symbol >= w.labels.stringSymbol(0) {
					classes[r.symbol] = true
				}
			}
		}
	}
	return len(classes) == len(w.labels.samples)
}

// unionOf returns a state with the rules of all these, which are in order.
func (w *writer) unionOf(states []State, info stateInfo) State {
	if len(states) == 1 {
		return states[0]
	}
	n, isNew := w.unionNumbers.Intern(states)
	if !isNew {
		return w.firstUnion + n
	}
	info.source = State(len(w.states)) // it is written after the others
	var rules []rule
	for _, q := range states {
		rules = append(rules, w.byTarget[q]...)
	}
	w.b.Spend(stateSteps + ruleSteps*len(rules))
	w.byTarget = append(w.byTarget, rules)
	w.used.has = append(w.used.has, false)
	w.uses = append(w.uses, 0)
	w.standsAlone = append(w.standsAlone, false)
	w.alternatives = append(w.alternatives, nil)
	return w.addState(info)
}

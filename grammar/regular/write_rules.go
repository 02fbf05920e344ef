package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// parameter is the one that every monadic rule of a result has.
var parameter = grammar.NewTerm(grammar.Parameter, "x")

// write names the states that need a name, and makes their rules.
func (w *writer) write(starts []State) *grammar.Grammar {
	named := w.chooseNamed()
	// A product keeps the order of the grammar that it came from.
	slices.SortStableFunc(named, func(p, q State) int { return int(w.states[p].source - w.states[q].source) })
	namer := grammar.NewNamer()
	sharing := map[string]int{}
	for _, q := range named {
		sharing[w.states[q].name]++
	}
	w.names = make([]string, len(w.states))
	for _, q := range named {
		info := w.states[q]
		if sharing[info.name] == 1 {
			info.detail = ""
		}
		w.names[q] = namer.Fresh(info.fullName())
	}

	g := &grammar.Grammar{Kind: grammar.TreeGrammar}
	for _, q := range starts {
		g.Start = append(g.Start, w.term(q))
	}
	for _, q := range named {
		left := w.term(q)
		for _, alt := range w.alternatives[q] {
			g.Rules = append(g.Rules, &grammar.Rule{Left: left, Right: w.right(alt)})
		}
	}
	return g
}

// chooseNamed leaves out the parts of rules that can go back in their place:
// those with one alternative that is small or is used once.
func (w *writer) chooseNamed() (named []State) {
	depth := make([]int, len(w.states))
	for _, q := range w.used.list { // a state used once comes after its user
		alts := w.alternatives[q]
		isLarge := len(alts) > fewOptions || slices.ContainsFunc(alts, func(alt alternative) bool { return !w.isSmall(alt) })
		inline := w.canStandInPlace(q) && (!isLarge || w.uses[q] == 1 && depth[q] < deepestInlining)
		if !inline {
			named = append(named, q)
			depth[q] = 0
		}
		for _, alt := range alts {
			alt.eachState(func(child State) { depth[child] = depth[q] + alt.depth() })
		}
	}
	return named
}

// fewOptions is how many options a choice may have to be written out at each use.
const fewOptions = 5

// canStandInPlace reports whether q can do without a name. In a grammar with
// records, a part with several alternatives can be a choice.
func (w *writer) canStandInPlace(q State) bool {
	alts := w.alternatives[q]
	isChoice := len(alts) > 1 && w.labels.hasConstructs && !w.standsAlone[q] && !w.states[q].context
	return w.states[q].anonymous && !w.states[q].final && (len(alts) == 1 || isChoice)
}

// isSmall reports whether alt has a few children at most, each a name or a leaf.
func (w *writer) isSmall(alt alternative) bool {
	const few = 3
	small := alt.label == nil || alt.record == nil && alt.children.size <= few
	alt.eachState(func(q State) {
		alts := w.alternatives[q]
		small = small && (!w.states[q].anonymous || len(alts) == 1 && alts[0].isLeaf())
	})
	return small
}

func (alt alternative) isLeaf() bool {
	if alt.label != nil {
		return alt.record == nil && alt.children.isEmptyWord()
	}
	return alt.rule.symbol == hole
}

func (alt alternative) depth() int {
	if alt.record != nil {
		return 2 + alt.children.depth
	}
	if alt.label != nil {
		return 1 + alt.children.depth
	}
	return 1
}

// eachState visits each use of a state in the alternative.
func (alt alternative) eachState(visit func(State)) {
	var walk func(states []State, args []*expr)
	walk = func(states []State, args []*expr) {
		for _, q := range states {
			if q >= 0 {
				visit(q)
			}
		}
		for _, e := range args {
			walk(e.letters, e.args)
		}
	}
	if alt.record != nil {
		for _, m := range alt.record.members {
			walk(m.values, nil)
		}
	}
	if alt.label != nil {
		walk(alt.children.letters, alt.children.args)
	} else {
		walk([]State{alt.rule.left, alt.rule.right}, nil)
	}
}

// term returns what stands for q in a rule.
func (w *writer) term(q State) *grammar.Term {
	switch {
	case q == anyLetter:
		return grammar.NewTerm(grammar.Any, "_")
	case w.names[q] == "":
		var options []*grammar.Term
		for _, alt := range w.alternatives[q] {
			options = append(options, w.right(alt))
		}
		return grammar.NewChoice(options...)
	case w.states[q].context:
		return grammar.NewTerm(grammar.Nonterminal, w.names[q], parameter)
	}
	return grammar.NewTerm(grammar.Nonterminal, w.names[q])
}

// right returns an alternative as the right side of a rule.
func (w *writer) right(alt alternative) *grammar.Term {
	switch {
	case alt.record != nil:
		return w.recordTerm(alt)
	case alt.label != nil:
		t := alt.label.WithArgs(w.groups(alt.children.parts(grammar.Sequence)))
		if t.Construct == grammar.RecordTag {
			return grammar.NewNonString(t)
		}
		return t
	case alt.rule.symbol == hole:
		return parameter
	case alt.rule.symbol == call:
		return grammar.NewTerm(grammar.Nonterminal, w.names[alt.rule.left], w.term(alt.rule.right))
	}
	return w.term(alt.rule.left)
}

// groups returns expressions over states as children of a terminal.
func (w *writer) groups(es []*expr) (terms []*grammar.Term) {
	for _, e := range es {
		t := grammar.NewTerm(e.op, "")
		if e.op == oneOf || e.op == grammar.Choice {
			t = w.choiceTerm(e.parts(grammar.Choice))
		} else {
			t.Args = w.groups(e.args)
		}
		terms = append(terms, t)
	}
	return terms
}

func (w *writer) choiceTerm(options []*expr) *grammar.Term {
	var terms []*grammar.Term
	for _, e := range options {
		for _, q := range e.letters {
			if t := w.term(q); t.Op == grammar.Choice {
				terms = append(terms, t.Args...)
			} else {
				terms = append(terms, t)
			}
		}
		if e.op != oneOf {
			terms = append(terms, w.groups([]*expr{e})...)
		}
	}
	return grammar.NewChoice(terms...)
}

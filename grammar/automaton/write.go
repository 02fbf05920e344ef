package automaton

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/container"
)

// A writer builds a machine as the terms of its file.
type writer struct {
	*grammar.Grammar
	namer *grammar.Namer
}

func newWriter(kind grammar.Kind, alphabet []grammar.Symbol) writer {
	g := &grammar.Grammar{Kind: kind, Terminals: alphabet}
	return writer{g, grammar.NewNamer(g)}
}

func (w writer) add(left, right *grammar.Term) {
	w.Rules = append(w.Rules, &grammar.Rule{Left: left, Right: right})
}

// fresh returns a new name for each of the bases.
func (w writer) fresh(bases []string) []string {
	names := make([]string, len(bases))
	for i, base := range bases {
		names[i] = w.namer.Fresh(base)
	}
	return names
}

func writeBottomUp(a *regular.Automaton, costs transitionCosts) *grammar.Grammar {
	w := newWriter(grammar.BottomUpAutomaton, alphabetOf(a.Transitions))
	states := stateTerms(w.fresh(a.States)...)
	w.Final = pick(states, a.Final)
	w.Rules = bottomUpRules(a, costs, states)
	return w.Grammar
}

func bottomUpRules(a *regular.Automaton, costs transitionCosts, states []*grammar.Term) []*grammar.Rule {
	var rules []*grammar.Rule
	for _, t := range a.Transitions {
		rules = append(rules, costs.rule(t, terminal(t.Label, pick(states, t.From)...), states[t.To]))
	}
	// Leaves first, as a run begins there.
	slices.SortStableFunc(rules, func(r, s *grammar.Rule) int {
		return min(len(r.Left.Args), 1) - min(len(s.Left.Args), 1)
	})
	return rules
}

func writeTopDown(a *regular.Automaton, costs transitionCosts) *grammar.Grammar {
	w := newWriter(grammar.TopDownAutomaton, alphabetOf(a.Transitions))
	names := w.fresh(a.States)
	w.Start = stateTerms(pick(names, a.Final)...)
	for _, t := range fromRoot(a) {
		input, right := topDownSides(t.Label, len(t.From), func(i int, x *grammar.Term) *grammar.Term {
			return stateTerm(names[t.From[i]], x)
		})
		w.Rules = append(w.Rules, costs.rule(t, stateTerm(names[t.To], input), right))
	}
	return w.Grammar
}

// writeGraded returns a graded automaton of one state, whose stack holds the
// states that the subtrees still to come must have (Kasai's Lemma 2.1).
func writeGraded(a *regular.Automaton, costs transitionCosts) *grammar.Grammar {
	a = withOneFinalState(a)
	w := newWriter(grammar.GradedAutomaton, alphabetOf(a.Transitions))
	names := w.fresh(a.States)
	q := w.namer.Fresh("q")
	w.Start = []*grammar.Term{stateTerm(q), stackTerm(names[a.Final[0]])}
	w.Final = stateTerms(q)
	for _, t := range fromRoot(a) {
		left := stateTerm(q, terminal(t.Label), stackTerm(names[t.To]))
		w.Rules = append(w.Rules, costs.rule(t, left, stateTerm(q, wordTerm(pick(names, t.From)...))))
	}
	return w.Grammar
}

// writeWalking returns a restricted walking automaton with a group for each
// transition, and one more for the root (Momouchi's Theorem 4.1).
func writeWalking(a *regular.Automaton, costs transitionCosts) *grammar.Grammar {
	a = withOneFinalState(a)
	w := newWriter(grammar.WalkingAutomaton, alphabetOf(a.Transitions))
	w.Restricted = true
	start := w.namer.Fresh("start")
	done := w.namer.Fresh("done")
	w.Start = stateTerms(start)
	w.Final = stateTerms(done)
	var down, up []string
	for _, name := range a.States {
		down = append(down, w.namer.Fresh(name+"_down"))
		up = append(up, w.namer.Fresh(name+"_up"))
	}
	// group visits the children of a node, and ends with the move last into the state leave.
	group := func(t regular.Transition, state, leave, last string) {
		unpaid := costs // the first rule pays for the group
		step := func(to, move string) {
			right := stateTerm(to, grammar.NewTerm(grammar.Keyword, move))
			w.Rules = append(w.Rules, unpaid.rule(t, stateTerm(state, terminal(t.Label)), right))
			unpaid = nil
		}
		for i, child := range t.From {
			step(down[child], fmt.Sprint(i+1))
			state = up[child]
		}
		step(leave, last)
	}
	for _, t := range accepting(a) {
		group(t, start, done, "stay")
	}
	for _, t := range belowRoot(a) {
		group(t, down[t.To], up[t.To], "up")
	}
	return w.Grammar
}

// writeLookahead returns a deterministic pushdown automaton that lets its
// look-ahead, the deterministic automaton a, decide at the root.
func writeLookahead(a *regular.Automaton) *grammar.Grammar {
	w := newWriter(grammar.PushdownAutomaton, alphabetOf(a.Transitions))
	states := stateTerms(w.fresh(a.States)...)
	root := w.namer.Fresh("root")
	rest := w.namer.Fresh("rest")
	z := stackTerm(w.namer.Fresh("Z"))
	w.Start = []*grammar.Term{stateTerm(root), z}
	w.Bottom = []*grammar.Term{z}
	read := func(state string, s grammar.Symbol, ahead ...*grammar.Term) {
		input, right := topDownSides(s.Name, s.Rank, func(_ int, x *grammar.Term) *grammar.Term {
			return stateTerm(rest, x, z)
		})
		w.add(stateTerm(state, append([]*grammar.Term{input, z}, ahead...)...), right)
	}
	var roots container.Interner[lookaheadLeft]
	for _, t := range accepting(a) {
		roots.ID(lookaheadLeft{grammar.Symbol{Name: t.Label, Rank: len(t.From)}, t.To})
	}
	for _, left := range roots.Keys() {
		read(root, left.symbol, states[left.ahead])
	}
	for _, s := range alphabetOf(belowRoot(a)) {
		read(rest, s)
	}
	w.Lookahead = bottomUpRules(a, nil, states)
	return w.Grammar
}

type lookaheadLeft struct {
	symbol grammar.Symbol
	ahead  regular.State
}

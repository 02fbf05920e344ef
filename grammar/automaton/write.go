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

func stateTerm(name string, args ...*grammar.Term) *grammar.Term {
	return grammar.NewTerm(grammar.State, name, args...)
}

func stackTerm(name string) *grammar.Term { return grammar.NewTerm(grammar.StackSymbol, name) }

func each(names []string, term func(string) *grammar.Term) []*grammar.Term {
	var terms []*grammar.Term
	for _, name := range names {
		terms = append(terms, term(name))
	}
	return terms
}

func stateTerms(names ...string) []*grammar.Term {
	return each(names, func(name string) *grammar.Term { return stateTerm(name) })
}

func wordTerm(names ...string) *grammar.Term {
	return grammar.NewTerm(grammar.Word, "", each(names, stackTerm)...)
}

// descend returns f(x1, x2), and f with what call makes of each variable.
func descend(label string, rank int, call func(i int, x *grammar.Term) *grammar.Term) (input, right *grammar.Term) {
	input, right = terminal(label), terminal(label)
	input.Quoted, right.Quoted = grammar.IsVariable(label), grammar.IsVariable(label)
	for i := range rank {
		x := grammar.NewTerm(grammar.Variable, fmt.Sprint("x", i+1))
		input.Args, right.Args = append(input.Args, x), append(right.Args, call(i, x))
	}
	return input, right
}

func alphabetOf(transitions []regular.Transition) []grammar.Symbol {
	var symbols container.Interner[grammar.Symbol]
	for _, t := range transitions {
		symbols.ID(grammar.Symbol{Name: t.Label, Rank: len(t.From)})
	}
	return symbols.Keys()
}

// fromRoot returns a's transitions by target, those of the final states first.
func fromRoot(a *regular.Automaton) []regular.Transition {
	place := make([]int, len(a.States))
	for q := range place {
		place[q] = q
	}
	for _, q := range a.Final {
		place[q] -= len(a.States)
	}
	transitions := slices.Clone(a.Transitions)
	slices.SortStableFunc(transitions, func(s, t regular.Transition) int { return place[s.To] - place[t.To] })
	return transitions
}

// withRoot returns a, with a final state of no transitions if it has none.
func withRoot(a *regular.Automaton) *regular.Automaton {
	if len(a.Final) > 0 {
		return a
	}
	return &regular.Automaton{States: []string{"Empty"}, Final: []regular.State{0}}
}

// withOneRoot returns an automaton for a's language that has one final state.
func withOneRoot(a *regular.Automaton) *regular.Automaton {
	if len(a.Final) == 1 {
		return a
	}
	root := regular.State(len(a.States))
	one := &regular.Automaton{States: append(slices.Clip(a.States), "Start"), Final: []regular.State{root}, Transitions: slices.Clip(a.Transitions)}
	for _, t := range accepting(a) {
		t.To = root
		one.Transitions = append(one.Transitions, t)
	}
	return withRoot(one.Trim())
}

// accepting returns the transitions into a final state.
func accepting(a *regular.Automaton) []regular.Transition {
	final := make([]bool, len(a.States))
	for _, q := range a.Final {
		final[q] = true
	}
	return slices.DeleteFunc(slices.Clone(a.Transitions), func(t regular.Transition) bool { return !final[t.To] })
}

// belowRoot returns the transitions that can be taken at a node with a parent.
func belowRoot(a *regular.Automaton) []regular.Transition {
	isChild := make([]bool, len(a.States))
	for _, t := range a.Transitions {
		for _, q := range t.From {
			isChild[q] = true
		}
	}
	return slices.DeleteFunc(fromRoot(a), func(t regular.Transition) bool { return !isChild[t.To] })
}

func writeBottomUp(a *regular.Automaton) *grammar.Grammar {
	w := newWriter(grammar.BottomUpAutomaton, alphabetOf(a.Transitions))
	states := stateTerms(w.fresh(a.States)...)
	w.Final, w.Rules = pick(states, a.Final), bottomUpRules(a, states)
	return w.Grammar
}

func bottomUpRules(a *regular.Automaton, states []*grammar.Term) []*grammar.Rule {
	var rules []*grammar.Rule
	for _, t := range a.Transitions {
		rules = append(rules, &grammar.Rule{Left: terminal(t.Label, pick(states, t.From)...), Right: states[t.To]})
	}
	// Leaves first, as a run begins there.
	slices.SortStableFunc(rules, func(r, s *grammar.Rule) int { return min(len(r.Left.Args), 1) - min(len(s.Left.Args), 1) })
	return rules
}

func writeTopDown(a *regular.Automaton) *grammar.Grammar {
	w := newWriter(grammar.TopDownAutomaton, alphabetOf(a.Transitions))
	names := w.fresh(a.States)
	w.Start = stateTerms(pick(names, a.Final)...)
	for _, t := range fromRoot(a) {
		input, right := descend(t.Label, len(t.From), func(i int, x *grammar.Term) *grammar.Term { return stateTerm(names[t.From[i]], x) })
		w.add(stateTerm(names[t.To], input), right)
	}
	return w.Grammar
}

// writeGraded returns a graded automaton of one state, whose stack holds the
// states that the subtrees still to come must have (Kasai's Lemma 2.1).
func writeGraded(a *regular.Automaton) *grammar.Grammar {
	a = withOneRoot(a)
	w := newWriter(grammar.GradedAutomaton, alphabetOf(a.Transitions))
	names, q := w.fresh(a.States), w.namer.Fresh("q")
	w.Start, w.Final = []*grammar.Term{stateTerm(q), stackTerm(names[a.Final[0]])}, stateTerms(q)
	for _, t := range fromRoot(a) {
		w.add(stateTerm(q, terminal(t.Label), stackTerm(names[t.To])), stateTerm(q, wordTerm(pick(names, t.From)...)))
	}
	return w.Grammar
}

// writeWalking returns a restricted walking automaton with a group for each
// transition, and one more for the root (Momouchi's Theorem 4.1).
func writeWalking(a *regular.Automaton) *grammar.Grammar {
	a = withOneRoot(a)
	w := newWriter(grammar.WalkingAutomaton, alphabetOf(a.Transitions))
	w.Restricted = true
	start, done := w.namer.Fresh("start"), w.namer.Fresh("done")
	w.Start, w.Final = stateTerms(start), stateTerms(done)
	var down, up []string
	for _, name := range a.States {
		down, up = append(down, w.namer.Fresh(name+"_down")), append(up, w.namer.Fresh(name+"_up"))
	}
	group := func(t regular.Transition, state, leave, last string) {
		step := func(to, move string) {
			w.add(stateTerm(state, terminal(t.Label)), stateTerm(to, grammar.NewTerm(grammar.Keyword, move)))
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
	root, rest, z := w.namer.Fresh("root"), w.namer.Fresh("rest"), stackTerm(w.namer.Fresh("Z"))
	w.Start, w.Bottom = []*grammar.Term{stateTerm(root), z}, []*grammar.Term{z}
	read := func(state string, s grammar.Symbol, ahead ...*grammar.Term) {
		input, right := descend(s.Name, s.Rank, func(_ int, x *grammar.Term) *grammar.Term { return stateTerm(rest, x, z) })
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
	w.Lookahead = bottomUpRules(a, states)
	return w.Grammar
}

type lookaheadLeft struct {
	symbol grammar.Symbol
	ahead  regular.State
}

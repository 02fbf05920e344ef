package regular

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// anyLetter is the child that is written _.
const anyLetter State = -1

// Limits on how a result is written. Groups and inlined terms together stay
// well within the nesting that a grammar file may have.
const (
	deepestGroups   = 100
	deepestInlining = 30
	termSteps       = 40 // a Term, and its text later
)

var errTooDeep = errors.New("the result has a list of children whose pattern is nested too deeply to write; " +
	"subset and equal can still compare these grammars")

// An alternative is one right side of a state: a label with its children, or
// else a chain, hole or call rule.
type alternative struct {
	label    *grammar.Term
	children *expr
	record   *recordShape // the members before the children, if it is a record
	rule     rule
}

// A writer turns a trimmed stepwise automaton back into a grammar.
type writer struct {
	*fta
	exprBuilder
	labels    *alphabet
	fewGroups bool // the user wrote no groups, so write few
	byTarget  [][]rule
	err       error

	classSets container.ListInterner
	spelled   [][]*grammar.Term // by the number of a set of classes
	local     []State           // scratch: the number of each list state in one word automaton

	members      *memberTable // nil unless the operands have records
	unionNumbers container.ListInterner
	firstUnion   State // the states from this one on are unions of others

	used *stateSet // the states that the result mentions
	// By state:
	uses         []int
	standsAlone  []bool // it is used where no group can stand
	alternatives [][]alternative
	names        []string // empty if it is written in place
}

// grammar returns a grammar for a, with a nonterminal for each state that
// cannot be written in place.
func (a *fta) grammar(b *budget.Budget, labels *alphabet, fewGroups bool) (*grammar.Grammar, error) {
	n := len(a.states)
	w := &writer{
		fta: a, exprBuilder: exprBuilder{b: b}, labels: labels, fewGroups: fewGroups, byTarget: a.index(target),
		local: make([]State, n), used: a.finals(), uses: make([]int, n), alternatives: make([][]alternative, n),
		standsAlone: make([]bool, n), firstUnion: State(n),
	}
	if len(labels.records.tags) > 0 {
		w.members = newMemberTable(w)
	}
	starts := slices.Clone(w.used.list)
	for i := 0; i < len(w.used.list) && w.err == nil && b.Spend(1); i++ {
		w.describe(w.used.list[i])
	}
	g := emptyGrammar()
	if len(starts) > 0 && w.err == nil && b.Spend(0) {
		g = w.write(starts)
	}
	if err := cmp.Or(b.Err("writing the result as a grammar"), w.err); err != nil {
		return nil, err
	}
	return g, nil
}

// describe finds the alternatives of q, and counts the states that they use.
func (w *writer) describe(q State) {
	if slices.Equal(w.universal, []State{q}) {
		w.alternatives[q] = []alternative{{rule: rule{chain, anyLetter, none, q}}}
		return
	}
	var chains []State
	var first, last []alternative
	for _, r := range w.byTarget[q] {
		switch r.symbol {
		case chain:
			chains = append(chains, r.left)
		case hole, call:
			last = append(last, alternative{rule: r})
		}
	}
	for _, from := range w.abbreviate(chains) {
		first = append(first, alternative{rule: rule{chain, from, none, q}})
	}
	terminals := w.terminalAlternatives(q) // which may add states
	w.alternatives[q] = slices.Concat(first, terminals, last)
	for _, alt := range w.alternatives[q] {
		alt.eachState(func(child State) {
			w.used.add(child)
			w.uses[child]++
			w.standsAlone[child] = w.standsAlone[child] || alt.label == nil
		})
		if alt.rule.symbol == call {
			w.states[alt.rule.left].anonymous = false // it needs a name to take an argument
		}
	}
}

// abbreviate puts _ in place of states that together derive every tree.
func (w *writer) abbreviate(states []State) []State {
	states = sortedSet(states)
	if len(w.universal) == 0 || !isSubset(w.universal, states) {
		return states
	}
	return append(slices.DeleteFunc(states, func(q State) bool { return !w.states[q].context }), anyLetter)
}

// childWords returns the word automaton of the labels and children of q. A
// rule with no child reads a class of labels, and any other reads a state.
func (w *writer) childWords(q State) *fta {
	words := &fta{}
	var lists []State
	number := func(list State) State {
		if n := w.local[list]; int(n) >= len(lists) || lists[n] != list {
			w.local[list] = words.addState(stateInfo{})
			lists = append(lists, list)
		}
		return w.local[list]
	}
	for _, r := range w.byTarget[q] {
		if r.symbol == finish {
			n := number(r.left)
			words.states[n].final = true
		}
	}
	for n := State(0); int(n) < len(lists) && w.b.Spend(ruleSteps*len(w.byTarget[lists[n]])); n++ {
		for _, r := range w.byTarget[lists[n]] {
			if r.symbol == extend {
				words.addRule(r.right, number(r.left), none, n)
			} else {
				words.addRule(r.symbol, none, none, n)
			}
		}
	}
	if q >= w.firstUnion {
		words = words.determinize(w.b)
	}
	return words.minimize(w.b)
}

// terminalAlternatives returns the right sides of q that begin with a label.
// Labels that start in the same states share their patterns of children.
func (w *writer) terminalAlternatives(q State) []alternative {
	words := w.childWords(q)
	starts := map[int32][]State{}
	var strings []int32 // the classes of which q has the strings
	for _, r := range words.rules {
		if r.left != none {
			continue
		}
		if class, isString := w.labels.classOf(r.symbol); isString {
			strings = append(strings, class)
		} else {
			starts[class] = append(starts[class], r.to)
		}
	}
	leaves := newStringClasses(strings)
	var numbers container.ListInterner
	var groups [][]int32
	for _, class := range slices.Sorted(maps.Keys(starts)) {
		starts[class] = sortedSet(starts[class])
		n, isNew := numbers.Intern(starts[class])
		if isNew {
			groups = append(groups, nil)
		}
		groups[n] = append(groups[n], class)
	}
	var out []alternative
	byLeft := words.index(leftChild)
	for _, classes := range groups {
		if !w.b.Spend(0) {
			break
		}
		patterns := w.unlabelled(words, byLeft, classes, starts[classes[0]])
		for _, label := range w.spell(classes) {
			for _, alt := range patterns {
				alt.label = label
				if alt.record == nil {
					alt.label = w.withStringTest(label, classes, alt.children, leaves)
				}
				if w.err == nil && w.b.Spend(0) && w.b.Spend(termSteps*(1+alt.children.size)) {
					out = append(out, alt)
				}
			}
		}
	}
	return append(w.stringAlternatives(leaves), out...)
}

// unlabelled returns the children of some classes of labels, whose words begin in
// these states, as alternatives that lack their label.
func (w *writer) unlabelled(words *fta, byLeft [][]rule, classes []int32, starts []State) (out []alternative) {
	if w.members != nil {
		if records := w.members.recordAlternatives(words, byLeft, classes, starts); records != nil {
			return records
		}
	}
	for _, children := range w.childPatterns(w.graphOf(words, byLeft, starts, w.childLetters)) {
		out = append(out, alternative{children: children})
	}
	return out
}

// childPatterns lists the words of a graph if that is about as short as a
// pattern, and otherwise returns the branches of its pattern.
func (w *writer) childPatterns(g *wordGraph) []*expr {
	edgeCount, letterCount := 0, 0
	for _, edges := range g.out {
		for _, e := range edges {
			edgeCount = edgeCount + min(1, len(e.letters))
			letterCount = letterCount + len(e.letters)
		}
	}
	most := edgeCount
	if w.fewGroups {
		most = 64 + 4*letterCount
	}
	if words := g.words(most); words != nil {
		return words
	}
	e := g.expression()
	if e == nil {
		return nil
	}
	if e.depth > deepestGroups {
		w.err = errTooDeep
	}
	if e.op == grammar.Optional && e.args[0].op == grammar.Choice {
		return append([]*expr{w.sequence()}, e.args[0].args...)
	}
	return e.parts(grammar.Choice)
}

func (w *writer) spell(classes []int32) []*grammar.Term {
	n, isNew := w.classSets.Intern(classes)
	if isNew {
		terms, err := w.labels.spell(w.b, classes)
		w.spelled = append(w.spelled, terms)
		w.err = cmp.Or(w.err, err)
	}
	return w.spelled[n]
}

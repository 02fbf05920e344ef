package transducer

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/walking"
	"github.com/treespine/treespine/internal/container"
)

// Walking returns a restricted walking transducer whose words are the yields of
// the outputs of m, or an error that names the rule which prevents it.
//
// This is the converse of Momouchi's Theorem 5.1: each bottom-up rule becomes a
// group, which visits the children in the order of their variables on the right. The
// paper allows only one rule for each symbol. That is not needed under @restricted,
// where a walker that returns to a node goes on with the same group.
func (m *Transducer) Walking(b *budget.Budget) (*grammar.Grammar, error) {
	if m == nil {
		return nil, errNil
	}
	if m.walker != nil {
		return m.grammar, nil
	}
	converted, err := m.asBottomUp(b, false)
	if err != nil {
		return nil, err
	}
	return converted.writeWalking(b, m.costStyle())
}

// A visit is a state of a bottom-up transducer, as the walker works through a
// subtree in it. The visit to a dropped subtree writes nothing.
type visit struct {
	state    int32
	isSilent bool
}

// A groupWriter makes the groups of a walker.
type groupWriter struct {
	of     *Transducer
	out    *grammar.Grammar
	style  costStyle
	namer  *grammar.Namer
	visits container.Interner[visit]
	names  []visitNames // by visit
}

// visitNames are those of the states in which a visit begins and ends.
type visitNames struct{ enter, leave string }

// writeWalking returns the walker for a bottom-up transducer.
func (m *Transducer) writeWalking(b *budget.Budget, style costStyle) (*grammar.Grammar, error) {
	w := &groupWriter{of: m, style: style, namer: grammar.NewNamer()}
	w.out = &grammar.Grammar{Kind: grammar.WalkingTransducer, Restricted: true, Terminals: grammarSymbols(m.inputAlphabet())}
	atRoot := visitNames{w.namer.Fresh("start"), w.namer.Fresh("done")}
	w.out.Start = []*grammar.Term{grammar.NewTerm(grammar.State, atRoot.enter)}
	w.out.Final = []*grammar.Term{grammar.NewTerm(grammar.State, atRoot.leave)}
	useful := m.usefulness().useful
	addGroups := func(v visit, names visitNames, lastMove int) error {
		for _, r := range m.states[v.state].rules {
			if !useful[r] || !b.Spend(machine.RuleCost*(1+len(r.calls))) {
				continue
			}
			if err := checkWalkable(r, v); err != nil {
				return err
			}
			w.addGroup(r, v, names, lastMove)
		}
		return b.Err("converting this transducer")
	}
	for _, q := range m.entryStates() {
		if err := addGroups(visit{state: q}, atRoot, walking.Stay); err != nil {
			return nil, err
		}
	}
	for i := int32(0); int(i) < w.visits.Len(); i++ {
		if err := addGroups(w.visits.Key(i), w.names[i], walking.Up); err != nil {
			return nil, err
		}
	}
	return w.out, nil
}

func checkWalkable(r *rule, v visit) error {
	switch {
	case r.left.anyTree:
		return refusal(r, "reads no symbol, while a restricted walker moves at each step")
	case v.isSilent:
		return nil
	case len(r.out) > 1:
		return refusal(r, "writes %d outputs side by side, while a walker writes one string", len(r.out))
	case slices.ContainsFunc(r.uses(), func(n int) bool { return n > 1 }):
		return refusal(r, "copies the output of a subtree, while a restricted walker visits each child once")
	}
	return nil
}

func (w *groupWriter) namesOf(v visit) visitNames {
	n, isNew := w.visits.Intern(v)
	if isNew {
		of := w.of.states[v.state]
		name := of.name
		if v.isSilent && of.width > 0 {
			name += "_silent"
		}
		w.names = append(w.names, visitNames{w.namer.Fresh(name), w.namer.Fresh(name + "_up")})
	}
	return w.names[n]
}

// addGroup adds the moves that do the work of r. The first has its whole cost.
func (w *groupWriter) addGroup(r *rule, v visit, names visitNames, lastMove int) {
	from := names.enter
	cost := r.cost
	var words []*grammar.Term
	move := func(to string, direction int) {
		made := &grammar.Rule{
			Left:   grammar.NewTerm(grammar.State, from, terminal(r.left.label)),
			Right:  grammar.NewTerm(grammar.State, to, moveTerm(direction)),
			Origin: r.source,
		}
		if len(words) > 0 {
			made.Right.Args = append(made.Right.Args, grammar.NewTerm(grammar.Word, "", words...))
		}
		w.style.setCost(made, cost, len(words))
		w.out.Rules = append(w.out.Rules, made)
		cost = 0
		words = nil
	}
	visitChild := func(c call, isSilent bool) {
		child := w.namesOf(visit{c.state, isSilent})
		move(child.enter, c.variable+1)
		from = child.leave
	}
	for i, n := range r.uses() {
		if n == 0 || v.isSilent {
			visitChild(r.calls[i], true)
		}
	}
	for _, p := range outputPieces(r) {
		switch {
		case v.isSilent:
		case p.nonterminal != none:
			visitChild(r.calls[p.call], false)
		default:
			for _, word := range splitWords(p.word) {
				words = append(words, terminal(word))
			}
		}
	}
	move(names.leave, lastMove)
}

func moveTerm(move int) *grammar.Term {
	switch move {
	case walking.Up:
		return grammar.NewTerm(grammar.Keyword, "up")
	case walking.Stay:
		return grammar.NewTerm(grammar.Keyword, "stay")
	}
	return grammar.NewTerm(grammar.Keyword, strconv.Itoa(move))
}

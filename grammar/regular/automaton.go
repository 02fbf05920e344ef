// Package regular holds finite tree automata and the algorithms on them:
// products, determinization, minimization and inclusion. Patterns are handled
// exactly, and one side of a product may be a linear monadic grammar.
//
// Start at [Intersect] in operations.go. Like every operation it splits labels
// into classes (labels.go), compiles grammars to automata of rank two (fta.go,
// compile.go), works on those, and writes the result as a grammar (write.go).
// [Difference] decides inclusion. [Automaton] is the textbook form, for
// conversions. Grammars with costs have a product of their own, in costs_product.go.
package regular

import (
	"errors"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree/source"
)

// A State is an index into an automaton's states.
type State = int32

// A Transition is Label(From...) -> To. Its symbol has rank len(From).
type Transition struct {
	Label string
	From  []State
	To    State
}

// An Automaton is a bottom-up finite tree automaton over a ranked alphabet,
// without ε-rules. No method changes it.
type Automaton struct {
	// States holds the name of each state. In what this package returns they
	// are distinct, legal without quotes, and unlike every label.
	States      []string
	Final       []State
	Transitions []Transition
}

// FromGrammar returns a trimmed automaton for a regular TreeGrammar. Choices
// and optional children are written out. A parameter that simplifying does not
// remove, or a pattern that needs an unbounded alphabet, gives a *RuleError.
func FromGrammar(b *budget.Budget, g *grammar.Grammar) (*Automaton, error) {
	g, err := checkRegular(g)
	if err != nil {
		return nil, err
	}
	g, err = Ranked(b, g)
	if err != nil {
		return nil, err
	}
	labels := literalAlphabet(g)
	return compile(b, g, labels).withoutChains(b).ranked(b, labels, "turning this grammar into an automaton")
}

// Trim returns a without repeated transitions and without the states that no
// accepting run uses. It returns nil for nil.
func (a *Automaton) Trim() *Automaton {
	if a == nil {
		return nil
	}
	steps, labels := a.stepwise()
	trimmed, _ := steps.trim().ranked(nil, labels, "") // no budget, no error
	return trimmed
}

// Determinize returns a trimmed automaton for the same language with at most
// one transition for each label and list of states. It has no sink state.
func (a *Automaton) Determinize(b *budget.Budget) (*Automaton, error) {
	if a == nil {
		return nil, errors.New("the automaton is nil")
	}
	steps, labels := a.stepwise()
	return steps.trim().determinize(b).ranked(b, labels, "determinizing this automaton")
}

// Grammar returns the regular grammar with a nonterminal for each state. It
// returns nil for nil.
func (a *Automaton) Grammar() *grammar.Grammar {
	if a == nil {
		return nil
	}
	g := &grammar.Grammar{Kind: grammar.TreeGrammar}
	names := grammar.NewNamer()
	states := make([]*grammar.Term, len(a.States))
	for q, name := range a.States {
		states[q] = grammar.NewTerm(grammar.Nonterminal, names.Fresh(name))
	}
	for _, q := range a.Final {
		g.Start = append(g.Start, states[q])
	}
	transitions := slices.Clone(a.Transitions)
	slices.SortStableFunc(transitions, func(s, t Transition) int { return int(s.To - t.To) })
	for _, t := range transitions {
		right := grammar.NewTerm(grammar.Terminal, t.Label)
		for _, q := range t.From {
			right.Args = append(right.Args, states[q])
		}
		g.Rules = append(g.Rules, &grammar.Rule{Left: states[t.To], Right: right})
	}
	if len(g.Start) == 0 {
		return emptyGrammar()
	}
	return g
}

// emptyGrammar returns a grammar that derives no tree.
func emptyGrammar() *grammar.Grammar {
	start := grammar.NewTerm(grammar.Nonterminal, "Empty")
	return &grammar.Grammar{
		Kind:  grammar.TreeGrammar,
		Start: []*grammar.Term{start},
		Rules: []*grammar.Rule{{Left: start, Right: start}},
		Allow: []source.Code{source.Unproductive},
	}
}

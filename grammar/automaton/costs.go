package automaton

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/internal/ranked"
	"github.com/treespine/treespine/grammar/internal/rulecost"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/container"
)

// transitionCosts has the cost of each transition of an automaton. It is nil for
// an automaton without costs.
type transitionCosts map[transitionKey]float64

type transitionKey struct {
	label, from string
	to          regular.State
}

func keyOf(t regular.Transition) transitionKey {
	return transitionKey{t.Label, machine.Key(t.From), t.To}
}

// rule returns a rule that has the cost of t.
func (costs transitionCosts) rule(t regular.Transition, left, right *grammar.Term) *grammar.Rule {
	r := &grammar.Rule{Left: left, Right: right}
	if costs != nil {
		r.Cost, r.HasCost = costs[keyOf(t)]
	}
	return r
}

// costedAutomaton returns the source, which is regular and ranked, as an automaton
// in which each tree keeps its cost. It is nil if the source has no costs, or no trees.
//
// In a regular grammar, each rule of the Greibach-like form is a transition.
func (c *converter) costedAutomaton(oneFinalState bool) (*regular.Automaton, transitionCosts, error) {
	g, err := c.core()
	if err != nil || !rulecost.Given(g) {
		return nil, nil, err
	}
	g, err = ranked.WithoutPatterns(c.b, simplify.Grammar(g))
	if err != nil {
		return nil, nil, err
	}
	if oneFinalState {
		g = ranked.WithOneStart(g)
	}
	g, err = normal.Greibach(c.b, g)
	if err != nil || len(g.Rules) == 0 {
		return nil, nil, err
	}
	var states container.Interner[string]
	a := &regular.Automaton{}
	costs := transitionCosts{}
	for _, r := range g.Rules {
		t := regular.Transition{Label: r.Right.Name, To: states.ID(r.Left.Name)}
		for _, child := range r.Right.Args {
			t.From = append(t.From, states.ID(child.Name))
		}
		a.Transitions = append(a.Transitions, t)
		costs[keyOf(t)] = r.Weight()
	}
	for _, start := range g.Start {
		q, derives := states.Lookup(start.Name)
		if derives && !slices.Contains(a.Final, q) {
			a.Final = append(a.Final, q)
		}
	}
	a.States = states.Keys()
	return a, costs, nil
}

// costedMachine is finiteMachine for a source with costs. It returns nil if there
// are none, or if the machine would have to be determinized, which loses them.
func (c *converter) costedMachine(to Target) (*grammar.Grammar, error) {
	a, costs, err := c.costedAutomaton(to == Graded || to == Walking)
	if a == nil {
		return nil, err
	}
	write := map[Target]func(*regular.Automaton, transitionCosts) *grammar.Grammar{
		BottomUp: writeBottomUp, TopDown: writeTopDown, Graded: writeGraded, Walking: writeWalking,
	}[to]
	g, _ := c.requireDeterministic(write(a, costs), "") // nil if it has a choice
	return g, nil
}

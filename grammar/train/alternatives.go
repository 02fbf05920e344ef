package train

import (
	"fmt"
	"math"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/kinds"
)

// alternatives numbers the rules of a file, and groups those that are rivals: one
// of them is chosen at a step, so their probabilities add up to 1.
type alternatives struct {
	grammar *grammar.Grammar
	numbers map[*grammar.Rule]int32
	groupOf []int32 // by rule
	groups  int
	initial []float64 // by rule: ln of the probability that it starts with
}

// noRule is the number of what is no rule of the file.
const noRule = -1

// A situation is what a step starts from: a nonterminal or a state, and for a
// machine with a stack the symbol on its top.
type situation struct{ state, top string }

func situationOf(kind grammar.Kind, r *grammar.Rule) situation {
	switch kind {
	case grammar.BottomUpAutomaton:
		return situation{state: r.Right.Name}
	case grammar.PushdownAutomaton:
		return situation{r.Left.Name, r.Left.Args[1].Name}
	case grammar.GradedAutomaton:
		return situation{r.Left.Name, r.Left.Args[len(r.Left.Args)-1].Name}
	}
	return situation{state: r.Left.Name}
}

// Refusal says why a kind of file cannot be trained, or returns nil.
func Refusal(kind grammar.Kind) error {
	switch {
	case kinds.Of(kind).Family == kinds.Transducer:
		return fmt.Errorf("a %s cannot be trained, as trees alone do not show which outputs are likely", kind)
	case kind == grammar.WalkingAutomaton:
		return fmt.Errorf("a %s cannot be trained, as its moves do not derive the tree; train what convert --to grammar prints", kind)
	}
	return nil
}

func newAlternatives(g *grammar.Grammar) (*alternatives, error) {
	if err := Refusal(g.Kind); err != nil {
		return nil, err
	}
	a := &alternatives{grammar: g, numbers: map[*grammar.Rule]int32{}}
	var situations container.Interner[situation]
	for i, r := range g.Rules {
		a.numbers[r] = int32(i)
		a.groupOf = append(a.groupOf, situations.ID(situationOf(g.Kind, r)))
	}
	a.groups = situations.Len()
	a.initial = make([]float64, len(g.Rules))
	if cost.Given(g) {
		for i, r := range g.Rules {
			a.initial[i] = -r.Weight()
		}
	}
	totals := slices.Repeat([]float64{never}, a.groups)
	for r, group := range a.groupOf {
		totals[group] = addLogs(totals[group], a.initial[r])
	}
	for r, group := range a.groupOf {
		a.initial[r] -= totals[group]
	}
	return a, nil
}

// numberOf returns the number of the file's rule that a rule of the core stands for.
func (a *alternatives) numberOf(r *grammar.Rule) int32 {
	for ; r != nil; r = r.Origin {
		if number, ok := a.numbers[r]; ok {
			return number
		}
	}
	return noRule
}

// normalized returns ln of each rule's share of the uses of its group. A group
// without any keeps its initial shares.
func (a *alternatives) normalized(counts []float64) []float64 {
	totals := make([]float64, a.groups)
	for r, group := range a.groupOf {
		totals[group] += counts[r]
	}
	logs := slices.Clone(a.initial)
	for r, group := range a.groupOf {
		if totals[group] > 0 {
			logs[r] = math.Log(counts[r] / totals[group])
		}
	}
	return logs
}

// testRules returns the rules that a !, an &, a @forbid or a @warn leads to, and
// that no derivation from a start symbol can use.
func (a *alternatives) testRules() map[*grammar.Rule]bool {
	g := a.grammar
	tests := g.Prohibited()
	var withoutTests func(t *grammar.Term) *grammar.Term
	withoutTests = func(t *grammar.Term) *grammar.Term {
		if t.Op == grammar.Not || t.Op == grammar.And {
			tests = append(tests, t)
			return grammar.NewTerm(grammar.Any, "_")
		}
		return t.MapArgs(withoutTests)
	}
	derived := &grammar.Grammar{}
	for _, r := range g.Rules {
		derived.Rules = append(derived.Rules, &grammar.Rule{Left: r.Left, Right: withoutTests(r.Right), Origin: r})
	}
	isTest := map[*grammar.Rule]bool{}
	for _, r := range g.Reachable(tests...) {
		isTest[r] = true
	}
	for _, r := range derived.Reachable(g.Start...) {
		delete(isTest, r.Origin)
	}
	return isTest
}

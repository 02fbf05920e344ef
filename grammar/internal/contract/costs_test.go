package contract

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/algebra"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/grammar/foreign"
	"github.com/treespine/treespine/grammar/internal/rulecost"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/grammar/refactor"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// costedTrial returns a random grammar with costs, of a class that varies with the seed.
func costedTrial(t *testing.T, seed, maxRank int) trial {
	rng := oracle.Rand(seed)
	class := oracle.Class{MaxRank: seed % (maxRank + 1), Patterns: seed%7 > 2, Records: seed%7 == 5, Operators: seed%7 == 6}
	class.Copying = class.MaxRank > 1 && seed%2 == 0
	made := oracle.WithCosts(rng, oracle.Grammar(rng, class))
	trees := slices.DeleteFunc(oracle.Samples(rng, made, 10), func(tr *tree.Tree) bool { return tr.Len() > 12 })
	return trial{T: t, seed: seed, text: made.String(), grammar: oracle.MustGrammar(made.String()), trees: trees}
}

// costsIn returns a function for the cost of a tree, which is infinite if it is rejected.
func (c trial) costsIn(g *grammar.Grammar) func(*tree.Tree) float64 {
	if g.Kind != grammar.TreeGrammar {
		m, ds := automaton.Load(g, "")
		if source.HasErrors(ds) {
			c.failf("%v in\n%s", ds, g)
		}
		g, _ = m.Core(nil)
	}
	counter, err := cost.New(g)
	if err != nil {
		c.failf("%v", err)
	}
	return func(t *tree.Tree) float64 {
		costs, err := counter.Subtrees(nil, t, "")
		if err != nil {
			c.failf("%v", err)
		}
		return append(costs, math.Inf(1))[tree.Root]
	}
}

// hasCosts checks a grammar or machine as it is printed, and counts the members among the trees.
func (c trial) hasCosts(what string, g *grammar.Grammar, want func(*tree.Tree) float64) (members int) {
	c.Helper()
	got := c.costsIn(oracle.MustGrammar(g.String()))
	for _, t := range c.trees {
		wanted := want(t)
		if math.Abs(got(t)-wanted) > 1e-9 {
			c.failf("%s costs %v, not %v, in %s:\n%s", t, got(t), wanted, what, g)
		}
		if !math.IsInf(wanted, 1) {
			members++
		}
	}
	return members
}

func atLeast(t *testing.T, floor int, members map[string]int) {
	t.Helper()
	t.Log(members)
	for what, count := range members {
		if count < floor {
			t.Errorf("%s was tried on only %d members", what, count)
		}
	}
}

// overlapping returns a regular grammar that shares trees with that of c.
func overlapping(c trial) *grammar.Grammar {
	rng := oracle.Rand(c.seed + 1<<20)
	other := costedTrial(c.T, 7*c.seed+c.seed/2%7, 0).grammar
	switch {
	case (c.seed%3 == 0 || c.seed%7 == 5) && c.grammar.Is(grammar.Regular):
		other = algebra.Union(other, c.grammar)
	case c.seed%3 == 1:
		other = algebra.Union(other, oracle.MustGrammar("T -> /[a-g]/(T*) | /[f-t]/(_, T?, _*) | a"))
	default:
		other = algebra.Union(other, oracle.MustGrammar("T -> a | b | g(T) | h(_) | f(T, U) | k(T, T) | t(T, _, U)\nU -> T | b | g(g(U))"))
	}
	return oracle.WithCosts(rng, other)
}

func TestCostsInTheAlgebra(t *testing.T) {
	members := map[string]int{}
	for seed := range 140 {
		c := costedTrial(t, seed, 1)
		g, h := c.grammar, overlapping(c)
		inFirst, inSecond := c.costsIn(g), c.costsIn(h)
		try := func(what string, want func(first, second float64) float64) func(*grammar.Grammar, error) {
			return func(result *grammar.Grammar, err error) {
				if !c.gaveUp(err) {
					members[what] += c.hasCosts(what+" with\n"+h.String(), result, func(t *tree.Tree) float64 { return want(inFirst(t), inSecond(t)) })
				}
			}
		}
		// onlyIf is a cost where the condition holds.
		onlyIf := func(condition bool, cost float64) float64 {
			return map[bool]float64{true: cost, false: math.Inf(1)}[condition]
		}
		try("union", math.Min)(algebra.Union(g, h), nil)
		try("intersect", func(a, b float64) float64 { return a + b })(algebra.Intersect(smallBudget(), g, h))
		try("intersect with a filter", func(a, b float64) float64 { return onlyIf(!math.IsInf(b, 1), a) })(
			algebra.Intersect(smallBudget(), g, rulecost.Without(h)))
		try("intersect as a filter", func(a, b float64) float64 { return onlyIf(!math.IsInf(a, 1), b) })(
			algebra.Intersect(smallBudget(), rulecost.Without(g), h))
		try("subtract", func(a, b float64) float64 { return onlyIf(math.IsInf(b, 1), a) })(algebra.Subtract(smallBudget(), g, h))
	}
	atLeast(t, 50, members)
}

func TestCostsInTheConversions(t *testing.T) {
	members := map[string]int{}
	for seed := range 105 {
		c := costedTrial(t, seed, 2)
		want := c.costsIn(c.grammar)
		try := func(what string, g *grammar.Grammar, err error) {
			if err == nil { // not every conversion exists
				members[what] += c.hasCosts(what, g, want)
			}
		}
		g, err := normal.Chomsky(smallBudget(), c.grammar)
		try("chomsky", g, err)
		g, err = normal.Greibach(smallBudget(), c.grammar)
		try("greibach", g, err)
		for _, to := range []automaton.Target{
			automaton.BottomUp, automaton.TopDown, automaton.Graded, automaton.Walking, automaton.Pushdown, automaton.RealTime,
		} {
			g, err = automaton.Convert(smallBudget(), c.grammar, nil, to, false)
			try(string(to), g, err)
			g, err = automaton.Convert(smallBudget(), c.grammar, nil, to, true)
			if err == nil && cost.Given(g) {
				try("deterministic", g, nil)
			}
		}
		text, err := foreign.Tiburon(smallBudget(), c.grammar)
		if err == nil {
			g, ds, isForeign := foreign.Read(text, 0)
			if !isForeign || len(ds) > 0 {
				c.failf("%v in\n%s", ds, text)
			}
			try("tiburon", g, nil)
		}
	}
	atLeast(t, 50, members)
}

func TestCostsInTheRefactorings(t *testing.T) {
	members := map[string]int{}
	for seed := range 200 {
		c := costedTrial(t, seed, 2)
		g := c.grammar
		want := c.costsIn(g)
		r := g.Rules[seed%len(g.Rules)]
		inForm, _ := refactor.ToForm(smallBudget(), g, grammar.Chomsky)
		changes := []*refactor.Change{
			inForm,
			refactor.Inline(smallBudget(), g, "A"),
			refactor.Inline(smallBudget(), g, "B"),
			refactor.RuleToForm(smallBudget(), g, r, grammar.Greibach),
			refactor.DropParameters(smallBudget(), g, "A"),
		}
		changes = append(changes, refactor.Mend(smallBudget(), g, r, grammar.Regular)...)
		for part := range r.Right.All() {
			changes = append(changes, refactor.Extract(g, r, part.Span))
		}
		for _, change := range changes {
			if change == nil {
				continue
			}
			edits, err := change.Edits(c.text)
			if err == nil {
				verb, _, _ := strings.Cut(change.Title, " ")
				members[verb] += c.hasCosts(change.Title, oracle.MustGrammar(source.Apply(c.text, edits)), want)
			}
		}
	}
	atLeast(t, 10, members)
}

// randomRecords returns rules for records over three keys, each with a cost.
func randomRecords(seed int) *grammar.Grammar {
	rng := oracle.Rand(seed)
	text := []string{"", "@ignore c\n"}[rng.IntN(2)] + "S -> <integer> @cost 1\nV -> <string> @cost 2 | <number> @cost 0.5\n"
	for range 3 {
		var members []string
		for _, key := range []string{"a", "b", "c"} {
			value := []string{"S", "V", "_", "<string> | <integer>", "<null>"}[rng.IntN(5)]
			members = append(members, []string{"", key + ": " + value, key + "?: " + value, key + "?: " + value}[rng.IntN(4)])
		}
		members = append(members, []string{"", "..."}[rng.IntN(2)])
		members = slices.DeleteFunc(members, func(m string) bool { return m == "" })
		text += fmt.Sprintf("S -> {%s} @cost %d\n", strings.Join(members, ", "), rng.IntN(4))
	}
	return oracle.MustGrammar(text)
}

func TestCostsOfRecordsAdd(t *testing.T) {
	members := 0
	for seed := range 80 {
		g, h := randomRecords(2*seed), randomRecords(2*seed+1)
		rng := oracle.Rand(seed)
		c := trial{T: t, seed: seed, text: g.String(), trees: slices.Concat(oracle.Samples(rng, g, 12), oracle.Samples(rng, h, 12))}
		both, err := algebra.Intersect(nil, g, h)
		if err != nil || strings.Contains(both.String(), "/") {
			c.failf("%v; with\n%s\nit gives\n%s", err, h, both)
		}
		inFirst, inSecond := c.costsIn(g), c.costsIn(h)
		members += c.hasCosts("the intersection with\n"+h.String(), both, func(t *tree.Tree) float64 { return inFirst(t) + inSecond(t) })
	}
	if members < 300 {
		t.Errorf("only %d trees were in both", members)
	}
}

package transducer

import (
	"errors"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// withCosts gives most rules of a file a cost. Quarters add up exactly.
func (r generator) withCosts(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if strings.Contains(line, "->") && r.IntN(4) > 0 {
			lines[i] += fmt.Sprint(" @cost ", float64(r.IntN(9))/4)
		}
	}
	return strings.Join(lines, "\n")
}

// A costed holds the least cost of each result.
type costed map[string]float64

func (c costed) lower(text string, cost float64) {
	if known, ok := c[text]; !ok || cost < known {
		c[text] = cost
	}
}

// listCosts returns at most n results, and whether those are all. They must be
// distinct, and come cheapest first.
func listCosts(t *testing.T, n int, show func(Output, *budget.Budget) (string, error), results iter.Seq2[Output, error]) (costed, bool) {
	t.Helper()
	found := costed{}
	last := 0.0
	for o, err := range results {
		if len(found) == n {
			return found, false
		}
		if err != nil {
			t.Fatal(err)
		}
		if !o.words && o.store.size(o.value) > 500 {
			return found, false
		}
		text, _ := show(o, nil)
		_, isRepeat := found[text]
		if isRepeat && o.words || o.Cost() < last {
			t.Fatalf("%s costs %g, and follows %v", text, o.Cost(), found)
		}
		last = o.Cost()
		found.lower(text, last)
	}
	return found, true
}

func outputCosts(t *testing.T, n int, m *Transducer, input *tree.Tree) (costed, bool) {
	t.Helper()
	return listCosts(t, n, Output.Text, Apply(defaultBudget(), input, m))
}

// rewriteCosts is rewrite with the cost of the cheapest way to each output.
func rewriteCosts(g *grammar.Grammar, t *tree.Tree) (outputs costed, complete bool) {
	type form struct {
		*term
		cost float64
	}
	todo := []form{{term: termOf(t, tree.Root)}}
	if g.Kind == grammar.TopDownTransducer {
		todo = nil
		for _, q := range g.Start {
			todo = append(todo, form{term: grammar.NewTerm(grammar.State, q.Name, termOf(t, tree.Root))})
		}
	}
	outputs = costed{}
	seen := costed{}
	for ; len(todo) > 0; todo = todo[1:] {
		at := todo[0]
		text := at.String()
		if len(seen) > mostForms || len(text) > 300 {
			return nil, false
		}
		if cost, ok := seen[text]; ok && cost <= at.cost {
			continue
		}
		seen[text] = at.cost
		if g.Kind == grammar.TopDownTransducer && !hasState(at.term) {
			outputs.lower(text, at.cost)
		}
		if at.Op == grammar.State && slices.ContainsFunc(g.Final, func(q *term) bool { return q.Name == at.Name }) {
			for _, output := range at.Args {
				outputs.lower(output.String(), at.cost)
			}
		}
		for _, r := range g.Rules {
			for _, next := range rewrites(&grammar.Grammar{Kind: g.Kind, Rules: []*grammar.Rule{r}}, at.term) {
				todo = append(todo, form{next, at.cost + r.Weight()})
			}
		}
	}
	return outputs, true
}

func TestCostsAreThoseOfTheCheapestRuns(t *testing.T) {
	eachRandom(t, 60, 40, "top-down bottom-up extended", func(t *testing.T, r generator, m *Transducer) (telling int) {
		m = mustLoad(t, r.withCosts(m.grammar.String()))
		for range 6 {
			input := pick(r, smallInputs...)
			want, complete := rewriteCosts(m.grammar, input)
			if !complete {
				continue
			}
			got, _ := outputCosts(t, len(want)+1, m, input)
			if !maps.Equal(got, want) {
				t.Fatalf("%s gives %v, want %v, with\n%s", input, got, want, m.grammar)
			}
			telling += min(len(want), 2)
		}
		return telling
	})
}

// A conversion is one of those between transducers.
type conversion struct {
	to      grammar.Kind
	convert func(*Transducer, *budget.Budget) (*grammar.Grammar, error)
}

var conversions = []conversion{
	{grammar.TopDownTransducer, (*Transducer).TopDown},
	{grammar.BottomUpTransducer, (*Transducer).BottomUp},
	{grammar.WalkingTransducer, (*Transducer).Walking},
}

// checkConversions holds each conversion of m that exists to the yields and costs
// of m, and returns for how many inputs there were any.
func checkConversions(t *testing.T, m *Transducer, inputs []*tree.Tree) (telling map[grammar.Kind]int) {
	t.Helper()
	telling = map[grammar.Kind]int{}
	for _, c := range conversions {
		g, err := c.convert(m, defaultBudget())
		_, isObstacle := errors.AsType[*Obstacle](err)
		if isObstacle || g == m.grammar {
			continue
		}
		if err != nil || g.Kind != c.to {
			t.Fatalf("to a %s: %v", c.to, err)
		}
		converted := mustLoad(t, g.String())
		keepsCosts := m.costStyle() != never && (c.to != grammar.TopDownTransducer || m.TopDownCosts() == nil)
		for _, input := range inputs {
			want, isAll := listCosts(t, 40, Output.Yield, Apply(defaultBudget(), input, m))
			got, isAllToo := listCosts(t, 40, Output.Yield, Apply(defaultBudget(), input, converted))
			if !isAll || !isAllToo || !isOver(m.inputAlphabet(), input) {
				continue
			}
			if !maps.EqualFunc(got, want, func(a, b float64) bool { return a == b || !keepsCosts }) {
				t.Fatalf("%s gives %v with\n%s\nbut %v with\n%s", input, want, m.grammar, got, g)
			}
			telling[c.to] += min(len(want), 1)
		}
	}
	return telling
}

func TestConversionsKeepYieldsAndCosts(t *testing.T) {
	makers := map[string]func(generator) string{
		"linear top-down":  func(r generator) string { return r.plainTopDown(shape{}) },
		"linear bottom-up": func(r generator) string { return r.plainBottomUp(shape{drops: r.IntN(2) == 0}) },
		"total bottom-up":  func(r generator) string { return r.plainBottomUp(shape{copies: true, drops: true, isFunction: true}) },
		"restricted":       generator.restricted,
	}
	telling := map[grammar.Kind]int{}
	for name, newText := range makers {
		t.Run(name, func(t *testing.T) {
			for seed := range 40 {
				r := generator{oracle.Rand(seed)}
				for kind, n := range checkConversions(t, mustLoad(t, r.withCosts(newText(r))), smallInputs) {
					telling[kind] += n
				}
			}
		})
	}
	for _, c := range conversions {
		if telling[c.to] < 100 {
			t.Errorf("only %d telling checks for a %s", telling[c.to], c.to)
		}
	}
}

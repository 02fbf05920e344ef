package transducer

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// firstOutputs is an operation that lists a few outputs.
func firstOutputs(m *Transducer, input *tree.Tree) oracle.Operation {
	return func(b *budget.Budget) (string, error) {
		var texts []string
		for o, err := range Apply(b, input, m) {
			if err != nil {
				return "", err
			}
			texts = append(texts, o.Brief(100))
			if len(texts) == 5 {
				break
			}
		}
		return strings.Join(texts, "; "), nil
	}
}

// checkBudgets returns the operations that no budget was enough for.
func checkBudgets(t *testing.T, m *Transducer, input, output *tree.Tree) (refused map[string]bool) {
	t.Helper()
	anything := oracle.MustGrammar("S -> _")
	valid := oracle.MustGrammar("S -> a | /[f-h]/(S*)")
	refused = map[string]bool{}
	for name, op := range map[string]oracle.Operation{
		"apply": firstOutputs(m, input),
		"run": func(b *budget.Budget) (string, error) {
			run, err := m.RunTo(b, input, output)
			return fmt.Sprint(err == nil && run.Accepted), err
		},
		"compare": func(b *budget.Budget) (string, error) {
			c, err := m.Compare(b, input, output)
			return fmt.Sprint(err == nil && c.Accepted, err == nil && c.Holds), err
		},
		"typecheck": func(b *budget.Budget) (string, error) {
			found, err := m.TypeCheck(b, anything, valid)
			return fmt.Sprint(found == nil), err
		},
	} {
		answered, err := oracle.CheckBudgets(op)
		if err != nil {
			t.Fatalf("%s on %s: %v", name, input.Brief(tree.Root, 80), err)
		}
		refused[name] = !answered
	}
	return refused
}

func TestBudgetsOnRandomInput(t *testing.T) {
	eachRandom(t, 12, 6, allModels, func(t *testing.T, r generator, m *Transducer) int {
		if checkBudgets(t, m, pick(r, smallInputs...), pick(r, smallInputs...))["apply"] {
			return 0
		}
		return 1
	})
}

func TestBudgetsOnHardInput(t *testing.T) {
	// The domain of counters with prime periods has a state for each common remainder.
	counters := "q(x1) -> f(c2_0(x1), c3_0(x1), c5_0(x1), c7_0(x1), c11_0(x1), c13_0(x1))\n"
	for _, period := range []int{2, 3, 5, 7, 11, 13} {
		counters += fmt.Sprintf("c%d_0(e) -> b\n", period)
		for i := range period {
			counters += fmt.Sprintf("c%d_%d(a(x1)) -> c%[1]d_%[3]d(x1)\n", period, i, (i+1)%period)
		}
	}
	// Each of many ways to run writes the same, so the search for a second output is long.
	sameOutput := "q(x1) -> q(x1)\nq(e) -> a\n"
	for i := range 100 {
		sameOutput += fmt.Sprintf("q(a(x1)) -> p%d(x1)\np%[1]d(x1) -> q(x1)\n", i)
	}
	for _, c := range []struct{ name, rules, hardFor string }{
		{"same output", sameOutput, "apply"},
		{"counters", counters, "typecheck"},
	} {
		t.Run(c.name, func(t *testing.T) {
			m := mustLoad(t, "@kind top-down transducer\n@start q\n"+c.rules)
			if !checkBudgets(t, m, oracle.MustTree(path(80)), oracle.MustTree("f(a, a)"))[c.hardFor] {
				t.Errorf("%s was answered, so this tests little", c.hardFor)
			}
		})
	}
}

func TestHugeOutputIsRefused(t *testing.T) {
	m := mustLoad(t, "@kind top-down transducer\n@start q\nq(a(x1)) -> f(q(x1), q(x1))\nq(e) -> a")
	refusals := 0
	for o, err := range Apply(nil, oracle.MustTree(path(80)), m) {
		if err != nil {
			t.Fatal(err)
		}
		b := defaultBudget()
		for range 20 { // the steps spent must not overflow
			if _, refused := errors.AsType[*budget.Exceeded](errorOf(o.Text(b))); refused {
				refusals++
			}
		}
	}
	if refusals != 20 {
		t.Errorf("got %d refusals, want 20", refusals)
	}
}

// These left sides differ only in their last child, so they are compared in pairs.
func TestDeterminismKeepsToItsBudget(t *testing.T) {
	text := "@kind top-down transducer\n@require deterministic\n@start q\nq(f(z, z, c)) -> a\n"
	for i := range 200 {
		text += fmt.Sprintf("q(f(a%d, x1, c)) -> a\nq(f(x1, b%[1]d, d)) -> a\n", i)
	}
	m := mustLoad(t, text)
	if class := m.treeDescription(nil).Class; !strings.HasPrefix(class, "deterministic ") {
		t.Errorf("without a limit, the class is %s", class)
	}
	small := func() *budget.Budget { return budget.New(context.Background(), 10_000) }
	d := m.treeDescription(small())
	if _, decided := d.Properties[grammar.Deterministic]; decided || strings.Contains(d.Class, "deterministic") {
		t.Errorf("past the limit, got %+v", d)
	}
	l := &loader{Checker: machine.NewChecker(m.grammar, text), m: m}
	l.requireDeterministic(small())
	if ds := l.Findings(); len(ds) != 1 || ds[0].Code != source.Limit {
		t.Errorf("past the limit, got %v", ds)
	}
}

func TestLoadRefusesOtherKinds(t *testing.T) {
	for want, g := range map[string]*grammar.Grammar{
		"a grammar is not a transducer":             oracle.MustGrammar("S -> f(S) | a"),
		"a bottom-up automaton is not a transducer": oracle.MustGrammar("@kind bottom-up automaton\n@final q\na -> q"),
		"the grammar is nil":                        nil,
	} {
		if m, ds := Load(g, ""); m != nil || len(ds) != 1 || ds[0].Message != want {
			t.Errorf("got %v, want %s", ds, want)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

func TestBadArgumentsAreErrors(t *testing.T) {
	m := mustLoad(t, "@kind top-down transducer\n@start q\nq(a) -> a")
	unknown := m.Starting("nope")
	a := oracle.MustTree("a")
	g := oracle.MustGrammar("S -> a")
	var noChain error
	for _, err := range Apply(nil, a) {
		noChain = err
	}
	for name, err := range map[string]error{
		"Apply without a transducer":     noChain,
		"Apply from an unknown state":    errorOf(firstOutputs(unknown, a)(nil)),
		"Run from an unknown state":      errorOf(unknown.Run(nil, a)),
		"Compare from an unknown state":  errorOf(unknown.Compare(nil, a, a)),
		"Core from an unknown state":     errorOf(unknown.Core(nil)),
		"TopDown from an unknown state":  errorOf(unknown.TopDown(nil)),
		"BottomUp from an unknown state": errorOf(unknown.BottomUp(nil)),
		"TypeCheck of nil":               errorOf(unknown.TypeCheck(nil, g, g)),
		"Apply to nil":                   errorOf(firstOutputs(m, nil)(nil)),
		"Run on nil":                     errorOf(m.Run(nil, nil)),
		"Compare on nil":                 errorOf(m.Compare(nil, nil, a)),
		"TypeCheck from a machine":       errorOf(m.TypeCheck(nil, m.grammar, g)),
		"TypeCheck to nil":               errorOf(m.TypeCheck(nil, g, nil)),
		"Text of no output":              errorOf(Output{}.Text(nil)),
	} {
		if err == nil {
			t.Errorf("%s gives no error", name)
		}
	}
}

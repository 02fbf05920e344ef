package algebra

import (
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/internal/oracle"
)

// An anyOperation takes two grammars, and may ignore the first.
type anyOperation func(b *budget.Budget, g, h *grammar.Grammar) (any, error)

func onBoth[T any](op func(b *budget.Budget, g, h *grammar.Grammar) (T, error)) anyOperation {
	return func(b *budget.Budget, g, h *grammar.Grammar) (any, error) { return op(b, g, h) }
}

func onSecond[T any](op func(*budget.Budget, *grammar.Grammar) (T, error)) anyOperation {
	return func(b *budget.Budget, _, h *grammar.Grammar) (any, error) { return op(b, h) }
}

var operations = map[string]anyOperation{
	"intersect":  onBoth(Intersect),
	"subtract":   onBoth(Subtract),
	"complement": onSecond(Complement),
	"minimize":   onSecond(Minimize),
	"subset":     onBoth(Subset),
	"equal":      onBoth(Equal),
	"automaton":  onSecond(regular.FromGrammar),
}

// checkBudgets returns the operations that no budget was enough for.
func checkBudgets(t *testing.T, g, h *grammar.Grammar) (refused map[string]bool) {
	t.Helper()
	refused = map[string]bool{}
	for name, op := range operations {
		answered, err := oracle.CheckBudgets(func(b *budget.Budget) (string, error) {
			result, err := op(b, g, h)
			if err != nil {
				return "", err
			}
			return fmt.Sprint(result), nil
		})
		if err != nil {
			t.Fatalf("%s: %v, for\n%.400s\nand\n%.400s", name, err, g, h)
		}
		refused[name] = !answered
	}
	return refused
}

func TestBudgetsOnRandomInput(t *testing.T) {
	for seed := range 24 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: seed % 3, Patterns: seed%2 == 0})
		checkBudgets(t, g, variant(rng, g, oracle.Class{Patterns: seed%2 == 0}))
	}
}

func TestBudgetsOnHardInput(t *testing.T) {
	for _, c := range []struct{ name, rules, hardFor string }{
		{"children", "S -> f((a | b)*, a" + strings.Repeat(", (a | b)", 30) + ")", "minimize"},
		{"labels", "S -> /[ab]*a[ab]{30}/", "intersect"},
		{"optional children", "S -> f(" + strings.Repeat("a?, ", 2000) + "b)", "subset"},
		{"ranks", "S -> f(" + strings.Repeat("(a | b), ", 30) + "b)", "automaton"},
	} {
		t.Run(c.name, func(t *testing.T) {
			g := parse(t, c.rules)
			if !checkBudgets(t, g, g)[c.hardFor] {
				t.Errorf("%s was answered, so this tests little", c.hardFor)
			}
		})
	}
}

func TestMachineOrNilIsAnError(t *testing.T) {
	good := parse(t, "S -> a")
	machine := oracle.MustGrammar("@kind bottom-up automaton\n@final q\na -> q")
	binary := []anyOperation{
		onBoth(Intersect), onBoth(Subtract), onBoth(Subset), onBoth(Equal),
		onBoth(regular.Intersect), onBoth(regular.Subtract), onBoth(regular.Difference),
	}
	unary := []anyOperation{
		onSecond(Complement), onSecond(Minimize),
		onSecond(regular.Complement), onSecond(regular.Minimize), onSecond(regular.FromGrammar),
	}
	for want, bad := range map[string]*grammar.Grammar{"not a tree grammar": machine, "nil": nil} {
		check := func(ops []anyOperation, g, h *grammar.Grammar) {
			for i, op := range ops {
				if _, err := op(nil, g, h); err == nil || !strings.Contains(err.Error(), want) {
					t.Errorf("operation %d: got %v, want an error with %q", i, err, want)
				}
			}
		}
		check(binary, bad, good)
		check(binary, good, bad)
		check(unary, good, bad)
		if _, finite := regular.Symbols(bad); finite || Union(good, bad) != nil || Union(bad, good) != nil {
			t.Errorf("%s: got symbols or a union", want)
		}
	}
}

// Package regular takes the classes that its algorithms are right for, and no other.
func TestRegularRefusesOtherClasses(t *testing.T) {
	good := parse(t, "S -> a")
	monadic := parse(t, "S -> A(a) A(x) -> g(A(h(x))) | x")
	copying := parse(t, "S -> A(a) A(x) -> f(x, x) | A(g(x))")
	for _, c := range []struct {
		op   anyOperation
		g, h *grammar.Grammar
		want string
	}{
		{onBoth(regular.Difference), good, monadic, "not regular"},
		{onBoth(regular.Difference), copying, good, "not linear"},
		{onBoth(regular.Intersect), parse(t, "S -> A(a, a) A(x, y) -> f(x, y) | A(g(x), g(y))"), good, "not monadic"},
		{onBoth(regular.Subtract), good, monadic, "not regular"},
		{onSecond(regular.Minimize), nil, monadic, "not regular"},
		{onSecond(regular.Complement), nil, monadic, "not regular"},
	} {
		if _, err := c.op(nil, c.g, c.h); err == nil || !strings.HasSuffix(err.Error(), c.want) {
			t.Errorf("got %v, want an error that ends in %q", err, c.want)
		}
	}
}

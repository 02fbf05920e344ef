package recognize_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// checkBudgets tries every operation on one tree, and reports whether the
// largest budget was enough to derive it.
func checkBudgets(t *testing.T, g *grammar.Grammar, tr *tree.Tree) (derived bool) {
	t.Helper()
	shared := recognize.Compile(g) // a refusal must not spoil its tables
	operations := map[string]oracle.Operation{
		"match": func(b *budget.Budget) (string, error) {
			ok, err := shared.Match(b, tr, "")
			return fmt.Sprint(ok), err
		},
		"derive": func(b *budget.Budget) (string, error) {
			c, err := recognize.Compile(g).Analyze(b, tr)
			if err != nil {
				return "", err
			}
			d, err := c.Derive(b, "", tree.None)
			if d == nil {
				return c.Rejection("").Message, err
			}
			return fmt.Sprint(len(d.Steps), d.Ambiguous), nil
		},
	}
	// CKY pays for a large table at once, which would look like an overrun.
	if g.Is(grammar.Linear) && g.Is(grammar.Monadic) && tr.Len() < 100 && len(g.String()) < 1000 {
		operations["cky"] = func(b *budget.Budget) (string, error) {
			c, err := recognize.CKY(b, g)
			if err != nil {
				return "", err
			}
			ok, err := c.Match(b, tr, "")
			return fmt.Sprint(ok), err
		}
	}
	for name, op := range operations {
		answered, err := oracle.CheckBudgets(op)
		if err != nil {
			t.Fatalf("%s: %v, for %s under\n%.400s", name, err, tr.Brief(tree.Root, 80), g)
		}
		derived = derived || name == "derive" && answered
	}
	return derived
}

func TestBudgetsOnRandomInput(t *testing.T) {
	for seed := range 60 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: seed % 3, Copying: seed%4 == 0, Patterns: seed%2 == 0})
		for _, tr := range oracle.Samples(rng, g, 2) {
			checkBudgets(t, g, tr)
		}
	}
}

// joined returns count copies of format, each with its number, between separators.
func joined(count int, format, separator string) string {
	parts := make([]string, count)
	for i := range parts {
		parts[i] = strings.ReplaceAll(format, "%d", fmt.Sprint(i))
	}
	return strings.Join(parts, separator)
}

func TestBudgetsOnHardInput(t *testing.T) {
	var doublings strings.Builder
	for i := range 40 {
		fmt.Fprintf(&doublings, "A%d(x) -> A%d(A%[2]d(x))\n", i, i+1)
	}
	// Its arguments can be any sets of leaves, and each leaf can come from either.
	manyArguments := "S -> A(e, e)\nA(x, y) -> f(" + joined(40, "(x | y)", ", ") + ") | " +
		joined(40, "A((x | l%d), (y | l%d))", " | ")
	optional, row := "f("+joined(600, "a?", ", ")+")", "f("+joined(300, "a", ", ")+")"
	for name, c := range map[string]struct{ rules, tree string }{
		"ambiguous spine":            {"S -> A(#)\nA(x) -> a(A(a(x))) | a(A(a(a(x)))) | a(x)", path(strings.Repeat("a", 2001) + "#")},
		"long empty context":         {"S -> A0(a)\n" + doublings.String() + "A40(x) -> x", "a"},
		"many demands and arguments": {manyArguments, "f(" + joined(40, "l%d", ", ") + ")"},
		"optional children":          {"S -> " + optional, row},
		"the same, copying":          {"S -> " + optional + " | D(a)\nD(x) -> g(x, x)", row},
		"many holes in a row":        {"S -> A(e)\nA(x) -> f((" + joined(500, "g%d(x)", " | ") + "), " + joined(500, "a", ", ") + ") | a(A(b(x)))", "e"},
		"many expressions":           {"S -> f(L*)\nL -> " + joined(600, "/a%d/", " | "), "f(" + joined(2000, "ab%d", ", ") + ")"},
	} {
		t.Run(name, func(t *testing.T) {
			if checkBudgets(t, oracle.MustGrammar(c.rules), oracle.MustTree(c.tree)) {
				t.Error("it was answered, so some of its work is not charged")
			}
		})
	}
}

// Reading a tree under a regular grammar spends nothing, and still stops.
func TestLinearReadingHeedsCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	b := budget.New(ctx, 0)
	b.Progress = func(int64, int64) { cancel() }
	r := recognize.Compile(oracle.MustGrammar("S -> a(S) | e"))
	long := oracle.MustTree(path(strings.Repeat("a", 20_000) + "e"))
	if _, err := r.Match(b, long, ""); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	if !matches(t, r, long) {
		t.Error("wrong verdict after a cancellation")
	}
}

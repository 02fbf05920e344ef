package cost_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func subtrees(t *testing.T, g *grammar.Grammar, tr *tree.Tree) []float64 {
	t.Helper()
	counter, err := cost.New(g)
	if err != nil {
		t.Fatal(err)
	}
	costs, err := counter.Subtrees(nil, tr, "")
	if err != nil {
		t.Fatal(err)
	}
	return costs
}

func TestCostsOfSubtrees(t *testing.T) {
	cases := []struct {
		grammar, tree string
		want          []float64
	}{
		{"S -> f(A, b)\nA -> a", "f(a, b)", []float64{3, 1, 1}},
		{"S -> f(A, b) @cost 2\nA -> a @cost 0.5 | a", "f(a, b)", []float64{2.5, 0.5, 0}},
		{"S -> f(_, a*)", "f(g(b), a, a)", []float64{5, 2, 1, 1, 1}},
		{"S -> f(_, a*) @cost 1", "f(g(b), a, a)", []float64{1, 0, 0, 0, 0}},
		{"S -> A(B)\nA(x) -> f(x, x) @cost 1\nB -> b @cost 3", "f(b, b)", []float64{7, 3, 3}},
		{"S -> A(B)\nA(x) -> a @cost 1\nB -> b @cost 3", "a", []float64{1}},
		{"S -> S @cost 0 | a @cost 0.1234567", "a", []float64{0.123457}},
		{"S -> ..A\nA -> a @cost 5", "f(b, g(a), b)", []float64{9, 1, 6, 5, 1}},
		{"S -> f(A & !b)\nA -> a @cost 5", "f(a)", []float64{2, 1}},
		{"S -> <string> @cost 1 | a @cost 2", "a", []float64{2}},
		{"S -> a", "b", nil},
	}
	for _, c := range cases {
		got := subtrees(t, oracle.MustGrammar(c.grammar), oracle.MustTree(c.tree))
		if !slices.Equal(got, c.want) {
			t.Errorf("%s costs %v, want %v, under\n%s", c.tree, got, c.want, c.grammar)
		}
	}
}

func TestWithoutCostsAMemberCostsItsSize(t *testing.T) {
	members := 0
	for seed := range 900 {
		rng := oracle.Rand(seed)
		class := oracle.Class{MaxRank: seed % 3, Copying: seed%4 == 0, Patterns: true, Records: seed%5 < 2, Operators: seed%7 < 3}
		g := oracle.Grammar(rng, class)
		for _, tr := range oracle.Samples(rng, g, 6) {
			if tr.Len() > 12 {
				continue
			}
			costs := subtrees(t, g, tr)
			if (costs != nil) != oracle.Member(g, tr) {
				t.Fatalf("seed %d: %s costs %v under\n%s", seed, tr, costs, g)
			}
			for n, got := range costs {
				if got != float64(tr.Size(tree.Node(n))) {
					t.Fatalf("seed %d: %s costs %v under\n%s", seed, tr, costs, g)
				}
			}
			members += min(len(costs), 1)
		}
	}
	if members < 1000 {
		t.Errorf("only %d trees were members", members)
	}
}

func TestDeepTree(t *testing.T) {
	const depth = 50_000
	tr := oracle.MustTree(strings.Repeat("a(", depth) + strings.Repeat("b(", depth) + "e" + strings.Repeat(")", 2*depth))
	g := oracle.MustGrammar("S -> A(e)\nA(x) -> a(A(b(x))) @cost 0.5 | a(b(x)) @cost 0")
	if got := subtrees(t, g, tr)[tree.Root]; got != 1+0.5*(depth-1) {
		t.Errorf("the tree costs %v", got)
	}
}

func TestBudgets(t *testing.T) {
	g := oracle.MustGrammar("S -> A(e) | !e & h\nA(x) -> A(A(x)) @cost 1 | g(x) @cost 2")
	tr := oracle.MustTree("g(g(g(g(g(e)))))")
	answered, err := oracle.CheckBudgets(func(b *budget.Budget) (string, error) {
		counter, err := cost.New(g)
		if err != nil {
			return "", err
		}
		costs, err := counter.Subtrees(b, tr, "")
		return fmt.Sprint(costs), err
	})
	if err != nil || !answered {
		t.Errorf("answered: %v, %v", answered, err)
	}
}

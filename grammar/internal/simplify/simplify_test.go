package simplify_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

const lists = "S -> List(Bool)\nBool -> t | f\nList(x) -> nil | cons(x, List(x))"

func ruleTexts(g *grammar.Grammar) string {
	var texts []string
	for _, r := range g.Rules {
		texts = append(texts, r.String())
	}
	return strings.Join(texts, "; ")
}

func TestClasses(t *testing.T) {
	const dyck = "A(x) -> A(A(x)) | a(A(b(x))) | x\n"
	for rules, want := range map[string]simplify.Class{
		lists:                            simplify.Regular,
		"S -> A(e)\nA(x) -> a(A(x)) | x": simplify.Regular,
		"S -> A(e)\nA(x) -> A(a(x)) | x": simplify.Regular,
		"S -> A(e)\nA(x) -> B(a(x)) | x\nB(x) -> A(b(x))":                                simplify.Regular,
		"S -> A(e)\nA(x) -> A(A(A(x))) | a(x)":                                           simplify.Regular,
		"S -> A(e)\nA(x) -> A(B(x)) | a(x)\nB(x) -> A(x)":                                simplify.Regular,
		"S -> Tree(Tree(a))\nTree(x) -> x | f(Tree(x), Tree(x))":                         simplify.Regular,
		"S -> A(a, b)\nA(x, y) -> f(A(y, x), A(x, y)) | x":                               simplify.Regular,
		"S -> Map(k, List(v))\nMap(x, y) -> List(p(x, y))\nList(x) -> n | c(x, List(x))": simplify.Regular,
		"S -> A(e)\n" + dyck + "U(x, y) -> f(x, y)":                                      simplify.LinearMonadic,
		"S -> P(A(e), A(e))\n" + dyck + "P(x, y) -> f(x, y)":                             simplify.LinearMonadic,
		"S -> A(e)\nA(x) -> P(A(b(x)), c) | x\nP(x, y) -> f(x, y)":                       simplify.LinearMonadic,
		"S -> A(e)\nA(x) -> P(a(A(b(x))), x)\nP(x, y) -> x | y":                          simplify.LinearMonadic,
		"S -> A(e, e)\nA(x, y) -> c(A(a(x), b(y))) | f(x)":                               simplify.LinearMonadic,
		"S -> A(e, e)\nA(x, y) -> A(a(x), b(y)) | f(x, y)":                               simplify.Linear,
		"S -> A(e)\nA(x) -> A(a(x)) | f(x, x)":                                           simplify.General,
	} {
		simplified := simplify.Grammar(oracle.MustGrammar(rules))
		if got := simplify.ClassOf(simplified); got != want {
			t.Errorf("got class %d, want %d, for\n%s\nas\n%s", got, want, rules, simplified)
		}
	}
}

func TestNames(t *testing.T) {
	g := oracle.MustGrammar(lists)
	want := "S -> List_Bool; Bool -> t; Bool -> f; List_Bool -> nil; List_Bool -> cons(Bool, List_Bool)"
	if got := ruleTexts(simplify.Grammar(g)); got != want {
		t.Errorf("got %s", got)
	}
	named, _ := simplify.ForMessages(g, g.Start)
	if got := ruleTexts(named); got != strings.ReplaceAll(want, "List_Bool", "List(Bool)") {
		t.Errorf("got %s", got)
	}
}

func TestWhatGainsNothingIsLeftAlone(t *testing.T) {
	for _, rules := range []string{"S -> a\nU -> b", "S -> A(e)\nA(x) -> a(A(b(x))) | B(x)\nB(x) -> c(x)"} {
		g := oracle.MustGrammar(rules)
		if simplify.Grammar(g) != g {
			t.Errorf("changed:\n%s", rules)
		}
	}
}

// randomGrammar draws from every class in turn.
func randomGrammar(seed int) *grammar.Grammar {
	rng := oracle.Rand(seed)
	if seed%4 == 0 {
		return oracle.PathGrammar(rng)
	}
	return oracle.Grammar(rng, oracle.Class{
		MaxRank: seed % 4, Copying: seed%3 == 0, Patterns: seed%5 < 2, Records: seed%7 == 0, Operators: seed%11 == 0,
	})
}

func TestLanguageIsKept(t *testing.T) {
	easier := map[simplify.Class]int{}
	for seed := range 1000 {
		g := randomGrammar(seed)
		simplified := simplify.Grammar(g)
		named, _ := simplify.ForMessages(g, g.Start)
		if simplified == g {
			continue
		}
		easier[simplify.ClassOf(simplified)]++
		rng := oracle.Rand(seed)
		for _, tr := range append(oracle.Samples(rng, g, 6), oracle.Samples(rng, simplified, 3)...) {
			want := oracle.Member(g, tr)
			if oracle.Member(simplified, tr) != want || oracle.Member(named, tr) != want {
				t.Fatalf("seed %d: %s: want %t, as under\n%s\nnot\n%s\nor %s", seed, tr, want, g, simplified, ruleTexts(named))
			}
		}
	}
	if easier[simplify.Regular] < 200 || easier[simplify.LinearMonadic] < 20 {
		t.Errorf("too few were simplified to show much: %v", easier)
	}
}

func costOf(t *testing.T, g *grammar.Grammar, tr *tree.Tree) float64 {
	t.Helper()
	counter, err := cost.New(g)
	if err != nil {
		t.Fatal(err)
	}
	costs, err := counter.Subtrees(nil, tr, "")
	if costs == nil {
		t.Fatalf("%s has no cost (%v) under\n%s", tr, err, g)
	}
	return costs[tree.Root]
}

func TestCheapestCostIsKept(t *testing.T) {
	compared := 0
	for seed := range 1200 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: 1 + seed%3, Copying: seed%4 == 1, Patterns: seed%5 == 0})
		if seed%2 == 0 {
			g = oracle.PathGrammar(rng)
		}
		if seed%7 > 0 {
			g = oracle.WithCosts(rng, g)
		}
		simplified := simplify.Grammar(g)
		tr := oracle.Derive(rng, g)
		if simplified == g || tr == nil || tr.Len() > 12 {
			continue
		}
		compared++
		if got, want := costOf(t, simplified, tr), costOf(t, g, tr); got != want {
			t.Fatalf("seed %d: %s costs %v, want %v as under\n%s\nnot\n%s", seed, tr, got, want, g, simplified)
		}
	}
	if compared < 300 {
		t.Errorf("only %d costs were compared", compared)
	}
}

func TestSpecializedKeepsDerivations(t *testing.T) {
	compared := 0
	for seed := range 400 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: 1 + seed%3, Copying: seed%2 == 0})
		specialized := simplify.Specialized(g)
		tr := oracle.Derive(rng, g)
		if specialized == g || tr == nil || tr.Len() > 8 {
			continue
		}
		want, complete := oracle.CountDerivations(g, tr)
		if !complete {
			continue
		}
		compared++
		if got, _ := oracle.CountDerivations(specialized, tr); got != want {
			t.Fatalf("seed %d: %s has %d derivations, want %d as under\n%s\nnot\n%s", seed, tr, got, want, g, specialized)
		}
	}
	if compared < 40 {
		t.Errorf("only %d counts were compared", compared)
	}
}

func TestResultIsBounded(t *testing.T) {
	for _, right := range []string{"A%[2]d(f(x, x))", "A%[2]d(A%[2]d(x))", "A%[2]d(a(x)) | A%[2]d(b(x))"} {
		var text strings.Builder
		text.WriteString("S -> A0(e)\nA200(x) -> g(x, x)\n")
		for i := range 200 {
			fmt.Fprintf(&text, "A%[1]d(x) -> "+right+"\n", i, i+1)
		}
		g := oracle.MustGrammar(text.String())
		named, _ := simplify.ForMessages(g, g.Start)
		if size := len(ruleTexts(simplify.Grammar(g))) + len(ruleTexts(named)); size > 10_000_000 {
			t.Errorf("%s: the results have %d bytes", right, size)
		}
	}
}

func TestHasRulesOf(t *testing.T) {
	const anbn = "S -> A(e)\nA(x) -> a(A(b(x))) | x"
	for _, c := range []struct {
		large, small string
		want         bool
	}{
		{anbn, anbn, true},
		{anbn, "T -> B(e)\nB(y) -> y | a(C(b(y))) @cost 7\nC(z) -> z | a(B(b(z)))\nU(x, y) -> f(x, y)", true},
		{anbn + " | c(x)", anbn, true},
		{anbn, anbn + " | c(x)", false},
		{anbn, "S -> A(e)\nA(x) -> b(A(a(x))) | x", false},
		{"S -> A(a, b)\nA(x, y) -> f(x, y)", "S -> A(a, b)\nA(y, x) -> f(x, y)", false},
		{"S -> !B\nB -> a | b", "S -> !B\nB -> a", false},
	} {
		b := budget.New(context.Background(), 0)
		if got := simplify.HasRulesOf(b, oracle.MustGrammar(c.large), oracle.MustGrammar(c.small)); got != c.want {
			t.Errorf("got %t for\n%s\nand\n%s", got, c.large, c.small)
		}
	}
}

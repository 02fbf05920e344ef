package states

import (
	"context"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func pathOf(labels []string, foot string) *tree.Tree {
	return oracle.MustTree(strings.Join(labels, "(") + "(" + foot + strings.Repeat(")", len(labels)))
}

// randomPath returns a path for oracle.PathGrammar, which repeats a few short words.
func randomPath(rng *rand.Rand, size int) *tree.Tree {
	words := make([][]string, 1+rng.IntN(3))
	for i := range words {
		for range 1 + rng.IntN(3) {
			words[i] = append(words[i], []string{"g", "h"}[rng.IntN(2)])
		}
	}
	var labels []string
	for len(labels) < size {
		labels = append(labels, words[rng.IntN(len(words))]...)
	}
	return pathOf(labels, "a")
}

func readOrigins(p *Program, t *tree.Tree) *OriginChart {
	c := NewOriginChart(nil, p, t)
	for finished := false; !finished; {
		finished = c.Step()
	}
	return c
}

func TestOriginsAgreeWithDefinition(t *testing.T) {
	derived := 0
	for seed := range 600 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: 1, Patterns: seed%2 == 0, Records: seed%5 == 0, Operators: seed%3 == 0})
		p := Compile(nil, g)
		for _, tr := range oracle.Samples(rng, g, 6) {
			c := readOrigins(p, tr)
			want := oracle.Matches(g, g.Start[0], tr)
			derived += len(want)
			for n := range tree.Node(tr.Len()) {
				if c.Derives("S", n) != slices.Contains(want, n) {
					t.Fatalf("seed %d: S derives the nodes %v of %s, but node %d differs, under\n%s", seed, want, tr, n, g)
				}
			}
		}
	}
	if derived < 2000 {
		t.Errorf("only %d subtrees were derived", derived)
	}
}

// On paths too long for the definition, the three ways to read one must agree.
func TestLongSpinesAgreeWhetherPrunedOrNot(t *testing.T) {
	pruned := 0
	for seed := range 400 {
		rng := oracle.Rand(seed)
		g := oracle.PathGrammar(rng)
		p := Compile(nil, g)
		table := newTable(p)
		plain := newTable(p)
		plain.pruning.keepsAll = true
		for _, size := range []int{30, 100 + seed%150} {
			tr := randomPath(rng, size)
			got := table.States(tr)
			want := plain.States(tr)
			origins := readOrigins(p, tr)
			for n := range tree.Node(tr.Len()) {
				derives := plain.HasAny(want[n], p.starts)
				if table.HasAny(got[n], p.starts) != derives || origins.Derives("S", n) != derives {
					t.Fatalf("seed %d: want %t at node %d (origins give %t) of %s under\n%s", seed, derives, n, origins.Derives("S", n), tr, g)
				}
			}
			if slices.ContainsFunc(got, table.IsPruned) {
				pruned++
			}
		}
	}
	if pruned < 50 {
		t.Errorf("only %d paths were pruned", pruned)
	}
}

func TestPruningMakesConcatenationLinear(t *testing.T) {
	const size = 20_000
	for rules, word := range map[string][]string{
		"A(x) -> A(A(x)) | a(x)":                               {"a"},
		"A(x) -> A(A(A(x))) | a(x)":                            {"a"},
		"A(x) -> A(B(x)) | a(x)\nB(x) -> A(x) | b(x)":          {"a"},
		"A(x) -> A(plus(A(x))) | A(times(A(x))) | n(x)":        {"n", "plus", "n", "times"},
		"A(x) -> A(A(x)) | a(A(b(x))) | x":                     {"a", "a", "b", "b", "a", "b"},
		"A(x) -> A(A(x)) | a(A(b(x))) | b(A(a(x))) | x":        {"a", "b"},
		"A(x) -> a(A(b(A(x)))) | b(A(a(A(x)))) | x":            {"a", "b"},
		"A(x) -> A(A(x)) | f(x, A(e)) | f(A(e), x) | a(x) | x": {"a"},
	} {
		labels := slices.Repeat(word, size/len(word))
		if word[0] == "a" && len(word) == 1 || word[0] == "n" {
			labels = append(labels, word[0])
		}
		g := oracle.MustGrammar("S -> A(e)\n" + rules)
		checkLinear(t, g, pathOf(labels, "e"))
	}
}

func checkLinear(t *testing.T, g *grammar.Grammar, tr *tree.Tree) {
	t.Helper()
	table := newTable(Compile(nil, g))
	table.Budget = budget.New(context.Background(), 400*int64(tr.Len()))
	if !table.HasAny(table.RootState(tr), table.starts) || table.Exhausted() {
		t.Errorf("not accepted in linear work under\n%s", g)
	}
	t.Logf("%d steps and %d states", table.Budget.Spent(), table.states.len())
}

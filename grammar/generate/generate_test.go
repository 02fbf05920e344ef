package generate_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/internal/testenv"
	"github.com/treespine/treespine/tree"
)

func limited() *budget.Budget { return budget.New(context.Background(), 0) }

func take(t testing.TB, trees generate.Trees, n int) (found []*tree.Tree) {
	t.Helper()
	seen := map[string]bool{}
	for tr, err := range trees {
		if err != nil {
			t.Fatal(err)
		}
		if seen[tr.String()] {
			t.Fatalf("%s comes twice", tr)
		}
		seen[tr.String()] = true
		found = append(found, tr)
		if len(found) == n {
			break
		}
	}
	return found
}

func texts(trees []*tree.Tree) (all []string) {
	for _, tr := range trees {
		all = append(all, tr.String())
	}
	return all
}

func randomGrammar(seed int, patterns bool) *grammar.Grammar {
	return oracle.Grammar(oracle.Rand(seed), oracle.Class{MaxRank: seed % 3, Copying: seed%2 == 0, Patterns: patterns})
}

func TestCheapestMissesNoSmallerTree(t *testing.T) {
	const count = 40
	small := oracle.Trees(oracle.Symbols, 3)
	for seed := range 200 {
		g := randomGrammar(seed, false)
		found := take(t, generate.Cheapest(limited(), g, ""), count)
		if !slices.IsSortedFunc(found, func(a, b *tree.Tree) int { return a.Len() - b.Len() }) {
			t.Fatalf("seed %d: out of order: %s", seed, found)
		}
		for _, tr := range found {
			if tr.Len() <= 20 && !oracle.Member(g, tr) {
				t.Fatalf("seed %d: %s is not derived by\n%s", seed, tr, g)
			}
		}
		listed := texts(found)
		for _, tr := range append(oracle.Samples(oracle.Rand(seed), g, 15), small...) {
			due := len(found) < count || tr.Len() < found[count-1].Len()
			if due && !slices.Contains(listed, tr.String()) && oracle.Member(g, tr) {
				t.Fatalf("seed %d: %s is missing for\n%s", seed, tr, g)
			}
		}
	}
}

// cheapestCost returns the least cost at which S derives a tree in a regular
// grammar, by relaxing every rule at every node.
func cheapestCost(g *grammar.Grammar, tr *tree.Tree) float64 {
	const never = 1e9
	least := make([]map[string]float64, tr.Len())
	var cost func(t *grammar.Term, n tree.Node) float64
	cost = func(t *grammar.Term, n tree.Node) (sum float64) {
		if known, ok := least[n][t.Name]; ok {
			return known
		}
		if t.Op != grammar.Terminal || tr.Label(n) != t.Name || tr.Rank(n) != len(t.Args) {
			return never
		}
		for i, child := range slices.Collect(tr.Children(n)) {
			sum += cost(t.Args[i], child)
		}
		return sum
	}
	for n := tree.Node(tr.Len() - 1); n >= 0; n-- {
		least[n] = map[string]float64{}
		for range g.Rules {
			for _, r := range g.Rules {
				least[n][r.Left.Name] = min(cost(r.Left, n), r.Weight()+cost(r.Right, n))
			}
		}
	}
	return least[tree.Root]["S"]
}

func TestCheapestFollowsCosts(t *testing.T) {
	const count = 15
	for seed := range 150 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{})
		for _, r := range g.Rules {
			r.Cost, r.HasCost = float64(rng.IntN(8))/2, rng.IntN(3) > 0
		}
		g.Start = g.Start[:1]
		cost := func(tr *tree.Tree) float64 { return cheapestCost(g, tr) }
		found, last := take(t, generate.Cheapest(limited(), g, ""), count), 0.0
		for _, tr := range found {
			if cost(tr) < last {
				t.Fatalf("seed %d: %s comes too late for\n%s", seed, tr, g)
			}
			last = cost(tr)
		}
		for _, tr := range oracle.Samples(rng, g, 15) {
			if cost(tr) < last && !slices.Contains(texts(found), tr.String()) {
				t.Fatalf("seed %d: %s is missing for\n%s", seed, tr, g)
			}
		}
	}
}

func TestCheapest(t *testing.T) {
	for in, want := range map[string]string{
		"S -> g(S)": "",
		"S -> a @cost 2.5 | f(b, b) @cost 0.5 | c":                   "f(b, b); c; a",
		"S -> S @cost 0 | g(S) @cost 0 | a @cost 1":                  "a; g(a); g(g(a)); g(g(g(a))); g(g(g(g(a))))",
		"S -> P(a)\nP(x) -> x | P(P(x))":                             "a",
		"S -> A(S)\nA(x) -> x | a":                                   "a",
		"S -> D(C)\nD(x) -> f(x, x)\nC -> a | b":                     "f(a, a); f(b, a); f(a, b); f(b, b)",
		"S -> K(a, L)\nK(x, y) -> x\nL -> g(L) | b":                  "a",
		"S -> A(Dead)\nA(x) -> g(A(g(x))) @cost 0 | x\nDead -> Dead": "",
		"S -> list(a*, b?)":                                          "list; list(b); list(a); list(a, b); list(a, a)",
		"S -> A(f)\nA(x) -> S | b(x, _)":                             "b(f, a); b(f, b); b(f, c); b(f, d); b(f, e)",
		"S -> A(f)\nA(x) -> b(x, x, /[0-9]+/)":                       "b(f, f, 0); b(f, f, 1); b(f, f, 2); b(f, f, 3); b(f, f, 4)",
		"S -> g(g(g(c))) | A(f)\nA(x) -> x | b(x, _)":                "f; b(f, a); b(f, b); b(f, c); b(f, d)",
		"S -> /[0-9]+/":                                              "0; 1; 2; 3; 4",
		"S -> /a|b|c|d/ | g(S)":                                      "a; b; c; d; g(a)",
		"S -> g(_) | h(S)":                                           "g(a); h(g(a)); h(h(g(a))); h(h(h(g(a)))); h(h(h(h(g(a)))))",
	} {
		if got := strings.Join(texts(take(t, generate.Cheapest(limited(), oracle.MustGrammar(in), ""), 5)),
			"; "); got != want {
			t.Errorf("%s\n got %s\nwant %s", in, got, want)
		}
	}
}

func TestEmptyAndFiniteAgreeWithListing(t *testing.T) {
	const many = 300
	finites := 0
	for seed := range 400 {
		g := randomGrammar(seed, seed%5 == 0)
		empty, err1 := generate.Empty(limited(), g)
		finite, err2 := generate.Finite(limited(), g)
		if err := errors.Join(err1, err2); err != nil {
			t.Fatal(err)
		}
		count := 12
		if finite {
			count = many
		}
		found := take(t, generate.Cheapest(limited(), g, ""), count)
		if empty != (len(found) == 0) || finite != (len(found) < count) {
			t.Fatalf("seed %d: empty is %v and finite is %v, with %d trees of\n%s", seed, empty, finite, len(found), g)
		}
		if finite && !empty {
			finites++
		}
	}
	if finites < 20 {
		t.Errorf("only %d languages were finite", finites)
	}
}

func TestFinite(t *testing.T) {
	for in, want := range map[string]bool{
		"S -> A(e)\nA(x) -> B(a(x)) | x\nB(y) -> y | A(c)": true, // what grows is dropped on the cycle
		"S -> A(e)\nA(x) -> A(a(x)) | b":                   true,
		"S -> A(e)\nA(x) -> A(a(x)) | x":                   false,
		"S -> A(e, e)\nA(x, y) -> A(y, a(x)) | y":          false,
		"S -> f(Dead*)\nDead -> Dead":                      true,
		"S -> f(a*)":                                       false,
		"S -> /[a-z]{9}/":                                  true,
		`S -> /a|e\x{301}+/`:                               true, // what is repeated is never in NFC
		"S -> {a?: <boolean>}":                             true,
		"S -> {a?: <boolean>, ...}":                        false,
		"@ignore loc\nS -> {}":                             false,
		"S -> /a+/":                                        false,
		"S -> f(_)":                                        false,
	} {
		if got, err := generate.Finite(nil, oracle.MustGrammar(in)); got != want || err != nil {
			t.Errorf("%s\ngot %v, %v", in, got, err)
		}
	}
}

func TestExamples(t *testing.T) {
	g := oracle.MustGrammar("S -> A(e, e) | Dead\nA(x, y) -> A(a(x), B) | f(x, y)\nB -> g(b) @cost 0 | c @cost 9\nDead -> g(Dead)")
	var got []string
	for _, name := range []string{"S", "A", "B", "Dead", "Unknown"} {
		example, _ := generate.Example(nil, g, name)
		got = append(got, describe(example))
	}
	for _, r := range g.Rules[1:3] {
		example, _ := generate.RuleExample(nil, g, r)
		got = append(got, describe(example))
	}
	if want := []string{"f(e, e)", "f(x, y)", "c", "none", "none", "none", "f(a(x), c)"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func describe(example *tree.Tree) string {
	if example == nil {
		return "none"
	}
	return example.String()
}

func TestHugeTreesAreRefused(t *testing.T) {
	text := "A100 -> a\n@start A0\n"
	for i := range 100 {
		text += fmt.Sprintf("A%d -> f(A%d, A%[2]d)\n", i, i+1)
	}
	g := oracle.MustGrammar(text)
	var exceeded *budget.Exceeded
	if _, err := generate.Example(limited(), g, "A0"); !errors.As(err, &exceeded) {
		t.Errorf("got %v", err)
	}
	if finite, err := generate.Finite(limited(), g); !finite || err != nil {
		t.Errorf("got %v, %v", finite, err)
	}
}

func TestRandomTreesAreMembersWithinTheSize(t *testing.T) {
	const size, count = 14, 6
	for seed := range 100 {
		g := randomGrammar(seed, seed%5 < 2)
		fitting := slices.DeleteFunc(take(t, generate.Cheapest(limited(), g, ""), count), func(tr *tree.Tree) bool {
			return tr.Len() > size
		})
		if len(fitting) == 0 {
			continue
		}
		found := take(t, generate.Random(limited(), g, "", 7, size), count)
		for _, tr := range found {
			if tr.Len() > size || !oracle.Member(g, tr) {
				t.Fatalf("seed %d: got %s for\n%s", seed, tr, g)
			}
		}
		if again := take(t, generate.Random(limited(), g, "", 7, size), count); len(found) < len(fitting) ||
			!slices.Equal(texts(found), texts(again)) {
			t.Fatalf("seed %d: got %s, then %s, for\n%s", seed, found, again, g)
		}
	}
}

func TestRandomTreesComeNearTheSize(t *testing.T) {
	for _, in := range []string{
		"S -> f(S, S) | g(S) | a",
		"S -> list((a | S)*)",
		"S -> A(#)\nA(x) -> a(A(a(x))) | b(A(b(x))) | x",
		"S -> A(e)\nA(x) -> A(a(x)) | b(x, x)",
		"S -> P(b)\nP(x) -> x | P(P(x)) | g(P(h(x)))",
	} {
		for _, size := range []int{41, 2000} {
			for _, tr := range take(t, generate.Random(limited(), oracle.MustGrammar(in), "", 1, size), 3) {
				if tr.Len() > size || tr.Len() < size*8/10 {
					t.Errorf("%s\ngot %d nodes for %d", in, tr.Len(), size)
				}
			}
		}
	}
}

func TestNearMissesAreRejected(t *testing.T) {
	for seed := range 60 {
		g := randomGrammar(seed, false)
		if smallest, _ := generate.Example(nil, g, "S"); smallest == nil || smallest.Len() > 10 {
			continue
		}
		member := func(tr *tree.Tree) (bool, error) { return oracle.Member(g, tr), nil }
		found := take(t, generate.Rejected(limited(), g, generate.Random(limited(), g, "", 1, 10), member, 1), 5)
		if len(found) == 0 || slices.ContainsFunc(found, func(tr *tree.Tree) bool { return oracle.Member(g, tr) }) {
			t.Fatalf("seed %d: got %s for\n%s", seed, found, g)
		}
	}
}

func BenchmarkThousandCheapestOfATreebank(b *testing.B) {
	text, err := os.ReadFile(testenv.Shared(b, "data", "gum", "academic.tg"))
	if err != nil {
		b.Fatal(err)
	}
	g := oracle.MustGrammar(string(text))
	for b.Loop() {
		if found := take(b, generate.Cheapest(limited(), g, ""), 1000); len(found) != 1000 {
			b.Fatalf("got %d trees", len(found))
		}
	}
}

package train_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/automaton"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/train"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func estimate(b *budget.Budget, g *grammar.Grammar, rounds int, trees ...*tree.Tree) (*train.Estimate, error) {
	core := g
	if g.Kind != grammar.TreeGrammar {
		m, _ := automaton.Load(g, "")
		core, _ = m.Core(nil)
	}
	trainer, err := train.New(g, core)
	if err != nil {
		return nil, err
	}
	for _, tr := range trees {
		if _, err := trainer.Add(b, tr, ""); err != nil {
			return nil, err
		}
	}
	return trainer.Estimate(b, rounds)
}

func trees(terms string) (all []*tree.Tree) {
	for term := range strings.SplitSeq(terms, ";") {
		all = append(all, oracle.MustTree(term))
	}
	return all
}

func TestProbabilities(t *testing.T) {
	const isTest = -1
	cases := []struct {
		name, grammar, trees string
		want                 []float64
	}{
		{"relative frequency", "S -> a | b | c | f(S)", "a; f(a); f(b); d", []float64{0.4, 0.2, 0, 0.4}},
		{"no tree gets there", "S -> a | f(A)\nA -> b | c", "a", []float64{1, 0, 0.5, 0.5}},
		{"repetition", "S -> f(A*)\nA -> a | b", "f(a, a, b); f; f(a)", []float64{1, 0.75, 0.25}},
		{"record", "S -> {k: [A*], m?: A}\nA -> <integer> | <string>", `object(k(array(1, "x")), m(2))`, []float64{1, 2. / 3, 1. / 3}},
		{"a label before a pattern", "S -> the | /[a-z]+/ | _", "the; the; dog; f(x)", []float64{0.5, 0.25, 0.25}},
		{"each copy counts", "S -> A(B)\nA(x) -> f(x, x) | c\nB -> a | b", "f(a, a); f(a, b); c", []float64{1, 2. / 3, 1. / 3, 0.75, 0.25}},
		{"tests", "@forbid F \"no\"\n@start S\nS -> a | f(!B)\nB -> b\nF -> c", "a; f(c)", []float64{0.5, 0.5, isTest, isTest}},
		{"somewhere below", "S -> ..A\nA -> a | b", "f(c, a); a; g(b)", []float64{1, 2. / 3, 1. / 3}},
		// A and B have equal claims to b.
		{"ambiguous", "S -> A | B\nA -> a | b\nB -> b | c", "a; b; b; c", []float64{0.5, 0.5, 0.5, 0.5, 0.5, 0.5}},
		{"one derivation wins", "S -> f(A, A) | f(a, a)\nA -> a | b", "f(a, a); f(b, b)", []float64{0.5, 0.5, 0, 1}},
		// The cycle is taken once for each tree, on average.
		{"cycle", "S -> S @cost 0.693147 | a @cost 1.386294 | b @cost 1.386294", "a; a; a; b", []float64{0.5, 0.375, 0.125}},
		{"bottom-up", "@kind bottom-up automaton\n@final q\na -> q\nb -> p\nf(q, p) -> q", "a; f(a, b)", []float64{2. / 3, 1, 1. / 3}},
		{"top-down", "@kind top-down automaton\n@start q\nq(a) -> a\nq(f(x1)) -> f(q(x1))", "f(f(f(a)))", []float64{0.25, 0.75}},
		{
			"pushdown", "@kind pushdown automaton\n@start q Z\nq(a(x1), Z) -> a(q(x1, [A Z]))\nq(e, Z) -> e\n" +
				"q(a(x1), A) -> a(q(x1, [A A]))\nq(b(x1), A) -> b(p(x1, []))\np(b(x1), A) -> b(p(x1, []))\np(e, Z) -> e",
			"e; a(b(e)); a(a(b(b(e))))", []float64{2. / 3, 1. / 3, 1. / 3, 2. / 3, 1, 1},
		},
		{
			"graded", "@kind graded automaton\n@start q Z\n@final p\nq(f, Z) -> q([Z Z])\nq(a, Z) -> p([])\np(b, Z) -> p([])",
			"a; f(a, b)", []float64{1. / 3, 2. / 3, 1},
		},
	}
	for _, c := range cases {
		g := oracle.MustGrammar(c.grammar)
		e, err := estimate(nil, g, 1000, trees(c.trees)...)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		var got []float64
		for _, r := range g.Rules {
			cost, ok := e.Costs[r]
			got = append(got, map[bool]float64{true: math.Exp(-cost), false: isTest}[ok])
		}
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-5 }) {
			t.Errorf("%s: got %.6f, want %.6f", c.name, got, c.want)
		}
	}
}

// A goal is a term that has to derive the subtree at a node.
type goal struct {
	term *grammar.Term
	node tree.Node
}

// derivations rewrites the first goal in every way, and lists the rules that each
// derivation of all the goals applies. It gives up past a number of steps.
func derivations(g *grammar.Grammar, tr *tree.Tree, goals []goal, applied []*grammar.Rule, steps *int) (all [][]*grammar.Rule) {
	*steps--
	if len(applied) > 25 {
		*steps = -1
	}
	if *steps < 0 {
		return nil
	}
	if len(goals) == 0 {
		return [][]*grammar.Rule{slices.Clone(applied)}
	}
	first, rest := goals[0], slices.Clone(goals[1:])
	if first.term.Op == grammar.Terminal {
		if first.term.Name != tr.Label(first.node) || len(first.term.Args) != tr.Rank(first.node) {
			return nil
		}
		for i, child := range slices.Collect(tr.Children(first.node)) {
			rest = append(rest, goal{first.term.Args[i], child})
		}
		return derivations(g, tr, rest, applied, steps)
	}
	for _, r := range g.Rules {
		if r.Left.Name == first.term.Name {
			args := map[string]*grammar.Term{}
			for i, p := range r.Left.Args {
				args[p.Name] = first.term.Args[i]
			}
			next := append([]goal{{r.Right.Substitute(args), first.node}}, rest...)
			all = append(all, derivations(g, tr, next, append(applied, r), steps)...)
		}
	}
	return all
}

// shares divides each rule's number by the sum for its nonterminal.
func shares(numbers map[*grammar.Rule]float64) map[*grammar.Rule]float64 {
	totals := map[string]float64{}
	for r, n := range numbers {
		totals[r.Left.Name] += n
	}
	divided := map[*grammar.Rule]float64{}
	for r, n := range numbers {
		divided[r] = n / totals[r.Left.Name]
	}
	return divided
}

// oneRound is a round of expectation maximization over the listed derivations of
// each tree. It also returns the log-likelihood before it.
func oneRound(p map[*grammar.Rule]float64, corpus [][][]*grammar.Rule) (next map[*grammar.Rule]float64, likelihood float64) {
	counts := map[*grammar.Rule]float64{}
	for _, all := range corpus {
		var probabilities []float64
		sum := 0.0
		for _, rules := range all {
			product := 1.0
			for _, r := range rules {
				product *= p[r]
			}
			probabilities = append(probabilities, product)
			sum += product
		}
		likelihood += math.Log(sum)
		for i, rules := range all {
			for _, r := range rules {
				counts[r] += probabilities[i] / sum
			}
		}
	}
	return shares(counts), likelihood
}

func TestAgainstListedDerivations(t *testing.T) {
	unique, ambiguous := 0, 0
	for seed := range 1000 {
		rng := oracle.Rand(seed)
		g := oracle.WithCosts(rng, oracle.Grammar(rng, oracle.Class{MaxRank: seed % 3, Copying: seed%4 == 0}))
		var samples []*tree.Tree
		var corpus [][][]*grammar.Rule
		for _, tr := range oracle.Samples(rng, g, 8) {
			steps := 300
			all := derivations(g, tr, []goal{{g.Start[0], tree.Root}}, nil, &steps)
			if steps >= 0 && len(all) > 0 {
				samples = append(samples, tr)
				corpus = append(corpus, all)
			}
		}
		if len(samples) == 0 {
			continue
		}
		e, err := estimate(nil, g, 2, samples...)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		p := map[*grammar.Rule]float64{}
		for _, r := range g.Rules {
			p[r] = math.Exp(-r.Weight())
		}
		p = shares(p)
		for round := range max(len(e.LogLikelihoods)-1, 1) {
			var likelihood float64
			p, likelihood = oneRound(p, corpus)
			if e.Ambiguous > 0 && math.Abs(likelihood-e.LogLikelihoods[round]) > 1e-9 {
				t.Fatalf("seed %d: round %d has %v, want %v", seed, round, e.LogLikelihoods, likelihood)
			}
		}
		for r, want := range p {
			if got := e.Costs[r]; math.Abs(got-min(-math.Log(want), train.UnusedCost)) > 1e-6 {
				t.Fatalf("seed %d: %s costs %v, want %v, for %v under\n%s", seed, r, got, -math.Log(want), samples, g)
			}
		}
		if len(e.Unused)+len(e.Unreached) != len(g.Rules)-len(p) {
			t.Fatalf("seed %d: unused are %v and %v", seed, e.Unused, e.Unreached)
		}
		if e.Ambiguous > 0 {
			ambiguous++
		} else {
			unique++
		}
	}
	if unique < 150 || ambiguous < 50 {
		t.Errorf("only %d corpora were unambiguous, and %d ambiguous", unique, ambiguous)
	}
}

func TestLikelihoodNeverFalls(t *testing.T) {
	rounds, refused := 0, 0
	for seed := range 900 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: seed % 2, Patterns: true, Records: seed%5 < 2, Operators: seed%7 == 0})
		if seed%3 == 0 {
			g = oracle.PathGrammar(rng)
		}
		samples := slices.DeleteFunc(oracle.Samples(rng, g, 8), func(tr *tree.Tree) bool { return tr.Len() > 12 || !oracle.Member(g, tr) })
		if len(samples) == 0 {
			continue
		}
		e, err := estimate(nil, g, 10, samples...)
		if err != nil && strings.Contains(err.Error(), "endlessly many derivations") {
			refused++ // a choice such as S -> (S | S) has no sum
			continue
		}
		if err != nil || e.Trees != len(samples) {
			t.Fatalf("seed %d: not all of %d trees are accepted: %v", seed, len(samples), err)
		}
		for i := 1; i < len(e.LogLikelihoods); i++ {
			rounds++
			if rises := e.LogLikelihoods[i] >= e.LogLikelihoods[i-1]-1e-9; !rises {
				t.Fatalf("seed %d: the likelihood goes %v under\n%s", seed, e.LogLikelihoods, g)
			}
		}
	}
	if rounds < 1000 || refused > 10 {
		t.Errorf("%d rounds were run, and %d grammars refused", rounds, refused)
	}
}

func TestFallbacksFollowTheRareWords(t *testing.T) {
	g := oracle.MustGrammar(`S -> s((D | N | V))
D -> d(the) | d(/.+/)
N -> n(cat) | n(dog) | n(king) | n(/.*ing/) | n(/.+/)
V -> v(going) | v(being) | v(/.*ing/) | v(/.+/)`)
	e, err := estimate(nil, g, 1, trees("s(d(the)); s(d(the)); s(d(the)); s(n(cat)); s(n(dog)); s(n(king)); s(v(going)); s(v(being))")...)
	if err != nil {
		t.Fatal(err)
	}
	costs := map[string]float64{}
	sums := map[string]float64{}
	for r, cost := range e.Costs {
		costs[r.Right.String()] = cost
		sums[r.Left.Name] += math.Exp(-cost)
	}
	rising := []string{"v(going)", "n(king)", "v(/.*ing/)", "n(/.*ing/)", "d(/.+/)", "v(/.+/)"}
	if !slices.IsSortedFunc(rising, func(a, b string) int { return int(1e6 * (costs[a] - costs[b])) }) || costs["n(/.+/)"] >= costs["d(/.+/)"] {
		t.Errorf("the costs are %v", costs)
	}
	for name, sum := range sums {
		if math.Abs(sum-1) > 1e-5 {
			t.Errorf("the probabilities of %s add up to %v", name, sum)
		}
	}
	if len(e.Fallbacks) != 5 || len(e.Unused) > 0 {
		t.Errorf("the fallbacks are %v, and unused are %v", e.Fallbacks, e.Unused)
	}
}

func TestLargeAmbiguousTree(t *testing.T) {
	const depth = 5000
	g := oracle.MustGrammar("S -> a(S) | a(T) | e\nT -> a(S)")
	e, err := estimate(nil, g, 3, oracle.MustTree(strings.Repeat("a(", depth)+"e"+strings.Repeat(")", depth)))
	if err != nil {
		t.Fatal(err)
	}
	if first := e.LogLikelihoods[0]; first > -1000 || first >= e.LogLikelihoods[1] {
		t.Errorf("the likelihood goes %v", e.LogLikelihoods)
	}
}

func TestBudgets(t *testing.T) {
	g := oracle.MustGrammar("S -> A(e)\nA(x) -> A(A(x)) | g(x) | x")
	answered, err := oracle.CheckBudgets(func(b *budget.Budget) (string, error) {
		e, err := estimate(b, g, 3, trees("g(g(g(e))); e")...)
		if err != nil {
			return "", err
		}
		return fmt.Sprint(e.LogLikelihoods), nil
	})
	if err != nil || !answered {
		t.Errorf("answered: %v, %v", answered, err)
	}
}

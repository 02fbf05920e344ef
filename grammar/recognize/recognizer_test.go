package recognize_test

import (
	"context"
	"errors"
	"strings"
	"sync"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

const anbn = "S -> A(#)\nA(x) -> a(A(b(x))) | x"

func path(labels string) string {
	return strings.Join(strings.Split(labels, ""), "(") + strings.Repeat(")", len(labels)-1)
}

func linearMonadic(seed int) oracle.Class {
	return oracle.Class{MaxRank: min(seed%4, 1), Patterns: seed%3 == 0}
}

func matches(t testing.TB, r *recognize.Recognizer, tr *tree.Tree) bool {
	t.Helper()
	ok, err := r.Match(budget.New(context.Background(), 0), tr, "")
	if err != nil {
		t.Fatal(err)
	}
	return ok
}

func analyze(t testing.TB, r *recognize.Recognizer, tr *tree.Tree) *recognize.Chart {
	t.Helper()
	c, err := r.Analyze(nil, tr)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestStatesAgreeWithDefinition(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range 1200 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, linearMonadic(seed))
		r := recognize.Compile(g)
		for _, tr := range oracle.Samples(rng, g, 12) {
			want := oracle.Member(g, tr)
			verdicts[want]++
			if matches(t, r, tr) != want {
				t.Fatalf("seed %d: %s: want %t under\n%s", seed, tr, want, g)
			}
		}
	}
	if verdicts[true] < 3000 || verdicts[false] < 3000 {
		t.Errorf("too one-sided to show much: %v", verdicts)
	}
}

func TestStatesAgreeWithRewriting(t *testing.T) {
	const size = 5
	all := oracle.Trees(oracle.Symbols, size)
	for seed := range 200 {
		g := oracle.Grammar(oracle.Rand(seed), oracle.Class{MaxRank: 1})
		members, complete := oracle.Rewrite(g, size)
		derived := map[string]bool{}
		for _, m := range members {
			derived[m.String()] = true
		}
		r := recognize.Compile(g)
		for _, tr := range all {
			if want := derived[tr.String()]; matches(t, r, tr) != want && (want || complete) {
				t.Fatalf("seed %d: %s: want %t under\n%s", seed, tr, want, g)
			}
		}
	}
}

// Random trees have short spines, so long ones get grammars of their own.
func TestLongSpinesAgreeWithDefinition(t *testing.T) {
	all := oracle.Trees([]grammar.Symbol{{Name: "a"}, {Name: "g", Rank: 1}, {Name: "h", Rank: 1}}, 8)
	for seed := range 60 {
		g := oracle.PathGrammar(oracle.Rand(seed))
		r := recognize.Compile(g)
		for _, tr := range all {
			if want := oracle.Member(g, tr); matches(t, r, tr) != want {
				t.Fatalf("seed %d: %s: want %t under\n%s", seed, tr, want, g)
			}
		}
	}
}

func splice(t *tree.Tree, at tree.Node, with *tree.Tree) *tree.Tree {
	var b tree.Builder
	var add func(tree.Node)
	add = func(n tree.Node) {
		if n == at {
			b.Copy(with, tree.Root)
			return
		}
		b.Open(t.Label(n))
		for c := range t.Children(n) {
			add(c)
		}
		b.Close()
	}
	add(tree.Root)
	return b.Tree()
}

func TestUpdateAgreesWithFresh(t *testing.T) {
	for seed := range 500 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, linearMonadic(seed))
		r, parts := recognize.Compile(g), oracle.Samples(rng, g, 6)
		tr := parts[0]
		chart := analyze(t, r, tr)
		for range 12 {
			at, from := rng.Int32N(int32(tr.Len())), parts[rng.IntN(len(parts))]
			var b tree.Builder
			b.Copy(from, rng.Int32N(int32(from.Len())))
			with := b.Tree()
			next, err := chart.Update(nil, splice(tr, at, with), tree.Splice{At: at, Removed: tr.Size(at), Added: with.Len()})
			if err != nil {
				t.Fatal(err)
			}
			edited := splice(tr, at, with)
			fresh := analyze(t, recognize.Compile(g), edited)
			if got, want := outcome(t, next), outcome(t, fresh); got != want {
				t.Fatalf("seed %d: %s: got %s, want %s under\n%s", seed, edited, got, want, g)
			}
			if next.Accepts("") || rng.IntN(3) == 0 {
				tr, chart = edited, next
			}
		}
	}
}

func outcome(t *testing.T, c *recognize.Chart) string {
	if !c.Accepts("") {
		return c.Rejection("").Message
	}
	d, err := c.Derive(nil, "", tree.None)
	if err != nil {
		t.Fatal(err)
	}
	return d.Form(len(d.Steps), tree.Root, 0)
}

func TestMillionNodePaths(t *testing.T) {
	const half = 500_000
	a, b := strings.Repeat("a", half), strings.Repeat("b", half)
	for _, c := range []struct{ rules, labels string }{
		{anbn, a + b + "#"},
		{"S -> A(#)\nA(x) -> A(A(x)) | a(x)", a + a + "#"},
		{"S -> A(#)\nA(x) -> A(a(x)) | B(a(x))\nB(x) -> A(a(x)) | B(a(x)) | x", a + a + "#"},
	} {
		r := recognize.Compile(oracle.MustGrammar(c.rules))
		chart, err := r.Analyze(budget.New(context.Background(), 1_000_000), oracle.MustTree(path(c.labels)))
		if err != nil || !chart.Accepts("") {
			t.Errorf("%s: not accepted in linear work: %v", c.rules, err)
		}
	}
}

func TestBudgetGivesUnknownAndDoesNoHarm(t *testing.T) {
	r := recognize.Compile(oracle.MustGrammar("S -> A(#)\nA(x) -> a(A(a(x))) | b(A(b(x))) | a(x)"))
	odd := oracle.MustTree(path(strings.Repeat("a", 301) + "#"))
	even := oracle.MustTree(path(strings.Repeat("a", 300) + "#"))
	var exceeded *budget.Exceeded
	if _, err := r.Match(budget.New(context.Background(), 5000), odd, ""); !errors.As(err, &exceeded) {
		t.Fatalf("got %v, want the budget exceeded", err)
	}
	if !matches(t, r, odd) || matches(t, r, even) {
		t.Error("wrong verdict after a refusal")
	}
}

func TestGoroutinesShareARecognizer(t *testing.T) {
	r := recognize.Compile(oracle.MustGrammar(anbn))
	var wg sync.WaitGroup
	for i := range 8 {
		wg.Go(func() {
			for n := range 60 {
				tr := oracle.MustTree(path(strings.Repeat("a", n) + strings.Repeat("b", n+i%2) + "#"))
				if c := analyze(t, r, tr); c.Accepts("") != (i%2 == 0) || outcome(t, c) == "" {
					t.Errorf("wrong answer for %s", tr)
				}
			}
		})
	}
	wg.Wait()
}

func TestRejection(t *testing.T) {
	const lists = "List -> nil | cons(Bool, List)\nBool -> false | true"
	for _, c := range []struct {
		rules, tree string
		node        tree.Node
		message     string
	}{
		{lists, "cons(true, cons(nil, nil))", 3, "cons expects Bool as child 1, found nil"},
		{lists, "true", 0, "expected List at the root, found true"},
		{lists, "cons(true, cons(true))", 2, "cons expects List as child 2, but has only 1 child"},
		{lists, "cons(true, nil, nil)", 3, "cons expects 2 children here, found nil as child 3"},
		{lists, "cons(true, conz(true, nil))", 2, "cons expects List as child 2, found conz"},
		{anbn, "a(b(b(#)))", 0, "the spine cannot end at this a; it expects a above it"},
		{anbn, "a(a(b(#)))", 0, "a cannot continue the spine that comes up through its child 1"},
		{"S -> D(C)\nD(x) -> f(x, x)\nC -> a | b", "f(a, c)", 2, "f expects C as child 2, found c"},
		{"S -> D(C)\nD(x) -> f(x, x) | D(g(x))\nC -> a | b", "f(a, c)", 2, "f expects g, a or b as child 2, found c"},
		{"S -> f(List(C))\nList(x) -> nil | cons(x, List(x))\nC -> a", "f(a)", 1, "f expects List(C) as child 1, found a"},
	} {
		got := analyze(t, recognize.Compile(oracle.MustGrammar(c.rules)), oracle.MustTree(c.tree)).Rejection("")
		if got.Node != c.node || got.Message != c.message {
			t.Errorf("%s: got node %d, %q; want node %d, %q", c.tree, got.Node, got.Message, c.node, c.message)
		}
	}
}

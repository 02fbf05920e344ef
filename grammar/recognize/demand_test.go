package recognize

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func solved(t *testing.T, text, term string) *proofs {
	t.Helper()
	s, err := newDemandProgram(oracle.MustGrammar(text)).solve(budget.New(context.Background(), 0), oracle.MustTree(term))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func chainOf(label string, n int) string {
	return strings.Repeat(label+"(", n) + "e" + strings.Repeat(")", n)
}

func fullTree(depth int) string {
	if depth == 0 {
		return "a"
	}
	half := fullTree(depth - 1)
	return "f(" + half + ", " + half + ")"
}

const twins = "S -> A(e)\nA(x) -> A(a(x)) | b(x, x)"

func TestDemandsAgreeWithDefinition(t *testing.T) {
	accepted := 0
	for seed := range 400 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: seed % 4, Copying: seed%3 > 0, Patterns: seed%5 < 2})
		g.Start = g.Start[:1]
		d := newDemandProgram(g)
		for _, tr := range oracle.Samples(rng, g, 9) {
			s, err := d.solve(nil, tr)
			if want := oracle.Member(g, tr); err != nil || s.derives("S", tree.Root) != want {
				t.Fatalf("seed %d: %s should have the verdict %v (error: %v) for\n%s", seed, tr, want, err, g)
			}
			if s.derives("S", tree.Root) {
				accepted++
			}
		}
	}
	if accepted < 500 {
		t.Errorf("only %d trees were accepted", accepted)
	}
}

func TestDemandsTellAmbiguity(t *testing.T) {
	decided := map[bool]int{}
	for seed := range 150 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: 1 + seed%2, Copying: true})
		g.Start = g.Start[:1]
		tr := oracle.Derive(rng, g)
		if tr == nil || tr.Len() > 8 {
			continue
		}
		count, complete := oracle.CountDerivations(g, tr)
		if count < 2 && !complete {
			continue
		}
		s, _ := newDemandProgram(g).solve(nil, tr)
		d, err := s.derive(nil, "S", tree.None)
		if err != nil || d.Ambiguous != (count > 1) {
			t.Fatalf("seed %d: %s has %d derivations (error: %v) in\n%s", seed, tr, count, err, g)
		}
		decided[d.Ambiguous]++
	}
	if decided[true] < 10 || decided[false] < 10 {
		t.Errorf("too few cases of a kind: %v", decided)
	}
}

func TestDemandsOnLongPaths(t *testing.T) {
	const n = 50_000
	s := solved(t, twins, "b("+chainOf("a", n)+", "+chainOf("a", n)+")")
	if d, err := s.derive(nil, "S", tree.None); err != nil || len(d.Steps) != n+2 || d.Ambiguous {
		t.Errorf("got an ambiguous derivation, one of the wrong length, or %v", err)
	}
}

// Every cut through the tree is a set of demands, but the empty set makes the others needless.
func TestNeedlessDemandsAreDropped(t *testing.T) {
	s := solved(t, "S -> A(a)\nA(x) -> f(A(x), A(x)) | x | a", fullTree(7))
	if d, err := s.derive(nil, "S", tree.None); err != nil || !d.Ambiguous {
		t.Errorf("got a unique derivation, or %v", err)
	}
}

func TestDemandsPastTheBudgetGiveUnknown(t *testing.T) {
	g := oracle.MustGrammar("S -> A(a, a)\nA(x, y) -> f(A(x, y), A(x, y)) | x | y")
	var exceeded *budget.Exceeded
	if _, err := newDemandProgram(g).solve(budget.New(context.Background(), 500_000), oracle.MustTree(fullTree(7))); !errors.As(err, &exceeded) {
		t.Errorf("got %v", err)
	}
}

func TestDemandsBlame(t *testing.T) {
	for term, want := range map[string]tree.Node{
		"c(e, e)":             0,
		"b(a(a(e)), a(c(e)))": 5,
		"b(a(e), a(e, e))":    3,
		"b(a(e), e)":          0,
	} {
		if got, _ := solved(t, twins, term).blamer().blame(nil, "S"); got != want {
			t.Errorf("%s: got node %d, want %d", term, got, want)
		}
	}
}

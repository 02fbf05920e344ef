package regular

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func parse(t *testing.T, text string) *grammar.Grammar {
	t.Helper()
	g, ds := grammar.Parse(text)
	if len(ds) > 0 {
		t.Fatal(ds)
	}
	return g
}

// Small grammars never get past the first search of Difference, so each search
// is run on its own, against the subset construction and the oracle.
func TestSearchesAgree(t *testing.T) {
	small, answers := oracle.Trees(oracle.Symbols, 4), map[bool]int{}
	for seed := range 400 {
		rng := oracle.Rand(seed)
		class := oracle.Class{Patterns: seed%2 == 1}
		h := oracle.Grammar(rng, class)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: seed / 2 % 2, Patterns: class.Patterns})
		if g.Is(grammar.Regular) { // give h all the rules of g but one
			lost := rng.IntN(len(g.Rules))
			h.Rules = slices.Concat(h.Rules, g.Rules[:lost], g.Rules[lost+1:])
		} else {
			h.Rules = slices.Concat(h.Rules, parse(t, "S -> a | b | g(S) | h(S) | f(S, S) | k(S, A) | t(S, S, S)\nA -> a").Rules)
		}
		rest, err := Subtract(nil, g, h)
		if err != nil {
			t.Fatal(err)
		}
		included := rest.String() == emptyGrammar().String()
		answers[included]++
		differs := func(s *tree.Tree) bool { return oracle.Member(g, s) && !oracle.Member(h, s) }

		in, _ := newInclusion(nil, g, h)
		bySize := in.newSearch(true, nil)
		smallest, _ := bySize.run(unlimited)
		bySimulation, found := in.decide()
		for s, found := range map[*search]State{bySize: smallest, bySimulation: found} {
			if included != (found == none) {
				t.Fatalf("inclusion of\n%vin\n%vis %v by subtraction only", g, h, included)
			}
			if included {
				continue
			}
			if shown, err := s.tree(found); err != nil || !differs(shown) {
				t.Fatalf("%v, %v does not show that\n%vis not in\n%v", shown, err, g, h)
			}
		}
		if seed%8 < 2 {
			if i := slices.IndexFunc(small, differs); i >= 0 && (included || int(bySize.witnesses[smallest].size) > small[i].Len()) {
				t.Fatalf("%v is a smaller tree of\n%vthat is not in\n%v", small[i], g, h)
			}
		}
	}
	if min(answers[true], answers[false]) < 80 {
		t.Errorf("the answers %v are too lopsided to test much", answers)
	}
}

// eitherNth has the paths whose nth label is a or b, tracked apart, so that its
// sets of states are 2ⁿ and none holds another.
func eitherNth(n int, top string) string {
	var text strings.Builder
	fmt.Fprintf(&text, "S -> %s\nN -> e | a(N) | b(N)\nA0 -> a(N)\nB0 -> b(N)\n", top)
	for i := 1; i <= n; i++ {
		fmt.Fprintf(&text, "A%[1]d -> a(A%[2]d) | b(A%[2]d)\nB%[1]d -> a(B%[2]d) | b(B%[2]d)\n", i, i-1)
	}
	return text.String()
}

func TestSimulationSparesWhatAntichainsCannot(t *testing.T) {
	// No state of h simulates the start of g, but the rest they have in common.
	g := parse(t, eitherNth(40, "f(Bit, A40) | g(B40)\nBit -> o | i"))
	h := parse(t, eitherNth(40, "f(o, A40) | f(i, A40) | g(B40)"))
	if got, err := Difference(budget.New(context.Background(), 2_000_000), g, h); got != nil || err != nil {
		t.Errorf("got %v, %v; want inclusion", got, err)
	}
	in, _ := newInclusion(budget.New(context.Background(), 2_000_000), g, h)
	if _, ended := in.newSearch(false, nil).run(unlimited); ended {
		t.Error("antichains alone are enough, so this tests nothing")
	}
}

func TestHugeCounterexampleIsRefused(t *testing.T) {
	var text strings.Builder
	for i := range 64 {
		fmt.Fprintf(&text, "A%d -> f(A%d, A%[2]d)\n", i, i+1)
	}
	_, err := Difference(nil, parse(t, text.String()+"A64 -> a"), parse(t, "S -> a"))
	if err == nil || !strings.Contains(err.Error(), "the languages differ") {
		t.Errorf("got %v; want a refusal to print the tree", err)
	}
}

package recognize

import (
	"fmt"
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// solveBySets decides t by argument sets alone.
func solveBySets(b *budget.Budget, g *grammar.Grammar, t *tree.Tree) (*setFindings, error) {
	s := newGeneralProgram(g).newSetSolver(b, t, g.Start)
	if !s.run() {
		return nil, b.Err(demandTask)
	}
	return s.findings(), nil
}

// DeriveBySets lets the tests outside the package check such derivations too.
func DeriveBySets(g *grammar.Grammar, t *tree.Tree) (*Derivation, error) {
	f, _ := solveBySets(nil, g, t)
	return f.derive(nil, g.Start[0].Name, tree.None)
}

func TestArgumentSetsAgreeWithDefinition(t *testing.T) {
	accepted := 0
	for seed := range 500 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{
			MaxRank: seed % 4, Copying: seed%3 > 0, Patterns: seed%5 < 2, Records: seed%7 == 0, Operators: seed%11 == 0,
		})
		for _, tr := range oracle.Samples(rng, g, 9) {
			f, _ := solveBySets(nil, g, tr)
			want := oracle.Matches(g, g.Start[0], tr)
			for n := range tree.Node(tr.Len()) {
				if f.derives("S", n) != slices.Contains(want, n) {
					t.Fatalf("seed %d: S derives the nodes %v of %s, but node %d differs, under\n%s", seed, want, tr, n, g)
				}
			}
			if f.derives("S", tree.Root) {
				accepted++
			}
		}
	}
	if accepted < 600 {
		t.Errorf("only %d trees were accepted", accepted)
	}
}

func TestArgumentSetsBlame(t *testing.T) {
	for term, want := range map[string]tree.Node{"c(e, e)": 0, "b(a(a(e)), a(c(e)))": 5, "b(a(e), a(e, e))": 3, "b(a(e), e)": 0} {
		f, _ := solveBySets(nil, oracle.MustGrammar(twins), oracle.MustTree(term))
		if got := f.rejection("", []string{"S"}); got.Node != want {
			t.Errorf("%s: got node %d (%s), want %d", term, got.Node, got.Message, want)
		}
	}
}

func TestArgumentSetsKeepToBudgets(t *testing.T) {
	for seed := range 40 {
		rng := oracle.Rand(seed)
		g := oracle.Grammar(rng, oracle.Class{MaxRank: 1 + seed%3, Copying: true, Patterns: true, Operators: seed%4 == 0})
		tr := oracle.Samples(rng, g, 1)[0]
		_, err := oracle.CheckBudgets(func(b *budget.Budget) (string, error) {
			f, err := solveBySets(b, g, tr)
			if err != nil || !f.derives("S", tree.Root) {
				return "no", err
			}
			d, err := f.derive(b, "S", tree.None)
			if err != nil {
				return "", err
			}
			return fmt.Sprint(len(d.Steps), d.Ambiguous), nil
		})
		if err != nil {
			t.Fatalf("seed %d: %v, for %s under\n%s", seed, err, tr, g)
		}
	}
}

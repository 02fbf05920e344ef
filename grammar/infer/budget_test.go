package infer

import (
	"fmt"
	"strings"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

func checkBudgets(t *testing.T, how inference, samples []Sample) (answered bool) {
	t.Helper()
	answered, err := oracle.CheckBudgets(func(b *budget.Budget) (string, error) {
		g, err := how(b, samples)
		if err != nil {
			return "", err
		}
		return g.String(), nil
	})
	if err != nil {
		t.Fatalf("%v, for %s and others", err, samples[0].Tree.Brief(tree.Root, 80))
	}
	return answered
}

func TestBudgetsOnRandomInput(t *testing.T) {
	notations := []tree.Notation{tree.Term, tree.Bracket, tree.JSON, tree.XML, tree.TreeSitter}
	for seed := range 40 {
		rng := oracle.Rand(seed)
		var samples []Sample
		for _, tr := range oracle.Samples(rng, oracle.Grammar(rng, oracle.Class{Patterns: true}), 6) {
			samples = append(samples, Sample{oracle.MustTree(tr.String()), notations[seed%len(notations)]})
		}
		if !checkBudgets(t, Grammar, samples) || !checkBudgets(t, Exact, samples) {
			t.Errorf("seed %d: no budget was enough", seed)
		}
	}
}

// Each phrase has a head of its own, and merging those is cubic.
func TestBudgetsOnHardInput(t *testing.T) {
	texts := []string{"(S (A w) (A w))"}
	for i := range 300 {
		texts = append(texts, fmt.Sprintf("(S (H%d (A w) (A w)))", i))
	}
	if checkBudgets(t, Grammar, read(t, tree.Bracket, texts...)) {
		t.Error("it was answered, so this tests little")
	}
}

func TestNilTreeIsAnError(t *testing.T) {
	for _, how := range []inference{Grammar, Exact} {
		_, err := how(nil, []Sample{{Tree: oracle.MustTree("a")}, {}})
		if err == nil || !strings.HasPrefix(err.Error(), "sample 2: ") {
			t.Errorf("got %v, want an error about sample 2", err)
		}
	}
}

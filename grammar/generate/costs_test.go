package generate_test

import (
	"context"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/cost"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// The search lists a tree at the cost of the derivation that made it, and package
// cost works down from the tree. They share no algorithm.
func TestListedCostsAreThoseOfTheTrees(t *testing.T) {
	compared := 0
	for seed := range 600 {
		rng := oracle.Rand(seed)
		g := oracle.WithCosts(rng, oracle.Grammar(rng, oracle.Class{MaxRank: seed % 3, Copying: seed%4 == 0}))
		counter, err := cost.New(g)
		if err != nil {
			t.Fatal(err)
		}
		count, last := 0, 0.0
		for listed, err := range generate.CheapestWithCosts(budget.New(context.Background(), 200_000), g, "") {
			if err != nil || count == 8 || listed.Tree.Len() > 14 {
				break
			}
			costs, err := counter.Subtrees(nil, listed.Tree, "")
			if err != nil || costs == nil || costs[tree.Root] != listed.Cost || listed.Cost < last {
				t.Fatalf("seed %d: %s is listed at %v after %v, and costs %v (%v) under\n%s", seed, listed.Tree, listed.Cost, last, costs, err, g)
			}
			last = listed.Cost
			count++
		}
		compared += count
	}
	if compared < 1500 {
		t.Errorf("only %d trees were compared", compared)
	}
}

func TestAPatternCanMakeAnotherRulesTreeCheaper(t *testing.T) {
	g := oracle.MustGrammar("S -> /[a-z]+/ @cost 1 | dog @cost 5 | f(S) @cost 9")
	for listed, err := range generate.CheapestWithCosts(nil, g, "") {
		if err != nil || listed.Cost != 1 {
			t.Fatalf("%s costs %v: %v", listed.Tree, listed.Cost, err)
		}
		if listed.Tree.String() == "dog" {
			return
		}
	}
}

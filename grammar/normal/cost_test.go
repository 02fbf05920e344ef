package normal_test

import (
	"math"
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/internal/oracle"
	"github.com/treespine/treespine/tree"
)

// A costing finds the least cost of a tree under a linear monadic grammar
// without patterns, by relaxing every rule at every node until none improves.
type costing struct {
	tree  *tree.Tree
	least map[piece]float64
}

// A piece is the subtree at node, derived from name with its argument at hole.
// The hole is tree.None if there is no argument, or it is dropped.
type piece struct {
	name       string
	node, hole tree.Node
}

func leastCost(g *grammar.Grammar, tr *tree.Tree) float64 {
	c := costing{tr, map[piece]float64{}}
	for changed := true; changed; {
		changed = false
		for n := tree.Node(tr.Len() - 1); n >= 0; n-- {
			for _, hole := range c.holes(n) {
				for _, r := range g.Rules {
					p := piece{r.Left.Name, n, hole}
					if cost := r.Cost + c.term(r, r.Right, n, hole); cost < c.of(p) {
						c.least[p], changed = cost, true
					}
				}
			}
		}
	}
	least := math.Inf(1)
	for _, start := range g.Start {
		least = min(least, c.of(piece{start.Name, tree.Root, tree.None}))
	}
	return least
}

func (c costing) holes(n tree.Node) []tree.Node {
	holes := []tree.Node{tree.None}
	for hole := n; hole < c.tree.Next(n); hole++ {
		holes = append(holes, hole)
	}
	return holes
}

func (c costing) of(p piece) float64 {
	if cost, ok := c.least[p]; ok {
		return cost
	}
	return math.Inf(1)
}

// within returns hole if it lies in the subtree of n.
func (c costing) within(n, hole tree.Node) tree.Node {
	if n <= hole && hole < c.tree.Next(n) {
		return hole
	}
	return tree.None
}

func (c costing) term(r *grammar.Rule, t *grammar.Term, n, hole tree.Node) float64 {
	cost := math.Inf(1)
	switch {
	case t.Op == grammar.Parameter && n == hole:
		return 0
	case t.Op == grammar.Nonterminal:
		if hole == tree.None {
			cost = c.of(piece{t.Name, n, tree.None})
		}
		for _, at := range c.holes(n)[1:] {
			if len(t.Args) > 0 && c.within(at, hole) == hole {
				cost = min(cost, c.of(piece{t.Name, n, at})+c.term(r, t.Args[0], at, hole))
			}
		}
	case t.Op == grammar.Terminal && n != hole && c.tree.Label(n) == t.Name && c.tree.Rank(n) == len(t.Args):
		cost = 1
		if r.HasCost {
			cost = 0
		}
		for i, child := range slices.Collect(c.tree.Children(n)) {
			cost += c.term(r, t.Args[i], child, c.within(child, hole))
		}
	}
	return cost
}

func TestFormsKeepCosts(t *testing.T) {
	compared := 0
	for seed := 1; seed < 400; seed += 2 { // those without patterns
		g, rng := randomGrammar(seed), oracle.Rand(seed)
		for _, r := range g.Rules {
			r.HasCost = rng.IntN(3) > 0
			if r.HasCost {
				r.Cost = float64(rng.IntN(16)) / 4
			}
		}
		for _, f := range forms {
			h, err := f.convert(nil, g)
			if err != nil {
				t.Fatal(err)
			}
			h = readBack(t, h)
			for _, tr := range oracle.Samples(rng, g, 6) {
				if tr.Len() > 7 || !oracle.Member(g, tr) {
					continue
				}
				compared++
				if got, want := leastCost(h, tr), leastCost(g, tr); got != want || math.IsInf(want, 1) {
					t.Fatalf("seed %d: %s costs %v under\n%s\nand %v under\n%s", seed, tr, want, g, got, h)
				}
			}
		}
	}
	if compared < 300 {
		t.Errorf("only %d trees were compared", compared)
	}
}

func TestSumsOfCostsStayShort(t *testing.T) {
	h, err := normal.Chomsky(nil, oracle.MustGrammar("S -> A @cost 0.1\nA -> a @cost 0.2"))
	if err != nil || h.String() != "S -> a @cost 0.3\n" {
		t.Errorf("got %s, %v", h, err)
	}
}

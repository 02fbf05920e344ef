package hypergraph

import (
	"cmp"
	"context"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
)

// forRandomGraphs calls check with small graphs, and a cost for each edge.
func forRandomGraphs(check func(seed uint64, g *Graph, edgeCost []int)) {
	for seed := range uint64(3000) {
		random := rand.New(rand.NewPCG(seed, 0))
		n := 1 + random.Int32N(9)
		g := New(int(n))
		edgeCost := make([]int, random.IntN(16))
		for e := range edgeCost {
			tails := make([]int32, random.IntN(4))
			for i := range tails {
				tails[i] = random.Int32N(n)
			}
			g.AddEdge(random.Int32N(n), tails...)
			edgeCost[e] = random.IntN(4)
		}
		check(seed, g, edgeCost)
	}
}

// naiveCosts tries every edge until no vertex gets cheaper.
func naiveCosts(g *Graph, edgeCost []int) map[int32]int {
	costs := map[int32]int{}
	for changed := true; changed; {
		changed = false
		for e := range int32(g.Edges()) {
			sum := edgeCost[e]
			for _, tail := range g.Tails(e) {
				sum += costs[tail]
			}
			old, known := costs[g.Head(e)]
			if hasAll(costs, g.Tails(e)) && (!known || sum < old) {
				costs[g.Head(e)] = sum
				changed = true
			}
		}
	}
	return costs
}

func hasAll(costs map[int32]int, vertices []int32) bool {
	for _, v := range vertices {
		if _, ok := costs[v]; !ok {
			return false
		}
	}
	return true
}

// naiveReach returns what root reaches by the allowed edges, each in order.
func naiveReach(g *Graph, root int32, allowed func(int32) bool) (vertices, edges []int32) {
	reached := map[int32]bool{root: true}
	followed := map[int32]bool{}
	for range g.Vertices() {
		for e := range int32(g.Edges()) {
			if !reached[g.Head(e)] || !allowed(e) {
				continue
			}
			followed[e] = true
			for _, tail := range g.Tails(e) {
				reached[tail] = true
			}
		}
	}
	return slices.Sorted(maps.Keys(reached)), slices.Sorted(maps.Keys(followed))
}

func anyEdge(int32) bool { return true }

func sums(g *Graph, edgeCost []int) Costs[int] {
	through := func(e int32, cost []int) int {
		sum := edgeCost[e]
		for _, tail := range g.Tails(e) {
			sum += cost[tail]
		}
		return sum
	}
	return Costs[int]{Through: through, Compare: cmp.Compare[int]}
}

func checkDerivations(t *testing.T, seed uint64, g *Graph, d *Derivations, want map[int32]int) {
	t.Helper()
	derived := map[int32]int{}
	for _, v := range d.Order {
		if g.Head(d.Edge[v]) != v || !hasAll(derived, g.Tails(d.Edge[v])) {
			t.Fatalf("seed %d: edge %d does not derive %d from earlier vertices", seed, d.Edge[v], v)
		}
		derived[v] = 0
	}
	for v := range int32(g.Vertices()) {
		if _, productive := want[v]; d.Has(v) != productive || len(d.Order) != len(want) {
			t.Fatalf("seed %d: productive are %v, want those of %v", seed, d.Order, want)
		}
	}
	for e := range int32(g.Edges()) {
		if d.HasEdge(e) != hasAll(want, g.Tails(e)) {
			t.Fatalf("seed %d: wrong about edge %d", seed, e)
		}
	}
}

func TestProductive(t *testing.T) {
	forRandomGraphs(func(seed uint64, g *Graph, edgeCost []int) {
		checkDerivations(t, seed, g, g.Productive(nil), naiveCosts(g, edgeCost))
	})
}

func TestCheapest(t *testing.T) {
	forRandomGraphs(func(seed uint64, g *Graph, edgeCost []int) {
		want := naiveCosts(g, edgeCost)
		costs := sums(g, edgeCost)
		for _, firstReady := range []bool{false, true} {
			costs.FirstReady = firstReady
			got := Cheapest(nil, g, costs)
			checkDerivations(t, seed, g, &got.Derivations, want)
			for v, cost := range want {
				if got.Cost[v] != cost || costs.Through(got.Edge[v], got.Cost) != cost {
					t.Fatalf("seed %d: vertex %d costs %d, want %d", seed, v, got.Cost[v], cost)
				}
			}
		}
	})
}

func TestTies(t *testing.T) {
	var g Graph
	lowest := g.AddEdge(0, 1)
	g.AddEdge(1)
	first := g.AddEdge(0)
	costs := sums(&g, []int{0, 0, 0})
	if got := Cheapest(nil, &g, costs).Edge[0]; got != lowest {
		t.Errorf("edge %d wins, want the lowest", got)
	}
	costs.FirstReady = true
	if got := Cheapest(nil, &g, costs).Edge[0]; got != first {
		t.Errorf("edge %d wins, want the first that is ready", got)
	}
}

func TestReachableAndUseful(t *testing.T) {
	forRandomGraphs(func(seed uint64, g *Graph, edgeCost []int) {
		check := func(got *Subgraph, vertices, edges []int32) {
			slices.Sort(got.Vertices)
			slices.Sort(got.Edges)
			if !slices.Equal(got.Vertices, vertices) || !slices.Equal(got.Edges, edges) {
				t.Fatalf("seed %d: reached %v by %v, want %v by %v", seed, got.Vertices, got.Edges, vertices, edges)
			}
			for v := range int32(g.Vertices()) {
				if got.Has(v) != slices.Contains(vertices, v) {
					t.Fatalf("seed %d: wrong about vertex %d", seed, v)
				}
			}
		}
		roots := []int32{0}
		vertices, edges := naiveReach(g, 0, anyEdge)
		check(g.Reachable(nil, roots, nil), vertices, edges)

		costs := naiveCosts(g, edgeCost)
		vertices, edges = naiveReach(g, 0, func(e int32) bool { return hasAll(costs, g.Tails(e)) })
		if !hasAll(costs, roots) {
			vertices = nil
		}
		check(g.Useful(nil, roots, g.Productive(nil)), vertices, edges)
	})
}

func TestComponents(t *testing.T) {
	forRandomGraphs(func(seed uint64, g *Graph, _ []int) {
		c := g.Components(nil)
		reach := make([][]int32, g.Vertices())
		for v := range reach {
			reach[v], _ = naiveReach(g, int32(v), anyEdge)
		}
		for u := range int32(g.Vertices()) {
			for v := range int32(g.Vertices()) {
				forward := slices.Contains(reach[u], v)
				backward := slices.Contains(reach[v], u)
				if (c.Of[u] == c.Of[v]) != (forward && backward) || forward && c.Of[u] < c.Of[v] {
					t.Fatalf("seed %d: components %v are wrong about %d and %d", seed, c.Of, u, v)
				}
			}
		}
		inOrder := slices.IsSortedFunc(c.Order, func(u, v int32) int { return cmp.Compare(c.Of[u], c.Of[v]) })
		if !inOrder || len(c.Order) != g.Vertices() || c.Count != int(slices.Max(c.Of))+1 {
			t.Fatalf("seed %d: %d components %v in the order %v", seed, c.Count, c.Of, c.Order)
		}
	})
}

func TestLongCycleAndBudgets(t *testing.T) {
	const n = 200_000
	var g Graph
	for v := range int32(n) {
		g.AddEdge(v, (v+1)%n)
	}
	g.AddEdge(n - 1)
	costs := sums(&g, slices.Repeat([]int{1}, n+1))
	if g.Components(nil).Count != 1 || Cheapest(nil, &g, costs).Cost[0] != n {
		t.Error("wrong about a long cycle")
	}

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, limited := range map[string]func() *budget.Budget{
		"small":     func() *budget.Budget { return budget.New(t.Context(), n+100) },
		"cancelled": func() *budget.Budget { return budget.New(cancelled, 0) },
	} {
		answered := []bool{
			g.Productive(limited()) != nil,
			g.Reachable(limited(), []int32{0}, nil) != nil,
			g.Components(limited()) != nil,
			Cheapest(limited(), &g, costs) != nil,
		}
		if slices.Contains(answered, true) {
			t.Errorf("with a %s budget, answered: %v", name, answered)
		}
	}
}

func TestKeyed(t *testing.T) {
	var g Keyed[string]
	g.Link("S", "A", "Loop")
	g.Link("Loop", "Loop")
	g.Link("A")
	g.Link("Unused", "A")
	if got := slices.Sorted(maps.Keys(g.ProductiveKeys(nil))); !slices.Equal(got, []string{"A", "Unused"}) {
		t.Errorf("productive are %v", got)
	}
	if got := slices.Sorted(maps.Keys(g.ReachableKeys(nil, "S", "New"))); !slices.Equal(got,
		[]string{"A", "Loop", "New", "S"}) {
		t.Errorf("reachable are %v", got)
	}
}

package hypergraph

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// Costs says what derivations cost. C is a number, or anything else with an order.
type Costs[C any] struct {
	// Through returns the cost of a derivation that begins with edge e, given
	// the cost of each vertex, of which it may read those of e's tails. It must
	// be no less than any of those, and must not fall when one rises. It is
	// called once for each productive edge.
	Through func(e int32, cost []C) C
	// Compare orders costs, as cmp.Compare does.
	Compare func(a, b C) int
	// FirstReady makes the edge whose tails were settled first win a tie.
	// Otherwise the lowest edge wins among those whose tails are settled, and a
	// vertex with only one edge is settled at once, without the heap. That
	// keeps the search linear on a deterministic graph.
	FirstReady bool
}

// CheapestDerivations holds a cheapest derivation for each vertex that has any.
type CheapestDerivations[C any] struct {
	Derivations
	// Cost holds the cost of each productive vertex.
	Cost []C
}

// A candidate is an edge whose tails are settled: their costs are final.
type candidate[C any] struct {
	cost C
	rank int32 // breaks ties
	edge int32
}

// Cheapest finds the cheapest derivation of each vertex, by Knuth's
// generalization of Dijkstra's algorithm.
func Cheapest[C any](b *budget.Budget, g *Graph, costs Costs[C]) *CheapestDerivations[C] {
	if !b.Spend(len(g.edges)) {
		return nil
	}
	d := &CheapestDerivations[C]{newDerivations(g), make([]C, g.vertices)}
	edgeCount := make([]int32, g.vertices)
	for _, e := range g.edges {
		edgeCount[e.head]++
	}
	candidates := container.NewHeap(func(x, y candidate[C]) bool {
		order := costs.Compare(x.cost, y.cost)
		return order < 0 || order == 0 && x.rank < y.rank
	})
	settle := func(e int32, cost C) {
		if d.record(g.Head(e), e) {
			d.Cost[g.Head(e)] = cost
		}
	}
	var arrivals int32
	offer := func(e int32) {
		cost := costs.Through(e, d.Cost)
		switch {
		case d.Has(g.Head(e)):
		case costs.FirstReady:
			arrivals++
			candidates.Push(candidate[C]{cost, arrivals, e})
		case edgeCount[g.Head(e)] == 1:
			settle(e, cost)
		default:
			candidates.Push(candidate[C]{cost, e, e})
		}
	}

	for e := range int32(len(g.edges)) {
		if d.missing[e] == 0 {
			offer(e)
		}
	}
	byTail := g.ByTail()
	for done := 0; done < len(d.Order) || candidates.Len() > 0; {
		if done == len(d.Order) {
			best := candidates.Pop()
			settle(best.edge, best.cost)
			continue
		}
		users := byTail.Of(d.Order[done])
		if !b.Spend(len(users)) {
			return nil
		}
		for _, e := range users {
			d.missing[e]--
			if d.missing[e] == 0 {
				offer(e)
			}
		}
		done++
	}
	return d
}

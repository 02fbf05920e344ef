package hypergraph

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A Subgraph is the part of a graph that a search has reached.
type Subgraph struct {
	// Vertices and Edges are in breadth-first order.
	Vertices, Edges []int32

	members container.BitSet
}

// Has reports whether vertex v was reached.
func (s *Subgraph) Has(v int32) bool { return s.members.Has(v) }

func (s *Subgraph) add(vertices []int32) {
	for _, v := range vertices {
		if s.members.Add(v) {
			s.Vertices = append(s.Vertices, v)
		}
	}
}

// Reachable returns the roots and all that they lead to, going from heads to
// tails by the edges that follow allows. If follow is nil, it allows all.
func (g *Graph) Reachable(b *budget.Budget, roots []int32, follow func(e int32) bool) *Subgraph {
	if !b.Spend(len(roots)) {
		return nil
	}
	reached := &Subgraph{members: container.NewBitSet(g.vertices)}
	reached.add(roots)
	byHead := g.ByHead()
	for i := 0; i < len(reached.Vertices); i++ {
		for _, e := range byHead.Of(reached.Vertices[i]) {
			if !b.Spend(g.steps(e)) {
				return nil
			}
			if follow == nil || follow(e) {
				reached.Edges = append(reached.Edges, e)
				reached.add(g.Tails(e))
			}
		}
	}
	return reached
}

// Useful returns the vertices and edges that lie in some derivation of a root.
// The derivations are those that Productive or Cheapest found for g.
func (g *Graph) Useful(b *budget.Budget, roots []int32, d *Derivations) *Subgraph {
	var productive []int32
	for _, root := range roots {
		if d.Has(root) {
			productive = append(productive, root)
		}
	}
	return g.Reachable(b, productive, d.HasEdge)
}

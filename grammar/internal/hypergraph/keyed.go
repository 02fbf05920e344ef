package hypergraph

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// A Keyed is a graph whose vertices stand for keys, such as the names of
// nonterminals. The zero value is an empty graph.
type Keyed[K comparable] struct {
	Graph
	keys container.Interner[K]
}

// Vertex returns the vertex of a key, which it adds if the key is new.
func (g *Keyed[K]) Vertex(key K) int32 {
	v, isNew := g.keys.Intern(key)
	if isNew {
		g.AddVertex()
	}
	return v
}

// Key returns the key of a vertex.
func (g *Keyed[K]) Key(v int32) K { return g.keys.Key(v) }

// Link adds an edge between the vertices of keys, and returns it.
func (g *Keyed[K]) Link(head K, tails ...K) int32 {
	v := g.Vertex(head)
	vertices := make([]int32, 0, 8)
	for _, tail := range tails {
		vertices = append(vertices, g.Vertex(tail))
	}
	return g.AddEdge(v, vertices...)
}

// ProductiveKeys is Productive, as a set of keys.
func (g *Keyed[K]) ProductiveKeys(b *budget.Budget) map[K]bool {
	d := g.Productive(b)
	if d == nil {
		return nil
	}
	return g.set(d.Order)
}

// ReachableKeys is Reachable by all edges, as a set of keys.
func (g *Keyed[K]) ReachableKeys(b *budget.Budget, roots ...K) map[K]bool {
	vertices := make([]int32, len(roots))
	for i, root := range roots {
		vertices[i] = g.Vertex(root)
	}
	reached := g.Reachable(b, vertices, nil)
	if reached == nil {
		return nil
	}
	return g.set(reached.Vertices)
}

func (g *Keyed[K]) set(vertices []int32) map[K]bool {
	set := make(map[K]bool, len(vertices))
	for _, v := range vertices {
		set[g.Key(v)] = true
	}
	return set
}

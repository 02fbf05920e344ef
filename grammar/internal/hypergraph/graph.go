// Package hypergraph answers the questions that every kind of grammar and
// automaton asks about its rules: what derives something, what is reached, what
// the cheapest derivation is, and what is recursive.
//
// A caller numbers its nonterminals or states as the vertices of a [Graph], and
// adds an edge for each rule. The rule A -> f(B, C) is an edge with the head A
// and the tails B and C. A derivation of a vertex is one of its edges together
// with a derivation of each tail. Start with [Graph.Productive].
//
// No search recurses. All take linear time, but for the heap of [Cheapest].
// Each spends a step for an edge and for a tail, and returns nil if its budget
// runs out; with a nil budget it always has an answer.
package hypergraph

import "github.com/treespine/treespine/internal/container"

// None stands for no edge.
const None int32 = -1

// A Graph is a directed hypergraph. Vertices and edges are numbered from 0,
// edges in the order in which they are added. The zero value is an empty graph.
type Graph struct {
	vertices int
	edges    []edge
	tails    []int32 // of all edges, one edge after another
}

type edge struct {
	head     int32
	from, to int32 // its part of Graph.tails
}

// New returns a graph with the given number of vertices, and no edges.
func New(vertices int) *Graph { return &Graph{vertices: vertices} }

// AddVertex adds a vertex and returns it.
func (g *Graph) AddVertex() int32 {
	g.vertices++
	return int32(g.vertices - 1)
}

// AddEdge adds an edge and returns it. A tail may be repeated. The graph grows
// to hold the vertices that the edge names.
func (g *Graph) AddEdge(head int32, tails ...int32) int32 {
	highest := head
	from := int32(len(g.tails))
	g.tails = container.Grow(g.tails, len(tails))
	for _, tail := range tails {
		g.tails = append(g.tails, tail)
		highest = max(highest, tail)
	}
	g.vertices = max(g.vertices, int(highest)+1)
	g.edges = append(container.Grow(g.edges, 1), edge{head, from, int32(len(g.tails))})
	return int32(len(g.edges) - 1)
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return g.vertices }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.edges) }

// Head returns the vertex that edge e derives.
func (g *Graph) Head(e int32) int32 { return g.edges[e].head }

// Tails returns the vertices that edge e needs. The caller must not change them.
func (g *Graph) Tails(e int32) []int32 { return g.tails[g.edges[e].from:g.edges[e].to] }

// steps returns what a search spends on edge e.
func (g *Graph) steps(e int32) int { return 1 + int(g.edges[e].to-g.edges[e].from) }

// An Index lists some edges for each vertex, in increasing order. It does not
// see edges that are added after it was made.
type Index struct {
	bounds []int32 // the list of v is edges[bounds[v]:bounds[v+1]]
	edges  []int32
}

// Of returns the edges that are listed for v.
func (x Index) Of(v int32) []int32 { return x.edges[x.bounds[v]:x.bounds[v+1]] }

// ByHead lists each edge under its head.
func (g *Graph) ByHead() Index {
	x := Index{make([]int32, g.vertices+1), make([]int32, len(g.edges))}
	for _, e := range g.edges {
		x.bounds[e.head]++
	}
	x.countsToEnds()
	for e := int32(len(g.edges)) - 1; e >= 0; e-- {
		x.prepend(g.Head(e), e)
	}
	return x
}

// ByTail lists each edge under each of its tails, as often as it has that tail.
func (g *Graph) ByTail() Index {
	x := Index{make([]int32, g.vertices+1), make([]int32, len(g.tails))}
	for _, tail := range g.tails {
		x.bounds[tail]++
	}
	x.countsToEnds()
	for e := int32(len(g.edges)) - 1; e >= 0; e-- {
		for _, tail := range g.Tails(e) {
			x.prepend(tail, e)
		}
	}
	return x
}

// countsToEnds turns the length of each list into the place where it ends.
// Once a list has been filled by prepend, that is the place where it starts.
func (x Index) countsToEnds() {
	for v := 1; v < len(x.bounds); v++ {
		x.bounds[v] += x.bounds[v-1]
	}
}

func (x Index) prepend(v, e int32) {
	x.bounds[v]--
	x.edges[x.bounds[v]] = e
}

package hypergraph

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
)

// Components are the strongly connected components of a graph: two vertices
// share one if each reaches the other, going from heads to tails.
type Components struct {
	// Of holds the component of each vertex. Components are numbered from 0, so
	// that no tail of an edge has a higher one than its head.
	Of []int32
	// Count is the number of components.
	Count int
	// Order lists all vertices, by increasing component.
	Order []int32
}

// A searchFrame is a vertex on the path of the depth-first search.
type searchFrame struct {
	vertex int32
	low    int32   // the earliest visit of an unassigned vertex that it reaches
	edges  []int32 // those not yet begun
	tails  []int32 // what is left of the edge being followed
}

// Components finds the strongly connected components, by Tarjan's algorithm.
func (g *Graph) Components(b *budget.Budget) *Components {
	if !b.Spend(g.vertices) {
		return nil
	}
	c := &Components{Of: slices.Repeat([]int32{None}, g.vertices)}
	byHead := g.ByHead()
	visit := make([]int32, g.vertices) // when each vertex was entered, from 1
	var visits int32
	var unassigned []int32 // entered, and not yet in a component
	var path []searchFrame
	enter := func(v int32) {
		visits++
		visit[v] = visits
		unassigned = append(unassigned, v)
		path = append(path, searchFrame{vertex: v, low: visits, edges: byHead.Of(v)})
	}
	leave := func() {
		frame := container.Pop(&path)
		if frame.low < visit[frame.vertex] {
			parent := &path[len(path)-1]
			parent.low = min(parent.low, frame.low)
			return
		}
		for c.Of[frame.vertex] == None {
			member := container.Pop(&unassigned)
			c.Of[member] = int32(c.Count)
			c.Order = append(c.Order, member)
		}
		c.Count++
	}

	for root := range int32(g.vertices) {
		if visit[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			switch {
			case len(top.tails) > 0:
				next := top.tails[0]
				top.tails = top.tails[1:]
				if visit[next] == 0 {
					enter(next)
				} else if c.Of[next] == None {
					top.low = min(top.low, visit[next])
				}
			case len(top.edges) > 0:
				if !b.Spend(g.steps(top.edges[0])) {
					return nil
				}
				top.tails = g.Tails(top.edges[0])
				top.edges = top.edges[1:]
			default:
				leave()
			}
		}
	}
	return c
}

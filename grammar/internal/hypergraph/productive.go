package hypergraph

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// Derivations holds one derivation for each vertex that has any. Such a vertex
// is productive, and so is an edge whose tails all are.
type Derivations struct {
	// Edge holds the edge that each vertex's derivation begins with, or None.
	// Following these edges leads to no cycle.
	Edge []int32
	// Order lists the productive vertices, each after the tails of its Edge.
	Order []int32

	missing []int32 // for each edge, how many of its tails have no derivation
}

func newDerivations(g *Graph) Derivations {
	d := Derivations{
		Edge:    slices.Repeat([]int32{None}, g.vertices),
		Order:   make([]int32, 0, g.vertices),
		missing: make([]int32, len(g.edges)),
	}
	for i, e := range g.edges {
		d.missing[i] = e.to - e.from
	}
	return d
}

// Has reports whether vertex v is productive.
func (d *Derivations) Has(v int32) bool { return d.Edge[v] != None }

// HasEdge reports whether edge e is productive.
func (d *Derivations) HasEdge(e int32) bool { return d.missing[e] == 0 }

// record makes e the edge of v, unless v has one, and reports whether it did.
func (d *Derivations) record(v, e int32) bool {
	if d.Has(v) {
		return false
	}
	d.Edge[v] = e
	d.Order = append(d.Order, v)
	return true
}

// Productive finds the vertices that have a derivation, by counting down the
// tails that each edge still lacks (Dowling and Gallier's method for Horn
// clauses). It goes breadth first, so each derivation is one of least height.
func (g *Graph) Productive(b *budget.Budget) *Derivations {
	if !b.Spend(len(g.edges)) {
		return nil
	}
	d := newDerivations(g)
	for e := range int32(len(g.edges)) {
		if d.missing[e] == 0 {
			d.record(g.Head(e), e)
		}
	}
	byTail := g.ByTail()
	for i := 0; i < len(d.Order); i++ {
		users := byTail.Of(d.Order[i])
		if !b.Spend(len(users)) {
			return nil
		}
		for _, e := range users {
			d.missing[e]--
			if d.missing[e] == 0 {
				d.record(g.Head(e), e)
			}
		}
	}
	return &d
}

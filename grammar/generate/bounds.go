package generate

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// findBounds works out the masks and weights of the vertices, and drops those
// that no tree uses. It leaves the graph unfinished if the budget runs out.
func (g *graph) findBounds() {
	g.findExits()
	if g.findLeast() {
		g.findOutside()
	}
}

// masks returns what e contributes to the three masks of its target.
func (e *edge) masks() (exits, grows, always mask) {
	exits = e.parameter
	always = e.parameter
	switch {
	case e.callee != nil:
		exits = e.callee.exits & inLeaf
		grows = e.callee.grows & inLeaf
	case e.template.weight.size > 0:
		exits = inLeaf
	}
	for i, v := range e.operands {
		if v == nil {
			continue
		}
		if e.callee == nil || e.callee.exits.has(i) {
			exits |= v.exits
			grows |= v.grows
		}
		if e.callee != nil && e.callee.grows.has(i) {
			grows |= v.exits
		}
		if e.callee == nil || e.callee.always.has(i) {
			always |= v.always
		}
	}
	if e.callee == nil && e.adds() {
		grows = exits
	}
	return exits, grows, always
}

// findExits works out which parameters each vertex can and must use.
func (g *graph) findExits() {
	var queue []*edge
	queued := map[*edge]bool{}
	enqueue := func(edges []*edge) {
		g.budget.Spend(len(edges))
		for _, e := range edges {
			if !queued[e] {
				queued[e] = true
				queue = append(queue, e)
			}
		}
	}
	for _, v := range g.vertices {
		enqueue(v.edges)
	}
	for ; len(queue) > 0 && g.budget.Spend(1+len(queue[0].operands)); queue = queue[1:] {
		e := queue[0]
		queued[e] = false
		v := e.target
		exits, grows, always := e.masks()
		if exits&^v.exits != 0 || grows&^v.grows != 0 || v.always&^always != 0 {
			v.exits |= exits
			v.grows |= grows
			v.always &= always
			enqueue(v.users)
		}
	}
}

// findLeast finds the least weight of each vertex and edge, and reports whether
// the budget covered that. It counts each argument once if it is always used,
// and else not at all, so the bounds are exact unless rules copy or delete.
func (g *graph) findLeast() bool {
	h, edges := g.asHypergraph((*edge).needs)
	through := func(id int32, least []weight) weight {
		e := edges[id]
		if e.template != nil {
			e.least = e.template.weight
		}
		for _, v := range h.Tails(id) {
			e.least = e.least.plus(least[v])
		}
		return e.least
	}
	found := hypergraph.Cheapest(g.budget, h, weights(through))
	if found == nil {
		return false
	}
	for _, id := range found.Order {
		g.vertices[id].best = edges[found.Edge[id]]
		g.vertices[id].least = found.Cost[id]
	}
	return true
}

// findOutside finds the least weight of the rest of a tree around each vertex,
// as the shortest path to it from the root. It drops the vertices that have
// none, such as arguments that are never used, and puts the nearest first.
func (g *graph) findOutside() {
	paths := hypergraph.New(len(g.vertices))
	paths.AddEdge(g.root.id)
	lengths := []weight{{}} // by edge of paths
	for _, v := range g.vertices {
		for _, e := range v.edges {
			for source := range e.uses() {
				rest := e.least
				if e.callee == nil || slices.Contains(slices.Collect(e.needs()), source) {
					rest = rest.minus(source.least)
				}
				paths.AddEdge(source.id, v.id)
				lengths = append(lengths, rest)
			}
		}
	}
	through := func(id int32, outside []weight) weight {
		length := lengths[id]
		for _, above := range paths.Tails(id) {
			length = length.plus(outside[above])
		}
		return length
	}
	found := hypergraph.Cheapest(g.budget, paths, weights(through))
	if found == nil {
		return
	}
	reached := make([]*vertex, len(found.Order))
	for i, id := range found.Order {
		v := g.vertices[id]
		v.id = int32(i)
		v.reached = true
		v.outside = found.Cost[id]
		reached[i] = v
	}
	g.vertices = reached
}

func weights(through func(int32, []weight) weight) hypergraph.Costs[weight] {
	return hypergraph.Costs[weight]{Through: through, Compare: weight.compare, FirstReady: true}
}

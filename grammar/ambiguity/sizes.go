package ambiguity

import (
	"cmp"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

const (
	// hugeSize stands for any number of nodes that is too large to count.
	hugeSize = 1 << 40
	// useless is the context size of a state that no accepted tree passes through.
	useless = -1
)

func addSizes(x, y int64) int64 { return min(x+y, hugeSize) }

// A sizeGraph is a hypergraph in which each edge adds some nodes to those of its tails.
type sizeGraph struct {
	*hypergraph.Graph
	added []int64 // by edge
}

func (g *sizeGraph) add(head int32, nodes int64, tails ...int32) {
	g.AddEdge(head, tails...)
	g.added = append(g.added, nodes)
}

// smallest returns nil if the budget runs out.
func (g *sizeGraph) smallest(b *budget.Budget) *hypergraph.CheapestDerivations[int64] {
	through := func(e int32, sizes []int64) int64 {
		size := g.added[e]
		for _, tail := range g.Tails(e) {
			size = addSizes(size, sizes[tail])
		}
		return size
	}
	return hypergraph.Cheapest(b, g.Graph, hypergraph.Costs[int64]{Through: through, Compare: cmp.Compare[int64]})
}

// contextSizes returns, for each state, the fewest nodes that make an accepted tree
// of what reaches it, or else useless. It returns nil if the budget runs out.
func (a *automaton) contextSizes(b *budget.Budget) []int64 {
	up := &sizeGraph{Graph: hypergraph.New(len(a.states))}
	down := &sizeGraph{Graph: hypergraph.New(len(a.states))}
	for _, l := range a.labels {
		up.add(l.row, 1)
	}
	down.add(a.root, 0)
	for q, s := range a.states {
		from := int32(q)
		for _, to := range s.finishes {
			up.add(to, 0, from)
			down.add(from, 0, to)
		}
		for _, u := range s.units {
			up.add(u.to, 0, from)
			down.add(from, 0, u.to)
		}
		for _, j := range s.joins {
			if s.isRow {
				up.add(j.to, 0, from, j.partner)
			}
		}
	}
	inside := up.smallest(b)
	if inside == nil {
		return nil
	}
	for q, s := range a.states {
		for _, j := range s.joins {
			if inside.Has(j.partner) {
				down.add(int32(q), inside.Cost[j.partner], j.to)
			}
		}
	}
	outside := down.smallest(b)
	if outside == nil {
		return nil
	}
	for q := range int32(len(a.states)) {
		if !inside.Has(q) || !outside.Has(q) {
			outside.Cost[q] = useless
		}
	}
	return outside.Cost
}

package generate

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// The paths from the root of a grammar's trees form a context-free string
// language, even if rules copy, since each copy is rewritten by itself. Its
// nonterminals are the pathSets below. The trees are bounded in size exactly
// if that language is finite: if no pathSet leads back to itself with growth.
// A repeated child counts as one step down, so width is covered too.

// A pathSet is the paths down the contexts of a vertex that end in one exit: a
// given parameter, or any leaf.
type pathSet struct {
	*vertex
	exit mask
}

// parts calls visit with each pathSet that is a part of s, and with whether
// the other parts can be more than nothing.
func (s pathSet) parts(b *budget.Budget, visit func(part pathSet, grows bool)) {
	for _, e := range s.edges {
		b.Spend(1 + len(e.operands))
		if e.callee != nil && s.exit == inLeaf && e.callee.exits&inLeaf != 0 {
			visit(pathSet{e.callee, inLeaf}, false)
		}
		for i, v := range e.operands {
			switch {
			case v == nil || v.exits&s.exit == 0:
			case e.callee == nil:
				visit(pathSet{v, s.exit}, e.adds())
			case e.callee.exits.has(i):
				visit(pathSet{e.callee, bit(i)}, v.grows&s.exit != 0)
				visit(pathSet{v, s.exit}, e.callee.grows.has(i))
			}
		}
	}
}

// isBounded reports whether the root has finitely many trees, if each pattern
// is taken for a few labels. It says no if the budget runs out.
func (g *graph) isBounded() bool {
	var paths hypergraph.Keyed[pathSet]
	var growing []int32 // edges of paths
	paths.Vertex(pathSet{g.root, inLeaf})
	for whole := int32(0); int(whole) < paths.Vertices() && g.budget.Spend(1); whole++ {
		paths.Key(whole).parts(g.budget, func(part pathSet, grows bool) {
			g.budget.Spend(8)
			e := paths.AddEdge(whole, paths.Vertex(part))
			if grows {
				growing = append(growing, e)
			}
		})
	}
	components := paths.Components(g.budget)
	if components == nil {
		return false
	}
	isOnCycle := func(e int32) bool { return components.Of[paths.Head(e)] == components.Of[paths.Tails(e)[0]] }
	return !slices.ContainsFunc(growing, isOnCycle)
}

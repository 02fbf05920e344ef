package transducer

import (
	"cmp"
	"iter"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/internal/container"
)

// A graph is a hypergraph whose edges stand for rules. Vertex 0 is the root.
// Runs, comparisons and domains are all questions about the derivations of the
// root.
type graph struct {
	hypergraph.Graph
	first []int32 // the edges of v are first[v] up to first[v+1]
	edges []edge
	best  *hypergraph.CheapestDerivations[int64]
}

// An edge is what the graph knows of an edge besides its head and tails.
type edge struct {
	rule *rule
	cost int64
}

const (
	root int32 = 0
	none int32 = -1
)

// What a vertex, an edge and a tail are charged: about their bytes over ten,
// counting the tables that later passes keep for them.
const (
	vertexSteps = 16
	edgeSteps   = 8
	tailSteps   = 2
)

// A graphBuilder builds the part of a graph that its root reaches, where a key
// says what each vertex stands for.
type graphBuilder[K comparable] struct {
	graph
	keys   []K
	index  map[K]int32
	budget *budget.Budget
	tails  []int32 // scratch

	// If place is set, the first key for each place is found in firstAt, which
	// is much quicker than the index. Keys may share a place.
	place   func(K) int
	firstAt []int32
}

// explore calls expand once for each vertex, to add its edges, and then finds
// the cheapest derivations. It returns nil if the budget runs out.
func explore[K comparable](b *budget.Budget, start K, expand func(*graphBuilder[K], K)) *graphBuilder[K] {
	return (&graphBuilder[K]{budget: b}).explore(start, expand)
}

func (x *graphBuilder[K]) explore(start K, expand func(*graphBuilder[K], K)) *graphBuilder[K] {
	x.index = map[K]int32{}
	x.vertex(start)
	for v := 0; v < len(x.keys); v++ {
		x.first = append(container.Grow(x.first, 1), int32(len(x.edges)))
		expand(x, x.keys[v])
		if !x.budget.Spend(1) {
			return nil
		}
	}
	x.first = append(x.first, int32(len(x.edges)))
	x.index = nil
	x.firstAt = nil
	// The vertices and edges have paid for this pass.
	costs := hypergraph.Costs[int64]{Through: x.costThrough, Compare: cmp.Compare[int64]}
	x.best = hypergraph.Cheapest(nil, &x.Graph, costs)
	return x
}

func (x *graphBuilder[K]) vertex(key K) int32 {
	if x.place != nil {
		switch first := &x.firstAt[x.place(key)]; {
		case *first == none:
			*first = x.newVertex(key)
			return *first
		case x.keys[*first] == key:
			return *first
		}
	}
	v, ok := x.index[key]
	if !ok {
		v = x.newVertex(key)
		x.index[key] = v
	}
	return v
}

// newVertex charges at once, as a search that explodes finds many more vertices
// than it gets to expand.
func (x *graphBuilder[K]) newVertex(key K) int32 {
	x.budget.Spend(vertexSteps)
	x.keys = append(container.Grow(x.keys, 1), key)
	return x.AddVertex()
}

// addEdge adds an edge to the vertex being expanded.
func (x *graphBuilder[K]) addEdge(r *rule, cost int64, tails ...K) {
	if !x.budget.Spend(edgeSteps + tailSteps*len(tails)) {
		return
	}
	x.tails = x.tails[:0]
	for _, key := range tails {
		x.tails = append(x.tails, x.vertex(key))
	}
	x.AddEdge(int32(len(x.first)-1), x.tails...)
	x.edges = append(container.Grow(x.edges, 1), edge{r, cost})
}

// edgeCount returns how many edges have v as their head.
func (g *graph) edgeCount(v int32) int32 { return g.first[v+1] - g.first[v] }

// derives reports whether v has a derivation.
func (g *graph) derives(v int32) bool { return g.best.Has(v) }

// unproductiveTail returns the first tail of e that has no derivation, or none.
func (g *graph) unproductiveTail(e int32) int32 {
	for _, v := range g.Tails(e) {
		if !g.derives(v) {
			return v
		}
	}
	return none
}

// productiveEdges yields the edges that begin a derivation of v.
func (g *graph) productiveEdges(v int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for e := g.first[v]; e < g.first[v+1]; e++ {
			if g.best.HasEdge(e) && !yield(e) {
				return
			}
		}
	}
}

// costThrough returns the cost of the cheapest derivation that begins with e,
// given that of each vertex.
func (g *graph) costThrough(e int32, costs []int64) int64 {
	cost := g.edges[e].cost
	for _, v := range g.Tails(e) {
		cost = saturatingAdd(cost, costs[v])
	}
	return cost
}

// usefulEdges returns the edges that lie in some derivation of the root.
func (g *graph) usefulEdges() []int32 {
	return g.Useful(nil, []int32{root}, &g.best.Derivations).Edges
}

// derivation returns the vertices of the root's cheapest derivation, each
// once, in preorder and in postorder.
func (g *graph) derivation() (pre, post []int32) {
	type frame struct{ vertex, next int32 }
	seen := container.NewBitSet(g.Vertices())
	seen.Add(root)
	pre = []int32{root}
	for stack := []frame{{vertex: root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		tails := g.Tails(g.best.Edge[top.vertex])
		if int(top.next) == len(tails) {
			post = append(post, container.Pop(&stack).vertex)
			continue
		}
		v := tails[top.next]
		top.next++
		if seen.Add(v) {
			pre = append(pre, v)
			stack = append(stack, frame{vertex: v})
		}
	}
	return pre, post
}

func (g *graph) usefulRules() map[*rule]bool {
	useful := map[*rule]bool{}
	for _, e := range g.usefulEdges() {
		useful[g.edges[e].rule] = true
	}
	return useful
}

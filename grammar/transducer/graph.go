package transducer

import (
	"container/heap"
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// A graph is a hypergraph: an edge derives its head from all of its tails.
// Vertex 0 is the root. Runs, comparisons and domains are all questions about
// the derivations of the root.
type graph struct {
	first []int32 // the edges of v are first[v] up to first[v+1]
	edges []edge
	tails []int32

	// These are set by solve.
	best  []int32 // each vertex's cheapest edge, or none
	cost  []int64 // the cost of its cheapest derivation
	order []int32 // the vertices that have one, after the tails of their best edges
}

type edge struct {
	rule     *rule
	cost     int64
	head     int32
	from, to int32 // its tails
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

// An explorer builds the part of a graph that its root reaches, where a key
// says what each vertex stands for.
type explorer[K comparable] struct {
	graph
	keys   []K
	index  map[K]int32
	budget *budget.Budget

	// If place is set, the first key for each place is found in firstAt, which
	// is much quicker than the index. Keys may share a place.
	place   func(K) int
	firstAt []int32
}

// explore calls expand once for each vertex, to add its edges, and solves the
// graph. It returns nil if the budget runs out.
func explore[K comparable](b *budget.Budget, start K, expand func(*explorer[K], K)) *explorer[K] {
	return (&explorer[K]{budget: b}).explore(start, expand)
}

func (x *explorer[K]) explore(start K, expand func(*explorer[K], K)) *explorer[K] {
	x.index = map[K]int32{}
	x.vertex(start)
	for v := 0; v < len(x.keys); v++ {
		x.first = append(grown(x.first), int32(len(x.edges)))
		expand(x, x.keys[v])
		if !x.budget.Spend(1) {
			return nil
		}
	}
	x.first = append(x.first, int32(len(x.edges)))
	x.index, x.firstAt = nil, nil
	x.solve()
	return x
}

func (x *explorer[K]) vertex(key K) int32 {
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
func (x *explorer[K]) newVertex(key K) int32 {
	x.budget.Spend(vertexSteps)
	x.keys = append(grown(x.keys), key)
	return int32(len(x.keys) - 1)
}

// grown makes room for one more element by doubling. Append grows a long slice
// by a quarter, and so copies it five times over.
func grown[T any](s []T) []T {
	if len(s) < cap(s) {
		return s
	}
	return slices.Grow(s, len(s))
}

// edge adds an edge to the vertex being expanded.
func (x *explorer[K]) edge(r *rule, cost int64, tails ...K) {
	if !x.budget.Spend(edgeSteps + tailSteps*len(tails)) {
		return
	}
	from := int32(len(x.tails))
	for _, key := range tails {
		x.tails = append(grown(x.tails), x.vertex(key))
	}
	x.edges = append(grown(x.edges), edge{r, cost, int32(len(x.first) - 1), from, int32(len(x.tails))})
}

func (g *graph) len() int { return len(g.first) - 1 }

func (g *graph) tailsOf(e int32) []int32 { return g.tails[g.edges[e].from:g.edges[e].to] }

func (g *graph) degree(v int32) int32 { return g.first[v+1] - g.first[v] }

// derives reports whether v has a derivation.
func (g *graph) derives(v int32) bool { return g.best[v] != none }

// deadTail returns the first tail of e that has no derivation, or none.
func (g *graph) deadTail(e int32) int32 {
	for _, v := range g.tailsOf(e) {
		if !g.derives(v) {
			return v
		}
	}
	return none
}

// liveEdges yields the edges that begin a derivation of v.
func (g *graph) liveEdges(v int32) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for e := g.first[v]; e < g.first[v+1]; e++ {
			if g.deadTail(e) == none && !yield(e) {
				return
			}
		}
	}
}

// costThrough returns the cost of the cheapest derivation that begins with e.
func (g *graph) costThrough(e int32) int64 {
	cost := g.edges[e].cost
	for _, v := range g.tailsOf(e) {
		cost = add(cost, g.cost[v])
	}
	return cost
}

// solve finds each vertex's cheapest derivation by Knuth's algorithm. A vertex
// with one edge has nothing to wait for and bypasses the heap, which keeps
// deterministic runs linear.
func (g *graph) solve() {
	g.best, g.cost = filled(g.len(), none), make([]int64, g.len())
	g.order = make([]int32, 0, g.len())
	lastUse, earlierUse := filled(g.len(), none), make([]int32, len(g.tails))
	user := make([]int32, len(g.tails))
	missing := make([]int32, len(g.edges))

	type offer struct {
		cost int64
		edge int32
	}
	offers := queue[offer]{less: func(a, b offer) bool {
		return a.cost < b.cost || a.cost == b.cost && a.edge < b.edge
	}}
	settle := func(o offer) {
		if v := g.edges[o.edge].head; !g.derives(v) {
			g.best[v], g.cost[v] = o.edge, o.cost
			g.order = append(g.order, v)
		}
	}
	ready := func(e int32) {
		if o := (offer{g.costThrough(e), e}); g.degree(g.edges[e].head) == 1 {
			settle(o)
		} else {
			offers.push(o)
		}
	}

	for i, e := range g.edges {
		for use := e.from; use < e.to; use++ {
			v := g.tails[use]
			user[use], earlierUse[use], lastUse[v] = int32(i), lastUse[v], use
		}
		if missing[i] = e.to - e.from; missing[i] == 0 {
			ready(int32(i))
		}
	}
	for done := 0; done < len(g.order) || offers.Len() > 0; {
		if done == len(g.order) {
			settle(offers.pop())
			continue
		}
		for use := lastUse[g.order[done]]; use != none; use = earlierUse[use] {
			if missing[user[use]]--; missing[user[use]] == 0 {
				ready(user[use])
			}
		}
		done++
	}
}

// usefulEdges returns the edges that lie in some derivation of the root.
func (g *graph) usefulEdges() []int32 {
	var useful []int32
	seen := make([]bool, g.len())
	seen[root] = true
	for todo := []int32{root}; len(todo) > 0; todo = todo[1:] {
		for e := range g.liveEdges(todo[0]) {
			useful = append(useful, e)
			for _, v := range g.tailsOf(e) {
				if !seen[v] {
					seen[v] = true
					todo = append(todo, v)
				}
			}
		}
	}
	return useful
}

// derivation returns the vertices of the root's cheapest derivation, each
// once, in preorder and in postorder.
func (g *graph) derivation() (pre, post []int32) {
	type frame struct{ vertex, next int32 }
	seen := make([]bool, g.len())
	pre, seen[root] = []int32{root}, true
	for stack := []frame{{vertex: root}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		tails := g.tailsOf(g.best[top.vertex])
		if int(top.next) == len(tails) {
			post, stack = append(post, top.vertex), stack[:len(stack)-1]
			continue
		}
		v := tails[top.next]
		top.next++
		if !seen[v] {
			seen[v] = true
			pre, stack = append(pre, v), append(stack, frame{vertex: v})
		}
	}
	return pre, post
}

func filled[T any](n int, value T) []T {
	s := make([]T, n)
	for i := range s {
		s[i] = value
	}
	return s
}

// A queue gives its least item first.
type queue[T any] struct {
	items []T
	less  func(a, b T) bool
}

func (q *queue[T]) push(item T) {
	q.items = append(q.items, item)
	heap.Fix(q, len(q.items)-1)
}

func (q *queue[T]) pop() T { return heap.Pop(q).(T) }

func (q *queue[T]) Len() int           { return len(q.items) }
func (q *queue[T]) Less(i, j int) bool { return q.less(q.items[i], q.items[j]) }
func (q *queue[T]) Swap(i, j int)      { q.items[i], q.items[j] = q.items[j], q.items[i] }
func (q *queue[T]) Push(item any)      { q.items = append(q.items, item.(T)) }

func (q *queue[T]) Pop() any {
	item := q.items[len(q.items)-1]
	q.items = q.items[:len(q.items)-1]
	return item
}

package train

import (
	"math"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/forest"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// derivations holds those of one tree that training counts. Vertices come after
// their tails, except within a cycle, and edges are in the order of their heads.
// The root is the last vertex.
type derivations struct {
	hypergraph.Graph
	rules []int32 // by edge: the number of the rule that it applies, or noRule
	parts []part  // all the edges, in order
}

// A part has the edges of one vertex, or of all those that lead to each other.
type part struct {
	edgeEnd int32
	isCycle bool
}

// vagueness says how little a step tells about the nodes that it matches.
//
// A pattern pays once for all the labels that it matches. If it could compete
// with a rule that names the label, it would take all the probability from that.
// So only the derivations of a tree with the least vagueness count.
func vagueness(s forest.Step) int64 {
	nodes := int64(s.End - s.Node)
	switch {
	case s.Pattern == nil || s.Pattern.Op == grammar.Terminal:
		return 0
	case s.Pattern.Op == grammar.Regexp && s.Pattern.Name != grammar.AnyLabel:
		return nodes
	case s.Pattern.Op == grammar.Any || s.Pattern.Op == grammar.Below:
		return 3 * nodes
	}
	return 2 * nodes
}

// newDerivations returns the least vague derivations in f, or nil if the budget runs out.
func newDerivations(b *budget.Budget, f *forest.Forest, numberOf func(*grammar.Rule) int32) *derivations {
	least := f.Least(b, vagueness, math.MaxInt64/2)
	if least == nil {
		return nil
	}
	counted := f.Reachable(b, []int32{f.Root}, func(e int32) bool {
		sum := vagueness(f.Steps[e])
		for _, tail := range f.Tails(e) {
			sum += least.Cost[tail]
		}
		return sum == least.Cost[f.Head(e)]
	})
	if counted == nil {
		return nil
	}
	s := &sorter{from: hypergraph.New(f.Vertices()), to: &derivations{}, numbers: make([]int32, f.Vertices())}
	for _, e := range counted.Edges {
		s.from.AddEdge(f.Head(e), f.Tails(e)...)
		rule := int32(noRule)
		if f.Steps[e].Applies() {
			rule = numberOf(f.Steps[e].Rule)
		}
		s.rules = append(s.rules, rule)
	}
	components := s.from.Components(b)
	if components == nil {
		return nil
	}
	s.byHead = s.from.ByHead()
	order := slices.DeleteFunc(components.Order, func(v int32) bool { return !counted.Has(v) })
	for len(order) > 0 {
		size := 1
		for size < len(order) && components.Of[order[size]] == components.Of[order[0]] {
			size++
		}
		s.add(order[:size], order[0] == f.Root)
		order = order[size:]
	}
	return s.to
}

// A sorter copies a graph from the leaves up. It leaves out the vertices that
// neither choose nor apply a rule, which are most.
type sorter struct {
	from    *hypergraph.Graph
	byHead  hypergraph.Index
	rules   []int32 // by edge of from
	to      *derivations
	numbers []int32 // by vertex of from: the one that stands for it, or hypergraph.None
}

// add copies the vertices of one component.
func (s *sorter) add(vertices []int32, isRoot bool) {
	first := vertices[0]
	edges := s.byHead.Of(first)
	leadsToFirst := func(e int32) bool { return slices.Contains(s.from.Tails(e), first) }
	isCycle := len(vertices) > 1 || slices.ContainsFunc(edges, leadsToFirst)
	if !isRoot && !isCycle && len(edges) == 1 && s.rules[edges[0]] == noRule {
		tails := s.tails(edges[0])
		if len(tails) <= 1 {
			s.numbers[first] = append(tails, hypergraph.None)[0]
			return
		}
	}
	for _, v := range vertices {
		s.numbers[v] = s.to.AddVertex()
	}
	for _, v := range vertices {
		for _, e := range s.byHead.Of(v) {
			s.to.AddEdge(s.numbers[v], s.tails(e)...)
			s.to.rules = append(s.to.rules, s.rules[e])
		}
	}
	s.to.parts = append(s.to.parts, part{int32(s.to.Edges()), isCycle})
}

func (s *sorter) tails(e int32) (copies []int32) {
	for _, tail := range s.from.Tails(e) {
		if s.numbers[tail] != hypergraph.None {
			copies = append(copies, s.numbers[tail])
		}
	}
	return copies
}

func (d *derivations) root() int32 { return int32(d.Vertices() - 1) }

// isUnique reports whether there is just one derivation.
func (d *derivations) isUnique() bool { return d.Edges() == d.Vertices() }

// countRules adds the uses of each rule in the one derivation.
func (d *derivations) countRules(counts []float64) {
	uses := make([]float64, d.Vertices())
	uses[d.root()] = 1
	for e := d.root(); e >= 0; e-- { // each vertex has the edge of its own number
		if d.rules[e] != noRule {
			counts[d.rules[e]] += uses[e]
		}
		for _, tail := range d.Tails(e) {
			uses[tail] += uses[e]
		}
	}
}

package generate

import (
	"iter"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/internal/container"
)

// A graph is the productive part of a grammar as a hypergraph, with bounds on
// what each vertex derives. build.go makes it, and bounds.go finds the bounds.
type graph struct {
	budget *budget.Budget
	root   *vertex
	// vertices are those that some tree of the root has a use for, once the
	// graph is complete.
	vertices []*vertex

	labels  container.Interner[nodeLabel] // the number of each is its token
	openers []*rope                       // by token
	// nonStrings has the labels of which some leaf must be no string. A token does
	// not say that, or one tree could be listed twice.
	nonStrings map[string]bool
}

// A vertex stands for a set of contexts: those of a nonterminal, an argument or
// a group, or the labels of a pattern.
type vertex struct {
	id      int32 // its place among the graph's vertices
	edges   []*edge
	users   []*edge // the edges that have it as callee or operand
	pattern *grammar.Term

	exits  mask // the parameters in any of its contexts, and inLeaf
	grows  mask // the exits that can lie below a terminal
	always mask // the parameters in all of its contexts

	least   weight // no context weighs less
	best    *edge  // the edge that gives that bound; following these leads to no cycle
	outside weight // no tree of the root has less around one of its contexts
	reached bool
}

// An edge is one way to make the contexts of a vertex. Either it fills the holes
// of template with the operands, in order, or it applies callee to the operands,
// or it is a parameter.
type edge struct {
	target    *vertex
	template  *context
	callee    *vertex
	operands  []*vertex // an argument that derives nothing is nil
	parameter mask

	least   weight // no context that it makes weighs less
	largest int64  // a guess at the size of its largest context, for random trees
}

// A mask is a set of a nonterminal's parameters, by position.
type mask uint64

const (
	// maxRank leaves one bit of a mask for inLeaf.
	maxRank = 63
	// inLeaf is the exit of a path that ends in a terminal. A path from the
	// root of a context can also end in a parameter, which is then its exit.
	inLeaf mask = 1 << maxRank

	allParameters = ^mask(0)
)

func bit(i int) mask          { return 1 << i }
func (m mask) has(i int) bool { return m&bit(i) != 0 }

// edgeSteps pays for the memory of an edge.
const edgeSteps = 50

func (g *graph) addVertex() *vertex {
	v := &vertex{id: int32(len(g.vertices)), always: allParameters}
	g.vertices = append(g.vertices, v)
	return v
}

func (g *graph) addEdge(target *vertex, e *edge) {
	g.budget.Spend(edgeSteps + 4*len(e.operands))
	e.target = target
	target.edges = append(target.edges, e)
	for v := range e.sources() {
		if len(v.users) == 0 || v.users[len(v.users)-1] != e {
			v.users = append(v.users, e)
		}
	}
}

// A nodeLabel is a label, and whether its node is a string.
type nodeLabel struct {
	text     string
	isString bool
}

// openerFor returns the rope that opens a node which a terminal or pattern matches.
func (g *graph) openerFor(t *grammar.Term, text string) *rope {
	isString := t.Construct == grammar.StringLeaf
	if t.TellsStrings() && !isString {
		g.nonStrings[text] = true
	}
	return g.opener(nodeLabel{text, isString})
}

// opener returns the rope that opens a node with the label.
func (g *graph) opener(label nodeLabel) *rope {
	id, isNew := g.labels.Intern(label)
	if isNew {
		g.openers = append(g.openers, token(id).rope())
	}
	return g.openers[id]
}

// sources yields the callee of e and its operands.
func (e *edge) sources() iter.Seq[*vertex] { return e.sourcesAmong(allParameters) }

// sourcesAmong is like sources, but of a call's arguments it yields only some.
func (e *edge) sourcesAmong(arguments mask) iter.Seq[*vertex] {
	return func(yield func(*vertex) bool) {
		if e.callee != nil && !yield(e.callee) {
			return
		}
		for i, v := range e.operands {
			if v != nil && (e.callee == nil || arguments.has(i)) && !yield(v) {
				return
			}
		}
	}
}

// needs yields the vertices that have a part in every context of e.
func (e *edge) needs() iter.Seq[*vertex] {
	if e.callee == nil {
		return e.sources()
	}
	return e.sourcesAmong(e.callee.always)
}

// uses yields the vertices that have a part in some context of e.
func (e *edge) uses() iter.Seq[*vertex] {
	if e.callee == nil {
		return e.sources()
	}
	return e.sourcesAmong(e.callee.exits)
}

// adds reports whether e, which is not a call, makes more than an operand.
func (e *edge) adds() bool { return e.template.weight.size > 0 || len(e.operands) > 1 }

// argumentsFor returns the argument of a call for each hole in a context of its callee.
func (e *edge) argumentsFor(c *context) []*vertex {
	arguments := make([]*vertex, len(c.holes))
	for i, h := range c.holes {
		arguments[i] = e.operands[h.parameter]
	}
	return arguments
}

// asHypergraph returns g as package hypergraph knows graphs: each edge, in order,
// with the given vertices as its tails.
func (g *graph) asHypergraph(tailsOf func(*edge) iter.Seq[*vertex]) (*hypergraph.Graph, []*edge) {
	h := hypergraph.New(len(g.vertices))
	var edges []*edge
	var tails []int32
	for _, v := range g.vertices {
		for _, e := range v.edges {
			tails = tails[:0]
			for tail := range tailsOf(e) {
				tails = append(tails, tail.id)
			}
			h.AddEdge(v.id, tails...)
			edges = append(edges, e)
		}
	}
	return h, edges
}

package states

import (
	"cmp"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/tree"
)

// tooLarge is the size from which a tree is not worth offering as an example.
const tooLarge = 101

// examples holds a smallest tree or context for each symbol of a program.
type examples struct {
	program  *Program
	graph    *hypergraph.Graph
	smallest *hypergraph.CheapestDerivations[int32] // in nodes, up to tooLarge
	labels   []string                               // one that fits each pattern
}

// Example returns a smallest tree that a rank-0 symbol derives, or nil if none
// is small. Where any tree will do, it has the leaf _.
func (p *Program) Example(sym Sym) *tree.Tree {
	p.examplesOnce.Do(func() { p.examples = newExamples(p) })
	e := p.examples
	if !e.smallest.Has(sym) || e.smallest.Cost[sym] == tooLarge || p.Symbols[sym].Context {
		return nil
	}
	var b tree.Builder
	e.build(&b, sym, nil)
	return b.Tree()
}

func newExamples(p *Program) *examples {
	e := &examples{program: p, graph: p.graph(), labels: make([]string, len(p.Patterns))}
	e.smallest = hypergraph.Cheapest(nil, e.graph, hypergraph.Costs[int32]{
		Through:    e.sizeThrough,
		Compare:    cmp.Compare[int32],
		FirstReady: true,
	})
	return e
}

// sizeThrough returns the size of the smallest tree that begins with an edge.
// For the edge of a pattern, it chooses the label too.
func (e *examples) sizeThrough(edge int32, sizes []int32) int32 {
	var size int32
	if i, ok := e.program.patternOfEdge(edge); ok {
		labels := e.program.Patterns[i].Term.Samples(1)
		if len(labels) == 0 {
			return tooLarge
		}
		e.labels[i] = labels[0]
		size = 1
	} else if e.graph.Head(edge) == Any {
		size = 1
	}
	for _, tail := range e.graph.Tails(edge) {
		size += sizes[tail]
	}
	return min(size, tooLarge)
}

// build writes the example of sym. If that is a context, fillHole writes its hole.
func (e *examples) build(b *tree.Builder, sym Sym, fillHole func()) {
	if sym == Any {
		b.Leaf("_")
		return
	}
	edge := e.smallest.Edge[sym]
	tails := e.graph.Tails(edge)
	if i, ok := e.program.patternOfEdge(edge); ok {
		e.buildNode(b, i, tails[0], fillHole)
	} else if len(tails) == 1 {
		e.build(b, tails[0], fillHole)
	} else {
		e.build(b, tails[1], func() { e.build(b, tails[0], fillHole) })
	}
}

// buildNode writes the example of a pattern, whose first instruction is at a vertex.
func (e *examples) buildNode(b *tree.Builder, pattern int, vertex int32, fillHole func()) {
	t := e.program.Patterns[pattern].Term
	switch {
	case t.Construct == grammar.StringLeaf:
		b.StringLeaf(e.labels[pattern])
	case t.TellsStrings() && e.smallest.Cost[vertex] == 0 && fillHole == nil:
		b.NonStringLeaf(e.labels[pattern])
	default:
		b.Open(e.labels[pattern])
		e.buildChildren(b, vertex, fillHole)
		b.Close()
	}
}

// buildChildren writes the children that the instruction at a vertex has yet to read.
func (e *examples) buildChildren(b *tree.Builder, vertex int32, fillHole func()) {
	for {
		switch in := e.program.instructionAt(vertex); in.op {
		case opAccept:
			return
		case opChild:
			e.build(b, in.sym, nil)
		case opHole:
			fillHole()
		}
		vertex = e.graph.Tails(e.smallest.Edge[vertex])[0]
	}
}

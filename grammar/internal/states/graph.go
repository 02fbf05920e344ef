package states

import "github.com/treespine/treespine/grammar/internal/hypergraph"

// graph returns what each part of p needs in order to derive something. The
// vertices are the symbols and then the instructions, each of which stands for
// the children it has yet to read. The edges are, in this order, one for each
// rule, one for each pattern, one for Any, and those of the instructions.
func (p *Program) graph() *hypergraph.Graph {
	g := hypergraph.New(len(p.Symbols) + len(p.instructions))
	p.addRuleEdges(g)
	for _, pattern := range p.Patterns {
		g.AddEdge(pattern.Left, p.vertexOf(pattern.entry))
	}
	g.AddEdge(Any)
	for pc, in := range p.instructions {
		head := p.vertexOf(int32(pc))
		switch in.op {
		case opAccept:
			g.AddEdge(head)
		case opChild:
			g.AddEdge(head, p.vertexOf(in.next), in.sym)
		case opHole:
			g.AddEdge(head, p.vertexOf(in.next))
		case opFork:
			g.AddEdge(head, p.vertexOf(in.next))
			g.AddEdge(head, p.vertexOf(in.alt))
		}
	}
	return g
}

func (p *Program) addRuleEdges(g *hypergraph.Graph) {
	for _, r := range p.rules {
		if r.second == noSym {
			g.AddEdge(r.left, r.first)
		} else {
			g.AddEdge(r.left, r.first, r.second)
		}
	}
}

// vertexOf returns the vertex of the instruction at pc.
func (p *Program) vertexOf(pc int32) int32 { return int32(len(p.Symbols)) + pc }

// instructionAt is the inverse of vertexOf.
func (p *Program) instructionAt(vertex int32) *instruction {
	return &p.instructions[int(vertex)-len(p.Symbols)]
}

// patternOfEdge returns the number of the pattern that an edge stands for.
func (p *Program) patternOfEdge(e int32) (pattern int, ok bool) {
	pattern = int(e) - len(p.rules)
	return pattern, 0 <= pattern && pattern < len(p.Patterns)
}

package states

import (
	"github.com/treespine/treespine/tree"
)

// maxExample is the size of the largest tree worth offering as an example.
const maxExample = 100

// Examples holds a smallest tree or context for each symbol.
type Examples struct {
	program *Program
	size    []int16 // of each symbol, then each instruction; one more than the nodes
	via     []int32 // the rule or pattern of a symbol, or the successor of an instruction
	labels  map[int32]string
}

// NewExamples finds the smallest trees by Knuth's generalisation of Dijkstra's
// algorithm. An instruction's size is that of the children it has yet to read.
func NewExamples(p *Program) *Examples {
	offset := int32(len(p.Symbols))
	nodes := len(p.Symbols) + len(p.insts)
	e := &Examples{program: p, size: make([]int16, nodes), via: make([]int32, nodes), labels: map[int32]string{}}

	// An edge makes to from a and b, either of which may be noSym.
	type edge struct{ to, a, b, nodes, via int32 }
	uses := make([][]edge, nodes)
	var buckets [maxExample + 1][]edge
	relax := func(x edge) {
		size := x.nodes
		for _, from := range [...]int32{x.a, x.b} {
			if from != noSym {
				if e.size[from] == 0 {
					uses[from] = append(uses[from], x)
					return
				}
				size += int32(e.size[from] - 1)
			}
		}
		if size <= maxExample {
			buckets[size] = append(buckets[size], x)
		}
	}
	relax(edge{Any, noSym, noSym, 1, 0})
	for i, r := range p.rules {
		relax(edge{r.left, r.first, r.second, 0, int32(i)})
	}
	for i, pattern := range p.Patterns {
		if labels := pattern.Term.Samples(1); len(labels) > 0 {
			e.labels[int32(i)] = labels[0]
			relax(edge{pattern.Left, offset + pattern.entry, noSym, 1, ^int32(i)})
		}
	}
	for i, in := range p.insts {
		switch pc := offset + int32(i); in.op {
		case opAccept:
			relax(edge{pc, noSym, noSym, 0, 0})
		case opChild, opHole:
			relax(edge{pc, offset + in.next, in.sym, 0, in.next})
		case opFork:
			relax(edge{pc, offset + in.next, noSym, 0, in.next})
			relax(edge{pc, offset + in.alt, noSym, 0, in.alt})
		}
	}
	for size := range buckets {
		for i := 0; i < len(buckets[size]); i++ {
			if x := buckets[size][i]; e.size[x.to] == 0 {
				e.size[x.to], e.via[x.to] = int16(size+1), x.via
				for _, waiting := range uses[x.to] {
					relax(waiting)
				}
			}
		}
	}
	return e
}

// Tree returns a smallest tree that a rank-0 symbol derives, or nil if none is
// small. Where any tree will do, it has the leaf _.
func (e *Examples) Tree(sym Sym) *tree.Tree {
	if e.size[sym] == 0 || e.program.Symbols[sym].Context {
		return nil
	}
	var b tree.Builder
	e.build(&b, sym, nil)
	return b.Tree()
}

func (e *Examples) build(b *tree.Builder, sym Sym, hole func()) {
	p, via := e.program, e.via[sym]
	switch {
	case sym == Any:
		b.Leaf("_")
	case via >= 0 && p.rules[via].second == noSym:
		e.build(b, p.rules[via].first, hole)
	case via >= 0:
		e.build(b, p.rules[via].second, func() { e.build(b, p.rules[via].first, hole) })
	default:
		b.Open(e.labels[^via])
		for pc := p.Patterns[^via].entry; p.insts[pc].op != opAccept; pc = e.via[len(p.Symbols)+int(pc)] {
			if in := p.insts[pc]; in.op == opChild {
				e.build(b, in.sym, nil)
			} else if in.op == opHole {
				hole()
			}
		}
		b.Close()
	}
}

package simplify

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// A role says what becomes of the arguments at one position of a nonterminal.
type role uint8

const (
	// dropped: no rule lets them stand in a tree.
	dropped role = iota
	// bounded: no recursion builds on them, so there are finitely many, once
	// those at the growing positions are left as parameters.
	bounded
	// growing: some recursion passes on a larger argument than it got.
	growing
)

// An argumentFlow says where arguments go. Its two graphs have the same vertices:
// one for each parameter of a nonterminal, and one for each argument in a rule.
type argumentFlow struct {
	first map[string]int32 // the vertex of each nonterminal's first parameter

	// moves leads from a parameter or an argument to the argument that holds it,
	// and from an argument to the parameter that receives it.
	moves hypergraph.Graph
	// wrapping lists the edges of moves along which a term gets larger.
	wrapping []int32
	// kept derives the vertices whose value can come to stand in a tree.
	kept hypergraph.Graph
}

// noArgument stands for a place that is inside no call.
const noArgument int32 = -1

// findRoles returns the role of each position, for the nonterminals that have
// rules and parameters.
func findRoles(rules []*grammar.Rule) map[string][]role {
	f := &argumentFlow{first: map[string]int32{}}
	for _, r := range rules {
		f.firstParameter(r.Left)
		f.addTerm(r.Right, f.first[r.Left.Name], parameterPositions(r), noArgument, false)
	}
	kept := f.kept.Productive(nil)
	component := f.moves.Components(nil).Of
	grows := map[int32]bool{}
	for _, e := range f.wrapping {
		from := component[f.moves.Head(e)]
		if from == component[f.moves.Tails(e)[0]] {
			grows[from] = true
		}
	}
	roles := map[string][]role{}
	for _, r := range rules {
		name := r.Left.Name
		for i := len(roles[name]); i < len(r.Left.Args); i++ {
			v := f.first[name] + int32(i)
			switch {
			case !kept.Has(v):
				roles[name] = append(roles[name], dropped)
			case grows[component[v]]:
				roles[name] = append(roles[name], growing)
			default:
				roles[name] = append(roles[name], bounded)
			}
		}
	}
	return roles
}

func (f *argumentFlow) addVertex() int32 {
	f.kept.AddVertex()
	return f.moves.AddVertex()
}

// firstParameter returns the vertex of the first parameter of a nonterminal.
func (f *argumentFlow) firstParameter(t *grammar.Term) int32 {
	first, known := f.first[t.Name]
	if !known && len(t.Args) > 0 {
		first = int32(f.moves.Vertices())
		f.first[t.Name] = first
		for range t.Args {
			f.addVertex()
		}
	}
	return first
}

// addTerm adds a part of a rule whose parameters have the vertices from first on.
// It stands in the argument around, and isWhole if it is all of that.
func (f *argumentFlow) addTerm(t *grammar.Term, first int32, positions map[string]int, around int32, isWhole bool) {
	switch t.Op {
	case grammar.Parameter:
		parameter := first + int32(positions[t.Name])
		if around == noArgument {
			f.kept.AddEdge(parameter)
			return
		}
		f.kept.AddEdge(parameter, around)
		f.addMove(parameter, around, !isWhole)
	case grammar.Nonterminal:
		callee := f.firstParameter(t)
		for i, arg := range t.Args {
			argument := f.addVertex()
			receiver := callee + int32(i)
			f.addMove(argument, receiver, false)
			if around == noArgument {
				f.kept.AddEdge(argument, receiver)
			} else {
				f.kept.AddEdge(argument, receiver, around)
				f.addMove(argument, around, true)
			}
			f.addTerm(arg, first, positions, argument, true)
		}
	default:
		for _, arg := range t.Args {
			f.addTerm(arg, first, positions, around, false)
		}
	}
}

func (f *argumentFlow) addMove(from, to int32, wraps bool) {
	e := f.moves.AddEdge(from, to)
	if wraps {
		f.wrapping = append(f.wrapping, e)
	}
}

package oracle

import (
	"math/rand/v2"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// A Mistake is a way to get a tree slightly wrong.
type Mistake int

// The mistakes; Mistakes is their number.
const (
	WrongLabel Mistake = iota
	WrongSubtree
	MissingChild
	ExtraChild
	SwappedChildren
	MissingNode
	ExtraNode
	Mistakes
)

func (m Mistake) String() string {
	return [...]string{
		"wrong label", "wrong subtree", "missing child", "extra child",
		"swapped children", "missing node", "extra node",
	}[m]
}

// Mutate returns t with one mistake, or nil if t has no place for it. The
// result may still be in any given language.
func Mutate(rng *rand.Rand, t *tree.Tree, m Mistake) *tree.Tree {
	root := termOf(t, tree.Root)
	nodes := slices.Collect(root.All())
	for _, i := range rng.Perm(len(nodes)) {
		if mutate(rng, nodes[i], m) {
			return build(root)
		}
	}
	return nil
}

func mutate(rng *rand.Rand, n *grammar.Term, m Mistake) bool {
	rank := len(n.Args)
	switch {
	case m == WrongLabel:
		// Mostly a label of the same rank, which is the harder one to find.
		old, anyRank := n.Name, rank > 2 || rng.IntN(4) == 0
		for n.Name == old {
			if s := pick(rng, Symbols); anyRank || s.Rank == rank {
				n.Name = s.Name
			}
		}
	case m == WrongSubtree:
		*n = *randomTerm(rng, 2)
	case m == MissingChild && rank > 0:
		i := rng.IntN(rank)
		n.Args = slices.Delete(n.Args, i, i+1)
	case m == ExtraChild:
		n.Args = slices.Insert(n.Args, rng.IntN(rank+1), randomTerm(rng, 1))
	case m == SwappedChildren && rank > 1:
		i := rng.IntN(rank - 1)
		n.Args[i], n.Args[i+1] = n.Args[i+1], n.Args[i]
	case m == MissingNode && rank > 0:
		*n = *pick(rng, n.Args)
	case m == ExtraNode:
		inner := *n
		n.Name = pick(rng, []string{"g", "h"})
		n.Args = []*grammar.Term{&inner}
	default:
		return false
	}
	return true
}

func termOf(t *tree.Tree, n tree.Node) *grammar.Term {
	term := grammar.NewTerm(grammar.Terminal, t.Label(n))
	if t.IsString(n) {
		term.Construct = grammar.StringLeaf
	}
	for c := range t.Children(n) {
		term.Args = append(term.Args, termOf(t, c))
	}
	return term
}

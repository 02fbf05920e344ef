package machine

import (
	"iter"
	"sync"

	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// MovesAt returns the At of a run with so many moves. It indexes them by their
// nodes when it is first called.
func MovesAt(moves int, nodeOf func(move int) tree.Node) func(tree.Node) []int {
	byNode := sync.OnceValue(func() map[tree.Node][]int {
		at := map[tree.Node][]int{}
		for i := range moves {
			n := nodeOf(i)
			at[n] = append(at[n], i)
		}
		return at
	})
	return func(n tree.Node) []int { return byNode()[n] }
}

// Postorder yields the nodes of t, children first.
func Postorder(t *tree.Tree) iter.Seq[tree.Node] {
	return func(yield func(tree.Node) bool) {
		var open []tree.Node
		for n := range tree.Node(t.Len()) {
			open = append(open, n)
			for len(open) > 0 && t.Next(open[len(open)-1]) == n+1 {
				if !yield(container.Pop(&open)) {
					return
				}
			}
		}
	}
}

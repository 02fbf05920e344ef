package machine

import (
	"sync"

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

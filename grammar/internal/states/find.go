package states

import "github.com/treespine/treespine/tree"

// A Search is a list of nonterminals to look for at every node. Goroutines may share one.
type Search struct{ Nonterminals []string }

// A searchCache holds what the last Search has found in each state.
type searchCache struct {
	search  *Search
	byState [][]int32 // nil for a state that has not been looked at
}

// Found returns the places in a search of the nonterminals that derive the
// subtrees in a state.
func (t *Table) Found(s *Search, state State) []int32 {
	cache := &t.searched
	if cache.search != s {
		*cache = searchCache{search: s}
	}
	if missing := int(state) + 1 - len(cache.byState); missing > 0 {
		cache.byState = append(cache.byState, make([][]int32, missing)...)
	}
	if cache.byState[state] == nil {
		found := []int32{}
		for i, name := range s.Nonterminals {
			if t.HasAny(state, t.Goals(name)) {
				found = append(found, int32(i))
			}
		}
		cache.byState[state] = found
	}
	return cache.byState[state]
}

// States returns the state of each node, in a buffer that the next call reuses.
func (t *Table) States(tr *tree.Tree) []State {
	t.perNode = t.run(tr, tree.Root, t.perNode)
	return t.perNode
}

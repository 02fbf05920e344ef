package recognize

import (
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// subtrees numbers the distinct subtrees of a tree, each after its children.
type subtrees struct {
	tree    *tree.Tree
	at      []int32     // the number of each node's subtree
	example []tree.Node // a node that has each subtree

	// The subtrees that have s as a child are parents[bounds[s]:bounds[s+1]].
	parents []int32
	bounds  []int32
}

// subtreeSteps pays for numbering one node.
const subtreeSteps = 32

func numberSubtrees(t *tree.Tree) *subtrees {
	s := &subtrees{tree: t, at: make([]int32, t.Len())}
	var labels container.Interner[string]
	var numbers container.ListInterner
	var key []int32
	for n := tree.Node(t.Len() - 1); n >= tree.Root; n-- {
		key = append(key[:0], 2*labels.ID(t.Label(n)))
		if t.IsString(n) {
			key[0]++
		}
		for child := range t.Children(n) {
			key = append(key, s.at[child])
		}
		number, isNew := numbers.Intern(key)
		s.at[n] = number
		if isNew {
			s.example = append(s.example, n)
		}
	}
	s.indexParents()
	return s
}

func (s *subtrees) count() int { return len(s.example) }

func (s *subtrees) parentsOf(subtree int32) []int32 {
	return s.parents[s.bounds[subtree]:s.bounds[subtree+1]]
}

func (s *subtrees) indexParents() {
	s.bounds = make([]int32, s.count()+1)
	s.eachEdge(func(_, child int32) { s.bounds[child]++ })
	for i := range s.count() {
		s.bounds[i+1] += s.bounds[i]
	}
	// Each bound is now the end of its list, and filling the list moves it to the start.
	s.parents = make([]int32, s.bounds[s.count()])
	s.eachEdge(func(parent, child int32) {
		s.bounds[child]--
		s.parents[s.bounds[child]] = parent
	})
}

// eachEdge visits each subtree with each of its distinct children.
func (s *subtrees) eachEdge(visit func(parent, child int32)) {
	lastParent := make([]int32, s.count()) // subtree 0 is a leaf, and so no parent
	for parent, n := range s.example {
		for c := range s.tree.Children(n) {
			child := s.at[c]
			if lastParent[child] != int32(parent) {
				lastParent[child] = int32(parent)
				visit(int32(parent), child)
			}
		}
	}
}

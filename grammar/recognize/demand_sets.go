package recognize

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A demand asks that a parameter derive the subtree at a node.
type demand struct {
	parameter int32
	node      tree.Node
}

// A demandSet is the number of a set of demands. Their subtrees are disjoint,
// so a set is kept as a list in preorder, and a union is a concatenation.
type demandSet int32

const noDemands demandSet = 0

type demandCell struct {
	demand
	rest demandSet
	size int32
}

// demandSets interns the sets, so that equal ones have the same number.
type demandSets struct {
	budget  *budget.Budget
	cells   []demandCell
	numbers map[demandCell]demandSet
	scratch []demand
}

const (
	lookupSteps = 4  // for a look-up in a table too large for any cache
	cellSteps   = 12 // for the memory of a new cell and its number
)

func newDemandSets(b *budget.Budget) demandSets {
	return demandSets{budget: b, cells: []demandCell{{}}, numbers: map[demandCell]demandSet{}}
}

func (s *demandSets) size(set demandSet) int32 { return s.cells[set].size }

func (s *demandSets) prepend(d demand, rest demandSet) demandSet {
	cell := demandCell{d, rest, s.size(rest) + 1}
	s.budget.Spend(lookupSteps)
	set, ok := s.numbers[cell]
	if !ok {
		s.budget.Spend(cellSteps)
		set = demandSet(len(s.cells))
		s.cells = append(s.cells, cell)
		s.numbers[cell] = set
	}
	return set
}

// list appends the demands of a set.
func (s *demandSets) list(found []demand, set demandSet) []demand {
	s.budget.Spend(int(s.size(set)))
	for ; set != noDemands; set = s.cells[set].rest {
		found = append(found, s.cells[set].demand)
	}
	return found
}

// join returns the union of two sets, of which left comes first in the tree.
func (s *demandSets) join(left, right demandSet) demandSet {
	if right == noDemands {
		return left
	}
	s.scratch = s.list(s.scratch[:0], left)
	for i := len(s.scratch) - 1; i >= 0; i-- {
		right = s.prepend(s.scratch[i], right)
	}
	return right
}

func (s *demandSets) subset(small, large demandSet) bool {
	s.budget.Spend(1 + int(s.size(large)))
	for ; small != noDemands && s.size(small) <= s.size(large); large = s.cells[large].rest {
		if s.cells[small].demand == s.cells[large].demand {
			small = s.cells[small].rest
		}
	}
	return small == noDemands
}

package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// Under ! and "..", an edit in one place can break a condition far above it, and a
// state that stands for many subtrees tells nothing for sure. So each repair is
// tried on the whole tree, and the grammar is not widened.

// keepVerified leaves each mistake the repairs after which the tree is in the
// language, or has fewer mistakes. Those of a large tree may go untried.
func (s *search) keepVerified(mistakes []Mistake) {
	allowance := maxVerifiedNodes
	for i := range mistakes {
		m := &mistakes[i]
		m.Repairs = slices.DeleteFunc(m.Repairs, func(r Repair) bool {
			allowance -= s.tree.Len()
			return allowance < 0 || s.mistakesIn(patch(s.tree, []Repair{r}).Tree) >= len(mistakes)
		})
	}
}

// mistakesIn returns how many mistakes another tree has, or more than any has if
// that cannot be told.
func (s *search) mistakesIn(t *tree.Tree) int {
	other := *s
	other.tree = t
	other.states = s.Run(t)
	if !s.Exhausted() && s.accepts(nil, other.states.At(tree.Root)) {
		return 0
	}
	found := other.diagnose(false)
	s.spent = other.spent
	if len(found) == 0 {
		return s.tree.Len() + 1
	}
	return len(found)
}

// shapeFillers returns a small tree of each first operand of & among the goals,
// if it meets the other operands too.
func (m *mender) shapeFillers() (found []filler) {
	for _, goal := range m.goals {
		for _, sym := range m.Alternatives(goal) {
			t := m.Symbols[sym].Operator()
			if t == nil || t.Op != grammar.And || t.MainOperand() < 0 {
				continue
			}
			example := m.Example(m.Symbols[sym].Operands()[t.MainOperand()])
			if example != nil && m.accepts(nil, m.fillerOf(example).state) {
				found = append(found, m.fillerOf(example))
			}
		}
	}
	return found
}

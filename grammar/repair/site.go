package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A site is where one mistake is, with the edits that would mend it.
type site struct {
	repairs []Repair
	// If no edit could be spelled out, the subtree that has to change.
	node  tree.Node
	place *place
}

func (at site) edited() tree.Node {
	if len(at.repairs) > 0 {
		return at.repairs[0].node
	}
	return at.node
}

// explainsAll reports whether the best of these edits is surely one mistake.
func (s *search) explainsAll(repairs []Repair) bool {
	if len(repairs) == 0 {
		return false
	}
	if repairs[0].cost <= smallEdit {
		return true
	}
	_, ok := s.wrongCount(repairs, nil)
	return ok
}

// choose decides between one larger edit and a plan of several small ones. A
// small subtree that is out of place and mostly wrong inside is one mistake,
// unless the plan only corrects spellings.
func (s *search) choose(repairs []Repair, plan []site) []site {
	if len(plan) <= 1 && len(repairs) > 0 {
		return []site{{repairs: repairs}}
	}
	if !slices.ContainsFunc(plan, func(at site) bool { return !s.isTypo(at) }) {
		return plan
	}
	for i, r := range repairs {
		size := s.tree.Size(r.blamed)
		outOfPlace := slices.ContainsFunc(plan, func(at site) bool {
			return at.edited() <= r.blamed || at.edited() >= s.tree.Next(r.blamed)
		})
		mostlyWrong := size <= 2*len(plan)+1
		if outOfPlace && size <= smallSubtree && (r.kind == remove || r.kind == replace && mostlyWrong) {
			moveToFront(repairs, i)
			return []site{{repairs: repairs}}
		}
	}
	return plan
}

func moveToFront(repairs []Repair, i int) {
	r := repairs[i]
	copy(repairs[1:], repairs[:i])
	repairs[0] = r
}

// isTypo reports whether a site corrects a label that no rule has to one like it.
func (s *search) isTypo(at site) bool {
	if len(at.repairs) == 0 || at.repairs[0].kind != relabel {
		return false
	}
	label := s.tree.Label(at.edited())
	return s.Open(label) == states.Stuck && len(source.Nearest(label, []string{at.repairs[0].label})) > 0
}

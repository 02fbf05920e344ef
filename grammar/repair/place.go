package repair

import (
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// A place is a position in a tree, described by all that surrounds it: the
// context of whatever stands there. The place of the root is nil.
type place struct {
	outer  *place         // that of the parent
	parent tree.Node      // tree.None if the parent is new
	before states.Prefix  // the parent's label, and the children to the left
	after  []states.State // the children to the right
	// For completion in a wide node, those are instead its children from a position on.
	wide     *states.WideNode
	wideFrom int

	open     bool // further children may follow
	remember bool // worth the memory to keep its verdicts
}

// A placedState is a state at a place: the key of one answer of accepts.
type placedState struct {
	place *place
	state states.State
}

// parentSteps pays for going up from a node to its parent.
const parentSteps = 8

// accepts reports whether the tree is in the language with a subtree in that
// state at p. This verifies a candidate in one walk to the root.
func (s *search) accepts(p *place, state states.State) bool {
	var asked []placedState // all of which have the same answer
	var ok, known bool
	for ; p != nil; p = p.outer {
		if p.remember {
			ok, known = s.verdicts[placedState{p, state}]
			if known {
				break
			}
			asked = append(asked, placedState{p, state})
		}
		state = s.closeAt(p, s.AddChild(p.before, state))
		if !s.Budget.Spend(parentSteps) {
			return false
		}
	}
	if !known {
		ok = s.HasAny(state, s.goals)
	}
	for _, question := range asked {
		s.verdicts[question] = ok
	}
	return ok
}

// closeAt returns the state of the parent of a place, from its prefix up to there.
func (s *search) closeAt(p *place, h states.Prefix) states.State {
	if p.wide != nil {
		h = s.AddChildren(h, p.wide, p.wideFrom, p.wide.Rank())
	}
	return s.closeAfter(h, p.after, p.open)
}

// closeAfter returns the state of a node whose remaining children are given. If
// open is set, any others may follow them.
func (s *search) closeAfter(h states.Prefix, children []states.State, open bool) states.State {
	h = s.addChildren(h, children)
	if open {
		h = s.Extend(h)
	}
	return s.Close(h)
}

// addChildren returns the prefix after some more children.
func (s *search) addChildren(h states.Prefix, children []states.State) states.Prefix {
	if s.Exhausted() {
		return states.Stuck
	}
	added := 0
	for ; added < len(children) && h != states.Stuck; added++ {
		h = s.AddChild(h, children[added])
	}
	s.Budget.Spend(added)
	return h
}

// A placedNode is a node and its place.
type placedNode struct {
	node  tree.Node
	place *place
}

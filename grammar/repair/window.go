package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

const (
	// wholeTree is the size up to which every node is editable.
	wholeTree = 1000
	// In a larger tree, the editable nodes are within this distance of a fault:
	// in reading order, above it, or below it.
	windowRadius = 60
	// maxFaults is how many faults are looked at.
	maxFaults = 200
)

// A window is the part of a tree in which edits are tried.
type window struct {
	firstFault tree.Node   // where the reading of the tree first fails
	editable   []tree.Node // sorted; nil for the whole tree
}

func (s *search) isEditable(n tree.Node) bool    { return s.editableWithin(n, n+1) }
func (s *search) holdsEditable(n tree.Node) bool { return s.editableWithin(n, s.tree.Next(n)) }

func (w window) editableWithin(from, to tree.Node) bool {
	i, _ := slices.BinarySearch(w.editable, from)
	return w.editable == nil || i < len(w.editable) && w.editable[i] < to
}

// chooseWindow sets the window of a rejected tree.
func (s *search) chooseWindow() {
	s.firstFault = s.Locate(s.tree, s.states, s.goals).Node
	if s.tree.Len() <= wholeTree {
		return
	}
	for _, n := range append([]tree.Node{s.firstFault}, s.lowestDead()...) {
		for m := max(0, n-windowRadius); m <= n+windowRadius && int(m) < s.tree.Len(); m++ {
			s.editable = append(s.editable, m)
		}
		path := s.tree.Path(n)
		s.editable = append(s.editable, path[max(0, len(path)-windowRadius):]...)
		s.editable = append(s.editable, s.descendants(n, 4*windowRadius)...)
		if !s.Budget.Spend(len(path) / 4) {
			break
		}
	}
	slices.Sort(s.editable)
	s.editable = slices.Compact(s.editable)
}

// inWindow returns the editable nodes and their ancestors, in preorder.
func (s *search) inWindow() (nodes []tree.Node) {
	for n := tree.Root; int(n) < s.tree.Len(); {
		if s.holdsEditable(n) {
			nodes = append(nodes, n)
			n++
		} else {
			n = s.tree.Next(n)
		}
	}
	return nodes
}

// lowestDead returns the ends of the paths of dead nodes that start at the root.
func (s *search) lowestDead() (ends []tree.Node) {
	for n := tree.Root; int(n) < s.tree.Len() && len(ends) < maxFaults; {
		if s.states.At(n) != states.Dead {
			n = s.tree.Next(n)
			continue
		}
		lowest := true
		for c := range s.tree.Children(n) {
			lowest = lowest && s.states.At(c) != states.Dead
		}
		if lowest {
			ends = append(ends, n)
		}
		n++
	}
	return ends
}

// descendants returns up to limit nodes below n, level by level.
func (s *search) descendants(n tree.Node, limit int) []tree.Node {
	nodes := []tree.Node{n}
	for i := 0; i < len(nodes); i++ {
		for c := range s.tree.Children(nodes[i]) {
			if len(nodes) > limit {
				return nodes[1:]
			}
			nodes = append(nodes, c)
		}
	}
	return nodes[1:]
}

package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

const (
	// wholeTree is the size up to which every node is a suspect.
	wholeTree = 1000
	// In a larger tree the suspects are within reach of a breakdown: in
	// reading order, above it, or below it.
	reach         = 60
	maxBreakdowns = 200
)

// A window is the part of a tree in which edits are tried.
type window struct {
	anchor   tree.Node   // where the reading of the tree first breaks down
	suspects []tree.Node // sorted; nil for the whole tree
}

func (s *search) isSuspect(n tree.Node) bool    { return s.suspectsWithin(n, n+1) }
func (s *search) holdsSuspect(n tree.Node) bool { return s.suspectsWithin(n, s.tree.Next(n)) }

func (w window) suspectsWithin(from, to tree.Node) bool {
	i, _ := slices.BinarySearch(w.suspects, from)
	return w.suspects == nil || i < len(w.suspects) && w.suspects[i] < to
}

func (s *search) chooseWindow() {
	s.anchor = s.Locate(s.tree, s.states, s.goals).Node
	if s.tree.Len() <= wholeTree {
		return
	}
	for _, n := range append([]tree.Node{s.anchor}, s.lowestDead()...) {
		for m := max(0, n-reach); m <= n+reach && int(m) < s.tree.Len(); m++ {
			s.suspects = append(s.suspects, m)
		}
		path := s.tree.Path(n)
		s.suspects = append(s.suspects, path[max(0, len(path)-reach):]...)
		if s.suspects = append(s.suspects, s.descendants(n, 4*reach)...); !s.Budget.Spend(len(path) / 4) {
			break
		}
	}
	slices.Sort(s.suspects)
	s.suspects = slices.Compact(s.suspects)
}

// inWindow returns the suspects and their ancestors, in preorder.
func (s *search) inWindow() (nodes []tree.Node) {
	for n := tree.Root; int(n) < s.tree.Len(); {
		if s.holdsSuspect(n) {
			nodes, n = append(nodes, n), n+1
		} else {
			n = s.tree.Next(n)
		}
	}
	return nodes
}

// lowestDead returns the ends of the paths of dead nodes that start at the root.
func (s *search) lowestDead() (ends []tree.Node) {
	for n := tree.Root; int(n) < s.tree.Len() && len(ends) < maxBreakdowns; {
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

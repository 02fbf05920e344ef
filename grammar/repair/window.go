package repair

import (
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
	anchor tree.Node // where the reading of the tree first breaks down
	marks  []mark    // nil for the whole tree
}

type mark uint8

const (
	outside mark = iota
	onTheWay
	suspect
)

func (w window) isSuspect(n tree.Node) bool    { return w.marks == nil || w.marks[n] == suspect }
func (w window) holdsSuspect(n tree.Node) bool { return w.marks == nil || w.marks[n] != outside }

func (s *search) chooseWindow() {
	s.anchor = s.Locate(s.tree, s.states, s.goals).Node
	if s.tree.Len() <= wholeTree {
		return
	}
	s.marks = make([]mark, s.tree.Len())
	s.suspectAround(s.anchor)
	for _, n := range s.lowestDead() {
		s.suspectAround(n)
	}
	// Children come later, so one pass from the end marks all ancestors.
	levels := make([]int8, s.tree.Len()) // how many more ancestors are suspects
	next := tree.Node(s.tree.Len())      // the first marked node after n
	for n := next - 1; n >= 0; n-- {
		if s.marks[n] == suspect {
			levels[n], next = reach, n
		} else if next < s.tree.Next(n) {
			s.marks[n] = onTheWay
			for c := range s.tree.Children(n) {
				levels[n] = max(levels[n], levels[c]-1)
			}
			if next = n; levels[n] > 0 {
				s.marks[n] = suspect
			}
		}
	}
}

// lowestDead returns the ends of the paths of dead nodes that start at the root.
func (s *search) lowestDead() (ends []tree.Node) {
	for n := tree.Root; int(n) < s.tree.Len() && len(ends) < maxBreakdowns; {
		if s.states[n] != states.Dead {
			n = s.tree.Next(n)
			continue
		}
		lowest := true
		for c := range s.tree.Children(n) {
			lowest = lowest && s.states[c] != states.Dead
		}
		if lowest {
			ends = append(ends, n)
		}
		n++
	}
	return ends
}

func (s *search) suspectAround(n tree.Node) {
	for m := max(0, n-reach); m <= n+reach && int(m) < len(s.marks); m++ {
		s.marks[m] = suspect
	}
	for _, m := range s.descendants(n, 4*reach) {
		s.marks[m] = suspect
	}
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

package recognize

import (
	"context"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/childnfa"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// A blamer locates a rejection under a grammar that is not linear and monadic.
type blamer struct {
	*demandProgram
	tree *tree.Tree
	// holds reports whether a phrase derives a subtree, given some arguments or other.
	holds func(phrase int32, n tree.Node) bool
}

func (s *blamer) rejection(starts []string) Rejection {
	if len(starts) == 0 {
		return Rejection{Message: words.PlaceOf(s.tree, tree.Root).Found(tree.Root, nil)}
	}
	n, terms := s.blame(budget.New(context.Background(), locateSteps), starts[0])
	if terms == nil {
		return partsDisagree(s.tree, n, starts)
	}
	var expected []string
	for _, t := range terms {
		name := words.Head(t)
		if t.Name == s.tree.Label(n) {
			name = words.Term(t)
		}
		expected = append(expected, name)
	}
	return Rejection{Node: n, Message: words.PlaceOf(s.tree, n).Found(n, expected)}
}

// blame returns the node at which a rejected tree goes wrong, and the terminals
// that could stand there. It goes down while exactly what is expected of a
// child fails there. If the terminals are nil, the node fits one of them, and
// only its parts do not agree with each other or with what is above.
func (s *blamer) blame(b *budget.Budget, nonterminal string) (tree.Node, []*grammar.Term) {
	start, ok := s.nonterminals[nonterminal]
	if !ok {
		return tree.Root, nil
	}
	closures := childnfa.NewClosures(b, s.children)
	n := tree.Root
	expected := s.firstTerminals(b, []int32{start})
	for !s.anyHolds(expected, n) {
		var states []int32
		for _, id := range s.terminalsFor(nil, s.tree, n) {
			if _, ok := slices.BinarySearch(expected, id); ok {
				states = append(states, s.phrases[id].index)
			}
		}
		child, wanted := s.failingChild(b, closures, n, states)
		if child == tree.None || !b.Spend(1) {
			terms := make([]*grammar.Term, len(expected))
			for i, id := range expected {
				terms[i] = s.phrases[id].term
			}
			return n, terms
		}
		n = child
		expected = s.firstTerminals(b, wanted)
	}
	return n, nil
}

func (s *blamer) anyHolds(phrases []int32, n tree.Node) bool {
	return slices.ContainsFunc(phrases, func(id int32) bool { return s.holds(id, n) })
}

// firstTerminals returns, sorted, the terminal phrases that the given ones can start with.
func (s *blamer) firstTerminals(b *budget.Budget, phrases []int32) []int32 {
	var found []int32
	seen := map[int32]bool{}
	for queue := slices.Clone(phrases); len(queue) > 0 && b.Spend(2); queue = queue[1:] {
		id := queue[0]
		if seen[id] {
			continue
		}
		seen[id] = true
		switch ph := &s.phrases[id]; ph.kind {
		case terminalPhrase:
			found = append(found, id)
		case callPhrase:
			queue = append(queue, ph.head)
		default:
			queue = append(queue, ph.sources...)
		}
	}
	slices.Sort(found)
	return found
}

// failingChild reads the children of n from the given states, whatever their
// demands, and returns the first that is none of the phrases wanted there.
func (s *blamer) failingChild(b *budget.Budget, closures *childnfa.Closures, n tree.Node, states []int32) (tree.Node, []int32) {
	for child := range s.tree.Children(n) {
		if !b.Spend(0) {
			break
		}
		var wanted, next []int32
		for _, from := range states {
			for _, state := range closures.Of(from).Reads {
				wanted = append(wanted, s.reads[state])
				if s.holds(s.reads[state], child) {
					next = append(next, s.children[state].Next)
				}
			}
		}
		if len(next) == 0 && len(wanted) > 0 {
			return child, wanted
		}
		slices.Sort(next)
		states = slices.Compact(next)
	}
	return tree.None, nil
}

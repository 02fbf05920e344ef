package recognize

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar/budget"

	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// MatchMarked is the paper's algorithm for marked trees, in which each spine
// must go on in the marked child. It returns nil if start derives t along those
// spines, and otherwise where it fails. An error means the answer is unknown.
func (c *CKYRecognizer) MatchMarked(b *budget.Budget, t *tree.Tree, marked []bool, start string) (*Rejection, error) {
	if wrong := checkMarks(t, marked); wrong != nil {
		return wrong, nil
	}
	table, err := c.fill(b, t, marked)
	if err != nil || table.accepts(start) {
		return nil, err
	}
	return table.blameMarks(), nil
}

// checkMarks finds the first node that breaks the marks into anything but spines.
func checkMarks(t *tree.Tree, marked []bool) *Rejection {
	if marked[tree.Root] {
		return &Rejection{Node: tree.Root, Message: fmt.Sprintf("the root %s is marked, but a mark means that a node continues its parent's spine", words.Label(t.Label(tree.Root)))}
	}
	for n := range tree.Node(t.Len()) {
		marks := 0
		for child := range t.Children(n) {
			if marked[child] {
				marks++
			}
		}
		switch {
		case marks > 1:
			return &Rejection{Node: n, Message: fmt.Sprintf("%s has %d marked children, but its spine goes on in exactly one", words.Label(t.Label(n)), marks)}
		case marks == 0 && t.Size(n) > 1:
			return &Rejection{Node: n, Message: fmt.Sprintf("%s has no marked child; put ^ before the one in which its spine goes on", words.Label(t.Label(n)))}
		}
	}
	return nil
}

// blameMarks finds the last node at which no rule follows the mark, or else the
// last whose spine no nonterminal derives.
func (v *ckyTable) blameMarks() *Rejection {
	t, isSet := v.tree, func(word uint64) bool { return word != 0 }
	wildcard := slices.ContainsFunc(v.leaves, func(r ckyLetter) bool { return r.any })
	for n := tree.Node(t.Len() - 1); n >= 0 && !wildcard; n-- {
		for i, child := range slices.Collect(t.Children(n)) {
			if cells := v.above[child]; v.marked[child] && !slices.ContainsFunc(cells[len(cells)-v.words:], isSet) {
				return &Rejection{Node: child, Message: fmt.Sprintf("no rule that fits here takes the spine of %s through child %d", words.Label(t.Label(n)), i+1)}
			}
		}
		if !v.marked[n] && !slices.ContainsFunc(v.cell(v.whole, int(n)), isSet) {
			return &Rejection{Node: n, Message: fmt.Sprintf("no nonterminal derives the marked spine that starts at %s", words.Label(t.Label(n)))}
		}
	}
	return &Rejection{Node: tree.Root, Message: "no derivation from the start symbol follows these marks"}
}

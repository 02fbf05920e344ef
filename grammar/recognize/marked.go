package recognize

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// MatchMarked is the paper's algorithm for marked trees, in which each spine
// must go on in the marked child. It returns nil if start derives t along those
// spines, and otherwise where it fails. An error means the answer is unknown.
func (c *CKYRecognizer) MatchMarked(b *budget.Budget, t *tree.Tree, marked []bool, start string) (*Rejection, error) {
	if err := cmp.Or(c.validStarts.Check(start), operand.Tree(t)); err != nil {
		return nil, err
	}
	if len(marked) != t.Len() {
		return nil, fmt.Errorf("the tree has %d nodes, but the list of marks is for %d", t.Len(), len(marked))
	}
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
		return rejectionf(tree.Root, "the root %s is marked, but a mark means that a node continues its parent's spine",
			words.Label(t.Label(tree.Root)))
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
			return rejectionf(n, "%s has %d marked children, but its spine goes on in exactly one",
				words.Label(t.Label(n)), marks)
		case marks == 0 && t.Size(n) > 1:
			return rejectionf(n, "%s has no marked child; put ^ before the one in which its spine goes on",
				words.Label(t.Label(n)))
		}
	}
	return nil
}

// blameMarks finds the last node at which no rule follows the mark, or else the
// last whose spine no nonterminal derives.
func (v *ckyTable) blameMarks() *Rejection {
	t := v.tree
	isEmpty := func(cell []uint64) bool {
		return !slices.ContainsFunc(cell, func(word uint64) bool { return word != 0 })
	}
	wildcard := slices.ContainsFunc(v.leafRules, terminalRule.isWildcard)
	for n := tree.Node(t.Len() - 1); n >= 0 && !wildcard; n-- {
		for i, child := range slices.Collect(t.Children(n)) {
			if cells := v.above[child]; v.marked[child] && isEmpty(cells[len(cells)-v.words:]) {
				return rejectionf(child, "no rule that fits here takes the spine of %s through child %d",
					words.Label(t.Label(n)), i+1)
			}
		}
		if !v.marked[n] && isEmpty(v.cell(v.whole, int(n))) {
			return rejectionf(n, "no nonterminal derives the marked spine that starts at %s", words.Label(t.Label(n)))
		}
	}
	return rejectionf(tree.Root, "no derivation from the start symbol follows these marks")
}

func rejectionf(n tree.Node, format string, args ...any) *Rejection {
	return &Rejection{Node: n, Message: fmt.Sprintf(format, args...)}
}

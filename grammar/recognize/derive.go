package recognize

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

const deriveTask = "deriving this tree"

// aroundFocus is how many nodes before and after the focus are derived too. It
// gives a hover some context at little cost.
const aroundFocus = 200

// Derive returns a derivation of the tree from start, or nil if there is none.
// Unless focus is tree.None, subtrees far from it are left out.
func (c *Chart) Derive(b *budget.Budget, start string, focus tree.Node) (*Derivation, error) {
	if err := c.recognizer.checkStart(start); err != nil {
		return nil, err
	}
	starts := slices.DeleteFunc(c.recognizer.startNames(start), func(name string) bool { return !c.Accepts(name) })
	if len(starts) == 0 {
		return nil, nil
	}
	if c.recognizer.asWritten != nil {
		// The engine has read other rules than those that a derivation must cite.
		written, err := c.recognizer.asWritten().Analyze(b, c.tree)
		if err != nil {
			return nil, err
		}
		return written.Derive(b, start, focus)
	}
	derive := c.deriveFromStates
	if c.solution != nil {
		derive = c.solution.derive
	}
	if c.tree.Len() <= aroundFocus {
		focus = tree.None
	}
	d, err := derive(b, starts[0], focus)
	if err != nil {
		return nil, err
	}
	d.Ambiguous = d.Ambiguous || len(starts) > 1
	return d, nil
}

// deriveFromStates reads a derivation back. If it finds no other, and pruning may
// have hidden one, it reads the tree again without pruning.
func (c *Chart) deriveFromStates(b *budget.Budget, start string, focus tree.Node) (*Derivation, error) {
	d, err := c.readBack(b, start, focus)
	if err != nil || d.Ambiguous || !c.hasPrunedStates(d) {
		return d, err
	}
	table := c.table.Unpruned(b)
	unpruned, err := c.recognizer.chartOf(b, table, c.tree, table.Run(c.tree))
	table.Release()
	if err != nil {
		return nil, b.Err(deriveTask)
	}
	return unpruned.readBack(b, start, focus)
}

func (c *Chart) hasPrunedStates(d *Derivation) bool {
	c.table.Acquire(nil)
	defer c.table.Release()
	for n := range d.nodes {
		if c.table.IsPruned(c.states.At(n)) {
			return true
		}
	}
	return false
}

// isNearFocus reports whether a derivation with that focus needs the subtree at n.
func isNearFocus(t *tree.Tree, n, focus tree.Node) bool {
	return focus == tree.None || n-aroundFocus <= focus && focus < t.Next(n)+aroundFocus
}

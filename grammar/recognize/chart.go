package recognize

import (
	"errors"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// A Chart is what recognition found out about one tree. It is immutable.
type Chart struct {
	recognizer *Recognizer
	tree       *tree.Tree

	table      *states.SharedTable
	tableBytes int // when the whole tree was last read
	states     states.NodeStates
	abridged   bool
	roots      []states.Sym // those that derive the tree, readable without the table's lock

	solution *solution // instead, from the demand engine
}

// finish completes a chart whose table is locked.
func (c *Chart) finish(b *budget.Budget) (*Chart, error) {
	if c.table.Exhausted() {
		return nil, b.Err(stateTask)
	}
	c.roots = slices.Collect(c.table.Derivers(c.states.At(tree.Root)))
	return c, nil
}

// Accepts reports whether start derives the tree. A name that is no start
// derives nothing.
func (c *Chart) Accepts(start string) bool {
	if c.solution != nil {
		return slices.ContainsFunc(c.recognizer.startNames(start), c.solution.accepts)
	}
	return slices.ContainsFunc(c.table.Goals(start), func(goal states.Sym) bool {
		_, ok := slices.BinarySearch(c.roots, goal)
		return ok
	})
}

// Reading lets package repair start from the state engine's work. It is empty
// for a chart of the demand engine.
func (c *Chart) Reading() states.Reading {
	return states.Reading{Table: c.table, States: c.states, Abridged: c.abridged}
}

// Update returns the chart of t, which s made from this chart's tree. It reads
// the new subtree and its ancestors, up to the first whose state is unchanged. Of a
// subtree that [tree.File.Edit] has made, it reads only what that has read again.
func (c *Chart) Update(b *budget.Budget, t *tree.Tree, s tree.Splice) (*Chart, error) {
	if c.solution != nil || operand.Tree(t) != nil {
		return c.recognizer.Analyze(b, t)
	}
	c.table.Acquire(b)
	if c.table.Bytes() > 2*c.tableBytes+states.MaxTableBytes {
		// Most of the table is what earlier edits left behind.
		c.table.Release()
		return c.recognizer.Analyze(b, t)
	}
	defer c.table.Release()

	next := *c
	next.tree = t
	if kept := t.KeptFrom(c.tree); kept != nil {
		next.states = c.table.RunBeside(t, c.states, kept)
	} else {
		next.states = c.table.Rerun(t, c.states, s)
	}
	return next.finish(b)
}

// Abridge returns the chart of the tree of a cursor whose Whole is this chart's
// tree. It needs a linear monadic grammar, and is good only for package repair.
func (c *Chart) Abridge(b *budget.Budget, at tree.Cursor) (*Chart, error) {
	if c.solution != nil {
		return nil, errors.New("only the chart of a linear monadic grammar can be abridged")
	}
	if err := operand.Tree(at.Tree); err != nil {
		return nil, err
	}
	c.table.Acquire(b)
	defer c.table.Release()
	next := *c
	next.tree = at.Tree
	next.states = c.table.RunAbridged(at.Tree, c.states, at.StandsFor)
	next.abridged = true
	return next.finish(b)
}

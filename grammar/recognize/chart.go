package recognize

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// A Chart is what recognition found out about one tree. It is immutable.
type Chart struct {
	recognizer *Recognizer
	tree       *tree.Tree

	table      *states.Shared
	tableBytes int // when the whole tree was last read
	states     []states.State
	roots      []states.Sym // those that derive the tree, readable without the table's lock

	solution *solution // instead, from the demand engine
}

// finish completes a chart whose table is locked.
func (c *Chart) finish(b *budget.Budget) (*Chart, error) {
	if c.table.Exhausted() {
		return nil, b.Err(stateTask)
	}
	c.roots = slices.Collect(c.table.Derivers(c.states[tree.Root]))
	return c, nil
}

// Accepts reports whether start derives the tree.
func (c *Chart) Accepts(start string) bool {
	if c.solution != nil {
		return slices.ContainsFunc(c.recognizer.starts(start), c.solution.accepts)
	}
	return slices.ContainsFunc(c.table.Goals(start), func(goal states.Sym) bool {
		_, ok := slices.BinarySearch(c.roots, goal)
		return ok
	})
}

// Reading lets package repair start from the state engine's work.
func (c *Chart) Reading() states.Reading { return states.Reading{Table: c.table, States: c.states} }

// Update returns the chart of t, which s made from this chart's tree. It reads
// the new subtree and its ancestors, up to the first whose state is unchanged.
func (c *Chart) Update(b *budget.Budget, t *tree.Tree, s tree.Splice) (*Chart, error) {
	if c.solution != nil {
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
	next.states = slices.Concat(c.states[:s.At], make([]states.State, s.Added), c.states[int(s.At)+s.Removed:])
	c.table.Run(t, s.At, next.states)
	if next.states[s.At] != c.states[s.At] {
		path := t.Path(s.At)
		for _, n := range slices.Backward(path[:len(path)-1]) {
			if next.states[n] = c.table.StateOf(t, n, next.states); next.states[n] == c.states[n] {
				break
			}
		}
	}
	return next.finish(b)
}

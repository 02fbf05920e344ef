// Package recognize decides whether a grammar derives a tree, and says how it
// does or where it fails.
package recognize

import (
	"slices"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

const stateTask = "deciding this tree"

// A Recognizer decides the trees of one grammar. Goroutines may share it.
//
// Where a method takes start, that names a nonterminal without parameters, or
// is empty for the grammar's start symbols. An error means "unknown".
type Recognizer struct {
	grammar *grammar.Grammar
	regular bool
	tables  *states.Pool    // for a linear monadic grammar
	demands func() *demands // for any other
}

// Compile picks the engine for a tree grammar.
func Compile(g *grammar.Grammar) *Recognizer {
	if g.Is(grammar.Linear) && g.Is(grammar.Monadic) {
		return &Recognizer{grammar: g, regular: g.Is(grammar.Regular), tables: states.NewPool(g)}
	}
	return &Recognizer{grammar: g, demands: sync.OnceValue(func() *demands { return newDemands(g) })}
}

// Describe names the engine and its bound.
func (r *Recognizer) Describe() string {
	switch {
	case r.regular:
		return "state engine: linear time, one look-up for each node"
	case r.tables != nil:
		return "state engine: usually linear time, cubic at worst"
	case r.grammar.Is(grammar.Linear):
		return "demand engine: polynomial time, of a degree that grows with the number of parameters"
	}
	return "demand engine: exponential time at worst, so it may answer unknown"
}

// Match reports whether start derives t.
func (r *Recognizer) Match(b *budget.Budget, t *tree.Tree, start string) (bool, error) {
	if r.tables == nil {
		c, err := r.Analyze(b, t)
		return err == nil && c.Accepts(start), err
	}
	table := r.tables.Get(b)
	defer table.Release()
	root := table.RootState(t)
	if table.Exhausted() {
		return false, b.Err(stateTask)
	}
	return table.HasAny(root, table.Goals(start)), nil
}

// Analyze decides t for every start at once, and keeps what derivations and
// later edits need.
func (r *Recognizer) Analyze(b *budget.Budget, t *tree.Tree) (*Chart, error) {
	c := &Chart{recognizer: r, tree: t}
	if r.tables == nil {
		var err error
		if c.solution, err = r.demands().solve(b, t); err != nil {
			return nil, err
		}
		return c, nil
	}
	c.table = r.tables.Get(b)
	defer c.table.Release()
	c.states = c.table.Run(t)
	c.tableBytes = c.table.Bytes()
	return c.finish(b)
}

// starts returns the names that start stands for.
func (r *Recognizer) starts(start string) []string {
	if start != "" {
		return []string{start}
	}
	var names []string
	for _, s := range r.grammar.Start {
		if !slices.Contains(names, s.Name) {
			names = append(names, s.Name)
		}
	}
	return names
}

// Package recognize decides whether a grammar derives a tree, and says how it
// does or where it fails.
//
// Start at [Compile], which picks one of two engines: the state engine of
// grammar/internal/states for a linear monadic grammar, and the demand engine
// of demand.go for any other. [Recognizer.Match] gives a verdict.
// [Recognizer.Analyze] gives a [Chart], from which come a [Derivation], a
// [Rejection] and the verdict after an edit. A [Finder] gives every subtree that
// a nonterminal derives. [CKY] is a third engine, the
// published one, which also decides marked trees.
package recognize

import (
	"cmp"
	"slices"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

const stateTask = "deciding this tree"

// A Recognizer decides the trees of one grammar. Goroutines may share it.
//
// Where a method takes start, that names a nonterminal without parameters, or
// is empty for the grammar's start symbols. An error means that there is no
// verdict: the budget has run out, or an argument is not valid.
type Recognizer struct {
	grammar     *grammar.Grammar
	err         error // why the grammar decides nothing
	validStarts func() operand.Starts
	regular     bool
	tables      *states.Pool          // for a linear monadic grammar
	demands     func() *demandProgram // for any other
}

// Compile picks the engine for a tree grammar. A machine takes part as its
// Core: given the machine's own rules, or nil, the recognizer answers every
// question with an error.
func Compile(g *grammar.Grammar) *Recognizer {
	r := &Recognizer{grammar: g, err: operand.Grammars(g)}
	if r.err != nil {
		return r
	}
	g = g.WithStartRule()
	r.grammar = g
	r.validStarts = sync.OnceValue(func() operand.Starts { return operand.StartsOf(g) })
	if g.Is(grammar.Linear) && g.Is(grammar.Monadic) {
		r.regular = g.Is(grammar.Regular)
		r.tables = states.NewPool(g)
	} else {
		r.demands = sync.OnceValue(func() *demandProgram { return newDemandProgram(g) })
	}
	return r
}

// checkStart returns an error unless r can decide trees from start.
func (r *Recognizer) checkStart(start string) error {
	if r.err != nil || start == "" {
		return r.err
	}
	return r.validStarts().Check(start)
}

// Describe names the engine and its bound.
func (r *Recognizer) Describe() string {
	switch {
	case r.err != nil:
		return "no engine: " + r.err.Error()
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
	if err := cmp.Or(r.checkStart(start), operand.Tree(t)); err != nil {
		return false, err
	}
	if r.tables == nil {
		c, err := r.Analyze(b, t)
		return err == nil && c.Accepts(start), err
	}
	table := r.tables.Get(b)
	if table == nil {
		return false, b.Err(stateTask)
	}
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
	if err := cmp.Or(r.err, operand.Tree(t)); err != nil {
		return nil, err
	}
	if r.tables == nil {
		facts, err := r.demands().solve(b, t)
		if err != nil {
			return nil, err
		}
		return &Chart{recognizer: r, tree: t, solution: facts}, nil
	}
	table := r.tables.Get(b)
	if table == nil {
		return nil, b.Err(stateTask)
	}
	defer table.Release()
	c := &Chart{recognizer: r, tree: t, table: table, states: table.Run(t)}
	c.tableBytes = table.Bytes()
	return c.finish(b)
}

// startNames returns the names that start stands for.
func (r *Recognizer) startNames(start string) []string {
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

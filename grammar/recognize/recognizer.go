// Package recognize decides whether a grammar derives a tree, and says how it
// does or where it fails.
//
// Start at [Compile], which simplifies the grammar and picks the engine for the
// result: the state engine of grammar/internal/states if it is linear and monadic,
// and else the demand engine of demand.go, which takes turns with the argument
// sets of argsets.go. [Recognizer.Match] gives a verdict.
// [Recognizer.Analyze] gives a [Chart], from which come a [Derivation], a
// [Rejection] and the verdict after an edit. A [Finder] gives every subtree that
// a nonterminal derives. [CKY] is one more engine, the
// published one, which also decides marked trees.
package recognize

import (
	"cmp"
	"slices"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/simplify"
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
	grammar     *grammar.Grammar // as it is written
	err         error            // why the grammar decides nothing
	validStarts func() operand.Starts

	// roots are the nonterminals that the engine decides. If onlyRoots is set, it
	// need decide them only for whole trees.
	roots     []*grammar.Term
	onlyRoots bool
	byStart   sync.Map // the results of For

	rules   *grammar.Grammar // what the engine runs on
	regular bool
	tables  *states.Pool           // if those rules are linear and monadic
	general func() *generalProgram // if not

	// asWritten gives derivations, if the engine's rules are not the written ones.
	asWritten func() *Recognizer
	// asRegular gives verdicts faster, if it is set and its result is not nil. Its
	// rules have names that no message may show.
	asRegular func() *Recognizer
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
	if g.Is(grammar.Regular) {
		r.runOn(g)
		return r
	}
	r.roots = simplify.Defined(g)
	r.runOnSimplified(g)
	return r
}

// checkStart returns an error unless r can decide trees from start.
func (r *Recognizer) checkStart(start string) error {
	if r.err != nil || start == "" {
		return r.err
	}
	return r.validStarts().Check(start)
}

// Match reports whether start derives t.
func (r *Recognizer) Match(b *budget.Budget, t *tree.Tree, start string) (bool, error) {
	if err := cmp.Or(r.checkStart(start), operand.Tree(t)); err != nil {
		return false, err
	}
	r = r.forVerdicts(start)
	if r.tables == nil {
		c, err := r.Analyze(b, t)
		return err == nil && c.Accepts(start), err
	}
	table := r.tables.Get(b)
	if table == nil {
		return false, b.Err(stateTask)
	}
	defer table.Release()
	var root states.State
	origins := r.raceOrigins(table, t, 0, func() { root = table.RootState(t) })
	switch {
	case origins != nil:
		return origins.Derives(start, tree.Root), nil
	case table.Exhausted():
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
		found, err := r.general().solve(b, t, r.roots, r.onlyRoots)
		if err != nil {
			return nil, err
		}
		return &Chart{recognizer: r, tree: t, solution: &solution{found}}, nil
	}
	table := r.tables.Get(b)
	if table == nil {
		return nil, b.Err(stateTask)
	}
	defer table.Release()
	var nodeStates states.NodeStates
	origins := r.raceOrigins(table, t, chartHeadStart, func() { nodeStates = table.Run(t) })
	if origins != nil {
		return &Chart{recognizer: r, tree: t, solution: &solution{&originFindings{origins, r, t}}}, nil
	}
	return r.chartOf(b, table, t, nodeStates)
}

// chartOf returns the chart for the states of a tree, whose table is locked.
func (r *Recognizer) chartOf(b *budget.Budget, table *states.SharedTable, t *tree.Tree, nodeStates states.NodeStates) (*Chart, error) {
	c := &Chart{recognizer: r, tree: t, table: table, states: nodeStates, tableBytes: table.Bytes()}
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

package recognize

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// A Finder finds the subtrees that some nonterminals derive, all in one pass over
// a tree. Goroutines may share it.
type Finder struct {
	grammar    *grammar.Grammar
	search     *states.Search
	err        error
	recognizer *Recognizer // for just the rules that the nonterminals lead to
	sieves     sieveRecognizers
}

// A Match is a node whose subtree a nonterminal derives.
type Match struct {
	Node tree.Node
	// Index is the place of the nonterminal among those of the Finder.
	Index int
}

// NewFinder returns a finder for nonterminals of g that have no parameters. If
// none is given, it is for those of g.Prohibitions, in their order.
func NewFinder(g *grammar.Grammar, nonterminals ...string) *Finder {
	f := &Finder{grammar: g, err: operand.Grammars(g)}
	if f.err != nil {
		return f
	}
	if len(nonterminals) == 0 {
		for _, t := range g.Prohibited() {
			nonterminals = append(nonterminals, t.Name)
		}
	}
	f.search = &states.Search{Nonterminals: slices.Clone(nonterminals)}
	valid := operand.StartsOf(g)
	for _, name := range nonterminals {
		f.err = cmp.Or(f.err, valid.Check(name))
	}
	f.recognizer = Compile(f.part(nil))
	return f
}

// part returns the grammar with these start symbols, and the rules that they and
// the finder's nonterminals lead to.
func (f *Finder) part(starts []*grammar.Term) *grammar.Grammar {
	roots := slices.Clone(starts)
	for _, name := range f.search.Nonterminals {
		roots = append(roots, grammar.NewTerm(grammar.Nonterminal, name))
	}
	return &grammar.Grammar{Kind: grammar.TreeGrammar, Start: starts, Rules: f.grammar.Reachable(roots...)}
}

// Find returns the matches in t, parents first, and at one node by their Index.
// An error means that they are not known.
func (f *Finder) Find(b *budget.Budget, t *tree.Tree) ([]Match, error) {
	if err := cmp.Or(f.err, operand.Tree(t)); err != nil {
		return nil, err
	}
	if f.recognizer.tables == nil {
		chart, err := f.Analyze(b, t)
		if err != nil {
			return nil, err
		}
		return f.FindIn(chart), nil
	}
	table := f.recognizer.tables.Get(b)
	if table == nil {
		return nil, b.Err(stateTask)
	}
	defer table.Release()
	// A sentence's matches fit on the stack, so the result is allocated only once.
	matches := make([]Match, 0, 64)
	for n, state := range table.States(t) {
		matches = appendMatches(matches, tree.Node(n), table.Found(f.search, state))
	}
	if table.Exhausted() {
		return nil, b.Err(stateTask)
	}
	return append([]Match(nil), matches...), nil
}

func appendMatches(matches []Match, n tree.Node, indexes []int32) []Match {
	for _, i := range indexes {
		matches = append(matches, Match{n, int(i)})
	}
	return matches
}

// Analyze returns a chart for FindIn, which [Chart.Update] can keep up with edits.
func (f *Finder) Analyze(b *budget.Budget, t *tree.Tree) (*Chart, error) {
	if f.err != nil {
		return nil, f.err
	}
	return f.recognizer.Analyze(b, t)
}

// FindIn is Find for the tree of a chart. That comes from Analyze, or from a
// recognizer for the finder's whole grammar.
func (f *Finder) FindIn(c *Chart) (matches []Match) {
	if c.solution != nil {
		for n := range tree.Node(c.tree.Len()) {
			for i, name := range f.search.Nonterminals {
				if c.solution.derives(name, n) {
					matches = append(matches, Match{n, i})
				}
			}
		}
		return matches
	}
	c.table.Acquire(nil)
	defer c.table.Release()
	for n := range tree.Node(c.tree.Len()) {
		matches = appendMatches(matches, n, c.table.Found(f.search, c.states.At(n)))
	}
	return matches
}

// Package repair finds the mistakes in a rejected tree, by searching for the
// cheapest edits that put it in the language of a linear monadic grammar.
//
// Start at [Repairer.Mistakes]. It first looks for one edit that is enough
// (single.go). Failing that, it finds what each subtree can become at each cost
// (levels.go), and divides the cheapest total among the nodes (plan.go).
// explain.go words the result. Every edit is tested by search.accepts, in
// place.go, which also tells [Repairer.Candidates] what can stand at a node.
package repair

import (
	"cmp"
	"slices"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

const (
	// searchSteps and stepsPerNode bound the search in one tree: a fraction
	// of a second, and a few readings of a large tree.
	searchSteps  = 20_000_000
	stepsPerNode = 64
	// largeTree is the size at which reading a tree takes about a millisecond.
	largeTree = 50_000
	// smallEdit is how many nodes one edit may change and still be taken for
	// one mistake. A larger one may hide several.
	smallEdit = 2
	// smallSubtree is the size up to which dropping a subtree is a small loss.
	smallSubtree = 8
)

// A Repairer repairs trees for one grammar. Goroutines may share it. A nil
// Repairer finds nothing.
type Repairer struct {
	tables     *states.Pool
	vocabulary func() vocabulary
	regular    bool
}

// New returns a repairer for g, or nil unless g is a linear monadic tree
// grammar. A machine takes part as its Core.
func New(g *grammar.Grammar) *Repairer {
	if operand.Grammars(g) != nil || !g.Is(grammar.Linear) || !g.Is(grammar.Monadic) {
		return nil
	}
	return &Repairer{
		tables:     states.NewPool(g),
		vocabulary: sync.OnceValue(func() vocabulary { return newVocabulary(g) }),
		regular:    g.Is(grammar.Regular),
	}
}

// A Mistake is one thing wrong with a tree.
type Mistake struct {
	Node    tree.Node
	Message string
	Rule    *grammar.Rule // that expected something else, or nil
	Related []Note

	// Repairs are cheapest first. Each puts the tree in the language, or, if
	// there are other mistakes, leaves only those to mend. The first repairs
	// of all mistakes go together.
	Repairs []Repair
	// Missing is an alternative with which the grammar would allow what is
	// there, or nil.
	Missing *grammar.Rule
}

// A Note is a remark on another node.
type Note struct {
	Node    tree.Node
	Message string
}

// Mistakes returns what is wrong with t, in reading order. It returns nothing
// if start derives t, or derives no tree, or the search had to give up.
// The chart of t may be nil; having it saves reading a large tree again.
func (r *Repairer) Mistakes(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string) []Mistake {
	s := r.newSearch(b, t, chart, start)
	if s == nil {
		return nil
	}
	defer s.close()
	if s.Exhausted() || s.accepts(nil, s.states.At(tree.Root)) {
		return nil
	}
	s.chooseWindow()

	sites := []site{{repairs: s.singleEdits(tree.Root, nil)}}
	if !s.explainsAll(sites[0].repairs) {
		s.renewBudget()
		sites = s.choose(sites[0].repairs, s.plan())
	}
	s.renewBudget()
	mistakes := s.explain(sites)
	slices.SortStableFunc(mistakes, func(a, b Mistake) int { return cmp.Compare(a.Node, b.Node) })
	return mistakes
}

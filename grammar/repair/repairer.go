// Package repair finds the mistakes in a rejected tree, by searching for the
// cheapest edits that put it in the language of a linear monadic grammar.
package repair

import (
	"cmp"
	"slices"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// searchSteps and stepsPerNode bound the search in one tree: a fraction
	// of a second, and a few readings of a large tree.
	searchSteps  = 20_000_000
	stepsPerNode = 64
	// largeTree is the size at which reading a tree takes about a millisecond.
	largeTree = 50_000
	// smallEdit is how many nodes one edit may change and still be taken for
	// the whole story. A larger one may be covering up several mistakes.
	smallEdit = 2
	// smallSubtree is the size up to which dropping a subtree is a small loss.
	smallSubtree = 8
)

// A Repairer repairs trees for one grammar. Goroutines may share it.
type Repairer struct {
	grammar    *grammar.Grammar
	tables     *states.Pool
	examples   func() *states.Examples
	vocabulary func() vocabulary
	regular    bool
}

// New returns a repairer for g, or nil unless g is linear and monadic.
func New(g *grammar.Grammar) *Repairer {
	if !g.Is(grammar.Linear) || !g.Is(grammar.Monadic) {
		return nil
	}
	r := &Repairer{grammar: g, tables: states.NewPool(g), regular: g.Is(grammar.Regular)}
	r.examples = sync.OnceValue(func() *states.Examples { return states.NewExamples(r.tables.Program()) })
	r.vocabulary = sync.OnceValue(func() vocabulary { return newVocabulary(g) })
	return r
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

// explainsAll reports whether the best of these edits is surely one mistake.
func (s *search) explainsAll(repairs []Repair) bool {
	if len(repairs) == 0 {
		return false
	}
	if repairs[0].cost <= smallEdit {
		return true
	}
	_, ok := s.miscount(repairs, nil)
	return ok
}

// choose decides between one larger edit and a plan of several small ones. A
// small subtree that is out of place and mostly wrong inside is one mistake,
// unless the plan only corrects spellings.
func (s *search) choose(repairs []Repair, plan []site) []site {
	if len(plan) <= 1 && len(repairs) > 0 {
		return []site{{repairs: repairs}}
	}
	if !slices.ContainsFunc(plan, func(at site) bool { return !s.isTypo(at) }) {
		return plan
	}
	for i, r := range repairs {
		size := s.tree.Size(r.blamed)
		outOfPlace := slices.ContainsFunc(plan, func(at site) bool {
			return at.edited() <= r.blamed || at.edited() >= s.tree.Next(r.blamed)
		})
		if outOfPlace && size <= smallSubtree && (r.kind == remove || r.kind == replace && size <= 2*len(plan)+1) {
			moveToFront(repairs, i)
			return []site{{repairs: repairs}}
		}
	}
	return plan
}

func moveToFront(repairs []Repair, i int) {
	r := repairs[i]
	copy(repairs[1:], repairs[:i])
	repairs[0] = r
}

// isTypo reports whether a site corrects a label that no rule has to one like it.
func (s *search) isTypo(at site) bool {
	if len(at.repairs) == 0 || at.repairs[0].kind != relabel {
		return false
	}
	label := s.tree.Label(at.edited())
	return s.Open(label) == states.Stuck && len(source.Nearest(label, []string{at.repairs[0].label})) > 0
}

// A site is a place that needs an edit, with the edits that would do.
type site struct {
	repairs []Repair
	// If no edit could be spelled out, the subtree that has to change.
	node  tree.Node
	place *place
}

func (at site) edited() tree.Node {
	if len(at.repairs) > 0 {
		return at.repairs[0].node
	}
	return at.node
}

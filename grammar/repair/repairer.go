// Package repair finds the mistakes in a rejected tree, and the edits that mend
// them, for a linear monadic grammar.
//
// Start at [Repairer.Mistakes]. Where single nodes are at fault, the diagnosis
// comes first, from internal/diagnosis; mend.go then finds the repairs of each
// mistake, and widen.go the change to the grammar that would allow it.
//
// Along a context-free spine no single node may be at fault, so there the
// cheapest edits decide. That search first looks for one edit that is enough
// (single.go). Failing that, it finds what each subtree can become at each cost
// (levels.go), and divides the cheapest total among the nodes (plan.go).
// explain.go words the result.
//
// Every edit is tested by search.accepts, in place.go, which also tells
// [Repairer.Candidates] what can stand at a node.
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
	"github.com/treespine/treespine/grammar/repair/internal/approximate"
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
	// one mistake. A larger one may hide several.
	smallEdit = 2
	// maxMended is how many mistakes of one tree get their repairs.
	maxMended = 1000
	// smallSubtree is the size up to which dropping a subtree is a small loss.
	smallSubtree = 8
)

// A Repairer repairs trees for one grammar. Goroutines may share it. A nil
// Repairer finds nothing.
type Repairer struct {
	grammar    *grammar.Grammar // simplified
	written    *grammar.Grammar
	tables     *states.Pool
	vocabulary func() vocabulary
	regular    bool
	hasChecks  bool // the file has rules for @forbid or @warn, which its charts know and grammar lacks
	labelsOnly bool // messages name no nonterminal

	expressions sync.Map // from the text of a regular expression to its expression
	diagnosers  diagnosers
	// approximation diagnoses what is wrong beside the spines, unless the grammar is regular.
	approximation func() *approximation
	// withoutOperators finds candidates in the place of a grammar that has any. Else it is nil.
	withoutOperators func() *Repairer
}

// New returns a repairer for g, or nil unless g simplifies to a linear monadic tree
// grammar, which is regular if it has !, & or "..". A machine takes part as its Core.
func New(g *grammar.Grammar) *Repairer {
	if operand.Grammars(g) != nil {
		return nil
	}
	hasChecks := len(g.Prohibitions) > 0
	written := g.Language()
	g = simplest(written)
	if !g.Is(grammar.Linear) || !g.Is(grammar.Monadic) || g.HasOperators() && !g.Is(grammar.Regular) {
		return nil
	}
	r := &Repairer{
		grammar:    g,
		written:    written,
		hasChecks:  hasChecks,
		tables:     states.NewPool(g),
		vocabulary: sync.OnceValue(func() vocabulary { return newVocabulary(g) }),
		regular:    g.Is(grammar.Regular),
	}
	r.approximation = sync.OnceValue(func() *approximation { return newApproximation(g, r.labelsOnly) })
	if g.HasOperators() {
		r.withoutOperators = sync.OnceValue(func() *Repairer { return New(approximate.WithoutOperators(g)) })
	}
	return r
}

// NewWithoutNames is [New] for a grammar whose nonterminals its user has not
// named, such as an inferred one. Its messages list only labels.
func NewWithoutNames(g *grammar.Grammar) *Repairer {
	r := New(g)
	if r != nil {
		r.labelsOnly = true
	}
	return r
}

// NewApproximate returns a repairer for a regular grammar that derives all that
// the tree grammar g does. Where [New] gives none, its candidates can still guide
// completion.
func NewApproximate(g *grammar.Grammar) *Repairer { return New(approximate.Regular(g)) }

// IsRegular reports whether the grammar has no spines, so that a diagnosis takes
// no search for edits.
func (r *Repairer) IsRegular() bool { return r != nil && r.regular }

// A Mistake is one thing wrong with a tree.
type Mistake struct {
	Node    tree.Node
	Message string
	Rule    *grammar.Rule // that expected something else, or nil
	Related []Note

	// Repairs are best first. Each puts the tree in the language, or, if there
	// are other mistakes, leaves only those to mend. The first repairs of all
	// mistakes go together. Only correcting the spelling of a label can bring
	// more to light, since nothing below an unknown label is read.
	Repairs []Repair
	// Missing is an alternative with which the grammar would allow what is
	// there, or nil.
	Missing *grammar.Rule
	// Widening does the same by edits to the text of Rule. At most one is set.
	Widening []source.Edit
	// Allows says what either of them allows, as in "VP in NP".
	Allows string
	// HasKnownLabels is set if the grammar has every label at fault somewhere.
	HasKnownLabels bool
}

// A Note is a remark on another node.
type Note struct {
	Node    tree.Node
	Message string
}

// Mistakes returns what is wrong with t, in reading order, with the repairs of
// the first thousand mistakes. It returns nothing if start derives t, or derives
// no tree, or it had to give up. The chart of t may be nil; having it saves
// reading a large tree again.
func (r *Repairer) Mistakes(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string) []Mistake {
	return r.inWrittenRules(r.mistakes(b, t, chart, start, maxMended))
}

// Diagnose returns the same mistakes as [Repairer.Mistakes], without the ways to
// mend them. For a regular grammar that takes less time.
func (r *Repairer) Diagnose(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string) []Mistake {
	mistakes := r.inWrittenRules(r.mistakes(b, t, chart, start, 0))
	for i, m := range mistakes {
		mistakes[i] = Mistake{Node: m.Node, Message: m.Message, Rule: m.Rule, Related: m.Related}
	}
	return mistakes
}

// mistakes needs to give only so many of them their repairs.
func (r *Repairer) mistakes(b *budget.Budget, t *tree.Tree, chart *recognize.Chart, start string, mended int) []Mistake {
	s := r.newSearch(b, t, chart, start)
	if s == nil {
		return nil
	}
	defer s.close()
	if s.Exhausted() || s.accepts(nil, s.states.At(tree.Root)) {
		return nil
	}
	var mistakes []Mistake
	if r.regular {
		mistakes = s.mendAll(s.diagnose(false), mended)
	} else {
		mistakes = s.mistakesBesideSpines()
	}
	if mistakes == nil && !r.regular {
		return s.cheapestMistakes()
	}
	if r.withoutOperators != nil {
		s.keepVerified(mistakes)
	} else if len(mistakes) == 1 && mended > 0 {
		s.offerLabelAbove(&mistakes[0])
	}
	return mistakes
}

// cheapestMistakes blames the places of the cheapest edits that mend the tree.
func (s *search) cheapestMistakes() []Mistake {
	s.renewBudget()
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

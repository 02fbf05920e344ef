package algebra

import (
	"fmt"
	"iter"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/bysize"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/tree"
)

// How much of a language is tried where inclusion cannot be decided: enough to
// find what a slip in a rule changes, in about a second.
const (
	searchTrees = 20_000
	searchNodes = 500_000
)

// A Difference is a tree in just one of two languages. The recognizer has
// confirmed both verdicts.
type Difference struct {
	Tree    *tree.Tree
	InFirst bool
}

// Subset returns a small tree of g that h lacks, or nil if h has them all. An
// error means that the answer is unknown.
//
// It decides when g is linear and monadic and h is regular, or has all the
// rules of g. Otherwise it tries the smallest trees of g, and can say yes only if
// those are all.
func Subset(b *budget.Budget, g, h *grammar.Grammar) (*Difference, error) {
	return compare(b, question{g, h, true})
}

// Equal is Subset in both directions.
func Equal(b *budget.Budget, g, h *grammar.Grammar) (*Difference, error) {
	return compare(b, question{g, h, true}, question{h, g, false})
}

// A question asks whether every tree of small is one of large.
type question struct {
	small, large *grammar.Grammar
	inFirst      bool // small is the caller's first grammar
}

// decidable returns the grammars of q in the classes for which it is decided, or
// else the rule that keeps it from being so, as an error.
func (q question) decidable() (small, large *grammar.Grammar, err error) {
	large, err = asRegular(q.large, "and inclusion in a context-free language is undecidable")
	if err != nil {
		return nil, nil, err
	}
	small, err = asLinearMonadic(q.small, "and inclusion is decided only for a linear monadic grammar")
	return small, large, err
}

// holdsByRules reports whether the large grammar has all the rules of the small one.
func (q question) holdsByRules(b *budget.Budget) bool {
	return simplify.HasRulesOf(b, q.large, q.small) ||
		simplify.HasRulesOf(b, simplify.Grammar(q.large), simplify.Grammar(q.small))
}

// compare decides the questions that it can, and then tries trees for the others.
func compare(b *budget.Budget, questions ...question) (*Difference, error) {
	var enumerations []*enumeration
	for _, q := range questions {
		if err := operand.Grammars(q.small, q.large); err != nil {
			return nil, err
		}
		q.small = q.small.Language()
		q.large = q.large.Language()
		small, large, undecided := q.decidable()
		if undecided != nil && q.holdsByRules(b) {
			continue
		}
		if undecided != nil {
			e, err := newEnumeration(b, q, undecided)
			if err != nil {
				return nil, err
			}
			defer e.stop()
			enumerations = append(enumerations, e)
			continue
		}
		counterexample, err := regular.Difference(b, small, large)
		if err != nil {
			return nil, err
		}
		if counterexample != nil {
			return q.verify(b, counterexample)
		}
	}
	return search(b, enumerations)
}

// verify has the recognizer, which shares no algorithm with the search for t,
// confirm that t answers q with no.
func (q question) verify(b *budget.Budget, t *tree.Tree) (*Difference, error) {
	for i, g := range []*grammar.Grammar{q.small, q.large} {
		accepted, err := recognize.Compile(g).Match(b, t, "")
		if err != nil {
			return nil, err
		}
		if accepted != (i == 0) {
			return nil, fmt.Errorf("the tree %s should tell the languages apart but does not, "+
				"which is a fault in Treespine", t.Brief(tree.Root, 200))
		}
	}
	return &Difference{t, q.inFirst}, nil
}

// An enumeration looks for a counterexample among the trees of the small
// grammar, smallest first.
type enumeration struct {
	question
	undecided    error // why there is no better way
	next         func() (*tree.Tree, error, bool)
	stop         func()
	recognizer   *recognize.Recognizer // for the large grammar
	trees, nodes int                   // tried so far
}

func newEnumeration(b *budget.Budget, q question, undecided error) (*enumeration, error) {
	small, err := regular.WithoutOperators(b, q.small)
	if err != nil {
		return nil, err
	}
	e := &enumeration{question: q, undecided: undecided, recognizer: recognize.Compile(q.large)}
	e.next, e.stop = iter.Pull2(bysize.Trees(b, small, q.large.TellsStrings()))
	return e, nil
}

// search takes a tree from each enumeration in turn, so that an endless one
// does not hide another's difference.
func search(b *budget.Budget, enumerations []*enumeration) (*Difference, error) {
	var unknown error
	for len(enumerations) > 0 {
		e := enumerations[0]
		enumerations = enumerations[1:]
		candidate, err, more := e.next()
		switch {
		case err != nil:
			return nil, err
		case !more:
			continue // every tree has been tried
		case e.trees == searchTrees || e.nodes > searchNodes:
			unknown = fmt.Errorf("%w; the %d smallest trees show no difference", e.undecided, e.trees)
			continue
		}
		accepted, err := e.recognizer.Match(b, candidate, "")
		if err != nil {
			return nil, err
		}
		if !accepted {
			return e.verify(b, candidate)
		}
		e.trees++
		e.nodes += candidate.Len()
		enumerations = append(enumerations, e)
	}
	return nil, unknown
}

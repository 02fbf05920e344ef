// Package train estimates the costs of a grammar's or automaton's rules from trees.
//
// The alternatives of one nonterminal share a probability of 1, and a derivation
// has the product of its rules' probabilities. Where every tree has one derivation,
// the likeliest probabilities are the relative frequencies of the rules. Otherwise
// expectation maximization, by the inside-outside algorithm, climbs towards them.
//
// Start at [New] and [Trainer.Estimate]. derivations.go keeps what matters of a
// tree's forest, expect.go sums over it, and fallback.go sees to unseen words.
package train

import (
	"errors"
	"math"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/forest"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
)

// UnusedCost is the cost of an alternative that no tree uses, and the most that
// any gets. The language stays the same, and the others lose next to nothing.
const UnusedCost = 20

// A Trainer gathers trees for one grammar. It is for one goroutine.
type Trainer struct {
	*alternatives
	forests *forest.Builder

	trees     int
	certain   []float64 // by rule: its uses in the trees that have one derivation
	ambiguous []*derivations
	used      []bool // by rule: whether some derivation has it
}

// New returns a trainer for the rules of g. If g is a machine, core is its Core;
// otherwise it is g. Transducers and walking automata are refused.
func New(g, core *grammar.Grammar) (*Trainer, error) {
	forests, err := forest.NewBuilder(core)
	if err != nil {
		return nil, err
	}
	a, err := newAlternatives(g)
	if err != nil {
		return nil, err
	}
	return &Trainer{alternatives: a, forests: forests, certain: make([]float64, len(g.Rules)), used: make([]bool, len(g.Rules))}, nil
}

// Add takes a tree that is derived from start, or from the grammar's own start if
// that is empty. A tree that is rejected, or meets an error, is left out.
func (t *Trainer) Add(b *budget.Budget, sample *tree.Tree, start string) (accepted bool, err error) {
	f, err := t.forests.Build(b, sample, start)
	if f == nil {
		return false, err
	}
	d := newDerivations(b, f, t.numberOf)
	if d == nil {
		return false, b.Err("finding the derivations of this tree")
	}
	if d.isUnique() {
		d.countRules(t.certain)
	} else {
		t.ambiguous = append(t.ambiguous, d)
	}
	for _, r := range d.rules {
		if r != noRule {
			t.used[r] = true
		}
	}
	t.trees++
	return true, nil
}

// An Estimate is what the trees say about the rules.
type Estimate struct {
	// Costs has −ln of the probability of each rule, rounded. It lacks the
	// rules that are only tests, under ! or & or for a @forbid or @warn.
	Costs map[*grammar.Rule]float64
	// Trees counts those that were accepted, and Ambiguous those among them that
	// have several derivations.
	Trees, Ambiguous int
	// LogLikelihoods has ln of the probability of the trees at the start, and after
	// each round. It is nil if no tree is ambiguous.
	LogLikelihoods []float64
	// Converged is false if more rounds would have raised the likelihood.
	Converged bool

	// No tree uses the rules of the next three lists. Those in Unused get UnusedCost.
	Unused []*grammar.Rule
	// Fallbacks are patterns that stand beside words which they match.
	Fallbacks []*grammar.Rule
	// Unreached are those whose rivals are all unused too. They keep the
	// probabilities that they started with.
	Unreached []*grammar.Rule
	// Overshadowing are used patterns that cost less than a word beside them which
	// they match, so that the word's own cost never counts.
	Overshadowing []*grammar.Rule
}

// leastGain is the rise of the log-likelihood, relative to its size, below which
// a round is the last.
const leastGain = 1e-11

// Estimate returns the costs that make the trees likeliest, after at most so many
// rounds. It starts from the rules' own costs, or from equal probabilities if they
// have none. Each tree may take as much work as b allows in each round.
func (t *Trainer) Estimate(b *budget.Budget, rounds int) (*Estimate, error) {
	if t.trees == 0 {
		return nil, errors.New("there is no tree to train on that the grammar accepts")
	}
	e := &Estimate{Trees: t.trees, Ambiguous: len(t.ambiguous), Converged: true}
	counts := slices.Clone(t.certain)
	if e.Ambiguous > 0 {
		var err error
		counts, err = t.maximize(b, max(rounds, 1), e)
		if err != nil {
			return nil, err
		}
	}
	words := newLexicon(t.alternatives, counts)
	isFallback := words.countUnseenWords(t.used, counts)
	logs := t.normalized(counts)
	e.Overshadowing = words.overshadowing(t.used, logs)
	t.describe(e, logs, isFallback)
	return e, nil
}

// maximize runs the rounds, and returns the expected uses of the rules that the
// last probabilities come from.
func (t *Trainer) maximize(b *budget.Budget, rounds int, e *Estimate) ([]float64, error) {
	next, likelihood, err := t.expect(b, t.initial)
	if err != nil {
		return nil, err
	}
	e.LogLikelihoods = []float64{likelihood}
	e.Converged = false
	var counts []float64
	for round := 0; round < rounds && !e.Converged; round++ {
		counts = next
		before := likelihood
		next, likelihood, err = t.expect(b, t.normalized(counts))
		if err != nil {
			return nil, err
		}
		e.LogLikelihoods = append(e.LogLikelihoods, likelihood)
		e.Converged = likelihood-before <= leastGain*(1+math.Abs(likelihood))
	}
	return counts, nil
}

// expect returns the expected uses of each rule and the log-likelihood of the
// trees, given ln of each rule's probability.
func (t *Trainer) expect(b *budget.Budget, logs []float64) (counts []float64, likelihood float64, err error) {
	counts = slices.Clone(t.certain)
	for r, uses := range t.certain {
		if uses > 0 {
			likelihood += uses * logs[r]
		}
	}
	s := &summer{logs: logs, counts: counts}
	for _, d := range t.ambiguous {
		own, err := s.add(b.Aside(b.Limit()), d)
		if err != nil {
			return nil, 0, err
		}
		likelihood += own
	}
	return counts, likelihood, nil
}

// describe fills in the costs, and sorts the rules that no tree uses.
func (t *Trainer) describe(e *Estimate, logs []float64, isFallback []bool) {
	isReached := make([]bool, t.groups)
	for r, used := range t.used {
		isReached[t.groupOf[r]] = isReached[t.groupOf[r]] || used
	}
	isTest := t.testRules()
	e.Costs = map[*grammar.Rule]float64{}
	for i, r := range t.grammar.Rules {
		switch {
		case t.used[i]:
		case isFallback[i]:
			e.Fallbacks = append(e.Fallbacks, r)
		case isReached[t.groupOf[i]]:
			e.Unused = append(e.Unused, r)
		case isTest[r]:
			continue
		default:
			e.Unreached = append(e.Unreached, r)
		}
		e.Costs[r] = costtext.Round(min(-logs[i], UnusedCost))
	}
}

package regular

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/rulecost"
)

const determinizeTask = "determinizing this language"

// Intersect returns a grammar for the trees of both g, which must be linear
// and monadic, and h, which must be regular. Otherwise the error is a *RuleError.
//
// Each tree costs the sum of its costs in the two. A grammar without any @cost
// adds nothing, and if neither has one the result has none.
func Intersect(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error) {
	g, h, err := checkPair(g, h)
	switch {
	case err != nil:
		return nil, err
	case rulecost.Given(g) || rulecost.Given(h):
		return intersectWithCosts(b, g, h)
	}
	return combine(b, g, h, "intersecting these languages", func(a *fta) productSide { return newAutomatonSide(a) })
}

// Subtract returns a grammar for the trees of g, which must be linear and
// monadic, that are not trees of h, which must be regular. Otherwise the error
// is a *RuleError. Each tree keeps its cost in g.
func Subtract(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error) {
	g, h, err := checkPair(g, h)
	if err != nil {
		return nil, err
	}
	complement := func(a *fta) productSide { return &complementSide{powerset: newPowerset(b, a)} }
	const task = "determinizing the language to subtract"
	if !rulecost.Given(g) {
		return combine(b, g, h, task, complement)
	}
	// The trees that are left are selected by a regular grammar without costs.
	// It is made from g only if that saves determinizing most of h.
	wider := g
	if !g.Is(grammar.Regular) || len(h.Rules) < len(g.Rules)/2 {
		wider = grammarFor(anyName, anyTerm)
	}
	rest, err := combine(b, wider, h, task, complement)
	if err != nil {
		return nil, err
	}
	return intersectWithCosts(b, g, rest)
}

// combine returns the grammar of the product of g with the side made from h.
func combine(b *budget.Budget, g, h *grammar.Grammar, task string, side func(*fta) productSide) (*grammar.Grammar, error) {
	g, h, err := preparePair(b, g, h)
	if err != nil {
		return nil, err
	}
	labels, err := newAlphabet(b, g, h)
	if err != nil {
		return nil, err
	}
	both := newProduct(b, compile(b, g, labels), side(compile(b, h, labels).withoutChains(b)))
	if err := b.Err(task); err != nil {
		return nil, err
	}
	return both.mergeSplits(b).grammar(b, labels, !hasGroups(g) && !hasGroups(h))
}

// Minimize returns the grammar of the minimal deterministic bottom-up
// automaton for the regular grammar g, without its sink state.
func Minimize(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	g, err := checkRegular(g)
	if err != nil {
		return nil, err
	}
	labels, err := newAlphabet(b, g)
	if err != nil {
		return nil, err
	}
	deterministic := compile(b, g, labels).withoutChains(b).determinize(b)
	if err := b.Err(determinizeTask); err != nil {
		return nil, err
	}
	if labels.hasConstructs {
		deterministic.markParts()
	}
	return deterministic.minimize(b).grammar(b, labels, !hasGroups(g))
}

func hasGroups(g *grammar.Grammar) bool { return hasTerm(g, (*grammar.Term).IsGroup) }

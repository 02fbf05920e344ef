// Package algebra combines and compares the languages of tree grammars. It
// picks the method that the grammars' classes allow, and refuses where there
// is none. A machine takes part as its Core; its own rules give an error.
// A grammar whose rules are not in the class that is needed is simplified first,
// so List(Bool) counts as regular.
//
// Start at [Intersect] for the operations that give a grammar, and at [Subset]
// for the comparisons. The algorithms are in package regular.
package algebra

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/regular"
)

// Intersect returns a grammar for the trees of both g and h. One of them must
// be regular and the other linear and monadic, or else the error is a
// *regular.RuleError. Costs add, as in [regular.Intersect].
func Intersect(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error) {
	if err := operand.Grammars(g, h); err != nil {
		return nil, err
	}
	if g.Language().Is(grammar.Regular) && !h.Language().Is(grammar.Regular) {
		g, h = h, g
	}
	const neither = "so neither language is regular, and two context-free languages need not have a context-free intersection"
	second, err := asRegular(h, neither)
	if err != nil {
		var other error
		second, other = asRegular(g, neither)
		if other != nil {
			return nil, err
		}
		g = h
	}
	first, err := asLinearMonadic(g, "and only a linear monadic grammar can be intersected with a regular one")
	if err != nil {
		return nil, err
	}
	both, err := regular.Intersect(b, first, second)
	both = readable(both, func() *grammar.Grammar { return joined("Both", first, second, and) }, first, second)
	return withTerminalsOf(both, first, second), err
}

// Subtract returns a grammar for the trees of g that h lacks. Unless g is linear
// and monadic and h is regular, the error is a *regular.RuleError.
func Subtract(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error) {
	h, err := asRegular(h, "and only a regular language can be subtracted")
	if err != nil {
		return nil, err
	}
	g, err = asLinearMonadic(g, "and a language can be subtracted only from a linear monadic grammar")
	if err != nil {
		return nil, err
	}
	rest, err := regular.Subtract(b, g, h)
	rest = readable(rest, func() *grammar.Grammar { return joined("Rest", g, h, andNot) }, g, h)
	return withTerminalsOf(rest, g, h), err
}

// Complement is regular.Complement, or a *regular.RuleError if g is not regular.
func Complement(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	plain, err := asRegular(g, "and only a regular language can be complemented")
	if err != nil {
		return nil, err
	}
	rest, err := regular.Complement(b, g)
	return readable(rest, func() *grammar.Grammar { return joined("Complement", plain, &grammar.Grammar{}, notFirst) }, plain), err
}

// Minimize is regular.Minimize, or a *regular.RuleError if g is not regular.
func Minimize(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	g, err := asRegular(g, "and only a regular language has a minimal automaton")
	if err != nil {
		return nil, err
	}
	least, err := regular.Minimize(b, g)
	return withTerminalsOf(least, g), err
}

// withTerminalsOf gives a result, if there is one, the @terminals of its operands,
// since the universe of a complement depends on them.
func withTerminalsOf(result *grammar.Grammar, operands ...*grammar.Grammar) *grammar.Grammar {
	if result == nil {
		return nil
	}
	for _, g := range operands {
		result.Terminals = append(result.Terminals, g.Terminals...)
	}
	if result.Terminals != nil {
		result.Terminals, _ = regular.Symbols(result)
	}
	return result
}

// asRegular returns a regular grammar for the language of g, simplified if need
// be. The error blames a rule of g, or says that g is no tree grammar.
func asRegular(g *grammar.Grammar, consequence string) (*grammar.Grammar, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g, blamed := simplify.Into(g, grammar.Regular)
	if blamed != nil {
		return nil, &regular.RuleError{Rule: blamed, Reason: "has a parameter, " + consequence}
	}
	return g, nil
}

// asLinearMonadic is like asRegular.
func asLinearMonadic(g *grammar.Grammar, consequence string) (*grammar.Grammar, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g, blamed := simplify.Into(g, grammar.Monadic, grammar.Linear)
	switch {
	case blamed == nil:
		return g, nil
	case !blamed.Is(grammar.Monadic):
		return nil, &regular.RuleError{Rule: blamed, Reason: "has more than one parameter, " + consequence}
	}
	return nil, &regular.RuleError{Rule: blamed, Reason: "copies its parameter, " + consequence}
}

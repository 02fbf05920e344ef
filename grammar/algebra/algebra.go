// Package algebra combines and compares the languages of tree grammars. It
// picks the method that the grammars' classes allow, and refuses where there
// is none. A machine takes part as its Core; its own rules give an error.
//
// Start at [Intersect] for the operations that give a grammar, and at [Subset]
// for the comparisons. The algorithms are in package regular.
package algebra

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/regular"
)

// Intersect returns a grammar for the trees of both g and h. One of them must
// be regular and the other linear and monadic, or else the error is a
// *regular.RuleError.
func Intersect(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error) {
	if err := operand.Grammars(g, h); err != nil {
		return nil, err
	}
	g = g.Language()
	h = h.Language()
	if g.Is(grammar.Regular) && !h.Is(grammar.Regular) {
		g, h = h, g
	}
	err := cmp.Or(
		needRegular(h, "so neither language is regular, "+
			"and two context-free languages need not have a context-free intersection"),
		needLinearMonadic(g, "and only a linear monadic grammar can be intersected with a regular one"),
	)
	if err != nil {
		return nil, err
	}
	both, err := regular.Intersect(b, g, h)
	both = readable(both, func() *grammar.Grammar { return joined("Both", g, h, and) }, g, h)
	return withTerminalsOf(both, g, h), err
}

// Subtract returns a grammar for the trees of g that h lacks. Unless g is linear
// and monadic and h is regular, the error is a *regular.RuleError.
func Subtract(b *budget.Budget, g, h *grammar.Grammar) (*grammar.Grammar, error) {
	if err := needRegular(h, "and only a regular language can be subtracted"); err != nil {
		return nil, err
	}
	if err := needLinearMonadic(g, "and a language can be subtracted only from a linear monadic grammar"); err != nil {
		return nil, err
	}
	rest, err := regular.Subtract(b, g, h)
	g = g.Language()
	h = h.Language()
	rest = readable(rest, func() *grammar.Grammar { return joined("Rest", g, h, andNot) }, g, h)
	return withTerminalsOf(rest, g, h), err
}

// Complement is regular.Complement, or a *regular.RuleError if g is not regular.
func Complement(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	if err := needRegular(g, "and only a regular language can be complemented"); err != nil {
		return nil, err
	}
	rest, err := regular.Complement(b, g)
	g = g.Language()
	return readable(rest, func() *grammar.Grammar { return joined("Complement", g, &grammar.Grammar{}, notFirst) }, g), err
}

// Minimize is regular.Minimize, or a *regular.RuleError if g is not regular.
func Minimize(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	if err := needRegular(g, "and only a regular language has a minimal automaton"); err != nil {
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

func needRegular(g *grammar.Grammar, consequence string) error {
	return need(g, grammar.Regular, "has a parameter, "+consequence)
}

func needLinearMonadic(g *grammar.Grammar, consequence string) error {
	if err := need(g, grammar.Monadic, "has more than one parameter, "+consequence); err != nil {
		return err
	}
	return need(g, grammar.Linear, "copies its parameter, "+consequence)
}

// need returns an error that blames the first rule without the property, or
// says that g is no tree grammar.
func need(g *grammar.Grammar, p grammar.Property, reason string) error {
	if err := operand.Grammars(g); err != nil {
		return err
	}
	g = g.Language()
	if i := slices.IndexFunc(g.Rules, func(r *grammar.Rule) bool { return !r.Is(p) }); i >= 0 {
		return &regular.RuleError{Rule: g.Rules[i], Reason: reason}
	}
	return nil
}

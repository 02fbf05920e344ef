// Package normal puts linear monadic grammars in Chomsky-like and Greibach-like
// form, and derives the marking grammar and the spine grammar from the former.
//
// Read along its spines, such a grammar is a string grammar: a letter is a
// terminal with one child left open, and B(C(x)) is the word B C. So the steps
// are the classical ones. Rules are cut up, collapsing rules go as ε-rules do,
// unit rules are replaced, and for Greibach's form left corners are turned
// around. Only deleting rules have no counterpart in strings.
//
// Start at convert, which lists the steps; each has a file. They work on the
// words of words.go, which lower.go makes from rules and emit.go turns back.
package normal

import (
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/regular"
)

// Chomsky returns a grammar with the language of g whose rules all have one of
// the forms
//
//	A -> a    A -> B(C)    A(x) -> B(C(x))    A(x) -> b(C1, .., x, .., Cm)
//
// It has no useless or duplicate rule, and each tree keeps its least cost. A
// useful rule that has the form already is kept as it is, and each rule's Origin
// is the user's rule it comes from.
func Chomsky(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	return convert(b, g, grammar.Chomsky)
}

// Greibach is like Chomsky, for the forms
//
//	A -> a    A -> b(C1, .., B1(..Bk(D)), .., Cm)    A(x) -> b(C1, .., B1(..Bk(x)), .., Cm)
func Greibach(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	return convert(b, g, grammar.Greibach)
}

func convert(b *budget.Budget, g *grammar.Grammar, form grammar.Property) (*grammar.Grammar, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	simplified, blamed := simplify.Into(g, grammar.Monadic, grammar.Linear)
	if blamed != nil {
		return nil, requireLinearMonadic([]*grammar.Rule{blamed}, form)
	}
	g, err := regular.WithoutOperators(b, simplified)
	if err != nil {
		return nil, err
	}
	c, err := lower(b, withoutPaidWildcards(g), form)
	if err != nil {
		return nil, err
	}
	steps := []func(){c.removeDeleting, c.removeCollapsing, c.trim, c.removeUnits, c.trim}
	if form == grammar.Greibach {
		steps = append(steps, c.putTerminalsFirst, c.trim)
	}
	for _, step := range steps {
		step()
		if !b.Spend(0) {
			return nil, b.Err("converting this grammar to " + Name(form))
		}
	}
	return c.grammar(), nil
}

// Name returns what a form, Chomsky or Greibach, is called in a sentence.
func Name(form grammar.Property) string {
	if form == grammar.Chomsky {
		return "Chomsky-like form"
	}
	return "Greibach-like form"
}

// requireLinearMonadic names the first rule that rules out a normal form.
func requireLinearMonadic(rules []*grammar.Rule, form grammar.Property) error {
	for _, r := range rules {
		var reason string
		switch {
		case !r.Is(grammar.Linear):
			reason = "copies an argument"
		case len(r.Left.Args) > 1:
			reason = "has more than one parameter"
		default:
			for t := range r.Right.All() {
				if t.Op == grammar.Nonterminal && len(t.Args) > 1 {
					reason = "gives " + t.Name + " more than one argument"
				}
			}
		}
		if reason != "" {
			return fmt.Errorf("only a linear monadic grammar has a %s, and the rule %s %s", Name(form), origin(r), reason)
		}
	}
	return nil
}

// origin returns the user's rule that r is or stands for.
func origin(r *grammar.Rule) *grammar.Rule {
	for r.Origin != nil {
		r = r.Origin
	}
	return r
}

package regular

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/internal/words"
)

// A RuleError names the rule that prevents a construction.
type RuleError struct {
	Rule   *grammar.Rule
	Reason string // completes "the rule ..."
}

func (e *RuleError) Error() string {
	return fmt.Sprintf("the rule %s %s", e.Rule, e.Reason)
}

var unbounded = map[grammar.Op]string{
	grammar.Any:    "_ for any tree",
	grammar.Regexp: "a regular expression for a label",
	grammar.Star:   "repeated children",
	grammar.Plus:   "repeated children",
	grammar.Not:    "! for any other tree",
	grammar.Below:  ".. for any tree above another",
}

// CheckRanked returns a *RuleError if r has a pattern that no finite ranked
// alphabet covers, or one that tells strings from other leaves.
func CheckRanked(r *grammar.Rule) error {
	if r == nil {
		return errors.New("the rule is nil")
	}
	for t := range r.Right.All() {
		if t.Op == grammar.Star && t.Args[0].Construct == grammar.OtherKey {
			continue // its member says more
		}
		if t.TellsStrings() {
			return &RuleError{r, "has " + words.Term(t) + ", which tells strings from other leaves, and an automaton sees only labels"}
		}
		if t.Construct.IsImplied() {
			return &RuleError{r, "allows members with any value, which an automaton over a finite ranked alphabet cannot express"}
		}
		if what := unbounded[t.Op]; what != "" {
			return &RuleError{r, "has " + what + ", which an automaton over a finite ranked alphabet cannot express"}
		}
	}
	return nil
}

const hasParameter = "has a parameter, so the grammar is not regular"

// checkRegular returns a regular grammar for the language of g: g.Language(), or
// else that simplified. It returns an error if neither is regular.
func checkRegular(g *grammar.Grammar) (*grammar.Grammar, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g, blamed := simplify.Into(g, grammar.Regular)
	if blamed != nil {
		return nil, &RuleError{blamed, hasParameter}
	}
	return g, nil
}

// checkLinearMonadic is like checkRegular.
func checkLinearMonadic(g *grammar.Grammar) (*grammar.Grammar, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g, blamed := simplify.Into(g, grammar.Monadic, grammar.Linear)
	switch {
	case blamed == nil:
		return g, nil
	case !blamed.Is(grammar.Monadic):
		return nil, &RuleError{blamed, "has more than one parameter, so the grammar is not monadic"}
	}
	return nil, &RuleError{blamed, "copies its parameter, so the grammar is not linear"}
}

// Ranked returns g.Language() without operators, or a *RuleError if a rule of it
// fails CheckRanked. Operators count only if the trees that they match need an
// unbounded alphabet, which those of A & !B do not unless those of A do.
func Ranked(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	expanded, err := WithoutOperators(b, g)
	if err != nil {
		return nil, err
	}
	written := map[*grammar.Rule]bool{}
	for _, r := range g.Rules {
		written[r] = true
	}
	for _, r := range expanded.Rules {
		err := CheckRanked(r)
		if err != nil && !written[r] && r.Origin != nil {
			return nil, cmp.Or(CheckRanked(r.Origin), error(&RuleError{r.Origin, "matches trees that no finite ranked alphabet covers"}))
		}
		if err != nil {
			return nil, err
		}
	}
	return expanded, nil
}

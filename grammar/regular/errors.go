package regular

import (
	"errors"
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/operand"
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

func checkRegular(g *grammar.Grammar) error {
	if err := operand.Grammars(g); err != nil {
		return err
	}
	for _, r := range g.Rules {
		if !r.Is(grammar.Regular) {
			return &RuleError{r, hasParameter}
		}
	}
	return nil
}

func checkLinearMonadic(g *grammar.Grammar) error {
	if err := operand.Grammars(g); err != nil {
		return err
	}
	for _, r := range g.Rules {
		if !r.Is(grammar.Monadic) {
			return &RuleError{r, "has more than one parameter, so the grammar is not monadic"}
		}
		if !r.Is(grammar.Linear) {
			return &RuleError{r, "copies its parameter, so the grammar is not linear"}
		}
	}
	return nil
}

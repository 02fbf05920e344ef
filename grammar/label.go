package grammar

import (
	"context"
	"regexp"
	"regexp/syntax"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/labels"
)

// Matcher returns a function that reports whether a label fits t, which is a
// Terminal, a Regexp or Any. Goroutines may share it.
func (t *Term) Matcher() func(label string) bool {
	switch {
	case t.Op == Any || t.Op == Regexp && t.Name == AnyLabel:
		return func(string) bool { return true }
	case t.Construct == OtherKey && t.keys != nil:
		return t.keys.Contains
	case t.Op == Regexp:
		// Parsing it alone first ends a \Q that would swallow the anchor.
		if parsed, err := syntax.Parse(t.Name, syntax.Perl); err == nil {
			if re, err := regexp.Compile(`\A(?:` + parsed.String() + `)\z`); err == nil {
				return re.MatchString
			}
		}
		return func(string) bool { return false }
	}
	return func(label string) bool { return label == t.Name }
}

// labelWork bounds the search for labels where no caller gives a budget. It is
// about a second's work, and thousands of times what a usual pattern needs.
const labelWork = 50_000_000

// Samples returns up to n labels that fit t, shortest first, except that the
// empty label comes last. They are as plain as the pattern allows, and in NFC,
// so they read back as they are printed. There are fewer than n only if no more
// fit, or if finding them takes more than about a second.
func (t *Term) Samples(n int) []string {
	expression := t.Name
	switch {
	case n <= 0:
		return nil
	case t.Op == Any:
		expression = labels.Wildcard
	case t.Op != Regexp:
		return []string{t.Name}
	}
	samples, _ := labels.Compile(expression).Samples(budget.New(context.Background(), labelWork), n)
	return samples
}

// Package labels finds labels that match the regular expressions of a grammar.
// Start with [Pattern.Samples]; search.go has the search behind it.
package labels

import (
	"fmt"
	"regexp/syntax"

	"github.com/treespine/treespine/grammar/budget"
)

// A Pattern is a regular expression that must match the whole of a label.
// Goroutines may share one.
type Pattern struct {
	program *syntax.Prog // nil if the expression is malformed
}

// Compile returns the pattern of an expression. A malformed one matches nothing.
func Compile(expression string) Pattern {
	parsed, err := syntax.Parse(expression, syntax.Perl)
	if err != nil {
		return Pattern{}
	}
	program, _ := syntax.Compile(parsed.Simplify()) // it never fails
	return Pattern{program}
}

// Wildcard is the expression for the labels that stand for the pattern _.
const Wildcard = "[a-z]+"

var anyLabel = Compile("(?s).*")

// A search keeps only a few of the prefixes that reach each state. Whether a
// combining mark may follow depends on the prefix, so it may have kept the
// wrong ones. Then it is tried again, with quotaGrowth times as many.
const (
	maxRetries  = 3
	quotaGrowth = 8
)

// Samples returns up to n labels that match p: the shortest and plainest first,
// except that the empty label comes last. All are in NFC, as is every label
// that is read from a file.
//
// If complete is true, there are fewer than n only because no more match. It is
// false if the budget ran out, or if labels in NFC were too hard to find.
func (p Pattern) Samples(b *budget.Budget, n int) (labels []string, complete bool) {
	return p.CommonSamples(b, anyLabel, n)
}

// CommonSamples is Samples for the labels that match both p and q.
func (p Pattern) CommonSamples(b *budget.Budget, q Pattern, n int) (labels []string, complete bool) {
	if p.program == nil || q.program == nil {
		return nil, true
	}
	quota := n + 1 // the empty label may take one place
	for range 1 + maxRetries {
		s := newSearch(b, p, q, quota)
		s.onlyNFC = true
		labels = s.find(n)
		if !b.Spend(0) {
			break
		}
		if len(labels) == n || !s.skippedForNFC || !s.skippedForQuota {
			return labels, true
		}
		quota *= quotaGrowth
	}
	return labels, false
}

// Overlaps reports whether some text matches both p and q. The answer is
// meaningless if the budget runs out.
func (p Pattern) Overlaps(b *budget.Budget, q Pattern) bool {
	return p.program != nil && q.program != nil && len(newSearch(b, p, q, 2).find(1)) > 0
}

// Undecided returns the error for a pattern, as a file spells it, for which
// Samples found no label and was not complete.
func Undecided(pattern string) error {
	return fmt.Errorf("no label was found for %s: it asks for a combining mark after a letter that it composes with; "+
		"labels are compared in NFC, so write the composed letter", pattern)
}

package analysis

import (
	"context"
	"slices"

	"github.com/treespine/treespine/analysis/internal/baseline"
	"github.com/treespine/treespine/analysis/internal/check"
	"github.com/treespine/treespine/analysis/internal/search"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// Searching, and baselines.
type (
	// A Pattern is what a search looks for.
	Pattern = search.Pattern
	// A Query says what to look for, and what to tell of each match.
	Query = search.Query
	// A Match is a node that a pattern matches.
	Match = search.Match
	// A MatchBatch is the next matches of one file.
	MatchBatch = search.Batch
	// A BaselineRevision is the next version of a baseline.
	BaselineRevision = baseline.Revision
)

// NewPattern reads the right side of a rule. The lender, if it is not nil, lends
// it nonterminals. It fails only if the lender's rules cannot be had.
func NewPattern(ctx context.Context, text string, lender *Language) (*Pattern, error) {
	return search.NewPattern(ctx, text, lender)
}

// Find searches files on all cores, in bounded memory. It hands over the matches
// in the order of the targets, and within a file as they are written, parents
// first. It stops at the first error that use returns.
func (s *Snapshot) Find(ctx context.Context, targets []Target, q Query, use func(MatchBatch) error) error {
	return search.Files(ctx, s.view, targets, q, use)
}

// PatternAt returns a pattern for the node whose label is at an offset of a
// fixture, and for others like it. It is empty if there is no such node.
func (s *Snapshot) PatternAt(path string, offset int) string {
	d, err := s.Document(path)
	if err != nil || d.Kind != FixtureFile {
		return ""
	}
	f, err := s.Fixture(path)
	if err != nil {
		return ""
	}
	c, ok := f.CaseAt(offset)
	if !ok || c.Tree == nil || c.Tree.IsSentence() {
		return ""
	}
	t := c.Tree
	if c.Marked {
		t, _ = t.Unmark()
	}
	n, ok := search.NodeAt(t, offset-c.Offset)
	if !ok {
		return ""
	}
	var lender *grammar.Grammar
	if c.Language != nil {
		lender = c.Language.Grammar
	}
	return search.TextFor(t, n, lender)
}

// Baselines returns the next version of each baseline that holds for one of the
// targets, with the findings that those have. It writes nothing.
func (s *Snapshot) Baselines(ctx context.Context, targets []Target) ([]BaselineRevision, error) {
	return check.Baselines(ctx, s.view, targets)
}

// BaselineErrors returns what is wrong with a baseline.
func (s *Snapshot) BaselineErrors(path string) []source.Diagnostic {
	return slices.Clone(baseline.Load(s.view, path).Diagnostics)
}

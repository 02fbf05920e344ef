package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/check"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Check checks files on all cores, and hands over their reports in order. The
// diagnostics are those of the Full stage, but fixtures are streamed, so they
// may be larger than memory. Usage, if not nil, records the rules they use.
func (s *Snapshot) Check(ctx context.Context, targets []Target, usage *Usage, use func(*Report)) error {
	return check.Files(ctx, s.view, targets, usage, use)
}

// Diagnostics returns what is wrong with a file. Quick reuses the repairs of
// trees that have not changed. It fails if ctx ends or there is no text to read.
func (s *Snapshot) Diagnostics(ctx context.Context, path string, stage Stage) ([]source.Diagnostic, error) {
	return check.Diagnostics(ctx, s.view, path, stage)
}

// Report makes a report of some diagnostics about a file.
func (s *Snapshot) Report(path string, ds []source.Diagnostic) *Report {
	return report.Of(s.view, path, ds)
}

// Results returns the first trees of a fixture as tests, and the errors that
// belong to none of those.
func (s *Snapshot) Results(ctx context.Context, path string) (results []Result, rest []source.Diagnostic, err error) {
	return check.Results(ctx, s.view, path)
}

// Coverage checks all the fixtures that are bound to a grammar.
func (s *Snapshot) Coverage(ctx context.Context, path string) (*Coverage, error) {
	return check.CoverageOf(ctx, s.view, path)
}

// Match streams the verdicts of l on the trees of a file, whatever @grammar and
// @reject say. The report says why any of them is unknown.
func (s *Snapshot) Match(ctx context.Context, path string, l *Language, engine Engine, use func(Verdict)) (*Report, error) {
	return check.Match(ctx, s.view, path, l, engine, use)
}

// Explain explains each tree of a file under l, whatever @grammar and @reject
// say. Of the trees that cannot be read or bound, those past the limit on
// diagnostics get one explanation between them, which counts them.
func (s *Snapshot) Explain(ctx context.Context, path string, l *Language, use func(*Explanation)) error {
	return check.Explain(ctx, s.view, path, l, use)
}

// Apply streams the outputs for each tree of a file, whatever @grammar, @reject
// and => say. The input is nil after a syntax error. The report says which
// trees have no output, and which have more than were listed.
func (s *Snapshot) Apply(ctx context.Context, path string, a Application, use func(input *tree.Tree, outputs []string)) (*Report, error) {
	return check.Apply(ctx, s.view, path, a, use)
}

package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/project"
)

// What can be learned from example trees, beside a first grammar.
type (
	// An Outlier is a likely mistake in a tree file.
	Outlier = project.Outlier
	// A Census counts what the trees of some files hold, to find their outliers.
	// The zero value is ready.
	Census = project.Census
	// An Extension is a grammar file that has been widened for some examples.
	Extension = project.Extension
	// A Training gathers the trees from which the costs of a language are estimated.
	Training = project.Training
)

// Extend returns the text of a grammar file, widened just enough to accept the
// examples. Its comments, names and layout are kept.
func (s *Snapshot) Extend(ctx context.Context, l *Language, x *Examples) (Extension, error) {
	return project.Extend(ctx, s.view, l, x)
}

// Productions returns the text of the examples' treebank grammar, with patterns for
// unseen words. The limits are those for path.
func (s *Snapshot) Productions(ctx context.Context, path string, x *Examples) (string, error) {
	return project.Productions(ctx, s.view, path, x)
}

// NewTraining returns a training without trees, or says why l cannot be trained.
func NewTraining(ctx context.Context, l *Language) (*Training, error) {
	return project.NewTraining(ctx, l)
}

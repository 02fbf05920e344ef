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
)

// Extend returns the text of a grammar file, widened just enough to accept the
// examples. Its comments, names and layout are kept.
func (s *Snapshot) Extend(ctx context.Context, l *Language, x *Examples) (Extension, error) {
	return project.Extend(ctx, s.view, l, x)
}

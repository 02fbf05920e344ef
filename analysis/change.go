package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/check"
	"github.com/treespine/treespine/analysis/internal/codeaction"
	"github.com/treespine/treespine/analysis/internal/project"
	"github.com/treespine/treespine/analysis/internal/rewrite"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Actions returns what can be done at a span of a file.
func (s *Snapshot) Actions(ctx context.Context, path string, at source.Span) ([]Action, error) {
	ds, err := check.DiagnosticsAt(ctx, s.view, path, at)
	if err != nil {
		return nil, err
	}
	return codeaction.At(ctx, s.view, path, at, ds)
}

// Format is FormatContext in the style that the file has or is given.
func (s *Snapshot) Format(path string) (string, error) {
	return s.FormatContext(context.Background(), path, "")
}

// FormatContext returns the text of a grammar or fixture tidied. Other files,
// those in other tools' formats too, stay as they are. An empty style is the one
// that treespine.toml names, or else the fixture's own.
func (s *Snapshot) FormatContext(ctx context.Context, path string, style tree.Style) (string, error) {
	return rewrite.Format(ctx, s.view, path, style)
}

// UpdateOutputs returns the text of a fixture with each wrong output replaced by
// the actual one, where that is unique, and how many those are. What it cannot
// mend it leaves for a check to report.
func (s *Snapshot) UpdateOutputs(ctx context.Context, path string) (text string, updated int, err error) {
	return rewrite.UpdateOutputs(ctx, s.view, path)
}

// Infer returns the text of a grammar that accepts the examples, and only those
// if it is to be exact. A comment in it counts any @reject that it accepts. The
// limits are those for path.
func (s *Snapshot) Infer(ctx context.Context, path string, x *Examples, exact bool) (string, error) {
	return project.Infer(ctx, s.view, path, x, exact)
}

// NewProject finds the trees in a folder that have no grammar, and infers one.
// It writes nothing.
func (s *Snapshot) NewProject(ctx context.Context, folder string) (*Project, error) {
	return project.New(ctx, s.view, folder)
}

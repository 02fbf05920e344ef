package analysis

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/check"
	"github.com/treespine/treespine/analysis/internal/walk"
)

// KindByPlace returns the kind that a file has by its name, or because a
// treespine.toml or a tree-sitter repository binds it. It is UnknownFile for a
// file that is some other program's, whatever it holds.
func (s *Snapshot) KindByPlace(path string) FileKind { return walk.KindByPlace(s.view, path) }

// InputsOfKind returns the other files on which KindByPlace depends. They need not exist.
func (s *Snapshot) InputsOfKind(path string) []string { return walk.InputsOfKind(s.view, path) }

// OpenName returns the name under which a file is open, or "" if it is closed.
func (s *Snapshot) OpenName(path string) string {
	d := s.view.Buffer(path)
	if d == nil {
		return ""
	}
	return d.Path
}

// CheckOne is Check for a caller that decides itself when each file is checked.
// If ctx ends, the report is incomplete.
func (s *Snapshot) CheckOne(ctx context.Context, t Target) *Report { return check.One(ctx, s.view, t) }

package check

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
)

// One is Files for a single target, on the caller's goroutine. The caller is
// likely to ask again, so the text of a small fixture stays in memory.
func One(ctx context.Context, v *store.View, t walk.Target) *report.Report {
	if t.Kind == store.FixtureFile {
		v.Hold(t.Path)
	}
	return checkTarget(ctx, v, t, nil)
}

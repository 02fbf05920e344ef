package check

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
)

// One is Files for a single target, on the caller's goroutine.
func One(ctx context.Context, v *store.View, t walk.Target) *report.Report {
	return checkTarget(ctx, v, t, nil)
}

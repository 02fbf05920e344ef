// Package check takes a file from its text to its report: it reads the trees,
// has each decided, and gathers the findings.
//
// Start reading at [Files], which is the check command, and follow it through
// stream.go to fixture.go. [Diagnostics] is the same for an editor. [Match],
// [Apply] and [Explain] are the other commands that go through a file's trees.
package check

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/internal/parallel"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// heapPadding is for runs of many files; see [parallel.PadHeap].
const heapPadding = 6 << 20

// Files checks files on all cores, and hands over their reports in order. Usage,
// if not nil, records the rules that their trees use.
func Files(ctx context.Context, v *store.View, targets []walk.Target, usage *Usage, use func(*report.Report)) error {
	return inOrder(ctx, targets, func(t walk.Target) *report.Report { return checkTarget(ctx, v, t, usage) }, use)
}

// inOrder works on files on all cores, and hands over the results in order.
func inOrder[Result any](ctx context.Context, targets []walk.Target, work func(walk.Target) Result, use func(Result)) error {
	if len(targets) > parallel.Lookahead {
		release := parallel.PadHeap(heapPadding)
		defer release()
	}
	return parallel.InOrder(ctx, len(targets), func(i int) Result { return work(targets[i]) }, use)
}

func checkTarget(ctx context.Context, v *store.View, t walk.Target, usage *Usage) (r *report.Report) {
	switch {
	case t.Problem != nil:
		r = report.Of(v, t.Path, []source.Diagnostic{*t.Problem})
	case t.Kind == store.FixtureFile:
		r = checkFixture(ctx, v, t.Path, usage)
	default:
		r = checkWhole(ctx, v, t, usage)
	}
	// Telling a binary file only now spares the walk a look into every file.
	if t.Found && r.Undecided > 0 {
		reason := walk.PassedOver(v, t.Path)
		if reason != "" {
			r = &report.Report{Path: t.Path, Skipped: reason}
		}
	}
	r.Kind = t.Kind
	return r
}

// checkFixture streams a tree file, which may be larger than memory.
func checkFixture(ctx context.Context, v *store.View, path string, usage *Usage) *report.Report {
	c := newFixtureCheck(ctx, bind.New(v, path, nil))
	if usage == nil { // else each tree's derivation is needed
		c.onSifted = func(int) {}
	}
	return c.stream(func(e *tree.Entry) {
		k, outcome := c.checkEntry(e, nil)
		if usage != nil && k.Language != nil && k.Tree != nil {
			usage.record(v, c.decider, &k, outcome)
		}
	})
}

// checkWhole checks a file that is read into memory.
func checkWhole(ctx context.Context, v *store.View, t walk.Target, usage *Usage) *report.Report {
	findings, err := findingsOf(ctx, v, t, everywhere)
	if err != nil {
		return report.NewFindings(v, t.Path).Unreadable(err)
	}
	if usage != nil && t.Kind == store.GrammarFile {
		l, err := language.Load(v, t.Path)
		if err == nil && l.Usable() {
			usage.expect(v, l).listed = true
		}
	}
	return findings.Report(ctx)
}

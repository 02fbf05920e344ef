// Package check takes a file from its text to its report: it reads the trees,
// has each decided, and gathers the findings.
//
// Start reading at [Files], which is the check command, and follow it through
// stream.go to fixture.go. [Diagnostics] is the same for an editor. [Match],
// [Apply] and [Explain] are the other commands that go through a file's trees.
package check

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Lookahead is how many files may be checked before the report of an earlier
// one is taken. It bounds memory, and keeps all cores busy behind a long file.
const Lookahead = 256

// heapPadding is the size of an array that is never touched, and so takes no
// memory. Without it the heap is so small that it is collected every few files.
const heapPadding = 24 << 20

// Files checks files on all cores, and hands over their reports in order. Usage,
// if not nil, records the rules that their trees use.
func Files(ctx context.Context, v *store.View, targets []walk.Target, usage *Usage, use func(*report.Report)) error {
	return inOrder(ctx, targets, func(t walk.Target) *report.Report { return checkTarget(ctx, v, t, usage) }, use)
}

// inOrder works on files on all cores, and hands over the results in order.
func inOrder[Result any](ctx context.Context, targets []walk.Target, work func(walk.Target) Result, use func(Result)) error {
	if len(targets) > Lookahead {
		defer runtime.KeepAlive(make([]byte, heapPadding))
	}
	results := make([]chan Result, min(Lookahead, len(targets)))
	permits := make(chan struct{}, len(results)) // one for each file that may be started
	for i := range results {
		results[i] = make(chan Result, 1)
		permits <- struct{}{}
	}
	var started atomic.Int64
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(permits)
	for range min(runtime.GOMAXPROCS(0), len(targets)) {
		workers.Go(func() {
			for range permits {
				i := int(started.Add(1) - 1)
				if i >= len(targets) || ctx.Err() != nil {
					return
				}
				results[i%len(results)] <- work(targets[i])
			}
		})
	}
	for i := range targets {
		select {
		case r := <-results[i%len(results)]:
			if ctx.Err() != nil {
				return ctx.Err()
			}
			use(r)
			permits <- struct{}{}
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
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

package analysis

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// lookahead is how many files may be checked before the report of an earlier
// one is taken. It bounds memory, and keeps all cores busy behind a long file.
const lookahead = 256

const ballast = 24 << 20

// Check checks files on all cores, and hands over their reports in order. The
// diagnostics are those of the Full stage, but fixtures are streamed, so they
// may be larger than memory. Usage, if not nil, records the rules they use.
func (s *Snapshot) Check(ctx context.Context, targets []Target, usage *Usage, use func(*Report)) error {
	if len(targets) > lookahead {
		// The heap is so small that it would be collected every few files, on
		// both cores. Untouched bytes raise the threshold and take no memory.
		defer runtime.KeepAlive(make([]byte, ballast))
	}
	reports := make([]chan *Report, min(lookahead, len(targets)))
	turns := make(chan struct{}, len(reports))
	for i := range reports {
		reports[i] = make(chan *Report, 1)
		turns <- struct{}{}
	}
	var next atomic.Int64
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(turns)
	for range min(runtime.GOMAXPROCS(0), len(targets)) {
		workers.Go(func() {
			for range turns {
				i := int(next.Add(1) - 1)
				if i >= len(targets) || ctx.Err() != nil {
					return
				}
				reports[i%len(reports)] <- s.checkTarget(ctx, targets[i], usage)
			}
		})
	}
	for i := range targets {
		select {
		case r := <-reports[i%len(reports)]:
			if ctx.Err() != nil {
				return ctx.Err()
			}
			use(r)
			turns <- struct{}{}
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// WithConfigs puts before the targets each treespine.toml that governs one of
// them, since a mistake there changes what checking them means.
func (s *Snapshot) WithConfigs(targets []Target) []Target {
	var configs, others []Target
	listed := map[string]bool{}
	last := noConfig
	for _, t := range targets {
		c := s.configFor(t.Path)
		if c != last && c != noConfig && !listed[s.configPlace(c.path)] {
			listed[s.configPlace(c.path)] = true
			configs = append(configs, Target{Path: c.path, Kind: ConfigFile, checkedWith: &others})
		}
		last = c
		if t.Kind != ConfigFile || !listed[s.configPlace(t.Path)] {
			others = append(others, t)
		}
	}
	return append(configs, others...)
}

func (s *Snapshot) checkTarget(ctx context.Context, t Target, usage *Usage) (r *Report) {
	switch {
	case t.Problem != nil:
		r = s.Report(t.Path, []source.Diagnostic{*t.Problem})
	case t.Kind == FixtureFile:
		var passed func(int)
		if usage == nil { // else each tree's derivation is needed
			passed = func(int) {}
		}
		// The only error is the context's, which Check returns.
		r, _ = s.stream(ctx, t.Path, nil, passed, func(c *fixtureCheck, e *tree.Entry) error {
			if k, o := c.entry(e, nil); usage != nil && k.Language != nil && k.Tree != nil {
				usage.record(s, c.judge, &k, o)
			}
			return nil
		})
	case t.checkedWith != nil && s.isReadable(t.Path):
		r = s.Report(t.Path, s.checkConfig(ctx, t.Path, *t.checkedWith))
	default:
		r = s.checkWhole(ctx, t, usage)
	}
	// Telling a binary file only now spares the walk a look into every file.
	if t.Found && r.Undecided > 0 {
		reason := s.PassedOver(t.Path)
		if reason != "" {
			r = &Report{Path: t.Path, Skipped: reason}
		}
	}
	r.Kind = t.Kind
	return r
}

// checkWhole checks a file that is read into memory.
func (s *Snapshot) checkWhole(ctx context.Context, t Target, usage *Usage) *Report {
	f, err := s.findings(ctx, t.Path, t.Kind, everywhere)
	if err != nil {
		return s.unreadable(t.Path, s.newFindings(t.Path), err)
	}
	if usage != nil && t.Kind == GrammarFile {
		if l, err := s.Language(t.Path); err == nil && l.Usable() {
			usage.expect(s, l).listed = true
		}
	}
	return s.report(t.Path, f)
}

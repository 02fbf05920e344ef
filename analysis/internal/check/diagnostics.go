package check

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/codeaction"
	"github.com/treespine/treespine/analysis/internal/diag"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/forbid"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Stage is how much work goes into diagnostics.
type Stage uint8

// Quick finds all that is wrong. Full also finds the repairs of rejected trees.
// It moves no diagnostic, except in a large tree under a context-free grammar.
const (
	Quick Stage = iota
	Full
)

// The spans within which a stage searches for repairs.
var (
	nowhere    = source.Span{Start: -1, End: -1}
	everywhere = source.Span{End: math.MaxInt}
)

// NeedsRepair reports whether Full could differ from these Quick diagnostics.
func NeedsRepair(ds []source.Diagnostic) bool {
	return slices.ContainsFunc(ds, func(d source.Diagnostic) bool { return d.Code == source.Rejected })
}

// Diagnostics returns what is wrong with a file that fits in memory. It fails if
// ctx ends or there is no text to read.
func Diagnostics(ctx context.Context, v *store.View, path string, stage Stage) ([]source.Diagnostic, error) {
	if stage == Full {
		return diagnostics(ctx, v, path, everywhere)
	}
	return diagnostics(ctx, v, path, nowhere)
}

// DiagnosticsAt returns those that touch a span, and repairs only the trees
// there. That can move a rejection away from the span, and then the tree's
// mistakes stand in for it.
func DiagnosticsAt(ctx context.Context, v *store.View, path string, at source.Span) ([]source.Diagnostic, error) {
	quick, err := diagnostics(ctx, v, path, nowhere)
	if err != nil || !NeedsRepair(quick) {
		return diag.Touching(quick, at), err
	}
	repaired, err := diagnostics(ctx, v, path, at)
	if err != nil {
		return nil, err
	}
	here := diag.Touching(repaired, at)
	if NeedsRepair(here) || !NeedsRepair(diag.Touching(quick, at)) {
		return here, nil
	}
	f, err := fixture.Load(v, path)
	if err != nil {
		return nil, err
	}
	if c, ok := f.CaseAt(at.Start); ok {
		return diag.Touching(repaired, source.Span{Start: c.Offset, End: c.End}), nil
	}
	return here, nil
}

func diagnostics(ctx context.Context, v *store.View, path string, repairWithin source.Span) ([]source.Diagnostic, error) {
	d, err := v.Document(path)
	if err != nil {
		return nil, err
	}
	findings, err := findingsOf(ctx, v, walk.Target{Path: path, Kind: d.Kind}, repairWithin)
	if err != nil {
		return nil, err
	}
	return findings.Diagnostics(), nil
}

// findingsOf checks a file in memory, by its kind.
func findingsOf(ctx context.Context, v *store.View, t walk.Target, repairWithin source.Span) (*report.Findings, error) {
	d, err := v.Document(t.Path)
	if err != nil {
		return nil, err
	}
	var findings *report.Findings
	switch {
	case t.Kind == store.ConfigFile:
		findings = report.NewFindings(v, t.Path)
		findings.AddEach(checkConfig(ctx, v, t))
	case t.Kind == store.GrammarFile:
		findings, err = checkGrammar(ctx, v, t.Path, repairWithin == everywhere)
	case v.Buffer(t.Path) == nil:
		findings, err = checkClosedFixture(ctx, v, d, repairWithin)
	default:
		findings, err = checkOpenFixture(ctx, v, t.Path, repairWithin)
	}
	return findings, cmp.Or(err, ctx.Err())
}

func checkGrammar(ctx context.Context, v *store.View, path string, withFixes bool) (*report.Findings, error) {
	l, err := language.Load(v, path)
	if err != nil {
		return nil, err
	}
	findings := report.NewFindings(v, path)
	if withFixes {
		findings.AddEach(codeaction.WithFixes(ctx, l))
	} else {
		findings.AddEach(l.Diagnostics())
	}
	return findings, nil
}

// A notationKey is the key under which a document keeps its detected notation.
type notationKey struct{}

// checkClosedFixture checks one that nobody is editing. Reading its text again
// through a sieve is faster than keeping its trees.
func checkClosedFixture(ctx context.Context, v *store.View, d *store.Document, repairWithin source.Span) (*report.Findings, error) {
	c := newFixtureCheck(ctx, bind.New(v, d.Path, nil))
	c.repairWithin = repairWithin
	c.onSifted = func(int) {}
	c.window = forbid.WindowOnText(d.Text)
	if c.refusesFormat(d.Text) {
		return c.findings, nil
	}
	options := c.readOptions()
	if options.Notation == "" {
		options.Notation = store.Derive(d, notationKey{}, func() tree.Notation { return tree.Detect(d.Text, d.Path) })
	}
	err := c.readAll(tree.NewTextReader(d.Text, options), func(e *tree.Entry) { c.checkEntry(e, nil) })
	return c.findings, err
}

// checkOpenFixture decides only the trees whose caches have no answer.
func checkOpenFixture(ctx context.Context, v *store.View, path string, repairWithin source.Span) (*report.Findings, error) {
	f, err := fixture.Load(v, path)
	if err != nil {
		return nil, err
	}
	c := newFixtureCheck(ctx, fixture.Binder(f))
	c.repairWithin = repairWithin
	c.window = forbid.WindowOnText(f.Text)
	if c.refusesFormat(f.Text) {
		return c.findings, nil
	}
	for i, cache := range fixture.Caches(f) {
		if c.isCancelled() {
			break
		}
		c.checkEntry(&f.File.Entries[i], cache)
	}
	c.finish(f.File.ScopeAt(len(f.Text)))
	return c.findings, nil
}

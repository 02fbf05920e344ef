package check

import (
	"context"
	"slices"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree/source"
)

// A Result is how one tree fares as a test.
type Result struct {
	Label  string
	Span   source.Span
	Errors []source.Diagnostic // none if it passes
}

const (
	// maxResults is more tests than anyone scrolls through, and few enough to
	// send after every edit.
	maxResults = 1000
	labelWidth = 60
)

// Results returns the first trees of a fixture as tests, and the errors that
// belong to none of those.
func Results(ctx context.Context, v *store.View, path string) (results []Result, rest []source.Diagnostic, err error) {
	f, err := fixture.Load(v, path)
	if err != nil {
		return nil, nil, err
	}
	rest, err = Diagnostics(ctx, v, path, Full)
	if err != nil {
		return nil, nil, err
	}
	rest = slices.DeleteFunc(rest, func(d source.Diagnostic) bool { return d.Severity != source.Error })
	for c := range f.Cases() {
		if len(results) == maxResults || ctx.Err() != nil {
			break
		}
		r := Result{Label: invisible.Escape(c.Brief(labelWidth)), Span: source.Span{Start: c.Offset, End: c.End}}
		if c.Reject {
			r.Label = "@reject " + r.Label
			r.Span.Start = c.RejectSpan.Start
		}
		isForbidden := func(d source.Diagnostic) bool { return d.Code == source.Forbidden && r.Span.Contains(d.Span.Start) }
		if !f.Passes(ctx, c) || slices.ContainsFunc(rest, isForbidden) {
			r.Errors, rest = errorsOf(&c, r.Span, rest)
		}
		results = append(results, r)
	}
	return results, rest, ctx.Err()
}

// errorsOf separates the errors of a failing case from the others.
func errorsOf(c *verdict.Case, span source.Span, all []source.Diagnostic) (own, others []source.Diagnostic) {
	for _, d := range all {
		if span.Contains(d.Span.Start) && d.Code != source.Omitted {
			own = append(own, d)
		} else {
			others = append(others, d)
		}
	}
	switch {
	case len(own) > 0:
	case c.Language == nil:
		own = append(own, source.Errorf(span, source.NoGrammar, "there is no usable grammar for this tree"))
	default:
		own = append(own, source.Errorf(span, source.Omitted, "this tree fails, after more errors than are shown for one file"))
	}
	return own, others
}

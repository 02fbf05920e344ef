package analysis

import (
	"context"
	"slices"

	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree"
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
func (s *Snapshot) Results(ctx context.Context, path string) (results []Result, rest []source.Diagnostic, err error) {
	f, err := s.Fixture(path)
	if err != nil {
		return nil, nil, err
	}
	rest, err = s.Diagnostics(ctx, path, Full)
	if err != nil {
		return nil, nil, err
	}
	rest = slices.DeleteFunc(rest, func(d source.Diagnostic) bool { return d.Severity != source.Error })
	for c := range f.Cases() {
		if len(results) == maxResults || ctx.Err() != nil {
			break
		}
		r := Result{Label: invisible.Escape(c.Tree.Brief(tree.Root, labelWidth)), Span: source.Span{Start: c.Offset, End: c.End}}
		if c.Reject {
			r.Label, r.Span.Start = "@reject "+r.Label, c.RejectSpan.Start
		}
		if !f.Passes(ctx, c) {
			r.Errors, rest = errorsOf(&c, r.Span, rest)
		}
		results = append(results, r)
	}
	return results, rest, ctx.Err()
}

// errorsOf parts the errors of a failing case from the others.
func errorsOf(c *Case, span source.Span, all []source.Diagnostic) (own, others []source.Diagnostic) {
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

// LanguageAt returns the language that holds at a place: a grammar file's own,
// or the one a fixture is bound to there. It is nil if there is none.
func (s *Snapshot) LanguageAt(path string, offset int) (l *Language, start string, err error) {
	d, err := s.Document(path)
	if err != nil {
		return nil, "", err
	}
	if d.Kind == GrammarFile {
		l, err = s.Language(path)
		return l, "", err
	}
	f, err := s.Fixture(path)
	if err != nil {
		return nil, "", err
	}
	l, start = f.LanguageAt(offset)
	return l, start, nil
}

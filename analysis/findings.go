package analysis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree/source"
)

// findings gathers a file's diagnostics up to a limit, and counts the rest.
// All the mistakes in one tree are one finding. Errors and warnings are limited
// apart, so that warnings cannot hide an error.
type findings struct {
	limit int
	shown []source.Diagnostic
	kinds [2]tally // errors; the rest

	errors, warnings, undecided int
}

func (s *Snapshot) newFindings(path string) *findings {
	return &findings{limit: s.Limits(path).Diagnostics}
}

type tally struct {
	shown   int
	omitted []codeCount
	first   source.Diagnostic // of those omitted
}

type codeCount struct {
	code  source.Code
	count int
}

func (f *findings) tally(s source.Severity) *tally { return &f.kinds[min(s, source.Warning)] }

// full reports whether another error would only be counted.
func (f *findings) full() bool { return f.tally(source.Error).shown >= f.limit }

func (f *findings) addEach(ds []source.Diagnostic) {
	for i := range ds {
		f.add(ds[i : i+1]...)
	}
}

// add takes the diagnostics of one finding.
func (f *findings) add(ds ...source.Diagnostic) {
	if len(ds) == 0 {
		return
	}
	if t := f.tally(ds[0].Severity); t.shown < f.limit {
		t.shown++
		f.shown = append(f.shown, ds...)
	} else {
		ds = ds[:1]
		t.omit(ds[0])
	}
	for _, d := range ds {
		switch d.Severity {
		case source.Error:
			f.errors++
			if d.Code == source.Limit || d.Code == source.Unreadable || d.Code == source.UnsupportedFormat {
				f.undecided++
			}
		case source.Warning:
			f.warnings++
		}
	}
}

func (t *tally) omit(d source.Diagnostic) {
	if len(t.omitted) == 0 {
		t.first = d
	}
	i := slices.IndexFunc(t.omitted, func(c codeCount) bool { return c.code == d.Code })
	if i < 0 {
		i = len(t.omitted)
		t.omitted = append(t.omitted, codeCount{code: d.Code})
	}
	t.omitted[i].count++
}

// diagnostics returns those that are shown in reading order, and then the
// counts of those that are not.
func (f *findings) diagnostics() []source.Diagnostic {
	source.Sort(f.shown)
	ds := escaped(f.shown)
	for _, t := range f.kinds {
		if len(t.omitted) > 0 {
			ds = append(ds, t.summary())
		}
	}
	return ds
}

// escaped returns a copy of diagnostics in whose words every character shows.
// All that is reported, in any format or to an editor, passes through here.
func escaped(ds []source.Diagnostic) []source.Diagnostic {
	ds = slices.Clone(ds)
	for i := range ds {
		d := &ds[i]
		d.Message = invisible.Escape(d.Message)
		d.Related = slices.Clone(d.Related)
		for k, related := range d.Related {
			d.Related[k].Message = invisible.Escape(related.Message)
		}
		d.Fixes = slices.Clone(d.Fixes)
		for k, fix := range d.Fixes {
			d.Fixes[k].Title = invisible.Escape(fix.Title)
		}
	}
	return ds
}

func (t *tally) summary() source.Diagnostic {
	counts := make([]string, len(t.omitted))
	for i, c := range t.omitted {
		counts[i] = fmt.Sprint(c.count, " ", c.code)
	}
	return source.Diagnostic{Span: t.first.Span, Severity: t.first.Severity, Code: source.Omitted, Message: fmt.Sprintf(
		"not shown from here on: %s; raise the limit with --max-diagnostics, or max-diagnostics in %s", strings.Join(counts, ", "), ConfigName)}
}

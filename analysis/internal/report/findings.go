package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/diag"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

// Findings gathers a file's diagnostics up to a limit, and counts the rest.
// All the mistakes in one tree are one finding. Errors and warnings are limited
// apart, so that warnings cannot hide an error.
type Findings struct {
	view    *store.View
	path    string
	limit   int
	shown   []source.Diagnostic
	tallies [2]tally // errors; the rest

	errors, warnings, undecided, known int
}

// NewFindings returns an empty collection for a file.
func NewFindings(v *store.View, path string) *Findings {
	return &Findings{view: v, path: path, limit: v.Limits(path).Diagnostics}
}

// A tally counts the findings of one severity.
type tally struct {
	shown   int
	omitted []codeCount
	first   source.Diagnostic // of those omitted
}

type codeCount struct {
	code  source.Code
	count int
}

func (f *Findings) tally(s source.Severity) *tally { return &f.tallies[min(s, source.Warning)] }

// Full reports whether another error would only be counted.
func (f *Findings) Full() bool { return f.tally(source.Error).shown >= f.limit }

// Shows reports whether another finding of a severity would be shown.
func (f *Findings) Shows(s source.Severity) bool { return f.tally(s).shown < f.limit }

// CountKnown takes note of a finding that a baseline records.
func (f *Findings) CountKnown() { f.known++ }

// AddEach takes each diagnostic as a finding of its own.
func (f *Findings) AddEach(ds []source.Diagnostic) {
	for i := range ds {
		f.Add(ds[i : i+1]...)
	}
}

// Add takes the diagnostics of one finding.
func (f *Findings) Add(ds ...source.Diagnostic) {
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

// Diagnostics returns those that are shown in reading order, and then the
// counts of those that are not.
func (f *Findings) Diagnostics() []source.Diagnostic {
	source.Sort(f.shown)
	ds := diag.Escaped(f.shown)
	for _, t := range f.tallies {
		if len(t.omitted) > 0 {
			ds = append(ds, f.summary(&t))
		}
	}
	return ds
}

// OmittedErrors returns the diagnostic that counts the errors past the limit, if there are any.
func (f *Findings) OmittedErrors() (source.Diagnostic, bool) {
	t := f.tally(source.Error)
	return f.summary(t), len(t.omitted) > 0
}

func (f *Findings) summary(t *tally) source.Diagnostic {
	counts := make([]string, len(t.omitted))
	for i, c := range t.omitted {
		counts[i] = fmt.Sprint(c.count, " ", c.code)
	}
	advice := store.HowToRaise(f.view.Options.Controls.Diagnostics, "max-diagnostics")
	message := fmt.Sprintf("not shown from here on: %s; %s", strings.Join(counts, ", "), advice)
	return source.Diagnostic{Span: t.first.Span, Severity: t.first.Severity, Code: source.Omitted, Message: message}
}

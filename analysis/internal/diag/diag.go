// Package diag has the small operations on lists of diagnostics that several
// layers share. None changes the list that it is given. Each function stands
// alone.
package diag

import (
	"slices"

	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree/source"
)

// Escaped returns a copy of diagnostics in whose words every character shows.
// All that is reported, in any format or to an editor, passes through here.
func Escaped(ds []source.Diagnostic) []source.Diagnostic {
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

// Shifted returns a copy of diagnostics with the spans in their own file moved.
func Shifted(ds []source.Diagnostic, by int) []source.Diagnostic {
	ds = slices.Clone(ds)
	for i := range ds {
		d := &ds[i]
		d.Span = d.Span.Shift(by)
		d.Related = slices.Clone(d.Related)
		d.Fixes = slices.Clone(d.Fixes)
		for k, related := range d.Related {
			if related.Path == "" {
				d.Related[k].Span = related.Span.Shift(by)
			}
		}
		for k := range d.Fixes {
			es := slices.Clone(d.Fixes[k].Edits)
			for n, e := range es {
				if e.Path == "" {
					es[n].Span = e.Span.Shift(by)
				}
			}
			d.Fixes[k].Edits = es
		}
	}
	return ds
}

// Touching returns the diagnostics that touch a span.
func Touching(ds []source.Diagnostic, at source.Span) []source.Diagnostic {
	return slices.DeleteFunc(slices.Clone(ds), func(d source.Diagnostic) bool { return !Touches(d.Span, at) })
}

// Touches reports whether two spans overlap or meet.
func Touches(a, b source.Span) bool { return a.Start <= b.End && b.Start <= a.End }

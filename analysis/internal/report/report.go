// Package report is the last step of a check. It gathers a file's diagnostics up
// to the limit, and gives each its line, column and excerpt. It knows nothing of
// trees or grammars.
//
// Start reading at [Findings], which becomes a [Report].
package report

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/treespine/treespine/analysis/internal/diag"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

// A Report is the result of checking one file, complete enough to be printed
// without the file.
type Report struct {
	Path        string
	Kind        store.FileKind
	Diagnostics []source.Diagnostic
	// The counts include the findings that were omitted. Undecided are the
	// errors that say only that a check could not be made.
	Trees, Errors, Warnings, Undecided int
	// Known counts the findings that a baseline records, which are in no other count.
	Known int
	// Inputs are the other files and folders on which the result depends.
	Inputs []string
	// Skipped, if set, is why the file was passed over after all.
	Skipped string

	places   map[fileOffset]Place
	inMemory *store.View // instead of places, if it holds the files anyway
}

type fileOffset struct {
	path   string
	offset int
}

// Place returns where an offset that a diagnostic mentions is. An empty path is
// the report's own.
func (r *Report) Place(path string, offset int) Place {
	path = cmp.Or(path, r.Path)
	if r.inMemory != nil {
		if d, err := r.inMemory.Document(path); err == nil {
			return placeIn(d, offset)
		}
	}
	return r.places[fileOffset{path, offset}]
}

// Of makes a report of some diagnostics about a file.
func Of(v *store.View, path string, ds []source.Diagnostic) *Report {
	f := NewFindings(v, path)
	f.AddEach(ds)
	return f.Report(context.Background())
}

// InMemory is Of for one of many reports about a file that the view holds whole.
// It has no limit and no counts, and finds its places when they are asked for.
func InMemory(v *store.View, path string, ds []source.Diagnostic) *Report {
	return &Report{Path: path, Diagnostics: diag.Escaped(ds), inMemory: v}
}

// Unreadable is Report for a file of which no more can be read. It adds why.
func (f *Findings) Unreadable(err error) *Report {
	f.limit++ // this one is never omitted
	if bad, ok := errors.AsType[*source.DecodeError](err); ok {
		// Bytes that are not text have no offset in it, so they come after it all.
		f.Add(source.Errorf(source.Span{Start: math.MaxInt, End: math.MaxInt}, source.Unreadable, "%s", bad.Message))
		r := f.Report(context.Background())
		r.places[fileOffset{f.path, math.MaxInt}] = Place{Path: f.path, Line: bad.Line, Column: bad.Column}
		return r
	}
	if _, ok := errors.AsType[*store.TooLargeError](err); ok {
		f.Add(source.Errorf(source.Span{}, source.Limit, "%v", err))
	} else {
		f.Add(source.Errorf(source.Span{}, source.Unreadable, "cannot read this file: %v", files.Cause(err)))
	}
	return f.Report(context.Background())
}

// Report finds the lines and columns of the findings. If ctx ends, they are wrong.
func (f *Findings) Report(ctx context.Context) *Report {
	r := &Report{Path: f.path, Diagnostics: f.Diagnostics(), Errors: f.errors, Warnings: f.warnings, Undecided: f.undecided}
	r.Known = f.known
	if len(r.Diagnostics) == 0 {
		return r
	}
	r.places = map[fileOffset]Place{}
	for path, offsets := range r.mentionedOffsets() {
		findPlaces(ctx, f.view, path, offsets, r.places)
	}
	return r
}

// mentionedOffsets returns, by file, the ends of all the spans in the diagnostics.
func (r *Report) mentionedOffsets() map[string][]int {
	offsets := map[string][]int{}
	mention := func(path string, span source.Span) {
		path = cmp.Or(path, r.Path)
		offsets[path] = append(offsets[path], span.Start, span.End)
	}
	for _, d := range r.Diagnostics {
		mention("", d.Span)
		for _, related := range d.Related {
			mention(related.Path, related.Span)
		}
		for _, fix := range d.Fixes {
			for _, e := range fix.Edits {
				mention(e.Path, e.Span)
			}
		}
	}
	return offsets
}

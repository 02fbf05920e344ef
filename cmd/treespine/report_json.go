package main

import (
	"encoding/json"
	"io"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

// writeJSON prints a value on one line, with the user's < and & as they are.
func writeJSON(w io.Writer, value any) {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(value) // the values are plain data, and run reports a failed write
}

// A region is a span in lines and characters, which count from 1.
type region struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

func regionOf(r *analysis.Report, path string, span source.Span) region {
	start := r.Place(path, span.Start)
	end := r.Place(path, span.End)
	return region{start.Line, start.Column, end.Line, end.Column}
}

type jsonDiagnostic struct {
	File string `json:"file"`
	region
	Severity string        `json:"severity"`
	Code     source.Code   `json:"code"`
	Message  string        `json:"message"`
	Path     string        `json:"path,omitempty"` // to the node, within its tree
	Fixes    []jsonFix     `json:"fixes"`
	Related  []jsonRelated `json:"related,omitempty"`
}

type jsonFix struct {
	Title string     `json:"title"`
	Edits []jsonEdit `json:"edits"`
}

type jsonEdit struct {
	File string `json:"file,omitempty"` // if it is not the diagnostic's
	region
	Text string `json:"text"`
}

type jsonRelated struct {
	File string `json:"file"`
	region
	Message string `json:"message"`
}

// jsonDiagnostics returns a report's diagnostics, with their fixes if suggest.
func jsonDiagnostics(r *analysis.Report, name func(string) string, suggest bool) []jsonDiagnostic {
	list := make([]jsonDiagnostic, len(r.Diagnostics))
	for i, d := range r.Diagnostics {
		j := jsonDiagnostic{
			File: name(r.Path), region: regionOf(r, "", d.Span), Severity: d.Severity.String(), Code: d.Code,
			Message: d.Message, Path: d.NodePath, Fixes: []jsonFix{},
		}
		for _, related := range d.Related {
			file := name(r.Place(related.Path, related.Span.Start).Path)
			j.Related = append(j.Related, jsonRelated{file, regionOf(r, related.Path, related.Span), related.Message})
		}
		if suggest {
			for _, fix := range d.Fixes {
				j.Fixes = append(j.Fixes, jsonFix{fix.Title, jsonEdits(r, name, fix.Edits)})
			}
		}
		list[i] = j
	}
	return list
}

func jsonEdits(r *analysis.Report, name func(string) string, edits []source.Edit) []jsonEdit {
	list := make([]jsonEdit, len(edits))
	for i, e := range edits {
		list[i] = jsonEdit{region: regionOf(r, e.Path, e.Span), Text: e.Text}
		if e.Path != "" && e.Path != r.Path {
			list[i].File = name(e.Path)
		}
	}
	return list
}

// A jsonFormat prints one object for a whole run.
type jsonFormat struct {
	w           io.Writer
	name        func(path string) string
	suggest     bool
	diagnostics []jsonDiagnostic
}

func (f *jsonFormat) report(r *analysis.Report) {
	f.diagnostics = append(f.diagnostics, jsonDiagnostics(r, f.name, f.suggest)...)
}

func (f *jsonFormat) finish(s summary) {
	writeJSON(f.w, struct {
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
		Summary     summary          `json:"summary"`
	}{append([]jsonDiagnostic{}, f.diagnostics...), s})
}

package main

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

// A githubFormat prints the workflow commands that GitHub Actions shows as
// annotations.
type githubFormat struct {
	w       io.Writer
	name    func(path string) string
	suggest bool
}

var githubLevels = [...]string{source.Error: "error", source.Warning: "warning", source.Note: "notice"}

// These keep a user's text from ending a command or starting another.
var (
	githubData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	githubProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
)

func (f *githubFormat) report(r *analysis.Report) {
	for i, d := range jsonDiagnostics(r, f.name, f.suggest) {
		place := fmt.Sprintf("line=%d,endLine=%d", d.Line, d.EndLine)
		if d.Line == d.EndLine { // GitHub refuses columns on several lines
			place += fmt.Sprintf(",col=%d,endColumn=%d", d.Column, d.EndColumn)
		}
		message := d.Message
		for _, related := range d.Related {
			message += fmt.Sprintf("\n%s:%d:%d: %s", related.File, related.Line, related.Column, related.Message)
		}
		for _, fix := range d.Fixes {
			message += "\nfix: " + lowerFirst(fix.Title)
		}
		fmt.Fprintf(f.w, "::%s file=%s,%s,title=%s::%s\n", githubLevels[r.Diagnostics[i].Severity],
			githubProperty.Replace(filepath.ToSlash(d.File)), place, d.Code, githubData.Replace(message))
	}
}

func (f *githubFormat) finish(s summary) { (&textFormat{w: f.w}).finish(s) }

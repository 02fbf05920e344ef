package treespine

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/analysis"
)

// A Problem is a diagnostic at its place.
type Problem struct {
	// Path is relative to the working folder if the file lies below that. It is
	// "<text>" for a tree that is in no file.
	Path string
	// Lines and columns count from 1, in characters. The end is exclusive.
	Line, Column       int
	EndLine, EndColumn int

	Severity string // "error", "warning" or "note"
	Code     string // such as "rejected"; docs/diagnostics.md lists them
	Message  string
}

// String returns the problem as the check command prints its first line.
func (p Problem) String() string {
	return fmt.Sprintf("%s:%d:%d: %s[%s]: %s", p.Path, p.Line, p.Column, p.Severity, p.Code, p.Message)
}

// An Error says why a grammar cannot be used, or a tree cannot be decided.
type Error struct {
	Problems []Problem
}

// Error returns the problems, one a line.
func (e *Error) Error() string {
	lines := make([]string, len(e.Problems))
	for i, p := range e.Problems {
		lines[i] = p.String()
	}
	return strings.Join(lines, "\n")
}

func problemsOf(r *analysis.Report) []Problem {
	if len(r.Diagnostics) == 0 {
		return nil
	}
	path := shortPath(r.Path)
	var problems []Problem
	for _, d := range r.Diagnostics {
		start := r.Place("", d.Span.Start)
		end := r.Place("", d.Span.End)
		problems = append(problems, Problem{
			Path: path,
			Line: start.Line, Column: start.Column,
			EndLine: end.Line, EndColumn: end.Column,
			Severity: d.Severity.String(),
			Code:     string(d.Code),
			Message:  d.Message,
		})
	}
	return problems
}

func shortPath(path string) string {
	folder, _ := os.Getwd() // without one, the path stays as it is
	relative, err := filepath.Rel(folder, path)
	if err != nil || !filepath.IsLocal(relative) {
		return path
	}
	return relative
}

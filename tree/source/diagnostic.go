// Package source deals with the text of users' files: places in it, findings
// about it, edits to it, and how it is encoded.
//
// Start at Diagnostic, which every other package reports with. Its offsets count
// bytes of UTF-8: Decode and NewReader make such text of a file, and Lines turns
// offsets into lines and columns.
package source

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Span is a range of byte offsets in decoded (UTF-8) text. End is exclusive.
type Span struct{ Start, End int }

// Contains reports whether a cursor at offset touches s, at either end too.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset <= s.End }

// Shift returns s moved by n bytes.
func (s Span) Shift(n int) Span { return Span{s.Start + n, s.End + n} }

// Severity says whether a diagnostic fails a check.
type Severity uint8

// The severities. Only errors fail a check, unless it is strict.
const (
	Error Severity = iota
	Warning
	Note
)

func (s Severity) String() string { return [...]string{"error", "warning", "note"}[s] }

// A Diagnostic is one finding in one file.
type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     Code
	Message  string
	Related  []Related
	Fixes    []Fix // best first
	Unused   bool  // editors fade the span
	// NodePath leads from the root of a tree to the node at fault, if there is one.
	NodePath string
}

// Errorf returns a diagnostic of severity Error.
func Errorf(at Span, code Code, format string, args ...any) Diagnostic {
	return Diagnostic{Span: at, Code: code, Message: fmt.Sprintf(format, args...)}
}

// Warningf returns a diagnostic of severity Warning.
func Warningf(at Span, code Code, format string, args ...any) Diagnostic {
	d := Errorf(at, code, format, args...)
	d.Severity = Warning
	return d
}

// HasErrors reports whether any of the diagnostics is an error.
func HasErrors(ds []Diagnostic) bool {
	return slices.ContainsFunc(ds, func(d Diagnostic) bool { return d.Severity == Error })
}

// Sort puts diagnostics in reading order.
func Sort(ds []Diagnostic) {
	slices.SortStableFunc(ds, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
}

// Related is another place that explains a diagnostic.
type Related struct {
	Path    string // empty for the diagnostic's own file
	Span    Span
	Message string
}

// A Fix is a set of edits that are applied together. They do not overlap.
type Fix struct {
	Title string
	Edits []Edit
}

// An Edit replaces a span with text.
type Edit struct {
	Path string // empty for the diagnostic's own file
	Span Span
	Text string
}

// Apply returns text with the edits made, whatever their paths.
func Apply(text string, edits []Edit) string {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
	var b strings.Builder
	at := 0
	for _, e := range edits {
		b.WriteString(text[at:e.Span.Start])
		b.WriteString(e.Text)
		at = e.Span.End
	}
	b.WriteString(text[at:])
	return b.String()
}

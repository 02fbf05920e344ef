package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree/source"
)

// A textFormat prints diagnostics for people, each with its line of source.
type textFormat struct {
	w       io.Writer
	name    func(path string) string
	colour  bool
	suggest bool // every fix with its edits, and not just the first titles
}

// firstFixes is how many fixes are named without --suggest.
const firstFixes = 3

// The terminal's styles, as SGR parameters.
const (
	bold  = "1"
	faint = "2"
	green = "32"
)

var severityStyles = [...]string{source.Error: "1;31", source.Warning: "1;33", source.Note: "1;36"}

func (f *textFormat) paint(style, text string) string {
	if !f.colour {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

func (f *textFormat) position(r *analysis.Report, path string, offset int) string {
	p := r.Place(path, offset)
	return fmt.Sprintf("%s:%d:%d:", printable(f.name(p.Path)), p.Line, p.Column)
}

func (f *textFormat) report(r *analysis.Report) {
	for _, d := range r.Diagnostics {
		style := severityStyles[d.Severity]
		fmt.Fprintln(f.w, f.paint(bold, f.position(r, "", d.Span.Start)),
			f.paint(style, fmt.Sprintf("%s[%s]:", d.Severity, d.Code)), indented(d.Message))
		if p := r.Place("", d.Span.Start); d.Span != (source.Span{}) && p.Before+p.After != "" {
			f.excerpt(p, d.Span.End-d.Span.Start, style)
		}
		for _, related := range d.Related {
			fmt.Fprintf(f.w, "  %s %s\n", f.position(r, related.Path, related.Span.Start), indented(related.Message))
		}
		f.fixes(r, d.Fixes)
	}
}

// indented makes a message printable, with any further lines set in.
func indented(message string) string {
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		lines[i] = legible(line)
	}
	return strings.Join(lines, "\n    ")
}

func (f *textFormat) excerpt(p analysis.Place, length int, style string) {
	line, from, width := excerpt(p, length)
	number := strconv.Itoa(p.Line)
	fmt.Fprintln(f.w, strings.TrimRight("  "+f.paint(faint, number+" |")+" "+line, " "))
	fmt.Fprintf(f.w, "  %s %s%s\n", f.paint(faint, strings.Repeat(" ", len(number))+" |"),
		strings.Repeat(" ", from), f.paint(style, strings.Repeat("^", width)))
}

func (f *textFormat) fixes(r *analysis.Report, fixes []source.Fix) {
	label := f.paint(green, "fix:")
	if !f.suggest && len(fixes) > 0 {
		fmt.Fprintf(f.w, "  %s %s\n", label, printable(alternatives(fixes[:min(len(fixes), firstFixes)])))
		return
	}
	for _, fix := range fixes {
		fmt.Fprintf(f.w, "  %s %s\n", label, printable(lowerFirst(fix.Title)))
		edits := joinedByLine(r, fix.Edits)
		for i, e := range edits {
			if i == firstFixes {
				fmt.Fprintf(f.w, "    and %s\n", prose.Count(len(edits)-i, "more edit"))
				break
			}
			fmt.Fprintf(f.w, "    %s %s\n", f.position(r, e.Path, e.Span.Start), editPreview(r.Place(e.Path, e.Span.Start), r.Place(e.Path, e.Span.End), e.Text))
		}
	}
}

// joinedByLine makes one edit of those that lie close together on a line, since
// neither half of a wrap makes sense alone.
func joinedByLine(r *analysis.Report, edits []source.Edit) (joined []source.Edit) {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b source.Edit) int {
		return cmp.Or(cmp.Compare(a.Path, b.Path), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	for _, e := range edits {
		if n := len(joined); n > 0 && joined[n-1].Path == e.Path {
			last := &joined[n-1]
			rest, gap := r.Place(e.Path, last.Span.End).After, e.Span.Start-last.Span.End
			if 0 <= gap && gap <= min(len(rest), excerptWidth-excerptLead) {
				last.Text, last.Span.End = last.Text+rest[:gap]+e.Text, e.Span.End
				continue
			}
		}
		joined = append(joined, e)
	}
	return joined
}

// alternatives joins the titles of fixes without repeating a verb: "replace
// with true, or with false".
func alternatives(fixes []source.Fix) string {
	titles := make([]string, len(fixes))
	for i, fix := range fixes {
		titles[i] = lowerFirst(fix.Title)
		if i > 0 && strings.HasPrefix(fix.Title, "Replace with ") && strings.HasPrefix(fixes[i-1].Title, "Replace with ") {
			titles[i] = strings.TrimPrefix(fix.Title, "Replace ")
		}
	}
	return strings.Join(titles, ", or ")
}

// lowerFirst fits a title, which starts with an English verb, into a sentence.
func lowerFirst(title string) string {
	verb, _, _ := strings.Cut(title, " ")
	return strings.ToLower(verb) + title[len(verb):]
}

func (f *textFormat) finish(s summary) {
	for _, c := range s.Coverage {
		fmt.Fprintf(f.w, "coverage of %s: %d of %s used\n", printable(c.File), c.Used, prose.Count(c.Alternatives, "alternative"))
	}
	if s.Known > 0 {
		fmt.Fprintf(f.w, "%s in the baseline, not shown\n", prose.Count(s.Known, "known finding"))
	}
	fmt.Fprintf(f.w, "%s, %s: %s, %s\n", prose.Count(s.Files, "file"), prose.Count(s.Trees, "tree"), prose.Count(s.Errors, "error"), prose.Count(s.Warnings, "warning"))
}

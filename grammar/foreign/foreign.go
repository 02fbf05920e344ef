// Package foreign reads other tools' files as grammars: Timbuk automata, Tiburon
// grammars and transducers, tree-sitter's grammar.json, and ASDL modules.
//
// Start at Read, which tells them apart and hands the text to the reader of its
// format. Each builds the model of package grammar, with spans in the original
// text. Timbuk writes an automaton back.
package foreign

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

// Read reads text if it is in one of the formats, which it tells by content.
// The grammar is as grammar.Parse would give it, with its spans in text; but
// the edits and fixes of package grammar do not apply to that text. The limit
// on nesting is that of grammar.ParseLimited.
func Read(text string, maxNesting int) (g *grammar.Grammar, ds []source.Diagnostic, ok bool) {
	r := &reader{text: text, g: &grammar.Grammar{}}
	switch {
	case isSitterSchema(text):
		readSitter(r, reading.Nesting(maxNesting))
	case isASDL(text):
		readASDL(r)
	case isTimbuk(text):
		readTimbuk(r)
	default:
		lines := tiburonLines(text)
		if lines == nil {
			return nil, nil, false
		}
		readTiburon(r, lines, reading.Nesting(maxNesting))
	}
	return r.g, r.findings(), true
}

// maxFindings bounds the errors, and apart from them the warnings, of one file.
const maxFindings = 100

// A reader has what the readers of all formats need.
type reader struct {
	text        string
	g           *grammar.Grammar
	diagnostics []source.Diagnostic
	counts      [source.Note + 1]int // by severity
	freeTerms   []grammar.Term       // allocated, and not yet in use
}

func (r *reader) report(d source.Diagnostic) {
	r.counts[d.Severity]++
	if r.counts[d.Severity] <= maxFindings+1 {
		r.diagnostics = append(r.diagnostics, d)
	}
}

// findings returns the diagnostics. The last of too many counts the rest.
func (r *reader) findings() []source.Diagnostic {
	var seen [len(r.counts)]int
	for i := range r.diagnostics {
		d := &r.diagnostics[i]
		seen[d.Severity]++
		if seen[d.Severity] > maxFindings && r.counts[d.Severity] > seen[d.Severity] {
			d.Message += fmt.Sprintf("; %d more %ss are not listed", r.counts[d.Severity]-seen[d.Severity], d.Severity)
		}
	}
	source.Sort(r.diagnostics)
	return r.diagnostics
}

// fail reports a syntax error and returns nil, for its caller to return.
func (r *reader) fail(at source.Span, format string, args ...any) *grammar.Term {
	r.report(source.Errorf(at, source.Syntax, format, args...))
	return nil
}

func (r *reader) spelling(at source.Span) string { return r.text[at.Start:at.End] }

// show returns a piece of the file for a message.
func (r *reader) show(at source.Span) string {
	if at.Start == at.End {
		return "the end of the line"
	}
	return reading.Brief(r.spelling(at))
}

// leaf returns a term for the name at a span. Terms are allocated in blocks, as
// these files have hundreds of thousands.
func (r *reader) leaf(at source.Span) *grammar.Term {
	if len(r.freeTerms) == 0 {
		r.freeTerms = make([]grammar.Term, 256)
	}
	t := &r.freeTerms[0]
	r.freeTerms = r.freeTerms[1:]
	t.Name = normalize(r.spelling(at))
	t.Span, t.NameSpan = at, at
	return t
}

func normalize(name string) string {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return norm.NFC.String(strings.ToValidUTF8(name, "\ufffd"))
		}
	}
	return name
}

// continuesRule reports whether s could follow the first name of a grammar file.
func continuesRule(s string) bool {
	return slices.ContainsFunc([]string{"->", "→", "(", "//"}, func(p string) bool { return strings.HasPrefix(s, p) })
}

func span(start, end int) source.Span { return source.Span{Start: start, End: end} }

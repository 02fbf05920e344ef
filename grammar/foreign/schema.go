package foreign

import (
	"maps"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

// This file has what the readers of schemas share.

// IsSchema reports whether text is, or is the start of, a tree-sitter
// grammar.json or an ASDL module.
func IsSchema(text string) bool { return isSitterSchema(text) || isASDL(text) }

// located returns a term whose name is written at a span.
func located(op grammar.Op, name string, at source.Span) *grammar.Term {
	return &grammar.Term{Op: op, Name: name, Span: at, NameSpan: at}
}

// undefined reports a name that the schema uses and does not define.
func (r *reader) undefined(at source.Span, name, complaint string, defined []string) {
	d := source.Errorf(at, source.UndefinedNonterminal, "%s %s", reading.Brief(name), complaint)
	if r.counts[source.Error] <= maxFindings {
		d.Message += suggestion(name, defined)
	}
	r.report(d)
}

// definedTwice reports the second definition of a name.
func (r *reader) definedTwice(at, first source.Span, format string, args ...any) {
	d := source.Errorf(at, source.Syntax, format, args...)
	d.Related = []source.Related{{Span: first, Message: "the first is here"}}
	r.report(d)
}

// suggestion returns the end of a message about a name that may be misspelt.
func suggestion(name string, among []string) string {
	near := source.Nearest(name, among)
	if len(near) == 0 {
		return ""
	}
	return "; did you mean " + reading.Brief(near[0]) + "?"
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }

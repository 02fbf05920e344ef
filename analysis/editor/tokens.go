package editor

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// maxTokens keeps the answer for a huge file instant. Editors ask for the
// visible part separately, and colour the rest by its syntax.
const maxTokens = 30_000

// A Token is a word to colour. It lies within one line.
type Token struct {
	Span    source.Span
	Role    Role
	Defines bool
}

// Tokens returns the words that touch a span, in order.
func (f *File) Tokens(within source.Span) (tokens []Token) {
	if f.fixture != nil {
		tokens = f.treeTokens(within)
	} else if f.language != nil && !f.isJSONSchema() {
		tokens = f.grammarTokens(within)
	}
	slices.SortStableFunc(tokens, func(a, b Token) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	end := 0
	tokens = slices.DeleteFunc(tokens, func(t Token) bool {
		unfit := t.Span.Start < end || t.Span.Start == t.Span.End || strings.ContainsAny(f.slice(t.Span), "\r\n")
		if !unfit {
			end = t.Span.End
		}
		return unfit || t.Span.End < within.Start || t.Span.Start > within.End
	})
	return tokens[:min(len(tokens), maxTokens)]
}

// entriesIn returns the entries of a fixture that touch a span.
func (f *File) entriesIn(within source.Span) []tree.Entry {
	entries := f.fixture.File.Entries
	entries = entries[sort.Search(len(entries), func(i int) bool { return entries[i].End >= within.Start }):]
	return entries[:sort.Search(len(entries), func(i int) bool { return entries[i].Offset > within.End })]
}

// nodesIn returns the range of nodes whose labels touch a span of the file.
func nodesIn(t *tree.Tree, e tree.Entry, within source.Span) (from, to tree.Node) {
	within = within.Shift(-e.Offset)
	first := func(holds func(source.Span) bool) tree.Node {
		return tree.Node(sort.Search(t.Len(), func(n int) bool { return holds(t.LabelSpan(tree.Node(n))) }))
	}
	return first(func(s source.Span) bool { return s.End >= within.Start }), first(func(s source.Span) bool { return s.Start > within.End })
}

func (f *File) treeTokens(within source.Span) (tokens []Token) {
	if !f.fixture.File.Notation.Writable() {
		return nil // the editor knows JSON and XML better
	}
	for _, d := range f.fixture.File.Directives {
		tokens = append(tokens, Token{Span: d.Span, Role: Keyword})
		switch d.Name {
		case "start":
			tokens = append(tokens, Token{Span: d.ArgumentSpan, Role: Nonterminal})
		case "grammar":
			tokens = append(tokens, Token{Span: d.ArgumentSpan, Role: Path})
		}
	}
	for _, e := range f.entriesIn(within) {
		if len(tokens) > maxTokens || f.ctx.Err() != nil {
			break
		}
		if e.Reject {
			tokens = append(tokens, Token{Span: e.RejectSpan, Role: Keyword})
		}
		for _, t := range f.treesOf(e) {
			for n, to := nodesIn(t, e, within); n < to && len(tokens) <= maxTokens; n++ {
				if !t.IsString(n) { // which keeps the editor's colour for strings
					tokens = append(tokens, Token{Span: t.LabelSpan(n).Shift(e.Offset), Role: labelRole(e, t, n)})
				}
			}
		}
	}
	return tokens
}

// labelRole returns the role of a node of an entry's input or output.
func labelRole(e tree.Entry, t *tree.Tree, n tree.Node) Role {
	switch {
	case n >= firstLabel(t):
		return roleOf(grammar.Terminal, t.Size(n) > 1)
	case t == e.Output:
		return Operator
	}
	return Keyword
}

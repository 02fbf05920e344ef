// Package editor answers an editor's questions about a place in a file: what
// is there, what could be, and where else it appears. Like package analysis it
// speaks in byte offsets and plain data. Every answer copes with half-typed
// text, and is empty where there is nothing to say.
//
// Start reading at [Open]. Each question is a method of [File], in a file named
// after it; symbol.go says what a name stands for.
package editor

import (
	"context"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// maxItems bounds every list that only decorates a file. No editor shows more.
	maxItems = 5000
	// quickWork bounds what a hover or completion may cost, as it is only a help.
	quickWork = 20_000_000
	// width is about how many characters of a rule or tree fit in a tooltip.
	width = 80
)

// A File is a grammar or fixture in a snapshot, for the length of one request.
type File struct {
	ctx      context.Context
	snapshot *analysis.Snapshot
	document *analysis.Document

	// At most one of these is set.
	language *analysis.Language
	fixture  *analysis.Fixture
}

// Open fails only if there is no text to read.
func Open(ctx context.Context, s *analysis.Snapshot, path string) (f *File, err error) {
	f = &File{ctx: ctx, snapshot: s}
	f.document, err = s.Document(path)
	if err != nil {
		return nil, err
	}
	switch f.document.Kind {
	case analysis.GrammarFile:
		f.language, err = s.Language(path)
	case analysis.FixtureFile:
		f.fixture, err = s.Fixture(path)
	}
	return f, err
}

// A Location is a span in some file.
type Location struct {
	Path string
	Span source.Span
}

func (f *File) budget() *budget.Budget {
	return f.snapshot.Budget(f.ctx, f.document.Path).Aside(quickWork)
}

// cancelledAt reports, now and then among the steps of a loop, that the request
// is cancelled. Asking at each would take longer than most steps.
func (f *File) cancelledAt(step int) bool { return step%256 == 0 && f.ctx.Err() != nil }

func (f *File) slice(s source.Span) string { return f.document.Text[s.Start:s.End] }

// isOwnGrammar reports whether f is written in the syntax of grammar files.
func (f *File) isOwnGrammar() bool { return f.language != nil && !f.language.Foreign }

// isJSONSchema reports whether f is a schema that an editor knows as JSON, and
// has hovers and colours of its own for.
func (f *File) isJSONSchema() bool {
	return f.language != nil && f.language.Foreign && tree.Detect(f.document.Text, f.document.Path) == tree.JSON
}

// A node is a node of a fixture, in a tree that may be half typed.
type node struct {
	analysis.Case
	tree     *tree.Tree // the input without its marks, or the output
	marks    []bool
	at       tree.Node
	isOutput bool
}

func (n node) label() string { return n.tree.Label(n.at) }

func (n node) labelSpan(at tree.Node) source.Span { return n.tree.LabelSpan(at).Shift(n.Offset) }

// nodeAt returns the deepest node that a cursor touches.
func (f *File) nodeAt(offset int) (n node, ok bool) {
	if f.fixture == nil {
		return n, false
	}
	n.Case, ok = f.fixture.CaseAt(offset)
	if !ok {
		return n, false
	}
	for i, t := range f.treesOf(n.Entry) {
		n.at = t.NodeAt(offset - n.Offset)
		if n.at != tree.None && n.at >= firstLabel(t) {
			n.tree = t
			n.isOutput = i > 0
			if n.Marked {
				n.tree, n.marks = t.Unmark()
			}
			return n, true
		}
	}
	return n, false
}

// firstLabel returns the first node that has a label. The root of a sentence is a directive.
func firstLabel(t *tree.Tree) tree.Node {
	if t.IsSentence() {
		return tree.Root + 1
	}
	return tree.Root
}

// treesOf returns the input and output of an entry, as far as they can be read.
func (f *File) treesOf(e tree.Entry) (trees []*tree.Tree) {
	if t := f.fixture.File.TreeOf(e); t != nil {
		trees = append(trees, t)
		if e.Output != nil {
			trees = append(trees, e.Output)
		}
	}
	return trees
}

// directiveAt returns the directive of a fixture whose argument a cursor touches.
func (f *File) directiveAt(offset int) (tree.Directive, bool) {
	if f.fixture != nil {
		for _, d := range f.fixture.File.Directives {
			if d.Argument != "" && d.ArgumentSpan.Contains(offset) {
				return d, true
			}
		}
	}
	return tree.Directive{}, false
}

func quoted(label string) string {
	text, _ := tree.QuoteLabel(label, tree.Term)
	return source.Clip(text, width/2)
}

package codeaction

import (
	"context"
	"strings"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// insertParse offers to write the cheapest parse of a sentence on the next line, in
// the notation of its file.
func insertParse(ctx context.Context, q *Query) []Action {
	f := q.Fixture
	if f == nil {
		return nil
	}
	c, ok := f.CaseAt(q.At.Start)
	if !ok || c.Reject || c.Marked {
		return nil
	}
	parse := fixture.NewDecider(ctx, f).CheapestParse(&c)
	if parse == nil {
		return nil
	}
	in := f.File.Notation
	text, err := parse.Tree.Format(tree.Root, in)
	if err != nil {
		return nil
	}
	// Formatting breaks a long tree into lines. If it refuses, one line will do.
	if laidOut, err := tree.ReadFile(text, tree.Options{Notation: in}).FormatContext(ctx, tree.Compact); err == nil {
		text = laidOut
	}
	lines := f.Lines()
	end := lines.Span(lines.Position(c.End, source.Bytes).Line).End
	text = strings.ReplaceAll("\n"+text, "\n", source.LineEnd(f.Text))
	edit := source.Edit{Span: source.Span{Start: end, End: end}, Text: text}
	return []Action{{Title: "Insert the cheapest parse", Kind: Refactor, Change: knownEdits(edit)}}
}

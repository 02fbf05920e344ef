package lsp

import (
	"context"
	"errors"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/analysis/editor"
	"github.com/treespine/treespine/tree/source"
)

func (s *server) FoldingRanges(ctx context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	_, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return convertAll(e.Folds(), func(fold editor.Fold) protocol.FoldingRange {
		converted := protocol.FoldingRange{StartLine: uint32(fold.First), EndLine: uint32(fold.Last)}
		if fold.Comment {
			converted.Kind = protocol.FoldingRangeKindComment
		}
		return converted
	}), nil
}

func (s *server) SelectionRange(ctx context.Context, params *protocol.SelectionRangeParams) ([]protocol.SelectionRange, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return convertAll(params.Positions, func(p protocol.Position) protocol.SelectionRange {
		if ctx.Err() != nil {
			return protocol.SelectionRange{}
		}
		var selection *protocol.SelectionRange
		for _, span := range slices.Backward(e.Selections(f.offset(p))) {
			selection = &protocol.SelectionRange{Range: f.rangeOf(span), Parent: selection}
		}
		return *selection
	}), nil
}

func (s *server) Formatting(ctx context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	if hasOtherLanguage(ctx, params.TextDocument.URI) {
		return nil, nil
	}
	f, err := fileOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	text, err := f.snapshot.FormatContext(ctx, f.Path, "")
	// The diagnostics show a syntax error already; a pop-up on each save would not help.
	if _, broken := errors.AsType[*analysis.SyntaxError](err); broken || err == nil && text == f.Text {
		return []protocol.TextEdit{}, nil
	}
	if err != nil {
		return nil, err
	}
	return f.textEdits([]source.Edit{{Span: f.whole(), Text: text}}), nil
}

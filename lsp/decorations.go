package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis/editor"
	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree/source"
)

// tokenLegend gives each role a standard type, which every theme colours.
var tokenLegend = protocol.SemanticTokensLegend{
	TokenTypes: []string{
		editor.Nonterminal: "type", editor.Parameter: "parameter", editor.StackSymbol: "variable",
		editor.Inner: "function", editor.Leaf: "enumMember", editor.Keyword: "keyword", editor.Operator: "operator",
		editor.Number: "number", editor.Regexp: "regexp", editor.Comment: "comment", editor.Path: "string",
		editor.Key: "property",
	},
	TokenModifiers: []string{"definition"},
}

func (s *server) SemanticTokensFull(ctx context.Context, params *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	if hasOtherLanguage(ctx, params.TextDocument.URI) {
		return nil, nil
	}
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return f.semanticTokens(e.Tokens(f.whole())), nil
}

func (s *server) SemanticTokensRange(ctx context.Context, params *protocol.SemanticTokensRangeParams) (*protocol.SemanticTokens, error) {
	if hasOtherLanguage(ctx, params.TextDocument.URI) {
		return nil, nil
	}
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return f.semanticTokens(e.Tokens(f.span(params.Range))), nil
}

func (f file) semanticTokens(tokens []editor.Token) *protocol.SemanticTokens {
	data := make([]uint32, 0, 5*len(tokens))
	var previous protocol.Position
	positions := f.Lines().Walker(units[f.supports.encoding])
	for _, t := range tokens {
		r := protocol.Range{Start: positionOf(positions(t.Span.Start)), End: positionOf(positions(t.Span.End))}
		if r.Start.Line != previous.Line {
			previous.Character = 0
		}
		var modifiers uint32
		if t.Defines {
			modifiers = 1
		}
		length := r.End.Character - r.Start.Character
		data = append(data, r.Start.Line-previous.Line, r.Start.Character-previous.Character, length, uint32(t.Role), modifiers)
		previous = r.Start
	}
	return &protocol.SemanticTokens{Data: data}
}

func (s *server) InlayHint(ctx context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil || !f.settings.inlayHints {
		return []protocol.InlayHint{}, err
	}
	return convertAll(e.Hints(f.span(params.Range)), func(h editor.Hint) protocol.InlayHint {
		label := protocol.String(invisible.Escape(h.Name) + ":")
		return protocol.InlayHint{Position: f.position(h.Offset), Label: label, Kind: protocol.InlayHintKindType, PaddingRight: new(true)}
	}), nil
}

func (s *server) CodeLens(ctx context.Context, params *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	// Without a command a lens is plain text.
	return convertAll(e.Lenses(), func(l editor.Lens) protocol.CodeLens {
		return protocol.CodeLens{Range: f.rangeOf(l.Span), Command: protocol.Command{Title: invisible.Escape(l.Title)}}
	}), nil
}

func (f file) whole() source.Span { return source.Span{End: len(f.Text)} }

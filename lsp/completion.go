package lsp

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis/editor"
	"github.com/treespine/treespine/internal/invisible"
)

var completionKinds = map[editor.Role]protocol.CompletionItemKind{
	editor.Nonterminal: protocol.CompletionItemKindClass,
	editor.Parameter:   protocol.CompletionItemKindVariable,
	editor.StackSymbol: protocol.CompletionItemKindConstant,
	editor.Inner:       protocol.CompletionItemKindFunction,
	editor.Leaf:        protocol.CompletionItemKindEnumMember,
	editor.Keyword:     protocol.CompletionItemKindKeyword,
	editor.Regexp:      protocol.CompletionItemKindValue,
	editor.Key:         protocol.CompletionItemKindField,
	editor.Path:        protocol.CompletionItemKindFile,
}

func (s *server) Completion(ctx context.Context, params *protocol.CompletionParams) (protocol.CompletionResult, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	items := protocol.CompletionItemSlice{}
	plain := map[string]bool{}
	for i, c := range e.Complete(f.offset(params.Position)) {
		edit := &protocol.TextEdit{Range: f.rangeOf(c.Span), NewText: c.Text}
		item := protocol.CompletionItem{
			Label: c.Label, Kind: completionKinds[c.Role], TextEdit: edit,
			FilterText: protocol.NewOptional(c.Text), SortText: protocol.NewOptional(fmt.Sprintf("%04d", i)),
		}
		if c.Detail != "" {
			item.Detail = protocol.NewOptional(c.Detail)
		}
		switch {
		case f.supports.snippets && c.Full != nil:
			item.InsertTextFormat = protocol.InsertTextFormatSnippet
			edit.NewText = snippet(c.Full)
		case plain[c.Text]:
			continue // it differs from an earlier one only in its children
		default:
			plain[c.Text] = true
			if c.Role != editor.Regexp {
				item.Label = c.Text
			}
		}
		item.Label = invisible.Escape(item.Label)
		items = append(items, item)
	}
	return items, nil
}

func snippet(pieces []editor.Piece) string {
	var b strings.Builder
	stops := 0
	for _, p := range pieces {
		text := snippetEscaper.Replace(p.Text)
		if p.Placeholder {
			stops++
			text = fmt.Sprintf("${%d:%s}", stops, text)
		}
		b.WriteString(text)
	}
	return b.String()
}

var snippetEscaper = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `}`, `\}`)

func (s *server) SignatureHelp(ctx context.Context, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	help := &protocol.SignatureHelp{}
	for _, signature := range e.Signatures(f.offset(params.Position)) {
		info := protocol.SignatureInformation{
			Label: signature.Label, Documentation: protocol.String(signature.Detail),
			ActiveParameter: protocol.NewNullable(uint32(signature.Active)),
		}
		// Editors count these offsets in UTF-16, whatever was negotiated.
		units := func(offset int) uint32 { return uint32(len(utf16.Encode([]rune(signature.Label[:offset])))) }
		for _, p := range signature.Parameters {
			var label protocol.ParameterInformationLabel = protocol.String(signature.Label[p.Start:p.End])
			if f.supports.labelOffsets {
				label = protocol.ParameterInformationLabelTuple{units(p.Start), units(p.End)}
			}
			info.Parameters = append(info.Parameters, protocol.ParameterInformation{Label: label})
		}
		help.Signatures = append(help.Signatures, info)
	}
	if len(help.Signatures) == 0 {
		return nil, nil
	}
	help.ActiveParameter = help.Signatures[0].ActiveParameter
	return help, nil
}

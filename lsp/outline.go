package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis/editor"
	"github.com/treespine/treespine/internal/invisible"
)

func symbolKind(role editor.Role) protocol.SymbolKind {
	switch role {
	case editor.Nonterminal:
		return protocol.SymbolKindClass
	case editor.Key:
		return protocol.SymbolKindField
	case editor.Inner:
		return protocol.SymbolKindFunction
	}
	return protocol.SymbolKindEnumMember
}

func (s *server) DocumentSymbol(ctx context.Context, params *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	if !f.supports.nestedSymbols {
		return f.flatSymbols(e.Outline()), nil
	}
	return protocol.DocumentSymbolSlice(convertAll(e.Outline(), f.documentSymbol)), nil
}

func (f file) documentSymbol(item editor.Item) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name: invisible.Escape(item.Name), Detail: &item.Detail, Kind: symbolKind(item.Role),
		Range: f.rangeOf(item.Whole), SelectionRange: f.rangeOf(item.Span), Children: convertAll(item.Children, f.documentSymbol),
	}
}

func (v *view) flatSymbols(items []editor.Item) protocol.SymbolInformationSlice {
	symbols := protocol.SymbolInformationSlice{}
	for _, item := range items {
		for _, location := range v.locations([]editor.Location{item.Location}) {
			symbol := protocol.SymbolInformation{Location: location}
			symbol.Name = invisible.Escape(item.Name)
			symbol.Kind = symbolKind(item.Role)
			symbols = append(symbols, symbol)
		}
	}
	return symbols
}

func (s *server) Symbols(ctx context.Context, params *protocol.WorkspaceSymbolParams) (protocol.WorkspaceSymbolResult, error) {
	v := viewOf(ctx)
	return v.flatSymbols(editor.Search(ctx, v.snapshot, params.Query)), nil
}

func (f file) hierarchyItem(item editor.Item) protocol.CallHierarchyItem {
	return protocol.CallHierarchyItem{
		Name: invisible.Escape(item.Name), Detail: &item.Detail, Kind: symbolKind(item.Role),
		URI: f.uri(f.Path), Range: f.rangeOf(item.Whole), SelectionRange: f.rangeOf(item.Span),
	}
}

func (s *server) PrepareCallHierarchy(ctx context.Context, params *protocol.CallHierarchyPrepareParams) ([]protocol.CallHierarchyItem, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	item, ok := e.Callable(f.offset(params.Position))
	if !ok {
		return nil, nil
	}
	f, err = f.file(item.Path)
	if err != nil {
		return nil, err
	}
	return []protocol.CallHierarchyItem{f.hierarchyItem(item)}, nil
}

func (s *server) IncomingCalls(ctx context.Context, params *protocol.CallHierarchyIncomingCallsParams) ([]protocol.CallHierarchyIncomingCall, error) {
	f, e, err := editorOf(ctx, params.Item.URI)
	if err != nil {
		return nil, err
	}
	return convertAll(e.Callers(f.offset(params.Item.SelectionRange.Start)), func(c editor.Call) protocol.CallHierarchyIncomingCall {
		return protocol.CallHierarchyIncomingCall{From: f.hierarchyItem(c.Item), FromRanges: convertAll(c.Sites, f.rangeOf)}
	}), nil
}

func (s *server) OutgoingCalls(ctx context.Context, params *protocol.CallHierarchyOutgoingCallsParams) ([]protocol.CallHierarchyOutgoingCall, error) {
	f, e, err := editorOf(ctx, params.Item.URI)
	if err != nil {
		return nil, err
	}
	return convertAll(e.Callees(f.offset(params.Item.SelectionRange.Start)), func(c editor.Call) protocol.CallHierarchyOutgoingCall {
		return protocol.CallHierarchyOutgoingCall{To: f.hierarchyItem(c.Item), FromRanges: convertAll(c.Sites, f.rangeOf)}
	}), nil
}

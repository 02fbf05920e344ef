package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/analysis/editor"
)

// locations converts places, leaving out those in files that have gone.
func (v *view) locations(places []editor.Location) protocol.LocationSlice {
	converted := protocol.LocationSlice{}
	for _, place := range places {
		if f, err := v.file(place.Path); err == nil {
			converted = append(converted, f.location(place.Span))
		}
	}
	return converted
}

func (s *server) Definition(ctx context.Context, params *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return f.locations(e.Definition(f.offset(params.Position))), nil
}

func (s *server) References(ctx context.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return f.locations(e.References(f.offset(params.Position), params.Context.IncludeDeclaration)), nil
}

func (s *server) DocumentHighlight(ctx context.Context, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return convertAll(e.Highlights(f.offset(params.Position)), func(h editor.Highlight) protocol.DocumentHighlight {
		if h.Defines {
			return protocol.DocumentHighlight{Range: f.rangeOf(h.Span), Kind: protocol.DocumentHighlightKindWrite}
		}
		return protocol.DocumentHighlight{Range: f.rangeOf(h.Span), Kind: protocol.DocumentHighlightKindRead}
	}), nil
}

func (s *server) DocumentLink(ctx context.Context, params *protocol.DocumentLinkParams) ([]protocol.DocumentLink, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return convertAll(e.Links(), func(link editor.Link) protocol.DocumentLink {
		return protocol.DocumentLink{Range: f.rangeOf(link.Span), Target: new(f.uri(link.Path))}
	}), nil
}

func (s *server) PrepareRename(ctx context.Context, params *protocol.PrepareRenameParams) (protocol.PrepareRenameResult, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	span, name, err := e.PrepareRename(f.offset(params.Position))
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: f.rangeOf(span), Placeholder: name}, nil
}

func (s *server) Rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	f, e, err := editorOf(ctx, params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	edits, err := e.Rename(f.offset(params.Position), params.NewName)
	if err != nil {
		return nil, err
	}
	return f.workspaceEdit(analysis.Change{Edits: edits})
}

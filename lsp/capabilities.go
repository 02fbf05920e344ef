package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/tree/source"
)

// clientSupport is what the client can do, as far as it matters here.
type clientSupport struct {
	encoding protocol.PositionEncodingKind

	documentChanges bool // edits may carry versions
	createFile      bool
	resolveEdits    bool // a code action's edit may come later
	configuration   bool // the server may ask for settings
	watchedFiles    bool // the server may register for file events

	progress bool // the server may show its own work

	markdown, snippets, nestedSymbols bool
	labelOffsets                      bool // a signature's parameters may be ranges of its label
	prepareRename                     bool

	refreshLenses, refreshHints, refreshTokens bool
}

// units maps the protocol's position encodings to what they count.
var units = map[protocol.PositionEncodingKind]source.Unit{
	protocol.PositionEncodingKindUTF8:  source.Bytes,
	protocol.PositionEncodingKindUTF16: source.UTF16,
	protocol.PositionEncodingKindUTF32: source.Characters,
}

func clientSupportOf(c protocol.ClientCapabilities) clientSupport {
	workspace := orZero(c.Workspace)
	document := orZero(c.TextDocument)
	edit := orZero(workspace.WorkspaceEdit)
	action := orZero(document.CodeAction)
	return clientSupport{
		encoding:        chooseEncoding(orZero(c.General).PositionEncodings),
		documentChanges: orZero(edit.DocumentChanges) || len(edit.ResourceOperations) > 0,
		createFile:      slices.Contains(edit.ResourceOperations, protocol.ResourceOperationKindCreate),
		resolveEdits:    orZero(action.DataSupport) && slices.Contains(action.ResolveSupport.Properties, "edit"),
		configuration:   orZero(workspace.Configuration),
		watchedFiles:    orZero(orZero(workspace.DidChangeWatchedFiles).DynamicRegistration),
		progress:        orZero(orZero(c.Window).WorkDoneProgress),
		markdown:        slices.Contains(orZero(document.Hover).ContentFormat, protocol.MarkupKindMarkdown),
		snippets:        orZero(orZero(orZero(document.Completion).CompletionItem).SnippetSupport),
		nestedSymbols:   orZero(orZero(document.DocumentSymbol).HierarchicalDocumentSymbolSupport),
		labelOffsets:    orZero(orZero(orZero(orZero(document.SignatureHelp).SignatureInformation).ParameterInformation).LabelOffsetSupport),
		prepareRename:   orZero(orZero(document.Rename).PrepareSupport),
		refreshLenses:   orZero(orZero(workspace.CodeLens).RefreshSupport),
		refreshHints:    orZero(orZero(workspace.InlayHint).RefreshSupport),
		refreshTokens:   orZero(orZero(workspace.SemanticTokens).RefreshSupport),
	}
}

// chooseEncoding takes the client's first preference that the server knows.
func chooseEncoding(offered []protocol.PositionEncodingKind) protocol.PositionEncodingKind {
	for _, encoding := range offered {
		if _, ok := units[encoding]; ok {
			return encoding
		}
	}
	return protocol.PositionEncodingKindUTF16
}

// orZero reads an optional member.
func orZero[T any](p *T) (value T) {
	if p != nil {
		value = *p
	}
	return value
}

func capabilities(client clientSupport) protocol.ServerCapabilities {
	everyFile := protocol.FileOperationRegistrationOptions{
		Filters: []protocol.FileOperationFilter{{Scheme: new("file"), Pattern: protocol.FileOperationPattern{Glob: "**"}}},
	}
	const yes = protocol.Boolean(true)
	var rename protocol.RenameProvider = yes
	if client.prepareRename {
		rename = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return protocol.ServerCapabilities{
		HoverProvider:              yes,
		CompletionProvider:         &protocol.CompletionOptions{TriggerCharacters: []string{"(", "@", "{", "<", `"`}},
		SignatureHelpProvider:      &protocol.SignatureHelpOptions{TriggerCharacters: []string{"(", ","}},
		DefinitionProvider:         yes,
		ReferencesProvider:         yes,
		DocumentHighlightProvider:  yes,
		RenameProvider:             rename,
		DocumentSymbolProvider:     yes,
		WorkspaceSymbolProvider:    yes,
		CallHierarchyProvider:      yes,
		DocumentLinkProvider:       &protocol.DocumentLinkOptions{},
		SemanticTokensProvider:     &protocol.SemanticTokensOptions{Legend: tokenLegend, Range: yes, Full: yes},
		FoldingRangeProvider:       yes,
		SelectionRangeProvider:     yes,
		InlayHintProvider:          yes,
		CodeLensProvider:           &protocol.CodeLensOptions{},
		DocumentFormattingProvider: yes,
		ExecuteCommandProvider:     protocol.ExecuteCommandOptions{Commands: []string{explainCommand}},

		PositionEncoding: client.encoding,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{
			OpenClose: new(true),
			Change:    new(protocol.TextDocumentSyncKindIncremental),
			Save:      &protocol.SaveOptions{IncludeText: new(false)},
		},
		CodeActionProvider: &protocol.CodeActionOptions{CodeActionKinds: actionKinds[:], ResolveProvider: new(client.resolveEdits)},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: protocol.Boolean(true)},
			FileOperations:   &protocol.FileOperationOptions{DidCreate: everyFile, DidRename: everyFile, DidDelete: everyFile},
		},
	}
}

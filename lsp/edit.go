package lsp

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

// textEdits converts edits to f, whatever their paths. The protocol wants an
// insertion before a replacement that starts at the same place.
func (f file) textEdits(edits []source.Edit) []protocol.TextEdit {
	edits = slices.SortedStableFunc(slices.Values(edits), func(a, b source.Edit) int {
		return cmp.Or(a.Span.Start-b.Span.Start, a.Span.End-b.Span.End)
	})
	converted := make([]protocol.TextEdit, len(edits))
	for i, e := range edits {
		converted[i] = protocol.TextEdit{Range: f.rangeOf(e.Span), NewText: e.Text}
	}
	return converted
}

// workspaceEdit converts a change, in which an empty path means f, to the
// safest form that the client takes.
func (f file) workspaceEdit(change analysis.Change) (*protocol.WorkspaceEdit, error) {
	if len(change.Create) > 0 && !f.supports.createFile {
		return nil, errors.New("this editor does not let a language server create files")
	}
	byPath := map[string][]source.Edit{}
	for _, e := range change.Edits {
		path := cmp.Or(e.Path, f.Path)
		byPath[path] = append(byPath[path], e)
	}

	edit := &protocol.WorkspaceEdit{}
	for _, created := range change.Create {
		edit.DocumentChanges = append(edit.DocumentChanges,
			&protocol.CreateFile{Kind: "create", URI: f.uri(created.Path)},
			f.documentEdit(created.Path, []protocol.TextEdit{{NewText: created.Text}}))
	}
	if !f.supports.documentChanges {
		edit.Changes = map[uri.URI][]protocol.TextEdit{}
	}
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		target, err := f.file(path)
		if err != nil {
			return nil, err
		}
		edits := target.textEdits(byPath[path])
		if f.supports.documentChanges {
			edit.DocumentChanges = append(edit.DocumentChanges, f.documentEdit(target.Path, edits))
		} else {
			edit.Changes[f.uri(target.Path)] = edits
		}
	}
	return edit, nil
}

// documentEdit names the version that edits are for, so that the editor can
// refuse them if the user has typed since.
func (v *view) documentEdit(path string, edits []protocol.TextEdit) *protocol.TextDocumentEdit {
	converted := &protocol.TextDocumentEdit{}
	converted.TextDocument.URI = v.uri(path)
	if b, ok := v.buffers[path]; ok {
		converted.TextDocument.Version = &b.version
	}
	for i := range edits {
		converted.Edits = append(converted.Edits, &edits[i])
	}
	return converted
}

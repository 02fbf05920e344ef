package lsp

import (
	"context"
	"path/filepath"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/analysis/editor"
	"github.com/treespine/treespine/tree/source"
)

// A view is all that a request or a check reads. It never changes.
type view struct {
	sequence uint64 // greater in a later view
	snapshot *analysis.Snapshot
	buffers  map[string]buffer // by path
	unbound  map[string]buffer // open too, but in another language and bound by nothing
	listed   *openFilesParams  // the editor's other files, if it has listed them
	roots    []string
	supports clientSupport
	settings settings
}

// A buffer is a document that the editor has open.
type buffer struct {
	uri         uri.URI           // as the editor spells it
	kind        analysis.FileKind // UnknownFile while it is unbound
	ownLanguage bool              // as opposed to one such as JSON
	version     int32
	lost        error // why the server does not have its text, if it does not
}

type viewKey struct{}

func withView(ctx context.Context, v *view) context.Context {
	return context.WithValue(ctx, viewKey{}, v)
}

// viewOf returns the view that was current when a request arrived.
func viewOf(ctx context.Context) *view { return ctx.Value(viewKey{}).(*view) }

// pathOf returns the same name for all spellings of a URI: a clean path for a
// file, and the URI itself for anything else. Analysis knows which paths are
// names of one file.
func pathOf(spelling uri.URI) string {
	u, err := uri.Parse(string(spelling))
	if err != nil {
		return string(spelling)
	}
	if !u.IsFile() {
		return string(u)
	}
	if parts := u.Components(); strings.EqualFold(parts.Authority, "localhost") {
		u = uri.File(parts.Path)
	}
	return filepath.Clean(u.FsPath())
}

func (v *view) uri(path string) uri.URI {
	if b, ok := v.buffer(path); ok {
		return b.uri
	}
	if filepath.IsAbs(path) {
		return uri.File(path)
	}
	return uri.URI(path)
}

func (v *view) isOpen(path string) bool {
	_, ok := v.buffers[path]
	return ok
}

// A file is a document in a view. It converts between the byte offsets of
// analysis and the positions of the protocol.
type file struct {
	*view
	*analysis.Document
}

// fileOf returns the file that a request is about.
func fileOf(ctx context.Context, u uri.URI) (file, error) {
	v := viewOf(ctx)
	path := pathOf(u)
	_, isUnbound := v.unbound[path]
	if isUnbound {
		return file{}, errUnbound
	}
	return v.file(path)
}

// hasOtherLanguage reports whether a file is open in a language such as JSON,
// which gives it its colours and its formatter.
func hasOtherLanguage(ctx context.Context, u uri.URI) bool {
	b, open := viewOf(ctx).buffer(pathOf(u))
	return open && !b.ownLanguage
}

// editorOf is fileOf for a request that package editor answers.
func editorOf(ctx context.Context, u uri.URI) (file, *editor.File, error) {
	f, err := fileOf(ctx, u)
	if err != nil {
		return f, nil, err
	}
	e, err := editor.Open(ctx, f.snapshot, f.Path)
	return f, e, err
}

// convertAll never returns nil, which would be sent as null.
func convertAll[From, To any](all []From, convert func(From) To) []To {
	converted := make([]To, len(all))
	for i, one := range all {
		converted[i] = convert(one)
	}
	return converted
}

func (v *view) file(path string) (file, error) {
	if lost := v.buffers[path].lost; lost != nil {
		// Editors keep quiet about this code, and a diagnostic has told the user.
		return file{}, jsonrpc2.NewError(protocol.CodeContentModified, lost.Error())
	}
	document, err := v.snapshot.Document(path)
	return file{v, document}, err
}

// other returns the file at path, which is f itself if path is empty.
func (f file) other(path string) (file, error) {
	if path == "" {
		return f, nil
	}
	return f.file(path)
}

// offset returns the nearest offset to p that is in the file.
func (f file) offset(p protocol.Position) int {
	return f.Lines().Offset(source.Position{Line: int(p.Line), Column: int(p.Character)}, units[f.supports.encoding])
}

func (f file) position(offset int) protocol.Position {
	return positionOf(f.Lines().Position(offset, units[f.supports.encoding]))
}

func positionOf(p source.Position) protocol.Position {
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

func (f file) span(r protocol.Range) source.Span {
	start := f.offset(r.Start)
	end := f.offset(r.End)
	return source.Span{Start: min(start, end), End: max(start, end)}
}

func (f file) rangeOf(span source.Span) protocol.Range {
	return protocol.Range{Start: f.position(span.Start), End: f.position(span.End)}
}

func (f file) location(span source.Span) protocol.Location {
	return protocol.Location{URI: f.uri(f.Path), Range: f.rangeOf(span)}
}

package lsptest

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

type buffer struct {
	text    string
	version int32
}

// URI returns the URI of a file.
func (c *Client) URI(name string) uri.URI {
	if strings.Contains(name, ":") {
		return uri.URI(name)
	}
	return uri.File(c.Path(name))
}

// Path returns where a file is on disk.
func (c *Client) Path(name string) string { return filepath.Join(c.Dir, filepath.FromSlash(name)) }

// Name is the inverse of URI.
func (c *Client) Name(u uri.URI) string {
	if name, err := filepath.Rel(c.Dir, u.FsPath()); err == nil && u.IsFile() {
		return filepath.ToSlash(name)
	}
	return string(u)
}

// ID identifies a file in a request.
func (c *Client) ID(name string) protocol.TextDocumentIdentifier {
	return protocol.TextDocumentIdentifier{URI: c.URI(name)}
}

// Write writes a file without telling the server.
func (c *Client) Write(name, text string) {
	c.t.Helper()
	c.must(os.MkdirAll(filepath.Dir(c.Path(name)), 0o777))
	c.must(os.WriteFile(c.Path(name), []byte(text), 0o666))
}

// Text returns a file's text: its buffer's if it is open.
func (c *Client) Text(name string) string {
	c.t.Helper()
	if b, ok := c.buffers[name]; ok {
		return b.text
	}
	data, err := os.ReadFile(c.Path(name))
	c.must(err)
	return string(data)
}

// Open opens a buffer with that text, whatever is on disk.
func (c *Client) Open(name, text string) {
	c.t.Helper()
	language := protocol.LanguageKind("treefixture")
	if strings.HasSuffix(name, ".tg") || strings.HasSuffix(name, ".cftg") {
		language = "treegrammar"
	}
	c.OpenAs(name, language, text)
}

// OpenAs is Open in any language.
func (c *Client) OpenAs(name string, language protocol.LanguageKind, text string) {
	c.t.Helper()
	c.buffers[name] = &buffer{text, 1}
	c.Notify(protocol.MethodTextDocumentDidOpen, &protocol.DidOpenTextDocumentParams{
		TextDocument: protocol.TextDocumentItem{URI: c.URI(name), LanguageID: language, Version: 1, Text: text},
	})
}

// Close closes a buffer without saving it.
func (c *Client) Close(name string) {
	c.t.Helper()
	delete(c.buffers, name)
	c.Notify(protocol.MethodTextDocumentDidClose, &protocol.DidCloseTextDocumentParams{TextDocument: c.ID(name)})
}

// Save writes a buffer to disk by a rename, so that the file is never seen empty.
func (c *Client) Save(name string) {
	c.t.Helper()
	c.Write(name+"~", c.buffers[name].text)
	c.must(os.Rename(c.Path(name+"~"), c.Path(name)))
	c.Notify(protocol.MethodTextDocumentDidSave, &protocol.DidSaveTextDocumentParams{TextDocument: c.ID(name)})
}

// Replace replaces the first old in a buffer.
func (c *Client) Replace(name, old, text string) {
	c.t.Helper()
	c.Edit(name, protocol.TextEdit{Range: c.Find(name, old), NewText: text})
}

// Edit makes edits, all of which refer to the present text, in one message.
func (c *Client) Edit(name string, edits ...protocol.TextEdit) {
	c.t.Helper()
	if _, ok := c.buffers[name]; !ok {
		c.Open(name, c.Text(name))
	}
	b := c.buffers[name]
	b.version++
	params := &protocol.DidChangeTextDocumentParams{}
	params.TextDocument.URI = c.URI(name)
	params.TextDocument.Version = b.version
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(x, y protocol.TextEdit) int { return c.Offset(name, x.Range.Start) - c.Offset(name, y.Range.Start) })
	for _, e := range slices.Backward(edits) {
		b.text = b.text[:c.Offset(name, e.Range.Start)] + e.NewText + b.text[c.Offset(name, e.Range.End):]
		params.ContentChanges = append(params.ContentChanges, &protocol.TextDocumentContentChangePartial{Range: e.Range, Text: e.NewText})
	}
	c.Notify(protocol.MethodTextDocumentDidChange, params)
}

// Apply makes a workspace edit in buffers, opening those that it needs.
func (c *Client) Apply(edit *protocol.WorkspaceEdit) {
	c.t.Helper()
	for u, edits := range edit.Changes {
		c.Edit(c.Name(u), edits...)
	}
	for _, change := range edit.DocumentChanges {
		switch change := change.(type) {
		case *protocol.CreateFile:
			c.Write(c.Name(change.URI), "")
		case *protocol.TextDocumentEdit:
			name := c.Name(change.TextDocument.URI)
			if b, version := c.buffers[name], change.TextDocument.Version; b != nil && (version == nil || *version != b.version) {
				c.t.Fatalf("an edit to %s is not for its version, %d", name, b.version)
			}
			var edits []protocol.TextEdit
			for _, e := range change.Edits {
				edits = append(edits, *e.(*protocol.TextEdit))
			}
			c.Edit(name, edits...)
		}
	}
}

// Find returns the range of the first part in a file.
func (c *Client) Find(name, part string) protocol.Range {
	c.t.Helper()
	at := strings.Index(c.Text(name), part)
	if at < 0 {
		c.t.Fatalf("%s has no %q", name, part)
	}
	return protocol.Range{Start: c.Position(name, at), End: c.Position(name, at+len(part))}
}

// At places the cursor before the first part in a file.
func (c *Client) At(name, part string) protocol.TextDocumentPositionParams {
	c.t.Helper()
	return protocol.TextDocumentPositionParams{TextDocument: c.ID(name), Position: c.Find(name, part).Start}
}

// Slice returns the text in a range.
func (c *Client) Slice(name string, r protocol.Range) string {
	c.t.Helper()
	return c.Text(name)[c.Offset(name, r.Start):c.Offset(name, r.End)]
}

// Position converts a byte offset. It shares no code with the server.
func (c *Client) Position(name string, offset int) protocol.Position {
	c.t.Helper()
	_, p := c.walk(name, func(at int, _ protocol.Position) bool { return at >= offset })
	return p
}

// Offset converts a position, which must be between two characters of the file.
func (c *Client) Offset(name string, p protocol.Position) int {
	c.t.Helper()
	offset, found := c.walk(name, func(_ int, at protocol.Position) bool { return at == p })
	if found != p {
		c.t.Fatalf("%s has no position %d:%d", name, p.Line, p.Character)
	}
	return offset
}

// walk returns the first place in a file at which stop holds, or its end.
func (c *Client) walk(name string, stop func(offset int, p protocol.Position) bool) (int, protocol.Position) {
	text := c.Text(name)
	var p protocol.Position
	for offset, r := range text {
		if r == '\n' && strings.HasSuffix(text[:offset], "\r") {
			continue
		}
		switch {
		case stop(offset, p):
			return offset, p
		case r == '\n' || r == '\r':
			p = protocol.Position{Line: p.Line + 1}
		case c.encoding == "utf-8":
			p.Character += uint32(len(string(r)))
		case c.encoding == "utf-32":
			p.Character++
		default:
			p.Character += uint32(utf16.RuneLen(r))
		}
	}
	return len(text), p
}

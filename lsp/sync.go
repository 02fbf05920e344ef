package lsp

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
	"go.uber.org/zap"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

// syncParams are those of didOpen and didChange. The library's types respell
// the URI, take a null range for an insertion, and take a change with a
// negative position for the whole new text.
type syncParams struct {
	TextDocument struct {
		URI        string `json:"uri"`
		LanguageID string `json:"languageId"`
		Version    int32  `json:"version"`
		Text       string `json:"text"`
	} `json:"textDocument"`
	ContentChanges []contentChange `json:"contentChanges"`
}

type contentChange struct {
	Range *struct {
		Start loosePosition `json:"start"`
		End   loosePosition `json:"end"`
	} `json:"range"`
	Text string `json:"text"`
}

type loosePosition struct {
	Line      int64 `json:"line"`
	Character int64 `json:"character"`
}

func (p loosePosition) clamp() protocol.Position {
	clamp := func(n int64) uint32 { return uint32(min(max(n, 0), math.MaxInt32)) }
	return protocol.Position{Line: clamp(p.Line), Character: clamp(p.Character)}
}

func (p *syncParams) path() string { return pathOf(uri.URI(p.TextDocument.URI)) }

// buffer returns the buffer that a didOpen in v makes.
func (p *syncParams) buffer(v *view) buffer {
	b := buffer{uri: uri.URI(p.TextDocument.URI), version: p.TextDocument.Version}
	b.ownLanguage = isOwnLanguage(p.TextDocument.LanguageID, p.path())
	switch p.TextDocument.LanguageID {
	case grammarLanguage:
		b.kind = analysis.GrammarFile
	case fixtureLanguage:
		b.kind = analysis.FixtureFile
	default:
		b.kind = v.snapshot.KindByPlace(p.path())
	}
	return b
}

func (s *server) didOpen(params *syncParams) error {
	if params.TextDocument.URI == "" {
		return errors.New("the document has no URI")
	}
	s.syncing.Lock()
	defer s.syncing.Unlock()
	path := params.path()
	b := params.buffer(s.currentView())
	v := s.update(func(v *view) {
		v.setBuffer(path, b)
		s.textsOf(b).Open(path, b.kind, params.TextDocument.Text)
	})
	if v.isOpen(path) {
		s.afterOpening(v, path)
	}
	s.rebind.raise()
	return nil
}

func (s *server) afterOpening(v *view, path string) {
	s.applyWatch()
	s.recheck(v, path)
	s.checks.checkReported(v, func(other string) bool { return v.snapshot.SameFile(other, path) })
	s.sweep.wake.raise()
}

func (s *server) didChange(params *syncParams) error {
	s.syncing.Lock()
	defer s.syncing.Unlock()
	path := params.path()
	b, open := s.currentView().buffer(path)
	if !open {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	texts := s.textsOf(b)
	v := s.update(func(v *view) {
		b.version = params.TextDocument.Version
		for changes := params.ContentChanges; len(changes) > 0; {
			applied := 1
			if changes[0].Range == nil {
				texts.Open(path, b.kind, changes[0].Text)
				b.lost = nil
			} else if b.lost == nil {
				applied, b.lost = edit(texts, v, path, changes)
			}
			changes = changes[applied:]
		}
		v.setBuffer(path, b)
	})
	if !v.isOpen(path) {
		return nil
	}
	s.rebind.raise()
	if v.settings.validate == onSave && b.lost == nil {
		s.checks.suspend(v, path)
	} else {
		s.recheck(v, path)
	}
	if v.settings.validate == onSave || b.kind == analysis.GrammarFile {
		s.spawn("comparing a buffer with its file", func() error {
			if v.isSaved(path) && s.currentView().buffers[path].version == b.version {
				s.changedOnDisk([]string{path}, true)
			}
			return nil
		})
	}
	return nil
}

// isSaved reports whether a buffer is the same as its file. An editor that
// reloads a file, as after a checkout, sends a change and no save.
func (v *view) isSaved(path string) bool {
	f, err := v.file(path)
	if err != nil {
		return false
	}
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() || info.Size() != int64(len(f.Text)) {
		return false
	}
	data, err := os.ReadFile(path)
	return err == nil && string(data) == f.Text
}

// edit applies the first of some changes, each of whose ranges refers to the text
// after the one before, and says how many it took. Editors send the thousands of
// edits of a rename from the end of the file backwards. Those are made as one,
// so that the text is copied once.
func edit(texts *analysis.Workspace, v *view, path string, changes []contentChange) (applied int, err error) {
	document, err := texts.Snapshot().Document(path)
	if err != nil {
		return 1, err
	}
	var edits []source.Edit
	for _, change := range changes {
		if change.Range == nil {
			break
		}
		span := file{v, document}.span(protocol.Range{Start: change.Range.Start.clamp(), End: change.Range.End.clamp()})
		// What lies between two edits must keep the later one's line and column as
		// they are, which half of a line end would not.
		if len(edits) > 0 && span.End+len("\r\n") > edits[len(edits)-1].Span.Start {
			break
		}
		edits = append(edits, source.Edit{Span: span, Text: change.Text})
	}
	slices.Reverse(edits)
	whole := source.Span{Start: edits[0].Span.Start, End: edits[0].Span.Start}
	var text strings.Builder
	for _, e := range edits {
		text.WriteString(document.Text[whole.End:e.Span.Start])
		text.WriteString(e.Text)
		whole.End = e.Span.End
	}
	return len(edits), texts.Edit(path, source.Edit{Span: whole, Text: text.String()})
}

// refuseLarge deals with a notification that was too large to read. If it carried a
// document's text, later edits have nothing to apply to.
func (s *server) refuseLarge(n *jsonrpc2.Notification, reason error) {
	s.log.Warn("message refused", zap.String("method", n.Method()), zap.Error(reason))
	var params syncParams
	if s.phase.Load() != serving || protocol.Unmarshal(n.Params(), &params) != nil {
		return
	}
	s.syncing.Lock()
	defer s.syncing.Unlock()
	path := params.path()
	b, open := s.currentView().buffer(path)
	switch {
	case n.Method() == protocol.MethodTextDocumentDidOpen:
		b = params.buffer(s.currentView())
	case n.Method() == protocol.MethodTextDocumentDidChange && open:
		b.version = params.TextDocument.Version
	default:
		return
	}
	b.lost = reason
	s.recheck(s.update(func(v *view) {
		v.setBuffer(path, b)
		s.textsOf(b).Close(path)
	}), path)
}

func (s *server) DidSave(_ context.Context, params *protocol.DidSaveTextDocumentParams) error {
	path := pathOf(params.TextDocument.URI)
	_, isUnbound := s.currentView().unbound[path]
	if !isUnbound {
		s.changedOnDisk([]string{path}, true)
		s.sweep.saved(path)
	}
	return nil
}

func (s *server) DidClose(_ context.Context, params *protocol.DidCloseTextDocumentParams) error {
	s.syncing.Lock()
	defer s.syncing.Unlock()
	path := pathOf(params.TextDocument.URI)
	b, open := s.currentView().buffer(path)
	if !open {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	v := s.update(func(v *view) {
		delete(v.buffers, path)
		delete(v.unbound, path)
		s.textsOf(b).Close(path)
	})
	if b.kind != analysis.UnknownFile {
		s.afterClosing(v, path, b.uri)
	}
	s.rebind.raise()
	return nil
}

func (s *server) afterClosing(v *view, path string, spelling uri.URI) {
	s.checks.closed(v, path, spelling)
	s.recheck(v, path)
	// Closed files may have been checked against the text that is discarded.
	isClosed := func(input string) bool { return v.snapshot.SameFile(input, path) }
	s.checks.checkReported(v, func(other string) bool { return slices.ContainsFunc(s.watch.inputsOf(other), isClosed) })
	s.sweep.wake.raise()
}

// recheck brings up to date what the editor shows of the open files that
// depend on paths.
func (s *server) recheck(v *view, paths ...string) {
	affected := slices.Clone(paths)
	for _, path := range paths {
		affected = append(affected, v.snapshot.Affected(path)...)
	}
	s.checks.checkOpen(v, affected)
	if slices.ContainsFunc(affected, func(path string) bool { return path != paths[0] }) {
		s.refresh.raise()
	}
	s.rewatch.raise()
}

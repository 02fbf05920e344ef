package lsp

import (
	"reflect"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

// shownDiagnostics are those of a closed file, ready to send.
type shownDiagnostics struct{ list []protocol.Diagnostic }

func (d *shownDiagnostics) equals(other *shownDiagnostics) bool { return reflect.DeepEqual(d, other) }

// leftByBuffer stands for whatever the editor showed of a file while it was open.
var leftByBuffer = new(shownDiagnostics)

// convert returns the diagnostics of a report, or nil if it has none.
func (w *sweep) convert(snapshot *analysis.Snapshot, report *analysis.Report) *shownDiagnostics {
	if len(report.Diagnostics) == 0 {
		return nil
	}
	onDisk := *w.server.currentView()
	onDisk.snapshot = snapshot
	list := onDisk.diagnostics(report.Path, report.Diagnostics)
	_, err := onDisk.file(report.Path)
	if err != nil {
		// It is too large to hold, or is not all text. Columns then count characters.
		for i, d := range report.Diagnostics {
			list[i].Range = protocol.Range{Start: reportedPosition(report, d.Span.Start), End: reportedPosition(report, d.Span.End)}
		}
	}
	return &shownDiagnostics{list}
}

func reportedPosition(report *analysis.Report, offset int) protocol.Position {
	place := report.Place("", offset)
	return positionOf(source.Position{Line: max(place.Line-1, 0), Column: max(place.Column-1, 0)})
}

// showAll brings the editor up to date after files have come, gone, or been opened.
func (w *sweep) showAll() {
	var paths []string
	w.mu.Lock()
	for path := range w.shown {
		paths = append(paths, path)
	}
	for path, f := range w.files {
		if f.found != nil && w.shown[path] == nil {
			paths = append(paths, path)
		}
	}
	w.mu.Unlock()
	for _, path := range paths { // the message loop must not wait for them all
		w.mu.Lock()
		w.show(path)
		w.mu.Unlock()
	}
}

// show sends a closed file's diagnostics if the editor has others. Until a file is
// checked again, the editor keeps what it has. The caller holds w.mu.
func (w *sweep) show(path string) {
	var found *shownDiagnostics
	f := w.files[path]
	if f != nil {
		found = f.found
	}
	if found == nil && w.shown[path] == nil {
		return
	}

	// Under this lock, no check of an open file can publish.
	c := w.server.checks
	c.mu.Lock()
	defer c.mu.Unlock()
	v := w.server.currentView()
	openName := v.snapshot.OpenName(path)
	switch {
	case v.isOpen(path), strings.EqualFold(path, openName): // an editor takes such names for one
		delete(w.shown, path)
		return
	case openName != "":
		found = nil // they are shown under the name that is open
	case f != nil && f.state == unchecked:
		return
	}
	switch found {
	case w.shown[path]:
	case nil:
		delete(w.shown, path)
		c.clear(v.uri(path))
	default:
		w.shown[path] = found
		c.send(&protocol.PublishDiagnosticsParams{URI: v.uri(path), Diagnostics: found.list})
	}
}

// takeOver replaces the diagnostics of a buffer that was closed by those of its
// file. It reports false if that is not one of the sweep's.
func (w *sweep) takeOver(path string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	f := w.files[path]
	if f == nil {
		return false
	}
	w.shown[path] = leftByBuffer
	w.show(path)
	if f.state == unchecked {
		w.interrupt()
	}
	return true
}

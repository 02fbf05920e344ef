// Package analysis answers questions about a set of grammars and fixtures:
// which grammar a fixture is bound to, what is wrong with either, and what can
// be done about it. It speaks in byte offsets and plain data, and knows nothing
// of the protocol or the terminal.
//
// Paths are absolute and clean. Any other name is a buffer that has no folder.
// A file may be asked about by any of its names, through links or in another
// letter case, and answers use the name by which it was reached.
package analysis

import (
	"fmt"
	"slices"
	"sync"

	"github.com/treespine/treespine/tree/source"
)

// Options override what files and treespine.toml say.
type Options struct {
	Grammar  string // the grammar of every fixture
	Encoding string // the encoding of every file that does not show its own
	Limits   Limits
	Suggest  bool // search longer for repairs, in files with many rejected trees
	// Progress, if set, is called now and then during one long question.
	Progress func(spent, limit int64)
}

// A Workspace is the files on disk together with the unsaved text of those
// that are open. Goroutines may share it.
type Workspace struct {
	mu      sync.Mutex
	current *Snapshot
}

// NewWorkspace returns a workspace with no open files.
func NewWorkspace(o Options) *Workspace {
	empty := &Snapshot{options: o, disk: new(disk), open: map[string]*Document{}, streams: map[string]*spool{}}
	return &Workspace{current: empty.renewed()}
}

// Snapshot returns the workspace as it is now. It does no work.
func (w *Workspace) Snapshot() *Snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.current
}

// update replaces the current snapshot with a changed copy.
func (w *Workspace) update(change func(*Snapshot)) {
	w.mu.Lock()
	defer w.mu.Unlock()
	next := w.current.renewed()
	change(next)
	w.current = next
}

// SetRoots names the folders in which to look for files that are not open.
func (w *Workspace) SetRoots(folders []string) {
	w.update(func(s *Snapshot) { s.roots = slices.Clone(folders) })
}

// Open gives a file's text, which stands in for the disk's until Close. An
// UnknownFile is told by its name and content.
func (w *Workspace) Open(path string, kind FileKind, text string) {
	w.update(func(s *Snapshot) {
		old := s.open[path]
		if old != nil && (kind == old.Kind || kind == UnknownFile) {
			s.open[path] = old.edited(difference(old.Text, text))
			s.inheritLinks(w.current)
			return
		}
		if kind == UnknownFile {
			kind = kindOf(path, text)
		}
		s.open[path] = &Document{Path: path, Kind: kind, Text: text}
	})
}

// Edit changes the text of an open file. Parsing waits for the next question.
func (w *Workspace) Edit(path string, e source.Edit) (err error) {
	w.update(func(s *Snapshot) {
		s.inheritLinks(w.current)
		d := s.open[path]
		switch {
		case d == nil:
			err = fmt.Errorf("%s is not open", path)
		case e.Span.Start < 0 || e.Span.Start > e.Span.End || e.Span.End > len(d.Text):
			err = fmt.Errorf("%s has no bytes %d to %d", path, e.Span.Start, e.Span.End)
		default:
			s.open[path] = d.edited(e)
		}
	})
	return err
}

// Close forgets a file's unsaved text.
func (w *Workspace) Close(path string) {
	w.update(func(s *Snapshot) { delete(s.open, path) })
}

// Changed says that a file or folder was written, created or deleted on disk.
func (w *Workspace) Changed(path string) {
	w.update(func(s *Snapshot) { s.disk.invalidate(path) })
}

package analysis

import (
	"fmt"
	"io"
	"sync"

	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

// A Workspace is the files on disk together with the unsaved text of those
// that are open. Goroutines may share it.
type Workspace struct {
	mu      sync.Mutex
	current *Snapshot
}

// NewWorkspace returns a workspace with no open files.
func NewWorkspace(o Options) *Workspace {
	return &Workspace{current: &Snapshot{store.NewView(o)}}
}

// Snapshot returns the workspace as it is now. It does no work.
func (w *Workspace) Snapshot() *Snapshot {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.current
}

// update replaces the current snapshot.
func (w *Workspace) update(next func(*store.View) *store.View) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.current = &Snapshot{next(w.current.view)}
}

// SetRoots names the folders in which to look for files that are not open.
func (w *Workspace) SetRoots(folders []string) {
	w.update(func(v *store.View) *store.View { return v.WithRoots(folders) })
}

// Open gives a file's text, which stands in for the disk's until Close. An
// UnknownFile is told by its name and content.
func (w *Workspace) Open(path string, kind FileKind, text string) {
	w.update(func(v *store.View) *store.View { return v.WithText(path, kind, text) })
}

// OpenStream opens a file whose bytes can be read only once, such as standard
// input or a pipe. Closing the result frees what was kept of it.
func (w *Workspace) OpenStream(path string, r io.Reader) (kept io.Closer) {
	w.update(func(v *store.View) *store.View {
		v, kept = v.WithStream(path, r)
		return v
	})
	return kept
}

// Edit changes the text of an open file. Parsing waits for the next question.
func (w *Workspace) Edit(path string, e source.Edit) (err error) {
	w.update(func(v *store.View) *store.View {
		d := v.OpenAs(path)
		switch {
		case d == nil:
			err = fmt.Errorf("%s is not open", path)
		case e.Span.Start < 0 || e.Span.Start > e.Span.End || e.Span.End > len(d.Text):
			err = fmt.Errorf("%s has no bytes %d to %d", path, e.Span.Start, e.Span.End)
		default:
			v = v.WithEdit(path, e)
		}
		return v
	})
	return err
}

// Close forgets a file's unsaved text.
func (w *Workspace) Close(path string) {
	w.update(func(v *store.View) *store.View { return v.WithClosed(path) })
}

// Changed says that a file or folder was written, created or deleted on disk.
func (w *Workspace) Changed(path string) {
	w.update(func(v *store.View) *store.View { return v.WithChanged(path) })
}

package analysis

import "github.com/treespine/treespine/analysis/internal/files"

// A Watcher reports changes on disk. It follows links, and folders that are
// moved or made again. Where the system cannot watch a folder, it polls.
type Watcher struct {
	watcher *files.Watcher
}

// NewWatcher returns a watcher that calls changed, from one goroutine, with
// the paths that were written, created, renamed or deleted. A folder among them
// stands for all that is below it. The error is always nil.
func NewWatcher(changed func(paths []string)) (*Watcher, error) {
	return &Watcher{files.NewWatcher(changed)}, nil
}

// Watch replaces the watched set with these files and folders, which need not
// exist yet. A folder stands for itself and its direct entries. The error names
// a folder that the system refuses to watch. Its changes are still reported,
// a second or so late.
func (w *Watcher) Watch(paths []string) error { return w.watcher.Watch(paths) }

// Close stops the watcher, and waits for a call to changed that is under way.
func (w *Watcher) Close() error {
	w.watcher.Close()
	return nil
}

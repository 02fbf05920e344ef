package analysis

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/fsnotify/fsnotify"
)

// settle is how long a Watcher gathers events before it reports them, so that
// the several steps of one save arrive as one change.
const settle = 40 * time.Millisecond

// A Watcher reports changes on disk. It watches folders, never files, because
// many editors save by renaming a new file over the old one.
type Watcher struct {
	events *fsnotify.Watcher
	done   chan struct{}

	mu     sync.Mutex
	wanted map[string]bool
	// aliases gives, for the target of a symbolic link, the wanted names of it.
	aliases map[string][]string
}

// NewWatcher returns a watcher that calls changed, from one goroutine, with
// the paths that were written, created, renamed or deleted.
func NewWatcher(changed func(paths []string)) (*Watcher, error) {
	events, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	w := &Watcher{events: events, done: make(chan struct{})}
	go w.run(changed)
	return w, nil
}

// Watch replaces the watched set with these files and folders, which need not
// exist yet. A folder stands for itself and its direct entries. The error names
// a folder that the system refused to watch; the others are watched.
func (w *Watcher) Watch(paths []string) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.wanted, w.aliases = map[string]bool{}, map[string][]string{}
	found := realPaths{}
	for _, path := range paths {
		w.wanted[path] = true
		if target := found.of(path).path; target != "" && target != path {
			w.aliases[target] = append(w.aliases[target], path)
		}
	}
	return w.attach(found)
}

// attach watches the real folder of each wanted path, or the nearest above it
// that exists.
func (w *Watcher) attach(found realPaths) (err error) {
	folders := map[string]bool{}
	for path := range w.wanted {
		folders[found.existingFolder(path)] = true
	}
	for _, folder := range w.events.WatchList() {
		if !folders[folder] {
			_ = w.events.Remove(folder) // it fails only if the folder is gone
		}
		delete(folders, folder)
	}
	for folder := range folders {
		if failed := w.events.Add(folder); failed != nil {
			err = &os.PathError{Op: "watch", Path: folder, Err: failed}
		}
	}
	return err
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (w *Watcher) run(changed func([]string)) {
	defer close(w.done)
	batch := map[string]bool{}
	var due <-chan time.Time
	for {
		select {
		case e, ok := <-w.events.Events:
			if !ok {
				return
			}
			w.note(e, batch)
		case _, ok := <-w.events.Errors:
			if !ok {
				return
			}
			w.mu.Lock()
			maps.Copy(batch, w.wanted) // events were lost, so anything may have changed
			w.mu.Unlock()
		case <-due:
			changed(slices.Sorted(maps.Keys(batch)))
			clear(batch)
			due = nil
		}
		if due == nil && len(batch) > 0 {
			due = time.After(settle)
		}
	}
}

// note adds to batch the wanted paths that an event concerns.
func (w *Watcher) note(e fsnotify.Event, batch map[string]bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	folder, name := filepath.Dir(e.Name), filepath.Base(e.Name)
	if w.wanted[e.Name] || w.wanted[folder] {
		batch[e.Name] = true
	}
	for _, alias := range w.aliases[e.Name] {
		batch[alias] = true
	}
	for _, alias := range w.aliases[folder] {
		batch[filepath.Join(alias, name)] = true
	}
	if e.Has(fsnotify.Remove) || e.Has(fsnotify.Rename) || e.Has(fsnotify.Create) && isFolder(e.Name) {
		w.noteBelow(e.Name, batch)
	}
}

// noteBelow deals with a folder that came or went with wanted paths inside it.
func (w *Watcher) noteBelow(folder string, batch map[string]bool) {
	found := false
	for path := range w.wanted {
		if path == folder && isFolder(path) || path != folder && within(folder, path) {
			batch[path], found = true, true
		}
	}
	if found {
		_ = w.attach(realPaths{}) // the next Watch reports a lasting failure
	}
}

// Close stops the watcher, and waits for a call to changed that is under way.
func (w *Watcher) Close() error {
	err := w.events.Close()
	<-w.done
	return err
}

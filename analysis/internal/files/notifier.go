package files

import (
	"errors"
	"io/fs"
	"os"
	"runtime"
	"sync"
	"syscall"

	"github.com/fsnotify/fsnotify"
)

// An eventQueue gathers the system's events until the Watcher takes them. Its lock is
// never held during a call to fsnotify.
type eventQueue struct {
	arrived chan struct{}

	mu     sync.Mutex
	events events
}

// Events are what happened to the entries of the watched folders.
type events struct {
	ops  map[string]fsnotify.Op // by real path
	lost bool                   // anything may have happened
}

// maxEvents bounds the memory of an eventQueue that is not emptied for a while.
const maxEvents = 100_000

// drain empties fsnotify's channels until they are closed. It must wait for
// nothing else: on Linux fsnotify sends while it holds its own lock, and on
// Windows Add waits for the goroutine that sends.
func (q *eventQueue) drain(from *fsnotify.Watcher) {
	for {
		select {
		case e, open := <-from.Events:
			if !open {
				return
			}
			q.add(e)
		case _, open := <-from.Errors:
			if !open {
				return
			}
			q.noteLoss()
		}
	}
}

func (q *eventQueue) add(e fsnotify.Event) {
	q.mu.Lock()
	defer q.mu.Unlock()
	if len(q.events.ops) < maxEvents {
		put(&q.events.ops, e.Name, q.events.ops[e.Name]|e.Op)
	} else {
		q.events.lost = true
	}
	signal(q.arrived)
}

func (q *eventQueue) noteLoss() {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.events.lost = true
	signal(q.arrived)
}

func (q *eventQueue) take() events {
	q.mu.Lock()
	defer q.mu.Unlock()
	taken := q.events
	q.events = events{}
	return taken
}

// signal wakes the goroutine that waits on a channel of capacity 1.
func signal(c chan struct{}) {
	select {
	case c <- struct{}{}:
	default:
	}
}

// A backend is the part of fsnotify that takes calls, which tests replace.
type backend interface {
	Add(folder string) error
	Remove(folder string) error
	WatchList() []string
	Close() error
}

func openFsnotify(q *eventQueue) (backend, error) {
	w, err := fsnotify.NewWatcher()
	if err != nil {
		return nil, err
	}
	go q.drain(w)
	return w, nil
}

// cheapWatches is false where a watch takes a descriptor for each file in the
// folder, as kqueue's does.
const cheapWatches = runtime.GOOS == "linux" || runtime.GOOS == "windows"

// A notifier keeps the system's watches on the folders that a scan asks for.
// It is for one goroutine at a time.
type notifier struct {
	open  func(*eventQueue) (backend, error)
	queue eventQueue

	backend backend                // nil until it is needed, or if there is none
	watched map[string]fs.FileInfo // by real path: the folder that has the watch
	refused map[string]error       // by real path
}

// update watches the folders of a scan and no others. It reports whether any
// is watched or refused for the first time.
func (n *notifier) update(folders map[string]scannedFolder) (changed bool) {
	n.dropOutdated(folders)
	var unavailable error
	if n.backend == nil {
		n.backend, unavailable = n.open(&n.queue)
	}
	refusedBefore := n.refused
	n.refused = nil
	for path, f := range folders {
		if n.watched[path] != nil || !f.needed && !cheapWatches {
			continue
		}
		err := unavailable
		if err == nil {
			err = n.backend.Add(path)
		}
		switch {
		case err == nil:
			put(&n.watched, path, f.info)
			changed = true
		case f.needed && !errors.Is(err, fs.ErrNotExist) && canOpen(path):
			put(&n.refused, path, err)
			changed = changed || refusedBefore[path] == nil
		}
	}
	return changed
}

// canOpen is false for a folder that has just vanished, or that the user may not
// read. Neither is the watcher's trouble.
func canOpen(folder string) bool {
	f, err := os.Open(folder)
	if err != nil {
		return !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, fs.ErrPermission)
	}
	f.Close()
	return true
}

// dropOutdated removes the watches that are not wanted, and those whose folder
// is no longer at its path: a watch follows the folder.
func (n *notifier) dropOutdated(folders map[string]scannedFolder) {
	if n.backend == nil {
		return
	}
	for path, info := range n.watched {
		now, wanted := folders[path]
		if !wanted || !os.SameFile(info, now.info) {
			n.drop(path)
		}
	}
	alive := map[string]fs.FileInfo{}
	for _, path := range n.backend.WatchList() {
		if n.watched[path] == nil {
			// Windows cannot remove the watch of a folder that has moved.
			n.close()
			n.queue.noteLoss()
			return
		}
		alive[path] = n.watched[path]
	}
	n.watched = alive
}

func (n *notifier) drop(folder string) {
	if n.watched[folder] != nil {
		_ = n.backend.Remove(folder) // dropOutdated notices a watch that stays
		delete(n.watched, folder)
	}
}

// close gives up all watches, and the next update starts afresh. It does not
// wait, as on Windows fsnotify's Close hangs if an error is being sent.
func (n *notifier) close() {
	if n.backend != nil {
		go n.backend.Close()
	}
	n.backend = nil
	n.watched = nil
}

// refusal names the first folder that the system would not watch, if any.
func (n *notifier) refusal() error {
	first := ""
	for path := range n.refused {
		if first == "" || path < first {
			first = path
		}
	}
	if first == "" {
		return nil
	}
	cause := Cause(n.refused[first])
	if runtime.GOOS == "linux" && errors.Is(cause, syscall.ENOSPC) {
		cause = watchLimitError{cause}
	}
	return &fs.PathError{Op: "watch", Path: first, Err: cause}
}

// A watchLimitError rewords Linux's "no space left on device".
type watchLimitError struct{ cause error }

func (e watchLimitError) Unwrap() error { return e.cause }

func (watchLimitError) Error() string {
	return "the system's limit, fs.inotify.max_user_watches, is reached"
}

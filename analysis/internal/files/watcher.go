package files

import (
	"maps"
	"slices"
	"sync"
	"time"
)

const (
	// gatherTime is how long a Watcher gathers events before it reports them, so
	// that the several steps of one save arrive as one change.
	gatherTime = 40 * time.Millisecond
	// pollEvery is the least time between two scans that no event asked for.
	pollEvery = time.Second
	// Such scans take at most one part in so many of the time.
	pollShare, watchedPollShare = 10, 100
	// maxPasses bounds the scans in a row while folders keep appearing.
	maxPasses = 4
)

// A Watcher reports changes on disk.
//
// It does not rely on the system's events, which get lost, follow a folder to
// where it has moved, and never come on some disks. It scans its paths after
// each event and at intervals, reports what differs, and moves the system's
// watches to where the paths lead. Those are on folders, never on files,
// because many editors save by renaming a new file over the old one.
type Watcher struct {
	pollEvery time.Duration
	closed    chan struct{}
	closeOnce sync.Once
	ready     chan struct{} // there are pending changes
	reporting sync.WaitGroup

	mu       sync.Mutex // not held while changes are reported
	wanted   []string
	scan     *scan
	took     time.Duration // by the last scan
	notifier notifier
	pending  map[string]bool
}

// NewWatcher returns a watcher that calls changed, from one goroutine, with the
// paths that were written, created, renamed or deleted. A folder among them
// stands for all that is below it. Changed may block, and may call Watch.
func NewWatcher(changed func(paths []string)) *Watcher {
	return newWatcher(changed, openFsnotify, pollEvery)
}

func newWatcher(changed func([]string), open func(*eventQueue) (backend, error), pollEvery time.Duration) *Watcher {
	w := &Watcher{
		pollEvery: pollEvery,
		closed:    make(chan struct{}),
		ready:     make(chan struct{}, 1),
		scan:      new(scan),
		pending:   map[string]bool{},
	}
	w.notifier.open = open
	w.notifier.queue.arrived = make(chan struct{}, 1)
	go w.keepScanning()
	w.reporting.Go(func() { w.keepReporting(changed) })
	return w
}

// Watch replaces the watched set with these files and folders, which need not
// exist. A folder stands for itself and its direct entries. Any change after
// Watch returns is reported. The error names a folder that the system refuses
// to watch, and that is polled instead.
func (w *Watcher) Watch(paths []string) error {
	wanted := slices.Clone(paths)
	slices.Sort(wanted)
	wanted = slices.Compact(wanted)

	w.mu.Lock()
	defer w.mu.Unlock()
	if !slices.Equal(wanted, w.wanted) && !w.isClosed() {
		w.wanted = wanted
		w.rescan()
	}
	return w.notifier.refusal()
}

// Close stops the watcher, and waits for a call to changed that is under way.
func (w *Watcher) Close() {
	w.closeOnce.Do(func() { close(w.closed) })
	w.reporting.Wait()
}

func (w *Watcher) isClosed() bool {
	select {
	case <-w.closed:
		return true
	default:
		return false
	}
}

func (w *Watcher) keepScanning() {
	poll := time.NewTimer(w.pollEvery)
	defer poll.Stop()
	for !w.isClosed() {
		due := false
		select {
		case <-w.notifier.queue.arrived:
			time.Sleep(gatherTime)
		case <-poll.C:
			due = true
		case <-w.closed:
			continue
		}
		w.mu.Lock()
		concerned := w.takeEvents()
		if concerned || due {
			w.rescan()
			poll.Reset(w.pause())
		}
		w.mu.Unlock()
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.notifier.close()
}

// pause returns the time until the next scan.
func (w *Watcher) pause() time.Duration {
	if len(w.notifier.refused) > 0 {
		return max(w.pollEvery, pollShare*w.took)
	}
	return max(w.pollEvery, watchedPollShare*w.took)
}

// takeEvents empties the queue, and reports whether a wanted path is concerned.
func (w *Watcher) takeEvents() bool {
	happened := w.notifier.queue.take()
	if happened.lost {
		w.notifier.close()
	}
	for path, op := range happened.ops {
		if op&replacing != 0 {
			w.notifier.drop(path) // a new folder may have the inode of the old one
		}
	}
	changed := map[string]bool{}
	w.scan.addEvents(happened, changed)
	maps.Copy(w.pending, changed)
	return len(changed) > 0 || happened.lost
}

// rescan scans the wanted paths. A folder may change between the scan and
// the start of its watch, so a new watch calls for another.
func (w *Watcher) rescan() {
	for range maxPasses {
		start := time.Now()
		next := takeScan(w.wanted, w.notifier.refused)
		w.took = time.Since(start)
		next.addChangesSince(w.scan, w.pending)
		w.scan = next
		if !w.notifier.update(next.folders) {
			break
		}
	}
	if len(w.pending) > 0 {
		signal(w.ready)
	}
}

func (w *Watcher) keepReporting(changed func([]string)) {
	for {
		select {
		case <-w.ready:
		case <-w.closed:
			return
		}
		w.mu.Lock()
		paths := slices.Sorted(maps.Keys(w.pending))
		clear(w.pending)
		w.mu.Unlock()
		if len(paths) > 0 && !w.isClosed() {
			changed(paths)
		}
	}
}

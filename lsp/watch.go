package lsp

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"go.uber.org/zap"

	"github.com/treespine/treespine/analysis"
)

// A watch covers the files that the published diagnostics depend on. Several
// editors send no file events, so the server cannot rely on them.
//
// What a file depends on is known only after its check, and may have changed by
// the time that it is watched. So such a check is confirmed afterwards, by
// comparing what its view saw with the disk.
type watch struct {
	watcher  *analysis.Watcher
	applying sync.Mutex // held while the watcher's paths are replaced
	warnOnce sync.Once

	mu           sync.Mutex
	inputs       map[string][]string // of each file that is open, or shown to be wrong
	moved        bool                // inputs has changed since the watcher was told
	watched      []string            // in order
	unconfirmed  map[string]*view    // the view of each check that is yet to be confirmed
	upToDateFrom uint64              // this view, or a later one, has missed no change
}

func (s *server) startWatching() {
	s.watch.inputs = map[string][]string{}
	s.watch.unconfirmed = map[string]*view{}
	s.watch.watcher, _ = analysis.NewWatcher(func(paths []string) { // it does not fail
		s.spawn("checking after a change on disk", func() error {
			relevant := s.watch.relevant(paths)
			if len(relevant) > 0 {
				s.changedOnDisk(relevant, false)
			}
			return nil
		})
	})
	s.spawn("watching files", func() error {
		defer s.watch.watcher.Close()
		s.rewatch.serve(s.running, func() {
			s.applyWatch()
			s.confirmChecks()
		})
		return nil
	})
}

// track notes the inputs of the diagnostics that a check in v has published.
func (s *server) track(v *view, path string) { s.trackInputs(v, path, v.snapshot.InputsOf(path)) }

// ofBindings stands for a path in trackInputs. Its inputs are those that say which
// files in other languages are bound.
const ofBindings = ""

func (s *server) trackInputs(v *view, path string, inputs []string) {
	w := &s.watch
	w.mu.Lock()
	defer w.mu.Unlock()
	same := slices.Equal(inputs, w.inputs[path])
	if same && v.sequence >= w.upToDateFrom && w.unconfirmed[path] == nil {
		return
	}
	w.inputs[path] = inputs
	w.moved = w.moved || !same
	w.unconfirmed[path] = v
	s.rewatch.raise()
}

// untrack is for a file of which the editor shows nothing.
func (s *server) untrack(path string) {
	w := &s.watch
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.inputs[path] != nil {
		delete(w.inputs, path)
		delete(w.unconfirmed, path)
		w.moved = true
		s.rewatch.raise()
	}
}

func (w *watch) inputsOf(path string) []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.inputs[path]
}

// requireConfirmationBefore is for a change that views earlier than this may have missed.
func (w *watch) requireConfirmationBefore(sequence uint64) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.upToDateFrom = max(w.upToDateFrom, sequence)
}

// applyWatch watches the known inputs, and the folder of each open file. The
// folders take no parsing to find, so they are watched before the first check.
func (s *server) applyWatch() {
	w := &s.watch
	w.applying.Lock()
	defer w.applying.Unlock()
	paths, moved := w.updatePaths(s.currentView())
	err := w.watcher.Watch(paths)
	if moved {
		w.requireConfirmationBefore(s.currentView().sequence + 1)
	}
	s.warnOfPolling(err)
}

// updatePaths returns the paths to watch, and whether they have changed.
func (w *watch) updatePaths(v *view) (paths []string, moved bool) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for path := range v.buffers {
		if filepath.IsAbs(path) {
			paths = append(paths, filepath.Dir(path))
		}
	}
	isNew := func(path string) bool { return !w.isWatched(path) }
	if !w.moved && !slices.ContainsFunc(paths, isNew) {
		return w.watched, false
	}
	all := map[string]bool{}
	for _, path := range paths {
		all[path] = true
	}
	for _, inputs := range w.inputs {
		for _, path := range inputs {
			all[path] = true
		}
	}
	w.watched = slices.Sorted(maps.Keys(all))
	w.moved = false
	return w.watched, true
}

func (w *watch) isWatched(path string) bool {
	_, found := slices.BinarySearch(w.watched, path)
	return found
}

// warnOfPolling tells the user of the first error that a watcher returns.
func (s *server) warnOfPolling(cause error) {
	if cause == nil {
		return
	}
	s.watch.warnOnce.Do(func() {
		s.log.Warn("polling for changes", zap.Error(cause))
		s.warn(fmt.Sprintf("Treespine cannot %v. It polls instead, so changes on disk are noticed a little later.", cause))
	})
}

// confirmChecks looks for changes that came between a check and its watch.
func (s *server) confirmChecks() {
	var changed []string
	for v, inputs := range s.watch.takeUnconfirmed() {
		slices.Sort(inputs)
		changed = append(changed, v.snapshot.Stale(slices.Compact(inputs))...)
	}
	if len(changed) > 0 {
		slices.Sort(changed)
		s.changedOnDisk(slices.Compact(changed), false)
	}
}

// takeUnconfirmed returns the inputs to confirm in each view, once they are all watched.
func (w *watch) takeUnconfirmed() map[*view][]string {
	w.applying.Lock()
	defer w.applying.Unlock()
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.moved {
		return nil // whoever moved them has asked for another round
	}
	byView := map[*view][]string{}
	for path, v := range w.unconfirmed {
		byView[v] = append(byView[v], w.inputs[path]...)
	}
	clear(w.unconfirmed)
	return byView
}

// relevant drops the files that only share a folder with an input. A busy log
// file would otherwise keep cancelling the checks.
func (w *watch) relevant(paths []string) []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.DeleteFunc(paths, func(path string) bool {
		return analysis.KindByName(path) == analysis.UnknownFile && !w.isWatched(path)
	})
}

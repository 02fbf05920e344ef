package lsp

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis"
)

// sweptRoots returns the folders whose closed files the sweep checks.
func (v *view) sweptRoots() []string {
	if v.settings.openFilesOnly {
		return nil
	}
	return v.roots
}

// isSwept reports whether a closed file is the sweep's to check, or to pass over.
func (v *view) isSwept(path string) bool { return isBelowAny(v.sweptRoots(), path) }

// sweepAnew is for a change to the folders that are swept.
func (s *server) sweepAnew(v *view) {
	for _, path := range s.checks.reportedClosed() {
		if v.isSwept(path) {
			s.checks.withdraw(v, path)
		}
	}
	s.sweep.restart()
}

// restart begins another round at once. It keeps the results of this one so far.
func (w *sweep) restart() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.interrupt()
	w.wake.raise()
}

// noticed takes what the sweep's watcher reports.
func (w *sweep) noticed(paths []string) {
	paths = slices.DeleteFunc(paths, w.isIrrelevant)
	if len(paths) > 0 {
		w.noteChanges(paths)
		w.server.recheckConfigs()
	}
}

// isIrrelevant is true of a file that only shares a folder with ours. A busy log
// file would otherwise keep the sweep walking.
func (w *sweep) isIrrelevant(path string) bool {
	w.mu.Lock()
	isWatched := w.watched[path]
	w.mu.Unlock()
	name := filepath.Base(path)
	if isWatched || name == ".gitignore" || w.disk.Snapshot().KindByPlace(path) != analysis.UnknownFile {
		return false
	}
	info, err := os.Lstat(path)
	return err != nil || info.Mode().IsRegular()
}

// noteChanges has the next round deal with changes on disk. It ends this round
// early if they may make its remaining work useless.
func (w *sweep) noteChanges(paths []string) {
	for _, path := range paths {
		if w.hasSeen(path) {
			continue
		}
		w.mu.Lock()
		w.changed = append(w.changed, path)
		if w.concernsOthers(path) {
			w.interrupt()
		}
		w.mu.Unlock()
		w.wake.raise()
	}
}

// concernsOthers reports whether a change to a file can alter the results of others.
func (w *sweep) concernsOthers(path string) bool {
	kind := analysis.KindByName(path)
	return kind == analysis.GrammarFile || kind == analysis.ConfigFile || w.dependents[path] != ""
}

// readGrammars makes a round's snapshot look at the changed grammars, for hasSeen.
func (w *sweep) readGrammars(snapshot *analysis.Snapshot, changed []string) {
	var reread []string
	for _, path := range changed {
		if analysis.KindByName(path) != analysis.GrammarFile {
			continue
		}
		_, err := snapshot.Document(path)
		if err == nil {
			reread = append(reread, path)
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.snapshot = snapshot
	w.reread = reread
}

// hasSeen reports whether the latest round already has a grammar as it is on disk.
// One save is announced by the editor and again by the file system.
func (w *sweep) hasSeen(path string) bool {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Contains(w.reread, path) && len(w.snapshot.Stale([]string{path})) == 0
}

// saved takes a save from the editor, which is sooner than the watcher's word.
func (w *sweep) saved(path string) {
	if analysis.KindByName(path) == analysis.GrammarFile {
		w.noteChanges([]string{path})
	}
}

// recheckConfigs checks each open treespine.toml again, since any file can be the
// first or the last that one of its globs matches.
func (s *server) recheckConfigs() {
	var configs []string
	for path, b := range s.currentView().buffers {
		if b.kind == analysis.ConfigFile {
			configs = append(configs, path)
		}
	}
	if len(configs) > 0 {
		s.checks.checkOpen(s.update(func(*view) { s.workspace.Changed(configs[0]) }), configs)
	}
}

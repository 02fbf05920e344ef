package lsp

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/tree/source"
)

const (
	// sweepDelay lets an editor that has just started say which files are open.
	sweepDelay = 100 * time.Millisecond
	// quietSweep is how long a round may take without showing its progress,
	// unless it is the first.
	quietSweep = 300 * time.Millisecond
)

// A sweep is `check --watch` within the server: it keeps the diagnostics of the
// closed files under the roots up to date. It sees only what is on disk, and
// streams fixtures, so it finds what the command finds.
//
// It works in rounds. Each lists the files, forgets the results that the changes
// have put out of date, and checks the closed files that have none. sweep_watch.go
// says when a round begins, and sweep_show.go what the editor is told.
type sweep struct {
	server    *server
	disk      *analysis.Workspace // no file is open in it
	wake      wakeup
	startOnce sync.Once

	// These belong to the goroutine that runs the rounds.
	watcher *analysis.Watcher
	roots   []string
	listed  []analysis.Target
	walked  []string // what listed depends on
	begun   bool     // a round has had files to check

	mu         sync.Mutex
	changed    []string           // since the last round began
	interrupt  func()             // ends the checks of this round
	snapshot   *analysis.Snapshot // this round's
	reread     []string           // the changed grammars that it has read
	watched    map[string]bool
	files      map[string]*sweptFile
	dependents map[string]string // for each input, a fixture that has it
	shown      map[string]*shownDiagnostics
}

// A sweptFile is what the sweep knows of a file.
type sweptFile struct {
	kind   analysis.FileKind
	state  sweepState
	inputs []string
	found  *shownDiagnostics // nil if nothing is wrong
}

type sweepState uint8

const (
	unchecked sweepState = iota
	checked
	givenUp // the user cancelled its check
)

func newSweep(s *server, o analysis.Options) *sweep {
	return &sweep{
		server:    s,
		disk:      analysis.NewWorkspace(o),
		wake:      make(wakeup, 1),
		interrupt: func() {},
		files:     map[string]*sweptFile{},
		shown:     map[string]*shownDiagnostics{},
	}
}

// run runs rounds until the server shuts down.
func (w *sweep) run() error {
	s := w.server
	w.watcher, _ = analysis.NewWatcher(w.noticed) // it does not fail
	defer w.watcher.Close()
	sleep(s.running, sweepDelay)
	for s.running.Err() == nil {
		w.round()
		select {
		case <-w.wake:
		case <-s.running.Done():
		}
	}
	return nil
}

func (w *sweep) round() {
	s := w.server
	var failure error // the next round may fare better
	defer s.recoverInto(&failure)
	ctx, cancel := context.WithCancel(s.running)
	defer cancel()

	changed := w.begin(cancel)
	v := s.currentView()
	snapshot := w.list(v, changed)
	due := w.outdate(snapshot, w.targets(v, snapshot), changed)
	w.showAll()
	due = slices.DeleteFunc(due, func(t analysis.Target) bool { return v.isOpen(t.Path) })
	if len(due) > 0 {
		w.checkAll(ctx, snapshot, due)
	}
	w.noteChanges(snapshot.Stale(w.watchInputs()))
	s.rebind.raise()
}

// begin takes the changes, and makes the snapshot that has them.
func (w *sweep) begin(interrupt func()) (changed []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	changed = w.changed
	w.changed = nil
	w.interrupt = interrupt
	w.reread = nil
	for _, path := range changed {
		w.disk.Changed(path)
	}
	return changed
}

// list brings the listed files up to date, and returns the snapshot to check it in.
// A folder may change between a walk and its watch, so a walk that finds anything
// new is repeated.
func (w *sweep) list(v *view, changed []string) (snapshot *analysis.Snapshot) {
	const maxWalks = 3
	roots := v.sweptRoots()
	complete := len(changed) == 0 && slices.Equal(roots, w.roots)
	w.roots = roots
	snapshot = w.freshSnapshot()
	for walks := 0; walks < maxWalks && !complete; walks++ {
		snapshot = w.freshSnapshot()
		listing := snapshot.Walk(w.server.running, slices.DeleteFunc(slices.Clone(roots), isMissing))
		w.listed = snapshot.WithConfigs(listing.Targets)
		w.walked = append(snapshot.InputsOfWalk(listing), roots...)
		complete = len(w.watchInputs()) == 0
	}
	if !complete {
		w.roots = nil // for the next round to walk again
		w.wake.raise()
	}
	w.readGrammars(snapshot, changed)
	return snapshot
}

// freshSnapshot returns one that has not looked at the disk yet.
func (w *sweep) freshSnapshot() *analysis.Snapshot {
	w.disk.SetRoots(nil)
	return w.disk.Snapshot()
}

func isMissing(path string) bool {
	_, err := os.Stat(path)
	return err != nil
}

// targets returns the listed files, after each treespine.toml that governs one of
// them or an open file.
func (w *sweep) targets(v *view, snapshot *analysis.Snapshot) []analysis.Target {
	targets := slices.Clip(w.listed)
	var open []analysis.Target
	for path := range v.buffers {
		if filepath.IsAbs(path) && analysis.KindByName(path) != analysis.ConfigFile {
			open = append(open, analysis.Target{Path: path})
		}
	}
	for _, t := range snapshot.WithConfigs(open) {
		isSame := func(listed analysis.Target) bool {
			return listed.Kind == analysis.ConfigFile && snapshot.SameFile(listed.Path, t.Path)
		}
		if t.Kind == analysis.ConfigFile && !slices.ContainsFunc(targets, isSame) {
			targets = slices.Insert(targets, 0, t)
		}
	}
	return targets
}

// outdate makes the targets the known files, and returns those that need a check.
// Only this goroutine and its workers write what it reads.
func (w *sweep) outdate(snapshot *analysis.Snapshot, targets []analysis.Target, changed []string) (due []analysis.Target) {
	changes := snapshot.Changes(changed)
	resumes := slices.ContainsFunc(changed, w.concernsOthers)
	files := make(map[string]*sweptFile, len(targets))
	for _, t := range targets {
		f := orZero(w.files[t.Path])
		// Any file can be the first or last that a glob matches, or end a cycle of links.
		dependsOnAll := t.Kind == analysis.ConfigFile || t.Problem != nil
		switch {
		case f.state == unchecked:
		case f.kind != t.Kind, f.state == givenUp && resumes, dependsOnAll && len(changed) > 0, changes.Outdate(t.Path, f.inputs):
			f.state = unchecked
		}
		f.kind = t.Kind
		files[t.Path] = &f
		if f.state == unchecked {
			due = append(due, t)
		}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	w.files = files
	return due
}

// checkAll checks files on all cores, whenever no open file is being checked.
func (w *sweep) checkAll(ctx context.Context, snapshot *analysis.Snapshot, targets []analysis.Target) {
	s := w.server
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	var cancelled atomic.Bool
	p := &progress{title: "Checking the workspace", total: len(targets), cancel: func() {
		cancelled.Store(true)
		cancel()
	}}
	if w.begun {
		p.quietPeriod = quietSweep
	}
	w.begun = true
	s.showProgress(ctx, p)

	var taken atomic.Int64
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for {
				runtime.Gosched() // or a request would wait for this worker's time slice to end
				s.checks.awaitOpenFiles(ctx)
				i := int(taken.Add(1) - 1)
				if i >= len(targets) || ctx.Err() != nil {
					return
				}
				report := w.check(ctx, snapshot, targets[i])
				if ctx.Err() == nil {
					w.record(snapshot, report)
					p.done.Add(1)
				}
			}
		})
	}
	workers.Wait()
	if cancelled.Load() {
		w.giveUp(targets)
	}
}

// check returns a file's report. A failure to check it is reported too.
func (w *sweep) check(ctx context.Context, snapshot *analysis.Snapshot, t analysis.Target) (report *analysis.Report) {
	var failure error
	defer func() {
		if failure != nil {
			report = snapshot.Report(t.Path, []source.Diagnostic{notChecked(source.Unreadable, failure)})
		}
	}()
	defer w.server.recoverInto(&failure)
	return snapshot.CheckOne(ctx, t)
}

func (w *sweep) record(snapshot *analysis.Snapshot, report *analysis.Report) {
	found := w.convert(snapshot, report)
	w.mu.Lock()
	defer w.mu.Unlock()
	f := w.files[report.Path]
	f.state = checked
	f.inputs = report.Inputs
	if !found.equals(f.found) {
		f.found = found
	}
	w.show(report.Path)
}

// giveUp leaves the targets that were not reached until they change, or a grammar
// does. What the editor shows of them is out of date, so it goes.
func (w *sweep) giveUp(targets []analysis.Target) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, t := range targets {
		f := w.files[t.Path]
		if f.state == unchecked {
			f.state = givenUp
			f.found = nil
			w.show(t.Path)
		}
	}
}

// watchInputs watches what the listing and the results depend on, and returns
// what was not watched before.
func (w *sweep) watchInputs() (added []string) {
	watched := make(map[string]bool, len(w.walked))
	dependents := map[string]string{}
	for _, path := range w.walked {
		watched[path] = true
	}
	for path, f := range w.files {
		watched[path] = true
		for _, input := range f.inputs {
			watched[input] = true
			dependents[input] = path
		}
	}
	for path := range watched {
		if !w.watched[path] {
			added = append(added, path)
		}
	}
	isSame := len(added) == 0 && len(watched) == len(w.watched)
	w.mu.Lock()
	w.watched = watched
	w.dependents = dependents
	w.mu.Unlock()
	if !isSame {
		w.server.warnOfPolling(w.watcher.Watch(slices.Collect(maps.Keys(watched))))
	}
	return added
}

// dependentOn returns a fixture whose last check looked at a file, or "".
func (w *sweep) dependentOn(path string) string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return w.dependents[path]
}

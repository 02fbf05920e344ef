package main

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"reflect"
	"slices"
	"syscall"
	"time"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/internal/prose"
)

// A watch remembers the last report on each file, to check again only what a
// change touches.
type watch struct {
	*checker
	paths   []string
	watcher *analysis.Watcher
	walked  []string // the inputs of the last walk
	watched map[string]bool
	// incomplete is set if the last walk may have missed a change.
	incomplete bool

	polling bool // the user has been told so
	reports map[string]*analysis.Report
	skipped map[analysis.Skipped]bool
}

// keepChecking is check --watch. It ends, with status 0, when it is interrupted.
func (c *checker) keepChecking(ctx context.Context, args []string) error {
	if slices.Contains(args, "-") {
		return errors.New("standard input cannot be watched")
	}
	paths, err := c.paths(args)
	if err != nil {
		return err
	}
	ctx, stop := untilInterrupted(ctx)
	changes := make(chan []string)
	watcher, _ := analysis.NewWatcher(func(paths []string) { // it does not fail
		select {
		case changes <- paths:
		case <-ctx.Done():
		}
	})
	defer watcher.Close()
	defer stop()

	w := &watch{checker: c, paths: paths, watcher: watcher}
	var changed []string
	for ctx.Err() == nil {
		changed, err = w.round(ctx, changed)
		if err != nil && ctx.Err() == nil {
			return err
		}
		var again <-chan time.Time
		if len(changed) > 0 || w.incomplete {
			again = time.After(catchUpPause)
		}
		select {
		case more := <-changes:
			changed = append(changed, more...)
		case <-again:
		case <-ctx.Done():
		}
	}
	return nil
}

// catchUpPause is the wait before a round that makes up for what the last missed.
const catchUpPause = 40 * time.Millisecond

// stopTimeout is how long the work in hand may take to stop.
const stopTimeout = time.Second

// untilInterrupted returns a context that an interrupt ends. The process then
// ends soon in any case, even if it is blocked on a full pipe or a stalled disk.
func untilInterrupted(ctx context.Context) (_ context.Context, stop func()) {
	ctx, cancel := context.WithCancel(ctx)
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt, syscall.SIGTERM)
	go func() {
		select {
		case <-interrupts:
			cancel()
			time.Sleep(stopTimeout)
			os.Exit(0)
		case <-ctx.Done():
			signal.Stop(interrupts)
		}
	}()
	return ctx, cancel
}

// round prints the files that the changed ones touch, and the sum of all. It
// returns the files that changed after they were read and before they were
// watched.
func (w *watch) round(ctx context.Context, changed []string) (missed []string, err error) {
	for _, path := range changed {
		w.workspace().Changed(path)
	}
	snapshot, listing, complete := w.list(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	w.incomplete = !complete
	if w.incomplete {
		missed = snapshot.Stale(w.walked)
	}
	reports, stale := w.reuse(ctx, snapshot, listing, changed)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	w.noteNewSkips(listing)
	if w.reports != nil && len(stale) == 0 && len(reports) == len(w.reports) {
		return missed, nil
	}

	out := w.newFormat()
	err = snapshot.Check(ctx, stale, nil, func(r *analysis.Report) {
		reports[r.Path] = r
		w.noteSkip(r.Path, r.Skipped)
		out.report(r)
	})
	if err != nil {
		return nil, err
	}
	w.reports = reports
	missed = append(missed, snapshot.Stale(w.watchInputs())...)

	var total summary
	for _, r := range reports {
		total.add(r)
	}
	out.finish(total)
	fmt.Fprintf(w.errOut, "Checked %s. Watching for changes; Ctrl-C stops.\n", prose.Count(len(stale), "file"))
	return missed, w.out.Flush()
}

// list walks, and watches what it finds. A folder may change between the two, so
// it walks again if it found anything new. The listing is complete unless that
// goes on for several walks, as it does while a program keeps making folders.
func (w *watch) list(ctx context.Context) (snapshot *analysis.Snapshot, listing analysis.Listing, complete bool) {
	const maxWalks = 3
	for walks := 0; walks < maxWalks && !complete && ctx.Err() == nil; walks++ {
		w.workspace().SetRoots(nil) // for a snapshot that has seen nothing yet
		snapshot = w.snapshot()
		listing = snapshot.Walk(ctx, w.paths)
		w.walked = snapshot.InputsOfWalk(listing)
		complete = len(w.watchInputs()) == 0
	}
	return snapshot, listing, complete
}

// watchInputs watches what the last walk and the reports depend on, and returns
// what was not watched before.
func (w *watch) watchInputs() (added []string) {
	inputs := map[string]bool{}
	for _, path := range w.walked {
		inputs[path] = true
	}
	for _, r := range w.reports {
		inputs[r.Path] = true
		for _, path := range r.Inputs {
			inputs[path] = true
		}
	}
	for path := range inputs {
		if !w.watched[path] {
			added = append(added, path)
		}
	}
	w.watched = inputs
	err := w.watcher.Watch(slices.Collect(maps.Keys(inputs)))
	if err != nil && !w.polling {
		w.polling = true
		fmt.Fprintf(w.errOut, "treespine: cannot %s; polling instead, so changes are noticed a little later\n", printable(err.Error()))
	}
	return added
}

// reuse returns the last reports that still hold, and the targets that have none.
func (w *watch) reuse(
	ctx context.Context, snapshot *analysis.Snapshot, listing analysis.Listing, changed []string,
) (map[string]*analysis.Report, []analysis.Target) {
	changes := snapshot.Changes(changed)
	reports := map[string]*analysis.Report{}
	var stale []analysis.Target
	for _, t := range snapshot.WithConfigs(listing.Targets) {
		last := w.reports[t.Path]
		holds := last != nil && last.Kind == t.Kind && !changes.Outdate(t.Path, last.Inputs)
		// Any file can be the first or last that a glob matches, or end a cycle of links.
		if holds && (t.Kind == analysis.ConfigFile || t.Problem != nil) {
			_ = snapshot.Check(ctx, []analysis.Target{t}, nil, func(now *analysis.Report) { // the caller looks at ctx
				holds = reflect.DeepEqual(last.Diagnostics, now.Diagnostics)
			})
		}
		if holds {
			reports[t.Path] = last
		} else {
			stale = append(stale, t)
		}
	}
	return reports, stale
}

// noteNewSkips names what this walk passed over and the one before did not.
func (w *watch) noteNewSkips(listing analysis.Listing) {
	if !w.verbose {
		return
	}
	now := map[analysis.Skipped]bool{}
	for _, skipped := range listing.Skipped {
		now[skipped] = true
		if !w.skipped[skipped] {
			w.noteSkip(skipped.Path, skipped.Reason)
		}
	}
	w.skipped = now
}

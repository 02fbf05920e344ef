package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/treespine/treespine/analysis"
)

// A watch remembers the last report on each file, to check again only what a
// change touches.
type watch struct {
	*checker
	paths   []string
	watcher *analysis.Watcher
	reports map[string]*analysis.Report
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
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
	changes := make(chan []string)
	watcher, err := analysis.NewWatcher(func(paths []string) {
		select {
		case changes <- paths:
		case <-ctx.Done():
		}
	})
	if err != nil {
		stop()
		return fmt.Errorf("cannot watch files: %w", err)
	}
	defer watcher.Close()
	defer stop()

	w := &watch{checker: c, paths: paths, watcher: watcher}
	for changed := []string(nil); ctx.Err() == nil; {
		if err := w.round(ctx, changed); err != nil && ctx.Err() == nil {
			return err
		}
		select {
		case changed = <-changes:
		case <-ctx.Done():
		}
	}
	return nil
}

// round prints the files that the changed ones touch, and the sum of all.
func (w *watch) round(ctx context.Context, changed []string) error {
	for _, path := range changed {
		w.workspace().Changed(path)
	}
	snapshot := w.snapshot()
	listing := snapshot.Walk(ctx, w.paths)
	targets := snapshot.WithConfigs(listing.Targets)

	reports := map[string]*analysis.Report{}
	var stale []analysis.Target
	for _, t := range targets {
		if r := w.reports[t.Path]; r != nil && !snapshot.Outdated(r, changed) {
			reports[t.Path] = r
		} else {
			stale = append(stale, t)
		}
	}
	// Watching starts before checking, so that no change falls between them.
	if err := w.watchInputs(listing); err != nil {
		return err
	}
	if w.reports != nil && len(stale) == 0 && len(reports) == len(w.reports) {
		return nil
	}

	out := w.newFormat()
	err := snapshot.Check(ctx, stale, nil, func(r *analysis.Report) {
		reports[r.Path] = r
		out.report(r)
	})
	if w.reports = reports; err == nil {
		err = w.watchInputs(listing)
	}
	if err != nil {
		return err
	}
	var total summary
	for _, r := range reports {
		total.add(r)
	}
	out.finish(total)
	fmt.Fprintf(w.errOut, "Checked %s. Watching for changes; Ctrl-C stops.\n", plural(len(stale), "file"))
	return w.out.Flush()
}

func (w *watch) watchInputs(listing analysis.Listing) error {
	inputs := slices.Concat(w.paths, listing.Folders)
	for _, t := range listing.Targets {
		inputs = append(inputs, t.Path) // it may be a link to another folder
	}
	for _, r := range w.reports {
		inputs = append(inputs, r.Inputs...)
	}
	slices.Sort(inputs)
	return w.watcher.Watch(slices.Compact(inputs))
}

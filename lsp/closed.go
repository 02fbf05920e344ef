package lsp

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/treespine/treespine/analysis"
)

// checkClosed checks the closed files that depend on changed paths: all the
// fixtures of a grammar, and otherwise only those that are shown to be wrong.
// This is for the files that the sweep does not cover.
func (c *checker) checkClosed(v *view, changed []string, saved bool) {
	var others []string
	allReported := false // every file that is shown to be wrong is being checked
	for _, path := range changed {
		switch {
		case v.isSwept(path) || !v.isGrammar(path):
			others = append(others, path)
		case !v.isOpen(path) || c.isNewVersion(v, path, saved):
			c.checkFixturesOf(v, path)
			allReported = true
		}
	}
	if len(others) > 0 && !allReported {
		changes := v.snapshot.Changes(others)
		c.checkReported(v, func(path string) bool { return changes.Outdate(path, c.server.watch.inputsOf(path)) })
	}
}

// isGrammar reports whether a file holds a grammar. Another tool's, such as a
// schema, shows that only by its text.
func (v *view) isGrammar(path string) bool {
	kind := analysis.KindByName(path)
	if v.isOpen(path) {
		kind = v.buffers[path].kind
	}
	if kind != analysis.UnknownFile {
		return kind == analysis.GrammarFile
	}
	d, err := v.snapshot.Document(path)
	return err == nil && d.Kind == analysis.GrammarFile
}

// A selection lists closed files, with the test that tells which to check. That
// takes a look at the file, so the cores share it.
type selection func() (paths []string, concerned func(string) bool)

// checkFixturesOf checks the closed fixtures of a grammar, and all closed files
// that are shown to be wrong. It replaces the last such batch for that grammar.
func (c *checker) checkFixturesOf(v *view, grammar string) {
	ctx, cancel := context.WithCancel(c.server.running)
	c.mu.Lock()
	cancelLast := c.batches[grammar]
	c.batches[grammar] = cancel
	c.mu.Unlock()
	if cancelLast != nil {
		cancelLast()
	}
	reported := c.reportedClosed()
	concerned := func(path string) bool {
		_, wasWrong := slices.BinarySearch(reported, path)
		return wasWrong || v.snapshot.IsBound(path, grammar)
	}
	c.checkBatch(ctx, v, func() ([]string, func(string) bool) {
		return append(v.snapshot.FixturesAround(ctx, grammar), reported...), concerned
	})
}

// checkReported checks some of the closed files that are shown to be wrong.
func (c *checker) checkReported(v *view, concerned func(string) bool) {
	reported := c.reportedClosed()
	if len(reported) > 0 {
		c.checkBatch(c.server.running, v, func() ([]string, func(string) bool) { return reported, concerned })
	}
}

// isNewVersion reports whether the fixtures of an open grammar need checking.
// One save is announced twice, by the editor and then by the file system.
func (c *checker) isNewVersion(v *view, path string, saved bool) bool {
	d, _ := v.snapshot.Document(path)
	c.mu.Lock()
	defer c.mu.Unlock()
	last := c.checkedWith[path]
	c.checkedWith[path] = weak.Make(d)
	return saved || last != c.checkedWith[path]
}

// checkBatch checks closed files on all cores, whenever no open file is being checked.
func (c *checker) checkBatch(ctx context.Context, v *view, list selection) {
	listed := sync.OnceValues(list)
	var taken atomic.Int64
	for range cap(c.cores) {
		c.server.spawn("checking closed files", func() error {
			for {
				c.awaitOpenFiles(ctx)
				if ctx.Err() != nil {
					return nil
				}
				paths, concerned := listed()
				i := int(taken.Add(1) - 1)
				if i >= len(paths) {
					return nil
				}
				path := paths[i]
				now := c.server.currentView()
				if v.isOpen(path) || now.isOpen(path) || now.isSwept(path) || !concerned(path) {
					continue
				}
				run := c.register(ctx, v, path, false)
				if run != nil {
					run()
				}
			}
		})
	}
}

// awaitOpenFiles waits for the checks of the open files, or until ctx is done.
func (c *checker) awaitOpenFiles(ctx context.Context) {
	for path := range c.server.currentView().buffers {
		c.mu.Lock()
		latest := c.latest[path]
		c.mu.Unlock()
		if latest == nil {
			continue
		}
		select {
		case <-latest.done:
		case <-ctx.Done():
		}
	}
}

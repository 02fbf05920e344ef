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
func (c *checker) checkClosed(v *view, changed []string, saved bool) {
	var others []string
	swept := false
	for _, path := range changed {
		kind := analysis.KindByName(path)
		if v.isOpen(path) {
			kind = v.buffers[path].kind
		}
		switch {
		case kind != analysis.GrammarFile:
			others = append(others, path)
		case !v.isOpen(path) || c.isNewVersion(v, path, saved):
			c.checkFixturesOf(v, path)
			swept = true
		}
	}
	if len(others) > 0 && !swept {
		changes := v.snapshot.Changes(others)
		c.checkReported(v, func(path string) bool { return changes.Outdate(path, c.server.watch.inputsOf(path)) })
	}
}

// A selection lists closed files, with the test that tells which to check. That
// takes a look at the file, so the cores share it.
type selection func() (paths []string, concerned func(string) bool)

// checkFixturesOf checks the closed fixtures of a grammar, and all closed files
// that are shown to be wrong. It replaces the last such sweep for that grammar.
func (c *checker) checkFixturesOf(v *view, grammar string) {
	ctx, cancel := context.WithCancel(c.server.running)
	c.mu.Lock()
	cancelLast := c.sweeps[grammar]
	c.sweeps[grammar] = cancel
	c.mu.Unlock()
	if cancelLast != nil {
		cancelLast()
	}
	reported := c.reportedClosed()
	c.sweep(ctx, v, func() ([]string, func(string) bool) {
		return append(v.snapshot.FixturesAround(ctx, grammar), reported...), func(path string) bool {
			_, wasWrong := slices.BinarySearch(reported, path)
			return wasWrong || v.snapshot.IsBound(path, grammar)
		}
	})
}

// checkReported checks some of the closed files that are shown to be wrong.
func (c *checker) checkReported(v *view, concerned func(string) bool) {
	reported := c.reportedClosed()
	if len(reported) > 0 {
		c.sweep(c.server.running, v, func() ([]string, func(string) bool) { return reported, concerned })
	}
}

// isNewVersion reports whether the fixtures of an open grammar need checking.
// One save is announced twice, by the editor and then by the file system.
func (c *checker) isNewVersion(v *view, path string, saved bool) bool {
	d, _ := v.snapshot.Document(path)
	c.mu.Lock()
	defer c.mu.Unlock()
	last := c.swept[path]
	c.swept[path] = weak.Make(d)
	return saved || last != c.swept[path]
}

// sweep checks closed files on all cores, whenever no open file is being checked.
func (c *checker) sweep(ctx context.Context, v *view, list selection) {
	listed := sync.OnceValues(list)
	var taken atomic.Int64
	for range cap(c.slots) {
		c.server.spawn("checking closed files", func() error {
			for c.awaitOpenFiles(); ctx.Err() == nil; c.awaitOpenFiles() {
				paths, concerned := listed()
				i := int(taken.Add(1) - 1)
				if i >= len(paths) {
					break
				}
				path := paths[i]
				if v.isOpen(path) || c.server.currentView().isOpen(path) || !concerned(path) {
					continue
				}
				run := c.claim(ctx, v, path, false)
				if run != nil {
					run()
				}
			}
			return nil
		})
	}
}

func (c *checker) awaitOpenFiles() {
	for path := range c.server.currentView().buffers {
		c.mu.Lock()
		k := c.latest[path]
		c.mu.Unlock()
		if k != nil {
			<-k.done
		}
	}
}

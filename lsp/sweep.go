package lsp

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"weak"

	"github.com/treespine/treespine/analysis"
)

// checkClosed checks the closed files that depend on changed paths.
func (c *checker) checkClosed(v *view, changed []string, saved bool) {
	for _, path := range changed {
		kind := analysis.KindByName(path)
		if b, ok := v.buffers[path]; ok {
			kind = b.kind
		}
		if kind == analysis.GrammarFile && v.isOpen(path) && !c.isNewVersion(v, path, saved) {
			continue
		}
		c.sweep(v, path, func(ctx context.Context) ([]string, func(string) bool) { return c.dependents(ctx, v, path, kind) })
	}
}

// dependents lists the closed files that a change to path may concern, with the
// test that tells. That takes a look at the file, so the cores share it.
func (c *checker) dependents(ctx context.Context, v *view, path string, kind analysis.FileKind) (paths []string, concerned func(string) bool) {
	reported := c.reportedClosed()
	switch kind {
	case analysis.GrammarFile:
		return append(v.snapshot.FixturesAround(ctx, path), reported...), func(other string) bool {
			_, wasWrong := slices.BinarySearch(reported, other)
			return wasWrong || v.snapshot.IsBound(other, path)
		}
	case analysis.FixtureFile:
		return reported, func(other string) bool { return other == path }
	case analysis.ConfigFile:
		path = filepath.Dir(path)
	}
	return reported, func(other string) bool {
		return other == path || strings.HasPrefix(other, path+string(filepath.Separator))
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

// sweep checks closed files on all cores, whenever no open file is being
// checked. It replaces the last sweep for the same cause.
func (c *checker) sweep(v *view, cause string, list func(context.Context) (paths []string, concerned func(string) bool)) {
	ctx, cancel := context.WithCancel(c.server.running)
	c.mu.Lock()
	defer c.mu.Unlock()
	if cancelLast, ok := c.sweeps[cause]; ok {
		cancelLast()
	}
	c.sweeps[cause] = cancel

	listed := sync.OnceValues(func() ([]string, func(string) bool) { return list(ctx) })
	var taken atomic.Int64
	for range cap(c.slots) {
		c.server.spawn("checking closed files", func() error {
			defer c.server.rewatch.raise()
			for c.awaitOpenFiles(); ctx.Err() == nil; c.awaitOpenFiles() {
				paths, concerned := listed()
				i := int(taken.Add(1) - 1)
				if i >= len(paths) {
					break
				}
				if path := paths[i]; !v.isOpen(path) && !c.server.currentView().isOpen(path) && concerned(path) {
					if run := c.claim(ctx, v, path, false); run != nil {
						run()
					}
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

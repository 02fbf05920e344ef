// Package search finds the nodes that match a pattern, in files of any size.
//
// Start reading at [Files], which shares the files among the cores, and then at
// file.go, which goes through one of them.
package search

import (
	"context"
	"errors"
	"runtime"
	"sync"

	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/internal/parallel"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Query says what to look for, and what to tell of each match.
type Query struct {
	Pattern *Pattern
	// Describe gives the Text of a match. Several goroutines call it at once, and
	// it must not keep the tree. If it is nil, matches are only counted.
	Describe func(t *tree.Tree, n tree.Node) string
}

// A Match is a node that a pattern matches.
type Match struct {
	Span         source.Span // of its subtree, in the file
	Line, Column int         // where that starts: from 1, in characters
	Text         string
}

// A Batch is the next matches of one file.
type Batch struct {
	Path    string
	Count   int
	Matches []Match // Count of them, or none if they are only counted
	// Report is set in a file's last batch. It says which trees could not be searched.
	Report *report.Report
}

// These bound the memory for matches that wait for an earlier file.
const (
	batchBytes     = 64 << 10
	batchesPerFile = 32
	filesPerCore   = 4
)

// heapPadding is the argument of [parallel.PadHeap].
const heapPadding = 4 << 20

// Files searches files on all cores. It hands over the matches in the order of
// the targets, and within a file as they are written, parents first. It stops at
// the first error that use returns.
func Files(ctx context.Context, v *store.View, targets []walk.Target, q Query, use func(Batch) error) error {
	if !q.Pattern.Usable() {
		return errors.New("the pattern has errors")
	}
	release := parallel.PadHeap(heapPadding)
	defer release()
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	type job struct {
		target  walk.Target
		batches chan Batch
	}
	cores := runtime.GOMAXPROCS(0)
	ahead := cores * filesPerCore
	jobs := make(chan job, ahead)
	defer close(jobs)
	for range min(cores, len(targets)) {
		workers.Go(func() {
			for j := range jobs {
				searchTarget(ctx, v, j.target, q, j.batches)
				close(j.batches)
			}
		})
	}

	var started []chan Batch // of the files from the current one on
	for i := range targets {
		for len(started) < ahead && i+len(started) < len(targets) {
			j := job{targets[i+len(started)], make(chan Batch, batchesPerFile)}
			started = append(started, j.batches)
			jobs <- j
		}
		for batch := range started[0] {
			if ctx.Err() != nil {
				break
			}
			err := use(batch)
			if err != nil {
				return err
			}
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		started = started[1:]
	}
	return ctx.Err()
}

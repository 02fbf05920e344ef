// Package parallel shares numbered jobs among the cores, and keeps their results
// in order. Start at [InOrder].
package parallel

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
)

// Lookahead is how many jobs may be done before the result of an earlier one is
// taken. It bounds memory, and keeps all cores busy behind a long job.
const Lookahead = 256

// InOrder calls work for each number below count, on all cores. It hands the
// results to use in order, on the caller's goroutine. It fails only if ctx ends.
func InOrder[Result any](ctx context.Context, count int, work func(i int) Result, use func(Result)) error {
	results := make([]chan Result, min(Lookahead, count))
	permits := make(chan struct{}, len(results)) // one for each job that may be started
	for i := range results {
		results[i] = make(chan Result, 1)
		permits <- struct{}{}
	}
	var started atomic.Int64
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(permits)
	for range min(runtime.GOMAXPROCS(0), count) {
		workers.Go(func() {
			for range permits {
				i := int(started.Add(1) - 1)
				if i >= count || ctx.Err() != nil {
					return
				}
				results[i%len(results)] <- work(i)
			}
		})
	}
	for i := range count {
		select {
		case r := <-results[i%len(results)]:
			if ctx.Err() != nil {
				return ctx.Err()
			}
			use(r)
			permits <- struct{}{}
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return nil
}

// PadHeap makes the garbage collector run as if the heap were larger by so many
// bytes, until the function that it returns is called. The bytes are never touched,
// and so take no memory. Without it, a stream of small jobs keeps the heap so small
// that it is collected every few jobs.
func PadHeap(bytes int) (release func()) {
	padding := make([]byte, bytes)
	return func() { runtime.KeepAlive(padding) }
}

package lsp

import (
	"context"
	"runtime"
	"runtime/metrics"
	"time"
)

const (
	// largeFile is the size from which each version's copies fill the heap quickly.
	largeFile = 1 << 20
	// slowScan is how many bytes with pointers make a collection take milliseconds.
	slowScan = 4 << 20
	// idleAfter lets the diagnostics reach the editor first.
	idleAfter = 2 * time.Millisecond
)

// collectWhileIdle gets ready for the next edit of a large file between keystrokes.
// It copies the text for that edit, and frees the last version, where the collector
// would otherwise hold a keystroke up. If that has little to scan it is better left
// alone: frequent collections give memory back to the system, to be faulted in again.
func collectWhileIdle(ctx context.Context, v *view, path string) {
	d, err := v.snapshot.Document(path)
	if err != nil || len(d.Text) < largeFile || ctx.Err() != nil {
		return
	}
	go func() {
		time.Sleep(idleAfter)
		v.snapshot.PrepareEdit(path)
		scanned := []metrics.Sample{{Name: "/gc/scan/heap:bytes"}}
		metrics.Read(scanned)
		if scanned[0].Value.Uint64() >= slowScan {
			runtime.GC()
		}
	}()
}

package lsp

import (
	"context"
	"runtime"
	"runtime/metrics"
)

const (
	// largeFile is the size from which each version's copies fill the heap quickly.
	largeFile = 1 << 20
	// slowScan is how many bytes with pointers make a collection take milliseconds.
	slowScan = 4 << 20
)

// collectWhileIdle frees the last version of a large file between keystrokes,
// where the collector would otherwise hold one up. If it has little to scan it
// is better left alone: frequent collections give memory back to the system,
// and the next edit pays to fault it in again.
func collectWhileIdle(ctx context.Context, v *view, path string) {
	d, err := v.snapshot.Document(path)
	if err != nil || len(d.Text) < largeFile || ctx.Err() != nil {
		return
	}
	scanned := []metrics.Sample{{Name: "/gc/scan/heap:bytes"}}
	metrics.Read(scanned)
	if scanned[0].Value.Uint64() >= slowScan {
		go runtime.GC()
	}
}

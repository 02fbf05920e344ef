package parallel

import (
	"context"
	"errors"
	"runtime"
	"sync/atomic"
	"testing"
)

func TestResultsComeInOrderWithinTheLookahead(t *testing.T) {
	const count = 5 * Lookahead
	var taken atomic.Int64
	work := func(i int) int {
		if i > int(taken.Load())+Lookahead {
			t.Errorf("job %d began after only %d results", i, taken.Load())
		}
		if i%7 == 0 {
			runtime.Gosched()
		}
		return i
	}
	err := InOrder(t.Context(), count, work, func(i int) {
		if want := int(taken.Load()); i != want {
			t.Errorf("got result %d, want %d", i, want)
		}
		taken.Add(1)
	})
	if err != nil || taken.Load() != count {
		t.Errorf("%d results, %v", taken.Load(), err)
	}
}

func TestNoResultFollowsCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	taken := 0
	err := InOrder(ctx, 1_000_000, func(i int) int { return i }, func(int) {
		taken++
		cancel()
	})
	if !errors.Is(err, context.Canceled) || taken != 1 {
		t.Errorf("%d results, %v", taken, err)
	}
}

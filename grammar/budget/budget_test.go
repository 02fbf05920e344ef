package budget_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/treespine/treespine/grammar/budget"
)

func TestNilBudgetHasNoLimit(t *testing.T) {
	var b *budget.Budget
	if !b.Spend(math.MaxInt32) || !b.Poll() || b.Err("counting") != nil {
		t.Error("a nil budget ran out")
	}
	if b.Spent() != 0 || b.Limit() != math.MaxInt64 || b.Aside(5).Limit() != 5 {
		t.Errorf("spent %d of %d, and set %d aside", b.Spent(), b.Limit(), b.Aside(5).Limit())
	}
}

func TestRunsOutJustPastTheLimit(t *testing.T) {
	for _, limit := range []int64{1, 100, 1 << 14, 50_000} {
		b := budget.New(t.Context(), limit)
		var allowed int64
		for b.Spend(1) {
			allowed++
		}
		var exceeded *budget.Exceeded
		if !errors.As(b.Err("counting"), &exceeded) || *exceeded != (budget.Exceeded{Task: "counting", Limit: limit}) {
			t.Errorf("limit %d: got %v", limit, b.Err("counting"))
		}
		if allowed != limit || b.Spend(0) {
			t.Errorf("limit %d: allowed %d steps, and then said %t", limit, allowed, b.Spend(0))
		}
	}
}

func TestLargestLimitIsCheckedRarely(t *testing.T) {
	b := budget.New(t.Context(), math.MaxInt64)
	checks := 0
	b.Progress = func(int64, int64) { checks++ }
	for range 1000 {
		b.Spend(1)
	}
	if checks != 1 {
		t.Errorf("checked %d times", checks)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	spending := budget.New(ctx, 0)
	polling := budget.New(ctx, 0)
	exceeded := budget.New(ctx, 1)
	spending.Spend(1)
	polling.Spend(1)
	exceeded.Spend(2)
	cancel()
	if spending.Spend(1<<14) || polling.Poll() || polling.Spend(0) || spending.Aside(10).Spend(1) {
		t.Error("work goes on after cancellation")
	}
	for _, b := range []*budget.Budget{spending, polling, exceeded} {
		if err := b.Err("counting"); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	}
}

func TestAsideIsNoLarger(t *testing.T) {
	b := budget.New(t.Context(), 10)
	for asked, want := range map[int64]int64{0: 10, 3: 3, 99: 10} {
		if got := b.Aside(asked).Limit(); got != want {
			t.Errorf("asked for %d and got %d, want %d", asked, got, want)
		}
	}
}

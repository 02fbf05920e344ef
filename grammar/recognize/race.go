package recognize

import (
	"context"
	"math"

	"github.com/treespine/treespine/grammar/budget"
)

// counting returns b, or for nil a budget without a limit that counts its steps.
func counting(b *budget.Budget) *budget.Budget {
	if b == nil {
		return budget.New(context.Background(), math.MaxInt64)
	}
	return b
}

// race has two methods take turns until one finishes or b, which pays for both
// and is not nil, runs out. Turns are counted in steps and not in time, so the same
// question always gets the same answer. It reports whether the second has won.
//
// The first runs under the budget that it is given. Each time that budget reports
// progress, the second catches up: step does a little of its work, spends from b,
// and reports whether it has finished. It does not begin until the first has spent
// headStart steps.
func race(b *budget.Budget, first func(own *budget.Budget), step func() bool, headStart int) (secondWon bool) {
	ctx, stop := context.WithCancel(context.Background())
	defer stop()
	var firstSpent, secondSpent int64
	own := budget.New(ctx, max(1, b.Limit()-b.Spent()))
	own.Progress = func(spent, _ int64) {
		if ctx.Err() != nil {
			return
		}
		b.Spend(int(spent - firstSpent))
		firstSpent = spent
		for !secondWon && secondSpent < spent && spent > max(minHeadStart, int64(headStart)) && b.Spend(1) {
			before := b.Spent()
			secondWon = step() && b.Spend(0)
			secondSpent += 1 + b.Spent() - before
		}
		if secondWon || !b.Poll() {
			stop()
		}
	}
	first(own)
	if !secondWon {
		b.Spend(int(own.Spent() - firstSpent))
	}
	return secondWon
}

// minHeadStart leaves the smallest questions to the first method alone.
const minHeadStart = 10_000

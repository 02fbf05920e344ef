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

// A rival is a method that takes turns with another.
type rival struct {
	// step does a little of its work, and reports whether it has finished.
	step func() bool
	// It begins when the other has spent headStart steps, and from then on has share
	// steps for each of the other's.
	headStart, share int64
}

// race has two methods take turns until one finishes or b, which pays for both
// and is not nil, runs out. Turns are counted in steps and not in time, so the same
// question always gets the same answer. It reports whether the second has won.
//
// The first runs under the budget that it is given. Each time that budget reports
// progress, the second catches up, and spends from b itself.
func race(b *budget.Budget, first func(own *budget.Budget), second rival) (secondWon bool) {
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
		for !secondWon && secondSpent < second.share*(spent-second.headStart) && b.Spend(1) {
			before := b.Spent()
			secondWon = second.step() && b.Spend(0)
			secondSpent += 1 + b.Spent() - before
		}
		if secondWon || !b.Poll() {
			stop()
		}
	}
	first(own)
	if !secondWon && ctx.Err() == nil {
		b.Spend(int(own.Spent() - firstSpent))
	}
	return secondWon
}

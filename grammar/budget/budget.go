// Package budget bounds work that can blow up, so that an answer is either
// exact or refused.
//
// A caller makes one [Budget] for each question, with [New]. An algorithm calls
// [Budget.Spend] in every loop that can grow, stops when that says no, and
// returns [Budget.Err]. The same calls notice that the question was cancelled.
package budget

import (
	"context"
	"fmt"
	"math"
)

// Default is the work allowed for one question. A step is a few table
// look-ups and holds at most a few words, so this is some seconds and well
// under 4 GiB.
const Default = 200_000_000

// pollEvery is how many steps pass between looks at the context: often enough
// to stop within a millisecond or so, rarely enough to cost nothing.
const pollEvery = 1 << 14

// A Budget counts the steps spent on one question. It is for one goroutine.
// A nil *Budget has no limit and counts nothing, and every method works on it.
type Budget struct {
	// Progress, if set, is called now and then with the steps spent.
	Progress func(spent, limit int64)

	ctx       context.Context
	limit     int64
	spent     int64
	nextCheck int64 // the steps at which to look at the limit and the context again
	err       error
}

// New returns a budget of limit steps, or of Default if limit is 0. It also
// runs out when ctx is done.
func New(ctx context.Context, limit int64) *Budget {
	if limit <= 0 {
		limit = Default
	}
	return &Budget{ctx: ctx, limit: limit}
}

// Limit returns the steps allowed, which for a nil budget is math.MaxInt64.
func (b *Budget) Limit() int64 {
	if b == nil {
		return math.MaxInt64
	}
	return b.limit
}

// Spent returns the steps taken so far, which for a nil budget is 0.
func (b *Budget) Spent() int64 {
	if b == nil {
		return 0
	}
	return b.spent
}

// Aside returns a budget of its own for a search that may be given up, which
// is cancelled with b and no larger.
func (b *Budget) Aside(limit int64) *Budget {
	if b == nil {
		return New(context.Background(), limit)
	}
	aside := New(b.ctx, limit)
	aside.limit = min(aside.limit, b.limit)
	return aside
}

// Spend takes n steps and reports whether the work may go on. Once it has
// said no it always does.
func (b *Budget) Spend(n int) bool {
	if b == nil {
		return true
	}
	b.spent += int64(n)
	return b.spent < b.nextCheck || b.check()
}

// Poll is Spend(0), but looks at the context at once. It is for work that is
// not charged, and is too slow to call at every step.
func (b *Budget) Poll() bool { return b == nil || b.check() }

func (b *Budget) check() bool {
	if b.err == nil {
		b.err = b.ctx.Err()
	}
	if b.err == nil && b.spent > b.limit {
		b.err = &Exceeded{Limit: b.limit}
	}
	if b.err != nil {
		b.nextCheck = math.MinInt64 // so that Spend says no from here on
		return false
	}
	if b.Progress != nil {
		b.Progress(b.spent, b.limit)
	}
	b.nextCheck = b.spent + 1 + min(pollEvery-1, b.limit-b.spent)
	return true
}

// Err returns nil while work may go on, and then the context's error or an
// *Exceeded that names the task, such as "determinizing this automaton".
func (b *Budget) Err(task string) error {
	if b == nil || b.err == nil {
		return nil
	}
	if err := b.ctx.Err(); err != nil {
		return err
	}
	return &Exceeded{Task: task, Limit: b.limit}
}

// Exceeded is the error for a question that was too costly to answer.
type Exceeded struct {
	Task  string
	Limit int64
}

func (e *Exceeded) Error() string {
	return fmt.Sprintf("%s takes more than %d steps; raise the limit with --max-work, or max-work in treespine.toml",
		e.Task, e.Limit)
}

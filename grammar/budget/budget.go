// Package budget bounds work that can blow up, so that an answer is either
// exact or refused.
package budget

import (
	"context"
	"fmt"
)

// Default is the work allowed for one question. A step is a few table
// look-ups and holds at most a few words, so this is some seconds and well
// under 4 GiB.
const Default = 200_000_000

// pollEvery is how many steps pass between looks at the context: often enough
// to stop within a millisecond or so, rarely enough to cost nothing.
const pollEvery = 1 << 14

// A Budget counts the steps spent on one question. It is for one goroutine.
// A nil *Budget has no limit.
type Budget struct {
	// Progress, if set, is called now and then with the steps spent.
	Progress func(spent, limit int64)

	ctx                context.Context
	limit, spent, poll int64
	err                error
}

// New returns a budget of limit steps, or of Default if limit is 0. It also
// runs out when ctx is done.
func New(ctx context.Context, limit int64) *Budget {
	if limit <= 0 {
		limit = Default
	}
	return &Budget{ctx: ctx, limit: limit}
}

// Limit returns the steps allowed.
func (b *Budget) Limit() int64 { return b.limit }

// Spent returns the steps taken so far.
func (b *Budget) Spent() int64 { return b.spent }

// Aside returns a budget of its own for a search that may be given up, which
// is cancelled with b and no larger.
func (b *Budget) Aside(limit int64) *Budget {
	if b == nil {
		return New(context.Background(), limit)
	}
	return New(b.ctx, min(limit, b.limit))
}

// Spend takes n steps and reports whether the work may go on. Once it has
// said no it always does.
func (b *Budget) Spend(n int) bool {
	if b == nil {
		return true
	}
	b.spent += int64(n)
	return b.spent < b.poll || b.check()
}

func (b *Budget) check() bool {
	if b.err == nil {
		b.err = b.ctx.Err()
	}
	if b.err == nil && b.spent > b.limit {
		b.err = &Exceeded{Limit: b.limit}
	}
	if b.err != nil {
		return false
	}
	if b.Progress != nil {
		b.Progress(b.spent, b.limit)
	}
	b.poll = min(b.spent+pollEvery, b.limit+1)
	return true
}

// Err returns nil while work may go on, and then the context's error or an
// *Exceeded that names the task, such as "determinizing this automaton".
func (b *Budget) Err(task string) error {
	if b == nil {
		return nil
	}
	if b.err != nil && b.ctx.Err() == nil {
		return &Exceeded{Task: task, Limit: b.limit}
	}
	return b.err
}

// Exceeded is the error for a question that was too costly to answer.
type Exceeded struct {
	Task  string
	Limit int64
}

func (e *Exceeded) Error() string {
	return fmt.Sprintf("%s takes more than %d steps; raise the limit with --max-work, or max-work in treespine.toml", e.Task, e.Limit)
}

package oracle

import (
	"context"
	"errors"
	"fmt"

	"github.com/treespine/treespine/grammar/budget"
)

// An Operation does some work under a budget, and describes its answer.
type Operation func(b *budget.Budget) (answer string, err error)

const (
	// largestLimit is enough for a small input, and is soon spent on a hard one.
	largestLimit = 300_000
	// overrun is how many steps an operation may spend once it should have
	// stopped. It covers the steps between two looks at the context, and one
	// payment in advance for work that is then not done.
	overrun = 100_000
)

// CheckBudgets runs op under budgets of many sizes, and under contexts that are
// cancelled before it starts and while it works. It returns an error unless op
// always gives the same answer or the right refusal, and stops in time. It also
// reports whether the largest budget was enough.
func CheckBudgets(op Operation) (answered bool, err error) {
	var answers []string
	for limit := int64(1); limit <= largestLimit && len(answers) == 0; limit += 3 + limit {
		answers, err = appendAnswer(answers, op, limit)
		if err != nil {
			return false, err
		}
	}
	answers, err = appendAnswer(answers, op, 2*largestLimit)
	if err != nil {
		return false, err
	}
	if len(answers) == 2 && answers[0] != answers[1] {
		return false, fmt.Errorf("a small budget gives %s, and a large one %s", answers[0], answers[1])
	}
	return len(answers) > 0, errors.Join(checkCancelledBefore(op), checkCancelledDuring(op, answers))
}

// appendAnswer appends what op says within limit, unless that is too little.
func appendAnswer(answers []string, op Operation, limit int64) ([]string, error) {
	b := budget.New(context.Background(), limit)
	answer, err := op(b)
	if b.Spent() > limit+overrun {
		return nil, fmt.Errorf("%d steps were spent of %d", b.Spent(), limit)
	}
	if _, refused := errors.AsType[*budget.Exceeded](err); refused {
		return answers, nil
	}
	if err != nil {
		answer = err.Error()
	}
	return append(answers, answer), nil
}

func checkCancelledBefore(op Operation) error {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	answer, err := op(budget.New(ctx, 0))
	if err == nil {
		return fmt.Errorf("a cancelled context gives the answer %s", answer)
	}
	return nil
}

// checkCancelledDuring cancels at the budget's first look at its context.
func checkCancelledDuring(op Operation, answers []string) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	b := budget.New(ctx, 0)
	var cancelledAt int64
	b.Progress = func(spent, _ int64) {
		cancelledAt = spent
		cancel()
	}
	answer, err := op(b)
	if b.Spent() > cancelledAt+overrun {
		return fmt.Errorf("%d steps were spent after cancellation", b.Spent()-cancelledAt)
	}
	if errors.Is(err, context.Canceled) {
		return nil
	}
	if err != nil {
		answer = err.Error()
	}
	if len(answers) == 0 || answer != answers[0] {
		return fmt.Errorf("cancelling gives %s; want one of %q, or the context's error", answer, answers)
	}
	return nil
}

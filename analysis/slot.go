package analysis

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// A slot keeps the last answers about one tree. Each says what it was an answer
// to, so snapshots can share a slot, and nothing piles up as a grammar changes.
type slot struct {
	tree    *tree.Tree
	judged  atomic.Pointer[judgement]
	charted atomic.Pointer[cachedChart]
	refused atomic.Pointer[costlyChart]
	derived atomic.Pointer[ruleUse]
}

// A question is all that an outcome depends on, besides the tree.
type question struct {
	language       *Language
	start          string
	output         *tree.Tree
	marked, reject bool
	work           int64
}

type judgement struct {
	question
	detail detail
	outcome
	searched int
}

type ruleUse struct {
	question
	rules []*grammar.Rule
}

// A cachedChart is the chart of an earlier version of a tree, with the edits not
// yet applied to it.
type cachedChart struct {
	language *Language
	chart    *recognize.Chart
	changes  []tree.Change
}

// A costlyChart says that a chart ran over its budget, so that each hover and lens
// need not spend a whole budget to learn it.
type costlyChart struct {
	language *Language
	err      *budget.Exceeded
}

// maxPendingChanges bounds the versions of a tree that wait for a check that
// typing keeps cancelling. Past it, starting afresh is no dearer.
const maxPendingChanges = 8

// spliced returns the slot for the tree that a change made of this one's.
func (s *slot) spliced(change tree.Change) *slot {
	next := &slot{tree: change.New}
	if c := s.charted.Load(); c != nil && len(c.changes) < maxPendingChanges {
		change.Old = nil
		next.charted.Store(&cachedChart{c.language, c.chart, append(slices.Clip(c.changes), change)})
	}
	return next
}

// chart returns the chart of a case, updating its slot's if there is one.
func (c *Case) chart(b *budget.Budget) (chart *recognize.Chart, err error) {
	var old *cachedChart
	if c.slot != nil && c.slot.tree == c.Tree {
		if r := c.slot.refused.Load(); r != nil && r.language == c.Language && r.err.Limit >= b.Limit() {
			return nil, r.err
		}
		old = c.slot.charted.Load()
		defer func() {
			if exceeded, ok := errors.AsType[*budget.Exceeded](err); ok {
				c.slot.refused.Store(&costlyChart{c.Language, exceeded})
			}
			if err == nil && (old == nil || old.chart != chart || len(old.changes) > 0) {
				c.slot.charted.Store(&cachedChart{language: c.Language, chart: chart})
			}
		}()
	}
	if old != nil && old.language == c.Language {
		chart = old.chart
		for _, change := range old.changes {
			chart, err = chart.Update(b, change.New, change.Splice)
			if err != nil {
				return nil, err
			}
		}
		return chart, nil
	}
	r, err := c.Language.Recognizer(b)
	if err != nil {
		return nil, err
	}
	return r.Analyze(b, c.Tree)
}

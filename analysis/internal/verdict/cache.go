package verdict

import (
	"errors"
	"slices"
	"sync/atomic"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
)

// ChartedSize is the number of nodes from which a tree keeps its chart, so that
// an edit costs the path to the root and not the whole tree.
const ChartedSize = 500

// A Cache keeps the last answers about one tree. Each says what it was an answer
// to, so snapshots can share a cache, and nothing piles up as a grammar changes.
type Cache struct {
	Tree *tree.Tree

	outcome   atomic.Pointer[cachedOutcome]
	rules     atomic.Pointer[cachedRules]
	forbidden atomic.Pointer[cachedFindings]
	chart     atomic.Pointer[cachedChart]
	tooCostly atomic.Pointer[costlyChart]
}

// A cacheKey is all that an outcome depends on, besides the tree.
type cacheKey struct {
	language       *language.Language
	start          string
	output         *tree.Tree
	marked, reject bool
	work           int64
}

type cachedOutcome struct {
	key         cacheKey
	detail      Detail
	outcome     Outcome
	repairSteps int
}

type cachedRules struct {
	key   cacheKey
	rules []*grammar.Rule
}

// A cachedChart is the chart of an earlier version of a tree, with the edits not
// yet applied to it.
type cachedChart struct {
	recognizer *recognize.Recognizer
	chart      *recognize.Chart
	changes    []tree.Change
}

// A costlyChart records that making a chart ran over its budget, so that it is
// not tried again for each hover and lens.
type costlyChart struct {
	recognizer *recognize.Recognizer
	err        *budget.Exceeded
}

// maxPendingChanges bounds the versions of a tree that wait for a check that
// typing keeps cancelling. Past it, starting afresh costs no more.
const maxPendingChanges = 8

// Edited returns the cache for the tree that a change made of this one's.
func (c *Cache) Edited(change tree.Change) *Cache {
	next := &Cache{Tree: change.New}
	if old := c.chart.Load(); old != nil && len(old.changes) < maxPendingChanges {
		change.Old = nil
		next.chart.Store(&cachedChart{old.recognizer, old.chart, append(slices.Clip(old.changes), change)})
	}
	return next
}

// Chart returns the states of a case's tree, by way of its cache if it has one.
// It is good for the case's start.
func Chart(b *budget.Budget, c *Case) (*recognize.Chart, error) {
	r, err := c.Language.Recognizer(b)
	if err != nil {
		return nil, err
	}
	r = r.For(c.Start)
	cache := c.cache
	if cache == nil || cache.Tree != c.Tree {
		return r.Analyze(b, c.Tree)
	}
	if known := cache.tooCostly.Load(); known != nil && known.recognizer == r && known.err.Limit >= b.Limit() {
		return nil, known.err
	}
	var chart *recognize.Chart
	switch old := cache.chart.Load(); {
	case old == nil || old.recognizer != r:
		chart, err = r.Analyze(b, c.Tree)
	case len(old.changes) == 0:
		return old.chart, nil
	default:
		chart, err = old.updated(b)
	}
	if exceeded, ok := errors.AsType[*budget.Exceeded](err); ok {
		cache.tooCostly.Store(&costlyChart{r, exceeded})
	}
	if err == nil {
		cache.chart.Store(&cachedChart{recognizer: r, chart: chart})
	}
	return chart, err
}

// updated applies the pending edits.
func (c *cachedChart) updated(b *budget.Budget) (chart *recognize.Chart, err error) {
	chart = c.chart
	for _, change := range c.changes {
		chart, err = chart.Update(b, change.New, change.Splice)
		if err != nil {
			return nil, err
		}
	}
	return chart, nil
}

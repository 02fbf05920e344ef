package verdict

import (
	"github.com/treespine/treespine/analysis/internal/forbid"
	"github.com/treespine/treespine/analysis/internal/language"
)

// A cachedFindings is what the checks of a language have found in a tree.
type cachedFindings struct {
	language *language.Language
	marked   bool
	work     int64

	findings []forbid.Finding
	err      error
}

// Forbidden returns the subtrees of a case that @forbid and @warn name, from its
// cache if that has them. There are none after @reject, or in a sentence. An error
// means that they are not known.
func (d *Decider) Forbidden(c *Case) ([]forbid.Finding, error) {
	if c.Tree == nil || c.Language == nil || c.Reject || c.Tree.IsSentence() || !forbid.HasChecks(c.Language) {
		return nil, nil
	}
	if c.cache != nil {
		known := c.cache.forbidden.Load()
		if known != nil && known.language == c.Language && known.marked == c.Marked && known.work == d.work {
			return known.findings, known.err
		}
	}
	findings, err := forbid.Find(d.Budget(), c.Language, c.unmarked())
	if c.cache != nil && d.ctx.Err() == nil {
		c.cache.forbidden.Store(&cachedFindings{c.Language, c.Marked, d.work, findings, err})
	}
	return findings, err
}

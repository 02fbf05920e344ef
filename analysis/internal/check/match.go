package check

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/tree"
)

// An Engine is a way to decide trees.
type Engine string

// Auto is the fastest engine that applies. CKY is Kawaharada and Fujiyoshi's
// algorithm, for linear monadic grammars.
const (
	Auto Engine = "auto"
	CKY  Engine = "cky"
)

// Match streams the verdicts of l on the trees of a file, whatever @grammar and
// @reject say. The report says why any of them is unknown.
func Match(ctx context.Context, v *store.View, path string, l *language.Language, engine Engine, use func(verdict.Verdict)) (*report.Report, error) {
	c := newFixtureCheck(ctx, bind.New(v, path, l))
	c.languageOnly = true
	if engine == Auto {
		c.decider.Match = l.Match
		c.onSifted = func(trees int) {
			for range trees {
				use(verdict.Accept)
			}
		}
	} else {
		cky, err := language.CKY(v.Budget(ctx, l.Path), l)
		if err != nil {
			return nil, err
		}
		c.decider.Match = cky.Match
	}
	r := c.stream(func(e *tree.Entry) {
		if isRejectedUnread(e) {
			c.entries++
			use(verdict.Reject)
			return
		}
		k := c.caseOf(e, nil)
		k.Reject = true // so that no time goes into explaining a rejection
		k.Output = nil
		outcome := c.decider.Decide(&k, verdict.Counted)
		if outcome.Verdict == verdict.Unknown {
			c.addFor(e, outcome.Diagnostics)
		}
		use(outcome.Verdict)
	})
	return r, ctx.Err()
}

// Package verdict decides one tree against one language, and says why it is
// rejected. The editor and the command line both come here, so they cannot
// disagree. It knows nothing of the file that the tree is in.
//
// Start reading at [Decider.Decide]. The diagnostics of a rejection are made in
// rejection.go, and sentence.go decides a @sentence.
package verdict

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/diag"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Verdict says whether a tree is in a language.
type Verdict uint8

// The verdicts. Unknown is never a guess at either of the others.
const (
	Unknown Verdict = iota
	Accept
	Reject
)

func (v Verdict) String() string { return [...]string{"unknown", "accept", "reject"}[v] }

// An Outcome is a verdict with its reasons.
type Outcome struct {
	Verdict Verdict
	// Diagnostics say why the verdict is unknown, or is a rejection that the
	// case does not expect. Their spans in the fixture count from its Offset.
	Diagnostics []source.Diagnostic

	cheapest *sentence.Parse // of a sentence that has a parse
}

// Passes reports whether the outcome is the one that the case expects.
func (o Outcome) Passes(c *Case) bool {
	return len(o.Diagnostics) == 0 && (o.Verdict == Accept && !c.Reject || o.Verdict == Reject && c.Reject)
}

// A Detail is how much is said about a rejection.
type Detail uint8

// The details, from the cheapest.
const (
	Counted  Detail = iota // only that there is one
	Prompt                 // as Located, but a large tree's spines are not searched
	Located                // each mistake
	Repaired               // each mistake, with its fixes
)

// A Matcher says whether start derives t.
type Matcher func(b *budget.Budget, t *tree.Tree, start string) (bool, error)

// A Decider decides the cases of one file. It is for one goroutine.
type Decider struct {
	// Match, if set, stands in for the default engine.
	Match Matcher

	ctx      context.Context
	work     int64
	progress func(spent, limit int64)
	suggest  bool

	detail      Detail // of the case in hand
	budget      budget.Budget
	repairSteps int // what the repairs in its outcomes have cost
}

// NewDecider returns a decider with the limits that hold for a file.
func NewDecider(ctx context.Context, v *store.View, path string) *Decider {
	return &Decider{ctx: ctx, work: v.Limits(path).Work, progress: v.Options.Progress, suggest: v.Options.Suggest}
}

// Budget starts a fresh budget in the place of the last, without allocating.
func (d *Decider) Budget() *budget.Budget {
	d.budget = *budget.New(d.ctx, d.work)
	d.budget.Progress = d.progress
	return &d.budget
}

// MayRepair reports whether the file's repairs are still within their allowance.
func (d *Decider) MayRepair() bool {
	if d.suggest {
		return d.repairSteps < repairAllowance*suggestFactor
	}
	return d.repairSteps < repairAllowance
}

// Decide returns the outcome of a case in at least the given detail, from its
// cache if that has it.
func (d *Decider) Decide(c *Case, detail Detail) Outcome {
	if c.Tree == nil || c.Language == nil {
		return Outcome{}
	}
	d.detail = detail
	if c.cache == nil {
		return d.decideAfresh(*c)
	}
	key := d.keyOf(c)
	if known := c.cache.outcome.Load(); known != nil && known.key == key && known.detail >= detail {
		d.repairSteps += known.repairSteps
		return known.outcome
	}
	before := d.repairSteps
	o := d.decideAfresh(*c)
	if o.Verdict != Reject || len(o.Diagnostics) == 0 || c.Tree.IsSentence() && detail > Counted {
		detail = Repaired // there is no more to say
	}
	if d.ctx.Err() == nil {
		c.cache.outcome.Store(&cachedOutcome{key, detail, o, d.repairSteps - before})
	}
	return o
}

// Explained is Decide, but it also says why a case with @reject is rejected.
func (d *Decider) Explained(c Case, detail Detail) Outcome {
	if !c.Reject {
		return d.Decide(&c, detail)
	}
	c.Reject = false
	c.cache = nil // it keeps the outcome with @reject
	return d.Decide(&c, detail)
}

func (d *Decider) keyOf(c *Case) cacheKey {
	return cacheKey{c.Language, c.Start, c.Output, c.Marked, c.Reject, d.work}
}

// decideAfresh picks the check that a case calls for, and returns its outcome in
// words that can be shown as they are.
func (d *Decider) decideAfresh(c Case) (o Outcome) {
	switch {
	case c.Tree.IsSentence() && c.Output == nil:
		o = d.sentence(&c)
	case c.Tree.IsSentence() && language.Transduces(c.Language):
		o = d.translatedSentence(&c)
	case language.Transduces(c.Language) && d.Match == nil && !c.Marked:
		o = d.translation(&c)
	case c.Output != nil:
		o = unknown(source.Errorf(c.Output.Span(tree.Root), source.WrongOutput,
			"only a transducer has outputs, and this is a %s", c.Language.Grammar.Kind))
	case c.Marked:
		o = d.marked(&c)
	default:
		o = d.membership(&c)
	}
	if len(o.Diagnostics) > 0 {
		o.Diagnostics = diag.Escaped(o.Diagnostics)
	}
	return o
}

func unknown(why source.Diagnostic) Outcome {
	return Outcome{Verdict: Unknown, Diagnostics: []source.Diagnostic{why}}
}

// Undecided is the outcome of a check that ran out of its budget.
func Undecided(c *Case, err error) Outcome {
	return unknown(source.Errorf(c.Tree.LabelSpan(tree.Root), source.Limit, "%v", err))
}

func (d *Decider) membership(c *Case) Outcome {
	accepted, err := d.accepts(c)
	switch {
	case err != nil:
		return Undecided(c, err)
	case accepted:
		return Outcome{Verdict: Accept}
	case c.Reject:
		return Outcome{Verdict: Reject}
	}
	return d.rejection(c)
}

func (d *Decider) accepts(c *Case) (bool, error) {
	if d.Match != nil {
		return d.Match(d.Budget(), c.Tree, c.Start)
	}
	if c.cache == nil || c.Tree.Len() < ChartedSize || language.RunsDirectly(c.Language) && c.Start == "" {
		return c.Language.Match(d.Budget(), c.Tree, c.Start)
	}
	chart, err := Chart(d.Budget(), c)
	return err == nil && chart.Accepts(c.Start), err
}

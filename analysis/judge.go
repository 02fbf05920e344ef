package analysis

import (
	"context"

	"github.com/treespine/treespine/grammar/budget"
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

// An outcome is what a judge makes of one case.
type outcome struct {
	verdict Verdict
	// diagnostics say why the verdict is unknown, or is a rejection that the
	// case does not expect. Their spans in the fixture count from its Offset.
	diagnostics []source.Diagnostic
}

func (o outcome) passes(c *Case) bool {
	return len(o.diagnostics) == 0 && (o.verdict == Accept && !c.Reject || o.verdict == Reject && c.Reject)
}

// A detail is how much is said about a rejection.
type detail uint8

const (
	counted  detail = iota // only that there is one
	located                // where it shows, found without a search
	repaired               // each mistake, with its fixes
)

// A judge decides the cases of one file, for the editor and the command line
// alike. It is for one goroutine.
type judge struct {
	ctx      context.Context
	work     int64
	progress func(spent, limit int64)
	detail   detail
	match    matcher // if set, it stands in for the default engine

	current  budget.Budget
	searched int // what the repairs in its outcomes have cost
}

func (s *Snapshot) newJudge(ctx context.Context, path string) *judge {
	return &judge{ctx: ctx, work: s.Limits(path).Work, progress: s.options.Progress}
}

// budget starts a fresh budget in the place of the last, without allocating.
func (j *judge) budget() *budget.Budget {
	j.current = *budget.New(j.ctx, j.work)
	j.current.Progress = j.progress
	return &j.current
}

func (j *judge) question(c *Case) question {
	return question{c.Language, c.Start, c.Output, c.Marked, c.Reject, j.work}
}

// outcome decides a case in at least the given detail, unless its slot knows.
func (j *judge) outcome(c *Case, d detail) outcome {
	if c.Tree == nil || c.Language == nil {
		return outcome{}
	}
	j.detail = d
	if c.slot == nil {
		return j.decide(*c)
	}
	q := j.question(c)
	if known := c.slot.judged.Load(); known != nil && known.question == q && known.detail >= d {
		j.searched += known.searched
		return known.outcome
	}
	before := j.searched
	o := j.decide(*c)
	if o.verdict != Reject || len(o.diagnostics) == 0 {
		d = repaired // there is no more to say
	}
	if j.ctx.Err() == nil {
		c.slot.judged.Store(&judgement{q, d, o, j.searched - before})
	}
	return o
}

// decide returns the outcome of a case, in words that can be shown as they are.
func (j *judge) decide(c Case) outcome {
	o := j.check(&c)
	if len(o.diagnostics) > 0 {
		o.diagnostics = escaped(o.diagnostics)
	}
	return o
}

// check picks the check that a case calls for.
func (j *judge) check(c *Case) outcome {
	switch {
	case c.Language.transduces() && j.match == nil && !c.Marked:
		return j.translation(c)
	case c.Output != nil:
		return unknown(source.Errorf(c.Output.Span(tree.Root), source.WrongOutput, "only a transducer has outputs, and this is a %s", c.Language.Grammar.Kind))
	case c.Marked:
		return j.marked(c)
	default:
		return j.membership(c)
	}
}

func unknown(why source.Diagnostic) outcome { return outcome{Unknown, []source.Diagnostic{why}} }

// undecided is the outcome of a check that ran out of its budget.
func undecided(c *Case, err error) outcome {
	return unknown(source.Errorf(c.Tree.LabelSpan(tree.Root), source.Limit, "%v", err))
}

// chartedSize is the number of nodes from which a tree keeps its chart, so that
// an edit costs the path to the root and not the whole tree.
const chartedSize = 500

func (j *judge) membership(c *Case) outcome {
	accepted, err := j.accepts(c)
	switch {
	case err != nil:
		return undecided(c, err)
	case accepted:
		return outcome{verdict: Accept}
	case c.Reject:
		return outcome{verdict: Reject}
	}
	return j.rejection(c)
}

func (j *judge) accepts(c *Case) (bool, error) {
	switch {
	case j.match != nil:
		return j.match(j.budget(), c.Tree, c.Start)
	case c.slot == nil || c.Tree.Len() < chartedSize || c.runs():
		return c.Language.Match(j.budget(), c.Tree, c.Start)
	}
	chart, err := c.chart(j.budget())
	return err == nil && chart.Accepts(c.Start), err
}

// runs reports whether a case is decided by running its machine.
func (c *Case) runs() bool { return c.Language.direct() && c.Start == "" }

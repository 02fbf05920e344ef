package grammar

import (
	"context"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

func (c *checker) checkClasses() {
	var left *Term
	for _, r := range c.g.Rules {
		if r.Left != left {
			left = r.Left
			c.checkRank(left)
		}
		c.checkLinearity(r)
		c.checkForm(r)
	}
	if c.g.Requires(Deterministic) {
		c.checkDeterminism()
	}
}

// reportViolation reports what is a warning about cost, or an error under @require.
func (c *checker) reportViolation(p Property, d source.Diagnostic, cost string) {
	if c.g.Requires(p) {
		d.Severity = source.Error
		d.Message += ", which @require " + string(p) + " forbids"
	} else {
		d.Message += ", so the grammar is not " + string(p) + ": " + cost
	}
	c.report(d, nil)
}

func (c *checker) checkRank(left *Term) {
	rank := len(left.Args)
	if rank > 0 && c.g.Requires(Regular) {
		c.report(source.Errorf(left.Span, source.NotRegular, "%s takes %s, which @require regular forbids",
			left.label(), reading.Count(rank, "parameter", "parameters")), nil)
	}
	if rank > 1 {
		extra := source.Span{Start: left.Args[1].Span.Start, End: left.Args[rank-1].Span.End}
		c.reportViolation(Monadic, source.Warningf(extra, source.Nonmonadic, "%s has %d parameters", left.label(), rank),
			"recognition is no longer at worst cubic, and each parameter raises the degree")
	}
}

func (c *checker) checkLinearity(r *Rule) {
	if len(r.Left.Args) == 0 {
		return
	}
	reported := map[string]bool{}
	for _, pair := range r.Right.parameterUses().copied {
		if first, again := pair[0], pair[1]; !reported[first.Name] {
			reported[first.Name] = true
			d := source.Warningf(again.Span, source.Nonlinear, "%s copies its parameter %s", r.Left.label(), again.label())
			d.Related = related(first.Span, first.label()+" is first used here")
			c.reportViolation(Linear, d, "recognition can take exponential time, and may answer unknown")
		}
	}
}

func (c *checker) checkForm(r *Rule) {
	if c.g.Requires(Chomsky) && !r.Is(Chomsky) {
		c.report(source.Errorf(r.Span, source.NotChomsky, "%s is not in Chomsky-like form: %s", r.brief(),
			r.expectedForm("one leaf, or B(C)", "B(C(x)), or b(C1, .., x, .., Cm)")), nil)
	}
	if c.g.Requires(Greibach) && !r.Is(Greibach) {
		c.report(source.Errorf(r.Span, source.NotGreibach, "%s is not in Greibach-like form: %s", r.brief(),
			r.expectedForm("one leaf, or b(C1, .., B1(..Bm(D)), .., Cn)", "b(C1, .., B1(..Bm(x)), .., Cn)")), nil)
	}
	if c.g.Requires(RealTime) && !r.Is(RealTime) {
		c.report(source.Errorf(r.Span, source.NotRealTime,
			"%s does not start with a terminal, which @require real-time forbids", r.brief()), nil)
	}
}

// expectedForm says what a normal form allows, by the rank of the rule.
func (r *Rule) expectedForm(rank0, rank1 string) string {
	const legend = ", where capitals are nonterminals"
	switch len(r.Left.Args) {
	case 0:
		return "the right side must be " + rank0 + legend
	case 1:
		return "the right side must be " + rank1 + legend
	}
	return r.Left.label() + " may have one parameter at most"
}

func (c *checker) checkDeterminism() {
	b := budget.New(context.Background(), 0)
	for r, other := range c.g.conflicts(b) {
		d := source.Errorf(r.Span, source.NotDeterministic,
			"%s does not start with a terminal, so no node's label selects it, which @require deterministic forbids",
			r.brief())
		if other != nil {
			d.Message = "two rules of " + r.Left.label() + " can start with " + r.Right.label() +
				", which @require deterministic forbids"
			d.Related = related(other.Span, "the other is "+other.brief())
		}
		c.report(d, nil)
	}
	if !b.Spend(0) {
		c.report(source.Errorf(c.g.Rules[0].Left.Span, source.Limit,
			"@require deterministic was not checked: too many regular expressions would have to be compared"), nil)
	}
}

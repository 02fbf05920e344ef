package check

import (
	"context"
	"slices"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/diag"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Explain explains each tree of a file under l, whatever @grammar and @reject
// say. Of the trees that cannot be read or bound, those past the limit on
// diagnostics get one explanation between them, which counts them.
func Explain(ctx context.Context, v *store.View, path string, l *language.Language, use func(*Explanation)) error {
	d, err := v.Document(path)
	if err != nil {
		return err
	}
	binder := bind.New(v, path, l)
	decider := verdict.NewDecider(ctx, v, path)
	deliver := func(x *Explanation, offset int, ds []source.Diagnostic) {
		x.Line = d.Lines().Position(offset, source.Bytes).Line + 1
		x.Report = report.InMemory(v, path, ds)
		use(x)
	}
	unchecked := report.NewFindings(v, path)
	for _, e := range binder.SupportedOnly(ctx, tree.ReadFile(d.Text, binder.ReadOptions())).Entries {
		found := binder.BindContext(ctx, e.Scope)
		c := verdict.NewCase(e, found.Usable(), found.Start, &verdict.Cache{Tree: e.Tree})
		c.Reject = false
		x := new(Explanation)
		var ds []source.Diagnostic
		switch {
		case e.Error != nil:
			ds = append(ds, *e.Error)
		case c.Language == nil:
			ds = append(ds, binder.Problem(found, e.Scope))
		case e.Tree != nil:
			ds = diag.Shifted(x.fill(decider, &c), e.Offset)
		}
		if ctx.Err() != nil {
			return ctx.Err()
		}
		omitted := x.Tree == nil && unchecked.Full()
		if x.Tree == nil {
			unchecked.Add(ds...)
		}
		if !omitted {
			deliver(x, e.Offset, ds)
		}
	}
	if count, ok := unchecked.OmittedErrors(); ok {
		deliver(new(Explanation), count.Span.Start, []source.Diagnostic{count})
	}
	return ctx.Err()
}

// fill decides a case into x, and returns its diagnostics.
func (x *Explanation) fill(decider *verdict.Decider, c *verdict.Case) []source.Diagnostic {
	outcome := decider.Decide(c, verdict.Repaired)
	if c.Tree.IsSentence() {
		x.Sentence = c.Tree
	}
	if parse := outcome.Parse(c); parse != nil {
		c = &parse.Case
		if c.Language.HasCosts() {
			x.Cost = &parse.Cost
		}
	}
	x.Tree = c.Tree
	x.Verdict = outcome.Verdict
	var marks []bool
	if c.Marked {
		x.Tree, marks = c.Tree.Unmark()
	}
	for _, d := range outcome.Diagnostics {
		n := x.Tree.NodeAt(d.Span.Start)
		if d.Code == source.Rejected && n != tree.None {
			x.Blamed = append(x.Blamed, n)
		}
	}
	var err error
	switch {
	case x.Verdict == verdict.Unknown, c.Tree.IsSentence():
	case c.HasRun():
		x.Run, err = verdict.Run(decider.Budget(), c)
	case x.Verdict == verdict.Accept:
		x.Derivation, err = decider.Derive(c)
	}
	if err != nil {
		return slices.Concat(outcome.Diagnostics, verdict.Undecided(c, err).Diagnostics)
	}
	if c.Marked && x.Derivation != nil && !slices.Equal(marks, x.marks()) {
		x.Derivation = nil // it has other spines than those that the user asks about
	}
	return outcome.Diagnostics
}

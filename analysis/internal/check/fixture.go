package check

import (
	"context"
	"fmt"

	"github.com/treespine/treespine/analysis/internal/baseline"
	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/diag"
	"github.com/treespine/treespine/analysis/internal/forbid"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A fixtureCheck turns the entries of a file into findings, whether they come
// from a stream or from memory.
type fixtureCheck struct {
	ctx          context.Context
	binder       *bind.Binder
	decider      *verdict.Decider
	findings     *report.Findings
	repairWithin source.Span // the trees that touch it get their repairs
	// onSifted, if set, lets a sieve pass over accepted trees, and is told how many.
	onSifted func(trees int)
	// languageOnly lets it pass over those that @forbid and @warn find something in, too.
	languageOnly bool

	entries, trees int
	scope          *tree.Scope          // of the last entry
	binding        *bind.Binding        // of that scope
	reported       map[source.Span]bool // where problems with scopes were

	sieve      *recognize.Sieve
	sieveScope *tree.Scope

	window      *forbid.Window       // for the comments that excuse a finding
	baseline    map[baseline.Key]int // the known findings that have not been met yet
	hasBaseline bool                 // it has been looked up
}

func newFixtureCheck(ctx context.Context, b *bind.Binder) *fixtureCheck {
	return &fixtureCheck{
		ctx:          ctx,
		binder:       b,
		decider:      verdict.NewDecider(ctx, b.View, b.Path),
		findings:     report.NewFindings(b.View, b.Path),
		repairWithin: everywhere,
	}
}

// isCancelled looks at the context now and then, as that takes longer than
// passing over an entry whose outcome is known.
func (c *fixtureCheck) isCancelled() bool { return c.entries%64 == 0 && c.ctx.Err() != nil }

// refusesFormat adds what there is to say of the file's format, and reports
// whether that is an error, after which the file is not read.
func (c *fixtureCheck) refusesFormat(head string) bool {
	d := c.binder.UnsupportedFormat(c.ctx, head)
	if d == nil {
		return false
	}
	c.findings.Add(*d)
	return d.Severity == source.Error
}

// checkEntry decides an entry, and adds what is wrong with it. The cache may be nil.
func (c *fixtureCheck) checkEntry(e *tree.Entry, cache *verdict.Cache) (verdict.Case, verdict.Outcome) {
	k := c.caseOf(e, cache)
	outcome := c.decider.Decide(&k, c.detailFor(e))
	if len(outcome.Diagnostics) > 0 {
		c.addFor(e, outcome.Diagnostics)
	} else if outcome.Verdict == verdict.Accept && e.Reject {
		c.findings.Add(unexpectedlyAccepted(e, outcome.Parse(&k)))
	}
	c.addForbidden(e, &k)
	return k, outcome
}

// caseOf counts an entry, reports its syntax error, and binds it.
func (c *fixtureCheck) caseOf(e *tree.Entry, cache *verdict.Cache) verdict.Case {
	c.entries++
	if e.Scope != c.scope {
		c.enter(e.Scope)
	}
	if e.Error != nil {
		c.findings.Add(*e.Error)
	}
	if e.Tree != nil {
		c.trees++
	}
	return verdict.NewCase(*e, c.binding.Usable(), c.binding.Start, cache)
}

// detailFor says how much to find out if an entry is rejected. The allowance for
// repairs holds back only a search of the whole file.
func (c *fixtureCheck) detailFor(e *tree.Entry) verdict.Detail {
	switch {
	case c.findings.Full():
		return verdict.Counted
	case !diag.Touches(c.repairWithin, source.Span{Start: e.Offset, End: e.End}):
		return verdict.Prompt
	case c.repairWithin == everywhere && !c.decider.MayRepair():
		return verdict.Located
	}
	return verdict.Repaired
}

// addFor adds one finding, whose spans count from the start of an entry.
func (c *fixtureCheck) addFor(e *tree.Entry, ds []source.Diagnostic) {
	c.findings.Add(diag.Shifted(ds, e.Offset)...)
}

// enter binds the trees of a scope, and says once why they cannot be checked.
func (c *fixtureCheck) enter(scope *tree.Scope) {
	c.scope = scope
	c.binding = c.binder.BindContext(c.ctx, scope)
	l := c.binding.Usable()
	if l == nil {
		c.addOnce(c.binder.Problem(c.binding, scope))
	} else if scope.Marked {
		c.requireChomsky(scope, l)
	}
}

// requireChomsky says why the trees after @marked cannot be checked, if they cannot.
func (c *fixtureCheck) requireChomsky(scope *tree.Scope, l *language.Language) {
	isChomsky, exception := language.IsChomsky(l)
	if isChomsky {
		return
	}
	d := source.Errorf(scope.MarkedSpan, source.NotChomsky, "@marked needs a grammar in Chomsky-like form, so these trees are not checked")
	if command := c.binder.View.Options.Controls.ToChomsky; command != "" {
		d.Message += "; " + command + " prints one"
	}
	if exception != nil {
		message := fmt.Sprintf("the rule %s is not in that form", source.Clip(exception.String(), language.RuleWidth))
		d.Related = []source.Related{{Path: l.Path, Span: exception.Span, Message: message}}
	}
	c.addOnce(d)
}

// addOnce adds a diagnostic, unless there is one at its place already.
func (c *fixtureCheck) addOnce(d source.Diagnostic) {
	if c.reported[d.Span] {
		return
	}
	if c.reported == nil {
		c.reported = map[source.Span]bool{}
	}
	c.reported[d.Span] = true
	c.findings.Add(d)
}

// finish takes the scope at the end of the file.
func (c *fixtureCheck) finish(last *tree.Scope) {
	if last.Grammar != "" {
		c.enter(last)
	}
	// A corpus may have only cases that are about errors, which have no tree to check.
	if c.entries == 0 && tree.Detect(c.binder.View.Head(c.binder.Path), c.binder.Path) != tree.Corpus {
		c.findings.Add(source.Warningf(source.Span{}, source.NoTrees, "this file is empty: it has no trees to check"))
	}
}

// unexpectedlyAccepted takes the parse of a sentence, or nil.
func unexpectedlyAccepted(e *tree.Entry, parse *verdict.Parse) source.Diagnostic {
	d := source.Errorf(e.RejectSpan, source.UnexpectedlyAccepted, "this tree is in the language, but @reject says that it must not be")
	switch {
	case e.Output != nil && e.Tree.IsSentence():
		d.Message = "this is a translation of the sentence, but @reject says that it must not be"
	case e.Output != nil:
		d.Message = "this is an output of the tree, but @reject says that it must not be"
	case parse != nil:
		brief := invisible.Escape(parse.Brief(verdict.OutputWidth))
		d.Message = "@reject says that this sentence must have no parse, but it has " + brief
	}
	if toggle := e.ToggleReject(); toggle != nil {
		d.Fixes = []source.Fix{{Title: "Remove @reject", Edits: toggle}}
	}
	return d
}

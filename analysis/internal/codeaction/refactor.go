package codeaction

import (
	"context"
	"slices"
	"sort"

	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/lazy"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/normal"
	"github.com/treespine/treespine/grammar/refactor"
	"github.com/treespine/treespine/tree/source"
)

const (
	// offerSteps bounds the work of finding out which changes apply at a place.
	// Editors ask whenever the cursor moves, so it is some milliseconds.
	offerSteps = 1_000_000
	// maxOfferRules is the size of grammar above which only the conversion of the
	// whole file is offered, since each other offer reads every rule.
	maxOfferRules = 5000
	// maxFixed is how many diagnostics of one file get their fixes in a report.
	maxFixed = 20
)

// A refactorer offers the changes to one grammar file.
type refactorer struct {
	*language.Language
	budget *budget.Budget
	// The conversions of the whole file, which many diagnostics share.
	inForm map[grammar.Property]*lazy.Value[Change]
}

// newRefactorer returns nil unless l is a tree grammar of which all could be read.
// It may break its @require, which is what some changes mend.
func newRefactorer(ctx context.Context, l *language.Language) *refactorer {
	if l == nil || l.Foreign || !language.IsGrammar(l) || len(l.Grammar.Broken) > 0 || language.HasSyntaxError(l) {
		return nil
	}
	return &refactorer{
		Language: l,
		budget:   budget.New(ctx, offerSteps),
		inForm:   map[grammar.Property]*lazy.Value[Change]{grammar.Chomsky: {}, grammar.Greibach: {}},
	}
}

func (f *refactorer) isSmall() bool { return len(f.Grammar.Rules) <= maxOfferRules }

// ruleAt returns the alternative at an offset, or the next one of the same left side.
func (f *refactorer) ruleAt(offset int) *grammar.Rule {
	rules := f.Grammar.Rules
	i := sort.Search(len(rules), func(i int) bool { return rules[i].Span.End >= offset })
	if i == len(rules) || !rules[i].Group.Contains(offset) {
		return nil
	}
	return rules[i]
}

// offer makes actions of the changes that are not nil.
func (f *refactorer) offer(kind ActionKind, changes ...*refactor.Change) (actions []Action) {
	for _, c := range changes {
		if c != nil {
			change := func(context.Context) (Change, error) { return f.change(c) }
			actions = append(actions, Action{Title: c.Title, Kind: kind, Change: change})
		}
	}
	return actions
}

// toForm offers to put r, and the whole file, in a normal form.
func (f *refactorer) toForm(kind ActionKind, r *grammar.Rule, form grammar.Property) (actions []Action) {
	g := f.Grammar
	if !g.Is(grammar.Linear) || !g.Is(grammar.Monadic) {
		return nil
	}
	if !r.Is(form) && f.isSmall() {
		actions = f.offer(kind, refactor.RuleToForm(f.budget, g, r, form))
	}
	change := func(ctx context.Context) (Change, error) {
		return f.inForm[form].Try(func() (Change, error) {
			c, err := refactor.ToForm(language.NewBudget(ctx, f.Language), g, form)
			if err != nil {
				return Change{}, err
			}
			return f.change(c)
		})
	}
	return append(actions, Action{Title: "Put the grammar in " + normal.Name(form), Kind: kind, Change: change})
}

func (f *refactorer) change(c *refactor.Change) (Change, error) {
	es, err := c.Edits(f.Text)
	return Change{Edits: es}, err
}

// fixes returns those that mend a diagnostic about a grammar's class or form.
func (f *refactorer) fixes(d source.Diagnostic) []Action {
	r := f.ruleAt(d.Span.Start)
	switch {
	case r == nil:
	case d.Code == source.NotChomsky:
		return f.toForm(QuickFix, r, grammar.Chomsky)
	case d.Code == source.NotGreibach:
		return f.toForm(QuickFix, r, grammar.Greibach)
	case d.Code == source.Nonlinear && f.isSmall():
		return f.offer(QuickFix, refactor.Mend(f.budget, f.Grammar, r, grammar.Linear)...)
	case d.Code == source.Nonmonadic && f.isSmall():
		return f.offer(QuickFix, refactor.Mend(f.budget, f.Grammar, r, grammar.Monadic)...)
	}
	return nil
}

// refactorings returns the changes that can be made at a span, with no fault to mend.
func (f *refactorer) refactorings(at source.Span) (actions []Action) {
	g := f.Grammar
	r := f.ruleAt(at.Start)
	if r == nil {
		return nil
	}
	if f.isSmall() {
		actions = f.offer(Extract, refactor.Extract(g, r, at))
		for t := range grammar.NewTerm(grammar.Sequence, "", r.Left, r.Right).All() {
			if t.Op == grammar.Nonterminal && t.NameSpan.Contains(at.Start) {
				actions = append(actions, f.offer(Inline, refactor.Inline(f.budget, g, t.Name))...)
			}
		}
		if r.Left.Span.Contains(at.Start) {
			actions = append(actions, f.offer(Refactor, refactor.DropParameters(f.budget, g, r.Left.Name))...)
		}
	}
	if g.Requires(grammar.Chomsky) || g.Requires(grammar.Greibach) {
		return actions
	}
	// The Chomsky-like form has parameters, and rules that start with a nonterminal.
	if !g.Is(grammar.Chomsky) && !g.Requires(grammar.Regular) && !g.Requires(grammar.RealTime) && !g.Requires(grammar.Deterministic) {
		actions = append(actions, f.toForm(Refactor, r, grammar.Chomsky)...)
	}
	if !g.Is(grammar.Greibach) {
		actions = append(actions, f.toForm(Refactor, r, grammar.Greibach)...)
	}
	return actions
}

// grammarRefactorings offers the changes that keep a grammar's language.
func grammarRefactorings(ctx context.Context, q *Query) (actions []Action) {
	f := newRefactorer(ctx, q.Language)
	if f == nil {
		return nil
	}
	offered := map[string]bool{}
	add := func(a Action) {
		if !offered[a.Title] {
			offered[a.Title] = true
			actions = append(actions, a)
		}
	}
	for i, d := range q.Diagnostics[:min(len(q.Diagnostics), maxFixed)] {
		for rank, a := range f.fixes(d) {
			a.Fixes = &q.Diagnostics[i]
			a.Preferred = rank == 0
			add(a)
		}
	}
	for _, a := range f.refactorings(q.At) {
		add(a)
	}
	return actions
}

// WithFixes returns the diagnostics of a grammar, the first few with the fixes
// that an editor would work out only when asked.
func WithFixes(ctx context.Context, l *language.Language) []source.Diagnostic {
	ds := slices.Clone(l.Diagnostics())
	f := newRefactorer(ctx, l)
	fixed := 0
	for i := 0; f != nil && f.isSmall() && i < len(ds) && fixed < maxFixed && ctx.Err() == nil; i++ {
		var fixes []source.Fix
		actions := f.fixes(ds[i])
		for _, a := range actions {
			if change, err := a.Change(ctx); err == nil {
				fixes = append(fixes, source.Fix{Title: a.Title, Edits: change.Edits})
			}
		}
		if len(fixes) < len(actions) {
			break // each further try would be as costly
		}
		if len(fixes) > 0 {
			ds[i].Fixes = append(fixes, ds[i].Fixes...)
			fixed++
		}
	}
	return ds
}

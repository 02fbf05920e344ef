package codeaction

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/project"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree/source"
)

// starterFixtures offers to write a first tree file for a grammar that has none of its name.
func starterFixtures(_ context.Context, q *Query) []Action {
	l := q.Language
	if l == nil || !l.Usable() || !filepath.IsAbs(l.Path) {
		return nil
	}
	path := filepath.Join(filepath.Dir(l.Path), files.Stem(l.Path)+".tree")
	if q.View.Exists(path) {
		return nil
	}
	change := func(ctx context.Context) (Change, error) {
		text, err := language.StarterFixture(q.View.Budget(ctx, l.Path), l)
		if err != nil {
			return Change{}, err
		}
		return creation(path, text), nil
	}
	return []Action{{Title: "Write starter fixtures", Kind: Source, Change: change}}
}

// expectOutput offers to add => and the output to an input that has just one.
func expectOutput(ctx context.Context, q *Query) []Action {
	if q.Fixture == nil {
		return nil
	}
	c, ok := q.Fixture.CaseAt(q.At.Start)
	if !ok || c.Tree == nil || c.Output != nil || c.Reject || !c.Tree.Notation().Writable() {
		return nil
	}
	if c.Language == nil || c.Language.Transducer() == nil {
		return nil
	}
	text, brief, ok := onlyOutput(budget.New(ctx, verdict.OfferWork), &c)
	if !ok {
		return nil
	}
	edit := source.Edit{Span: source.Span{Start: c.End, End: c.End}, Text: " => " + text}
	return []Action{{Title: "Expect the output " + brief, Kind: Refactor, Change: knownEdits(edit)}}
}

// onlyOutput returns the output of a case in full and in brief, if it has just one.
func onlyOutput(b *budget.Budget, c *verdict.Case) (text, brief string, ok bool) {
	if c.Tree.IsSentence() {
		text, unique, err := verdict.Translation(b, c)
		return text, source.Clip(text, verdict.OutputWidth/2), unique && err == nil
	}
	var only *transducer.Output
	for output, err := range transducer.Apply(b, c.Tree, verdict.Transducer(c)) {
		if err != nil || only != nil {
			return "", "", false
		}
		only = &output
	}
	if only == nil {
		return "", "", false
	}
	text, err := verdict.SpellOutput(b, *only, c.Tree.Notation())
	return text, only.Brief(verdict.OutputWidth / 2), err == nil
}

// inferGrammar offers a first grammar to a fixture that has none, under the name
// by which the fixture will find it.
func inferGrammar(_ context.Context, q *Query) []Action {
	f := q.Fixture
	if f == nil || !filepath.IsAbs(f.Path) || len(f.File.Entries) == 0 {
		return nil
	}
	scope := f.File.ScopeAt(q.At.Start + 1)
	if scope.Grammar == "" {
		scope = f.File.Entries[0].Scope
	}
	binder := fixture.Binder(f)
	found := binder.Bind(scope)
	path := found.Path
	if path == "" {
		path = filepath.Join(filepath.Dir(f.Path), files.Stem(f.Path)+".tg")
	} else if !errors.Is(found.Err, fs.ErrNotExist) {
		return nil
	}
	change := func(ctx context.Context) (Change, error) {
		var examples project.Examples
		examples.Add(f)
		text, err := project.Infer(ctx, q.View, f.Path, &examples, false)
		if err != nil {
			return Change{}, err
		}
		return creation(path, strings.ReplaceAll(text, "\n", source.LineEnd(f.Text))), nil
	}
	action := Action{Title: "Infer " + binder.Spell(path) + " from these trees", Kind: Source, Change: change}
	unbound := slices.IndexFunc(q.Diagnostics, func(d source.Diagnostic) bool { return d.Code == source.NoGrammar })
	if unbound >= 0 {
		action.Kind = QuickFix
		action.Fixes = &q.Diagnostics[unbound]
	}
	return []Action{action}
}

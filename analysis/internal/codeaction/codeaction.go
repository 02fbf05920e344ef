// Package codeaction makes the fixes and refactorings that an editor offers at a
// place. It is given the diagnostics there, and checks no file itself.
//
// Start reading at providers: a new action is a function in that list.
package codeaction

import (
	"context"

	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

// An ActionKind says which of an editor's menus an action belongs in.
type ActionKind uint8

// The kinds of action. Source actions concern a whole file.
const (
	QuickFix ActionKind = iota
	Refactor
	Extract
	Inline
	Source
)

// An Action is something that an editor offers to do.
type Action struct {
	Title     string
	Kind      ActionKind
	Fixes     *source.Diagnostic // what a QuickFix mends
	Preferred bool
	// Change works out the edits. That can be costly, so it waits to be asked.
	Change func(ctx context.Context) (Change, error)
}

// A Change is what an action does to the workspace.
type Change struct {
	Edits  []source.Edit // an empty Path is the file that was asked about
	Create []store.NewFile
}

// knownEdits is the Change of an action whose edits are already worked out.
func knownEdits(edits ...source.Edit) func(context.Context) (Change, error) {
	return func(context.Context) (Change, error) { return Change{Edits: edits}, nil }
}

func creation(path, text string) Change {
	return Change{Create: []store.NewFile{{Path: path, Text: text}}}
}

// A Query asks what can be done at a place in a file.
type Query struct {
	View        *store.View
	At          source.Span
	Language    *language.Language  // set in a grammar file, even one with errors
	Fixture     *fixture.Fixture    // set in a tree file
	Diagnostics []source.Diagnostic // those at the place
}

// providers offer the actions, in the order in which they are listed.
var providers = []func(context.Context, *Query) []Action{
	grammarRefactorings,
	diagnosticFixes,
	requirementFixes,
	starterFixtures,
	automatonConversions,
	transducerConversions,
	expectOutput,
	insertParse,
	inferGrammar,
	forbidNode,
}

// At returns what can be done at a span of a file, which has these diagnostics.
func At(ctx context.Context, v *store.View, path string, at source.Span, ds []source.Diagnostic) ([]Action, error) {
	d, err := v.Document(path)
	if err != nil {
		return nil, err
	}
	q := &Query{View: v, At: at, Diagnostics: ds}
	switch d.Kind {
	case store.GrammarFile:
		q.Language, err = language.Load(v, path)
	case store.FixtureFile:
		q.Fixture, err = fixture.Load(v, path)
	}
	if err != nil {
		return nil, err
	}
	var actions []Action
	for _, provide := range providers {
		actions = append(actions, provide(ctx, q)...)
	}
	return actions, ctx.Err()
}

// diagnosticFixes offers the fixes that came with the diagnostics.
func diagnosticFixes(_ context.Context, q *Query) (actions []Action) {
	for i, d := range q.Diagnostics {
		for rank, fix := range d.Fixes {
			actions = append(actions, Action{
				Title:     fix.Title,
				Fixes:     &q.Diagnostics[i],
				Preferred: rank == 0,
				Change:    knownEdits(fix.Edits...),
			})
		}
	}
	return actions
}

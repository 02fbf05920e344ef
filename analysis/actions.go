package analysis

import (
	"context"
	"slices"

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
	Create []NewFile
}

// A NewFile is a file that does not exist yet.
type NewFile struct{ Path, Text string }

// edits is the Change of an action whose edits are already known.
func edits(es ...source.Edit) func(context.Context) (Change, error) {
	return func(context.Context) (Change, error) { return Change{Edits: es}, nil }
}

// An actionQuery asks what can be done at a place in a file.
type actionQuery struct {
	ctx         context.Context
	snapshot    *Snapshot
	at          source.Span
	language    *Language           // set in a grammar file, even one with errors
	fixture     *Fixture            // set in a tree file
	diagnostics []source.Diagnostic // those that touch at
}

// actionProviders offer the actions, in the order in which they are listed.
var actionProviders = []func(q *actionQuery) []Action{
	grammarRefactorings,
	diagnosticFixes,
	requirementFixes,
	starterFixtures,
	constructionActions,
	transducerActions,
	expectOutput,
	inferAction,
}

// Actions returns what can be done at a span of a file.
func (s *Snapshot) Actions(ctx context.Context, path string, at source.Span) ([]Action, error) {
	d, err := s.Document(path)
	if err != nil {
		return nil, err
	}
	q := &actionQuery{ctx: ctx, snapshot: s, at: at}
	switch d.Kind {
	case GrammarFile:
		q.language, err = s.Language(path)
	case FixtureFile:
		q.fixture, err = s.Fixture(path)
	}
	if err == nil {
		q.diagnostics, err = q.diagnosticsAt(path)
	}
	if err != nil {
		return nil, err
	}
	var actions []Action
	for _, provide := range actionProviders {
		actions = append(actions, provide(q)...)
	}
	return actions, ctx.Err()
}

// diagnosticsAt repairs only the trees that the query touches. That can move a
// rejection away from the cursor, and then the tree's mistakes stand in for it.
func (q *actionQuery) diagnosticsAt(path string) ([]source.Diagnostic, error) {
	shown, err := q.snapshot.Diagnostics(q.ctx, path, Quick)
	if err != nil {
		return nil, err
	}
	all := shown
	if NeedsRepair(shown) {
		all, err = q.snapshot.diagnostics(q.ctx, path, q.at)
	}
	here := touching(all, q.at)
	if q.fixture != nil && NeedsRepair(touching(shown, q.at)) && !NeedsRepair(here) {
		if c, ok := q.fixture.CaseAt(q.at.Start); ok {
			here = touching(all, source.Span{Start: c.Offset, End: c.End})
		}
	}
	return here, err
}

func touching(ds []source.Diagnostic, at source.Span) []source.Diagnostic {
	return slices.DeleteFunc(slices.Clone(ds), func(d source.Diagnostic) bool { return !touches(d.Span, at) })
}

func touches(a, b source.Span) bool { return a.Start <= b.End && b.Start <= a.End }

// diagnosticFixes offers the fixes that came with the diagnostics.
func diagnosticFixes(q *actionQuery) (actions []Action) {
	for i, d := range q.diagnostics {
		for rank, fix := range d.Fixes {
			actions = append(actions, Action{Title: fix.Title, Fixes: &q.diagnostics[i], Preferred: rank == 0, Change: edits(fix.Edits...)})
		}
	}
	return actions
}

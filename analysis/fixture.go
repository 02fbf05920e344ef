package analysis

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/recognize"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Fixture is a tree file with its grammars. Goroutines may share it.
type Fixture struct {
	*Document
	File *tree.File

	binder *binder
	slots  []*slot
	broken *slot // of the tree that is being edited, while it has a syntax error
}

// A Case is an entry of a fixture, with what it is checked against.
type Case struct {
	tree.Entry
	Language *Language // nil if none is bound, or it cannot be used
	Start    string    // empty for the language's own

	slot *slot // nil in a stream
}

// Fixture reads a file as trees, whatever its name. It fails only if there is
// no text to read.
func (s *Snapshot) Fixture(path string) (*Fixture, error) {
	r := s.fixtures.get(path, func() result[*Fixture] {
		d, err := s.Document(path)
		if err != nil {
			return result[*Fixture]{err: err}
		}
		b := s.newBinder(path, nil)
		p := d.parseFor(b)
		f := &Fixture{Document: d, File: p.file.WithRanks(b.ranks), binder: b, slots: p.slots, broken: p.broken}
		return result[*Fixture]{value: f.supportedOnly()}
	})
	return r.value, r.err
}

// Cases yields the entries that have a tree.
func (f *Fixture) Cases() iter.Seq[Case] {
	return func(yield func(Case) bool) {
		var scope *tree.Scope
		var found *binding
		for i, e := range f.File.Entries {
			if e.Scope != scope {
				scope = e.Scope
				found = f.binder.bind(e.Grammar, e.Start)
			}
			if e.Tree != nil && !yield(Case{e, found.usable(), found.start, f.slots[i]}) {
				return
			}
		}
	}
}

// CaseAt returns the entry that a cursor touches. Its Tree is nil if it has a
// syntax error.
func (f *Fixture) CaseAt(offset int) (Case, bool) {
	i, ok := f.File.EntryAt(offset)
	if !ok {
		return Case{}, false
	}
	e := f.File.Entries[i]
	found := f.binder.bind(e.Grammar, e.Start)
	return Case{e, found.usable(), found.start, f.slots[i]}, true
}

// LanguageAt returns the grammar and start that hold at an offset, between
// trees too. The language may have errors, and is nil if none can be read.
func (f *Fixture) LanguageAt(offset int) (l *Language, start string) {
	scope := f.File.ScopeAt(offset + 1) // a directive that starts there counts
	found := f.binder.bind(scope.Grammar, scope.Start)
	return found.language, found.start
}

// Spell returns a path as @grammar would name it in this file.
func (f *Fixture) Spell(path string) string { return directivePath(f.binder.name(path)) }

// ConfiguredStart returns where treespine.toml names a start of l for this
// file, as an edit that changes nothing.
func (f *Fixture) ConfiguredStart(l *Language) (source.Edit, bool) {
	b := f.binder
	if b.set == nil || b.set.start.value == "" || b.set.grammar.value == "" {
		return source.Edit{}, false
	}
	grammar, _ := b.snapshot.locate(b.config.path, b.set.grammar.value)
	if !b.snapshot.SameFile(grammar, l.Path) {
		return source.Edit{}, false
	}
	return source.Edit{Path: b.config.path, Span: b.set.start.span, Text: b.set.start.value}, true
}

// grammars returns the paths of the grammars that the file is bound to, whether
// or not they exist.
func (f *Fixture) grammars() []string { return f.binder.findAll(f.grammarArguments()) }

// grammarArguments returns the distinct arguments of @grammar, with an empty one
// if trees can come before the first.
func (f *Fixture) grammarArguments() []string {
	var arguments []string
	if len(f.File.Entries) == 0 || f.File.Entries[0].Grammar == "" {
		arguments = append(arguments, "")
	}
	for _, d := range f.File.Directives {
		if d.Name == "grammar" {
			arguments = append(arguments, d.Argument)
		}
	}
	slices.Sort(arguments)
	return slices.Compact(arguments)
}

// Passes reports whether a case is as its fixture says it should be.
func (f *Fixture) Passes(ctx context.Context, c Case) bool {
	return f.newJudge(ctx).outcome(&c, counted).passes(&c)
}

// Chart returns the states of a case's tree. It is kept, and an edit within the
// tree updates it.
func (f *Fixture) Chart(ctx context.Context, c Case) (*recognize.Chart, error) {
	if c.Tree == nil || c.Language == nil {
		return nil, errors.New("there is no tree, or no grammar for it")
	}
	return c.chart(f.newJudge(ctx).budget())
}

// CursorAt returns the cursor at an offset. If its tree is large it comes with a
// chart, from what is known already, and may be abridged.
func (f *Fixture) CursorAt(ctx context.Context, offset int) (c tree.Cursor, chart *recognize.Chart, ok bool) {
	c, ok = f.File.AbridgedCursorAt(offset)
	if ok && !c.InOutput {
		chart = f.chartAt(ctx, c)
	}
	if chart == nil && c.Whole != nil {
		c, ok = f.File.CursorAt(offset)
	}
	return c, chart, ok
}

// chartAt returns nil unless the state engine has read the cursor's tree.
func (f *Fixture) chartAt(ctx context.Context, c tree.Cursor) *recognize.Chart {
	whole := cmp.Or(c.Whole, c.Tree)
	j := f.newJudge(ctx)
	k := Case{Entry: tree.Entry{Tree: whole}, Language: f.binder.bind(c.Grammar, c.Start).usable(), slot: f.broken}
	if here, ok := f.CaseAt(c.Span.Start); ok && here.Tree == whole {
		k.slot = here.slot
	}
	if k.slot == nil || k.slot.tree != whole || whole.Len() < chartedSize || c.Marked || k.Language == nil || k.Language.Repairer(j.budget()) == nil {
		return nil
	}
	chart, err := k.chart(j.budget())
	if err == nil && c.Whole != nil {
		chart, _ = chart.Abridge(j.budget(), c) // a chart only saves time
	}
	return chart
}

func (f *Fixture) newJudge(ctx context.Context) *judge {
	return f.binder.snapshot.newJudge(ctx, f.Path)
}

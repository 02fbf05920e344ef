// Package bind finds the grammar that the trees of a fixture are checked against,
// and says why there is none.
//
// Start reading at [Binder.Bind]. The order of the places that it looks in is in
// search.go, and its diagnostics are in problem.go.
package bind

import (
	"cmp"
	"context"
	"path/filepath"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/lazy"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Binder finds the grammars of one fixture. Goroutines may share it.
type Binder struct {
	View *store.View
	Path string // of the fixture
	store.TableMatch

	forced   *language.Language // if set, the grammar of every tree
	bindings lazy.Map[bindingKey, *Binding]

	// A file may have thousands of scopes with one problem, and its fixes take a search.
	unboundWarning lazy.Value[source.Diagnostic]
	replacements   lazy.Map[string, []string] // for a grammar that does not exist
}

// A Choice is what a fixture itself says of the grammar of some trees. The zero
// value says nothing.
type Choice struct {
	Grammar  string // the argument of @grammar
	Language string // that of :language, in a tree-sitter corpus
}

// ChoiceOf returns the choice that holds in a scope.
func ChoiceOf(scope *tree.Scope) Choice { return Choice{scope.Grammar, scope.Language} }

type bindingKey struct {
	Choice
	start string
}

// A Binding is what the trees under one @grammar and @start are checked against.
type Binding struct {
	Path     string             // of the grammar; empty if none was found
	Language *language.Language // nil if it cannot be read
	Start    string
	Err      error // why Language is nil

	badStart      bool
	ranks         map[string]int       // of the names that a start may be
	nearestStarts lazy.Value[[]string] // those that a bad start may have meant
}

// Usable returns the language if it can decide the trees, and else nil.
func (b *Binding) Usable() *language.Language {
	if b.Language == nil || !b.Language.Usable() || b.badStart {
		return nil
	}
	return b.Language
}

// New returns the binder of a fixture. If forced is not nil, it is the grammar
// of every tree.
func New(v *store.View, path string, forced *language.Language) *Binder {
	return &Binder{View: v, Path: path, TableMatch: v.TableFor(path), forced: forced}
}

// Bind returns what the trees of a scope are checked against.
func (b *Binder) Bind(scope *tree.Scope) *Binding { return b.BindContext(context.Background(), scope) }

// BindContext is Bind for a caller that may give up, since an @start can take
// building a machine's core grammar. If ctx ends, the binding is not usable.
func (b *Binder) BindContext(ctx context.Context, scope *tree.Scope) *Binding {
	return b.bind(ctx, ChoiceOf(scope), scope.Start)
}

// Named returns the language that an argument of @grammar leads to, or nil.
func (b *Binder) Named(argument string) *language.Language {
	return b.bind(context.Background(), Choice{Grammar: argument}, "").Language
}

func (b *Binder) bind(ctx context.Context, choice Choice, start string) *Binding {
	found, err := b.bindings.At(bindingKey{choice, start}).Try(func() (*Binding, error) { return b.newBinding(ctx, choice, start) })
	if err != nil {
		return &Binding{Err: err}
	}
	return found
}

func (b *Binder) newBinding(ctx context.Context, choice Choice, start string) (*Binding, error) {
	result := b.search(choice)
	found := &Binding{Path: result.path, Start: cmp.Or(start, result.start), Language: b.forced, Err: result.err}
	if found.Path != "" && b.forced == nil {
		found.Language, found.Err = language.Load(b.View, found.Path)
	}
	if found.Usable() == nil || found.Start == "" {
		return found, nil
	}
	ranks, err := language.Nonterminals(ctx, found.Language)
	rank, isKnown := ranks[found.Start]
	found.ranks = ranks
	found.badStart = !isKnown || rank != 0
	return found, err
}

// Tag returns the member that labels an object in JSON, or "" for the default.
func (b *Binder) Tag() string {
	if b.Table == nil {
		return b.View.Options.Tag
	}
	return cmp.Or(b.View.Options.Tag, b.Table.Tag)
}

// Notation returns the one that treespine.toml names, if any.
func (b *Binder) Notation() tree.Notation {
	if b.Table == nil {
		return ""
	}
	return b.Table.Notation
}

// Ranks returns those of the grammar that an argument of @grammar leads to.
func (b *Binder) Ranks(named string) tree.RankFunc {
	l := b.Named(named)
	if l == nil {
		return nil
	}
	return language.Ranks(l)
}

// ReadOptions says how the fixture is read.
func (b *Binder) ReadOptions() tree.Options {
	return tree.Options{Path: b.Path, Notation: b.Notation(), Tag: b.Tag(), Ranks: b.Ranks}
}

// StreamOptions is ReadOptions for a file that is not in memory.
func (b *Binder) StreamOptions() tree.Options {
	o := b.ReadOptions()
	o.MaxTreeSize = int(b.View.Limits(b.Path).FileSize)
	return o
}

// Spell returns a path as the fixture would name it.
func (b *Binder) Spell(path string) string {
	if !filepath.IsAbs(b.Path) {
		return filepath.ToSlash(path)
	}
	return files.Relative(filepath.Dir(b.Path), path)
}

// Inputs returns the files and folders in which the binder has looked for grammars.
func (b *Binder) Inputs() []string {
	var choices []Choice
	for _, key := range b.bindings.Keys() {
		choices = append(choices, key.Choice)
	}
	return b.InputsFor(choices)
}

// InputsFor is Inputs for some choices.
func (b *Binder) InputsFor(choices []Choice) []string {
	paths := b.TableInputs()
	for _, choice := range choices {
		result := b.search(choice)
		paths = append(paths, result.path)
		paths = append(paths, result.tried...)
	}
	return files.Watchable(paths)
}

// TableInputs returns the name by which a table binds the file, if that is not its own.
func (b *Binder) TableInputs() []string {
	if b.Table == nil || b.Name == b.Path {
		return nil
	}
	return []string{b.Name}
}

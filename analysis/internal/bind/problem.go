package bind

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Problem says why a binding cannot decide the trees of a scope.
func (b *Binder) Problem(found *Binding, scope *tree.Scope) source.Diagnostic {
	at := scope.GrammarSpan
	if b.forced != nil || b.View.Options.Grammar != "" {
		at = source.Span{}
	}
	name := b.Spell(found.Path)
	switch {
	case found.Path == "" && found.Err != nil:
		return source.Errorf(at, source.NoGrammar, "%v", found.Err)
	case found.Path == "":
		return b.unboundWarning.Get(b.unbound)
	case errors.Is(found.Err, fs.ErrNotExist):
		return b.missing(found.Path, at)
	case found.Err != nil:
		return source.Errorf(at, source.NoGrammar, "cannot read the grammar %s: %v", name, found.Err)
	case found.badStart:
		return b.badStart(found, scope)
	}
	d := source.Errorf(at, source.NoGrammar, "the grammar %s has errors, so these trees are not checked", name)
	all := found.Language.Diagnostics()
	first := all[slices.IndexFunc(all, func(d source.Diagnostic) bool { return d.Severity == source.Error })]
	d.Related = []source.Related{{Path: found.Language.Path, Span: first.Span, Message: first.Message}}
	return d
}

func (b *Binder) unbound() source.Diagnostic {
	ways := "with @grammar, or in " + config.Name
	if control := b.View.Options.Controls.Grammar; control != "" {
		ways = fmt.Sprintf("with @grammar, in %s, or with %s", config.Name, control)
	}
	d := source.Warningf(source.Span{}, source.NoGrammar, "no grammar is bound, so these trees are not checked; name one %s", ways)
	head := b.View.Head(b.Path)
	if !cmp.Or(b.Notation(), tree.Detect(head, b.Path)).Writable() {
		return d // another tool's file has no room for a directive
	}
	for _, path := range b.candidates(files.Stem(b.Path)) {
		line := "@grammar " + language.DirectivePath(b.Spell(path)) + source.LineEnd(head)
		d.Fixes = append(d.Fixes, source.Fix{Title: "Bind " + b.Spell(path), Edits: []source.Edit{{Text: line}}})
	}
	return d
}

func (b *Binder) missing(path string, at source.Span) source.Diagnostic {
	d := source.Errorf(at, source.NoGrammar, "the grammar %s does not exist, so these trees are not checked", b.Spell(path))
	if at == (source.Span{}) {
		if b.Table != nil && b.Table.Grammar.Value == path {
			d.Related = []source.Related{{Path: b.Config.Path, Span: b.Table.Grammar.Span, Message: "it is named here"}}
		}
		return d
	}
	others := b.replacements.Get(path, func() []string { return b.candidates(files.Stem(path), filepath.Dir(path)) })
	for _, other := range others {
		edit := source.Edit{Span: at, Text: language.DirectivePath(b.Spell(other))}
		d.Fixes = append(d.Fixes, source.Fix{Title: "Bind " + b.Spell(other), Edits: []source.Edit{edit}})
	}
	return d
}

// maxCandidates is how many grammars are offered for a fixture that has none.
const maxCandidates = 5

// candidates returns the grammars around the fixture and in some more folders:
// those with a name like the given one, or else any.
func (b *Binder) candidates(like string, folders ...string) []string {
	if filepath.IsAbs(b.Path) {
		folder := filepath.Dir(b.Path)
		folders = append(folders, folder, filepath.Dir(folder))
	}
	var paths, all []string
	for _, folder := range append(folders, b.View.Roots...) {
		beside := b.View.GrammarsIn(folder)
		paths = append(paths, beside.ByStem[like]...)
		for _, stem := range source.Nearest(like, slices.Sorted(maps.Keys(beside.ByStem))) {
			paths = append(paths, beside.ByStem[stem]...)
		}
		all = append(all, beside.Paths...)
	}
	if len(paths) == 0 {
		paths = all
	}
	var best []string
	for _, path := range paths {
		isSame := func(other string) bool { return b.View.Names.Same(path, other) }
		if len(best) < maxCandidates && !slices.ContainsFunc(best, isSame) {
			best = append(best, path)
		}
	}
	return best
}

func (b *Binder) badStart(found *Binding, scope *tree.Scope) source.Diagnostic {
	ranks := found.ranks
	d := source.Errorf(scope.StartSpan, source.NoGrammar,
		"%s has no nonterminal %s, so these trees are not checked", b.Spell(found.Path), found.Start)
	if ranks[found.Start] > 0 {
		d.Code = source.RankMismatch
		d.Message = fmt.Sprintf("%s has a parameter, so it derives no whole trees and cannot be a start", found.Start)
	}
	edit := source.Edit{Span: scope.StartSpan}
	if scope.Start == "" {
		edit = source.Edit{Path: b.Config.Path, Span: b.Table.Start.Span}
		d.Related = []source.Related{{Path: edit.Path, Span: edit.Span, Message: "it is named here"}}
	}
	nearest := found.nearestStarts.Get(func() []string { return source.Nearest(found.Start, slices.Sorted(maps.Keys(ranks))) })
	for _, name := range nearest {
		if ranks[name] == 0 {
			edit.Text = name
			d.Fixes = append(d.Fixes, source.Fix{Title: "Replace with " + name, Edits: []source.Edit{edit}})
		}
	}
	return d
}

package analysis

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A binder finds the grammars of one fixture. Goroutines may share it.
type binder struct {
	snapshot *Snapshot
	path     string
	table              // of treespine.toml, if one names the file
	forced   *Language // if set, the grammar of every tree
	bindings memo[[2]string, *binding]

	// A file may have thousands of scopes with one problem, and its fixes take a search.
	unboundWarning lazy[source.Diagnostic]
	replacements   memo[string, []string] // for a grammar that does not exist
}

// A binding is what the trees under one @grammar and @start are checked against.
type binding struct {
	path     string    // of the grammar; empty if none was found
	language *Language // nil if it cannot be read
	start    string
	err      error // why language is nil
	badStart bool
	starts   lazy[[]string] // those that a bad start may have meant
}

// usable returns the language if it can decide the trees, and else nil.
func (b *binding) usable() *Language {
	if b.language == nil || !b.language.Usable() || b.badStart {
		return nil
	}
	return b.language
}

func (s *Snapshot) newBinder(path string, forced *Language) *binder {
	return &binder{snapshot: s, path: path, table: s.tableFor(path), forced: forced}
}

// notation returns the one that treespine.toml names, if any.
func (b *binder) notation() tree.Notation {
	if b.set == nil {
		return ""
	}
	return b.set.notation
}

func (b *binder) ranks(named string) tree.RankFunc {
	if l := b.bind(named, "").language; l != nil {
		return l.rankFunc()
	}
	return nil
}

// bind takes the arguments of @grammar and @start, each empty if there is none.
func (b *binder) bind(named, start string) *binding {
	return b.bindings.get([2]string{named, start}, func() *binding {
		path, ownStart := b.find(named)
		found := &binding{path: path, start: cmp.Or(start, ownStart), language: b.forced}
		if path != "" && b.forced == nil {
			found.language, found.err = b.snapshot.Language(path)
		}
		if l := found.language; l != nil && l.Usable() && found.start != "" {
			rank, ok := l.nonterminals()[found.start]
			found.badStart = !ok || rank != 0
		}
		return found
	})
}

// find returns the grammar of the trees under an @grammar, which may be empty.
func (b *binder) find(named string) (path, start string) {
	path, start, _ = b.search(named)
	return path, start
}

// findAll returns the grammars that some arguments of @grammar lead to.
func (b *binder) findAll(arguments []string) (paths []string) {
	for _, named := range arguments {
		path, _ := b.find(named)
		if path != "" {
			paths = append(paths, path)
		}
	}
	return paths
}

// search tries the five ways to a grammar in order. It also returns the other
// files and folders in which it looked.
func (b *binder) search(named string) (path, start string, tried []string) {
	s := b.snapshot
	switch {
	case b.forced != nil:
		path = b.forced.Path
	case s.options.Grammar != "":
		path = s.options.Grammar
	case named != "" && filepath.IsAbs(b.path):
		path, tried = s.locate(b.path, resolve(filepath.Dir(b.path), named))
	case named != "":
		path = resolve(s.firstRoot(), named)
	case b.set != nil && b.set.grammar.value != "":
		path, tried = s.locate(b.config.path, b.set.grammar.value)
		start = b.set.start.value
	case filepath.IsAbs(b.path):
		path, tried = b.searchBeside()
	}
	return path, start, tried
}

// locate returns the file that another refers to, given where the reference
// leads from that one's name. If nothing is there and the name goes through a
// link, the reference may be relative to the real file.
func (s *Snapshot) locate(from, path string) (found string, tried []string) {
	folder, _ := files.Split(from)
	realFolder, _ := files.Split(s.names.Real(from))
	if realFolder == folder {
		return path, nil
	}
	other := s.rebased.get([3]string{folder, realFolder, path}, func() string {
		other := resolve(realFolder, files.Relative(folder, path))
		if s.names.Same(path, other) {
			return path
		}
		return other
	})
	if other == path {
		return path, nil
	}
	if s.isMissing(path) && !s.isMissing(other) {
		return other, []string{path}
	}
	return path, []string{other}
}

// searchBeside looks beside the fixture's name, and then beside its real file.
func (b *binder) searchBeside() (path string, folders []string) {
	s := b.snapshot
	folder := filepath.Dir(b.path)
	folders = []string{folder}
	path = s.grammarIn(folder, stem(b.path))
	if path != "" {
		return path, folders
	}
	real := s.names.Real(b.path)
	if filepath.Dir(real) != s.names.Real(folder) {
		folder = filepath.Dir(real)
		folders = append(folders, folder)
	}
	return s.grammarIn(folder, stem(real)), folders
}

// grammarIn returns the grammar with a base name in a folder, or else the only
// grammar there, or "".
func (s *Snapshot) grammarIn(folder, base string) string {
	beside := s.grammarsIn(folder)
	if len(beside.byStem[base]) > 0 {
		return beside.byStem[base][0]
	}
	if len(beside.paths) == 1 {
		return beside.paths[0]
	}
	isAnother := func(path string) bool { return !s.names.Same(path, beside.paths[0]) }
	if len(beside.paths) == 0 || slices.ContainsFunc(beside.paths, isAnother) {
		return ""
	}
	// If the others are links to it, it goes by its own name.
	own := filepath.Join(folder, filepath.Base(s.names.Real(beside.paths[0])))
	if slices.Contains(beside.paths, own) {
		return own
	}
	return beside.paths[0]
}

// problem says why a binding cannot decide the trees of a scope.
func (b *binder) problem(found *binding, scope *tree.Scope) source.Diagnostic {
	at := scope.GrammarSpan
	if b.forced != nil || b.snapshot.options.Grammar != "" {
		at = source.Span{}
	}
	name := b.name(found.path)
	switch {
	case found.path == "":
		return b.unboundWarning.get(b.unbound)
	case errors.Is(found.err, fs.ErrNotExist):
		return b.missing(found.path, at)
	case found.err != nil:
		return source.Errorf(at, source.NoGrammar, "cannot read the grammar %s: %v", name, found.err)
	case found.badStart:
		return b.badStart(found, scope)
	}
	d := source.Errorf(at, source.NoGrammar, "the grammar %s has errors, so these trees are not checked", name)
	all := found.language.Diagnostics()
	first := all[slices.IndexFunc(all, func(d source.Diagnostic) bool { return d.Severity == source.Error })]
	d.Related = []source.Related{{Path: found.language.Path, Span: first.Span, Message: first.Message}}
	return d
}

// name spells a path as the fixture would.
func (b *binder) name(path string) string {
	if !filepath.IsAbs(b.path) {
		return filepath.ToSlash(path)
	}
	return files.Relative(filepath.Dir(b.path), path)
}

// maxChoices is how many grammars are offered for a fixture that has none.
const maxChoices = 5

func (b *binder) unbound() source.Diagnostic {
	d := source.Warningf(source.Span{}, source.NoGrammar, "no grammar is bound, so these trees are not checked; name one with @grammar, in %s, or with --grammar", ConfigName)
	head := b.snapshot.head(b.path)
	if !cmp.Or(b.notation(), tree.Detect(head, b.path)).Writable() {
		return d // another tool's file has no room for a directive
	}
	for _, path := range b.candidates(stem(b.path)) {
		line := "@grammar " + directivePath(b.name(path)) + source.LineEnd(head)
		d.Fixes = append(d.Fixes, source.Fix{Title: "Bind " + b.name(path), Edits: []source.Edit{{Text: line}}})
	}
	return d
}

func (b *binder) missing(path string, at source.Span) source.Diagnostic {
	d := source.Errorf(at, source.NoGrammar, "the grammar %s does not exist, so these trees are not checked", b.name(path))
	if at == (source.Span{}) {
		if b.set != nil && b.set.grammar.value == path {
			d.Related = []source.Related{{Path: b.config.path, Span: b.set.grammar.span, Message: "it is named here"}}
		}
		return d
	}
	others := b.replacements.get(path, func() []string { return b.candidates(stem(path), filepath.Dir(path)) })
	for _, other := range others {
		d.Fixes = append(d.Fixes, source.Fix{Title: "Bind " + b.name(other), Edits: []source.Edit{{Span: at, Text: directivePath(b.name(other))}}})
	}
	return d
}

// candidates returns the grammars around the fixture and in some more folders:
// those with a name like the given one, or else any.
func (b *binder) candidates(like string, folders ...string) (paths []string) {
	if folder := filepath.Dir(b.path); filepath.IsAbs(b.path) {
		folders = append(folders, folder, filepath.Dir(folder))
	}
	var others []string
	for _, folder := range append(folders, b.snapshot.roots...) {
		beside := b.snapshot.grammarsIn(folder)
		for _, near := range append([]string{like}, source.Nearest(like, slices.Sorted(maps.Keys(beside.byStem)))...) {
			paths = append(paths, beside.byStem[near]...)
		}
		others = append(others, beside.paths...)
	}
	if len(paths) == 0 {
		paths = others
	}
	var best []string
	for _, path := range paths {
		isSame := func(other string) bool { return b.snapshot.names.Same(path, other) }
		if len(best) < maxChoices && !slices.ContainsFunc(best, isSame) {
			best = append(best, path)
		}
	}
	return best
}

// directivePath quotes a path that @grammar would otherwise cut short.
func directivePath(path string) string {
	if strings.TrimSpace(path) != path || strings.ContainsAny(path, "(),") {
		return `"` + path + `"`
	}
	return path
}

func (b *binder) badStart(found *binding, scope *tree.Scope) source.Diagnostic {
	known := found.language.nonterminals()
	d := source.Errorf(scope.StartSpan, source.NoGrammar, "%s has no nonterminal %s, so these trees are not checked", b.name(found.path), found.start)
	if rank, ok := known[found.start]; ok && rank > 0 {
		d.Code = source.RankMismatch
		d.Message = fmt.Sprintf("%s has a parameter, so it derives no whole trees and cannot be a start", found.start)
	}
	path, at := "", scope.StartSpan
	if scope.Start == "" {
		path, at = b.config.path, b.set.start.span
		d.Related = []source.Related{{Path: path, Span: at, Message: "it is named here"}}
	}
	nearest := found.starts.get(func() []string { return source.Nearest(found.start, slices.Sorted(maps.Keys(known))) })
	for _, near := range nearest {
		if known[near] == 0 {
			d.Fixes = append(d.Fixes, source.Fix{Title: "Replace with " + near, Edits: []source.Edit{{Path: path, Span: at, Text: near}}})
		}
	}
	return d
}

// nonterminals gives the rank of each name that @start might mean. For a
// transducer these are its states, and for another machine its core's, if that
// can be built.
func (l *Language) nonterminals() map[string]int {
	return l.starts.get(func() map[string]int {
		ranks := map[string]int{}
		if m := l.Transducer(); m != nil {
			for _, name := range m.States() {
				ranks[name] = 0
			}
			return ranks
		}
		g, err := l.Core(budget.New(context.Background(), l.limits.Work))
		if err != nil {
			g = new(grammar.Grammar)
		}
		for _, t := range g.Start {
			ranks[t.Name] = 0
		}
		for _, r := range g.Rules {
			ranks[r.Left.Name] = len(r.Left.Args)
		}
		return ranks
	})
}

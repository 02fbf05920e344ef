package bind

import (
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/lazy"
	"github.com/treespine/treespine/analysis/internal/store"
)

// Find returns the grammar that a choice leads to, and the start that
// treespine.toml gives it. It does not load the grammar.
func (b *Binder) Find(choice Choice) (path, start string) {
	result := b.search(choice)
	return result.path, result.start
}

// FindAll returns the grammars that some choices lead to.
func (b *Binder) FindAll(choices []Choice) (paths []string) {
	for _, choice := range choices {
		path, _ := b.Find(choice)
		if path != "" {
			paths = append(paths, path)
		}
	}
	return paths
}

// A searchResult is the grammar that a choice leads to.
type searchResult struct {
	path, start string
	tried       []string // the other files and folders that were looked at
	err         error    // why there is no path, if the choice itself is wrong
}

// search tries the ways to a grammar in order.
func (b *Binder) search(choice Choice) (r searchResult) {
	v := b.View
	switch {
	case b.forced != nil:
		r.path = b.forced.Path
	case v.Options.Grammar != "":
		r.path = v.Options.Grammar
	case choice.Grammar != "" && filepath.IsAbs(b.Path):
		r.path, r.tried = Locate(v, b.Path, files.Resolve(filepath.Dir(b.Path), choice.Grammar))
	case choice.Grammar != "":
		r.path = files.Resolve(firstRoot(v), choice.Grammar)
	case b.Table != nil && b.Table.Grammar.Value != "":
		r.path, r.tried = Locate(v, b.Config.Path, b.Table.Grammar.Value)
		r.start = b.Table.Start.Value
	case filepath.IsAbs(b.Path):
		r.path, r.tried = b.searchBeside()
		if r.path == "" {
			b.searchRepository(&r, choice.Language)
		}
	}
	return r
}

// searchRepository finds the grammar.json of a test in a tree-sitter repository.
func (b *Binder) searchRepository(r *searchResult, languageName string) {
	corpus := b.View.CorpusOf(b.Path)
	r.tried = append(r.tried, corpus.Inputs...)
	if corpus.Corpus != nil {
		r.path, r.err = corpus.Grammar(languageName)
	}
}

// firstRoot is where a buffer with no folder looks for the grammar it names.
func firstRoot(v *store.View) string {
	if len(v.Roots) == 0 {
		return ""
	}
	return v.Roots[0]
}

// A linkedReference is a path that a file in a linked folder refers to.
type linkedReference struct{ folder, realFolder, path string }

// Locate returns the file that another refers to, given where the reference
// leads from that one's name. If nothing is there and the name goes through a
// link, the reference may be relative to the real file.
func Locate(v *store.View, from, path string) (found string, tried []string) {
	folder, _ := files.Split(from)
	realFolder, _ := files.Split(v.Names.Real(from))
	if realFolder == folder {
		return path, nil
	}
	other := lazy.Get(&v.Derived, linkedReference{folder, realFolder, path}, func() string {
		other := files.Resolve(realFolder, files.Relative(folder, path))
		if v.Names.Same(path, other) {
			return path
		}
		return other
	})
	if other == path {
		return path, nil
	}
	if v.IsMissing(path) && !v.IsMissing(other) {
		return other, []string{path}
	}
	return path, []string{other}
}

// searchBeside looks beside the fixture's name, and then beside its real file.
func (b *Binder) searchBeside() (path string, folders []string) {
	v := b.View
	folder := filepath.Dir(b.Path)
	folders = []string{folder}
	path = grammarIn(v, folder, files.Stem(b.Path))
	if path != "" {
		return path, folders
	}
	real := v.Names.Real(b.Path)
	if filepath.Dir(real) != v.Names.Real(folder) {
		folder = filepath.Dir(real)
		folders = append(folders, folder)
	}
	return grammarIn(v, folder, files.Stem(real)), folders
}

// grammarIn returns the grammar with a base name in a folder, or else the only
// grammar there, or "".
func grammarIn(v *store.View, folder, stem string) string {
	beside := v.GrammarsIn(folder)
	if len(beside.ByStem[stem]) > 0 {
		return beside.ByStem[stem][0]
	}
	if len(beside.Paths) == 1 {
		return beside.Paths[0]
	}
	isAnother := func(path string) bool { return !v.Names.Same(path, beside.Paths[0]) }
	if len(beside.Paths) == 0 || slices.ContainsFunc(beside.Paths, isAnother) {
		return ""
	}
	// If the others are links to it, it goes by its own name.
	own := filepath.Join(folder, filepath.Base(v.Names.Real(beside.Paths[0])))
	if slices.Contains(beside.Paths, own) {
		return own
	}
	return beside.Paths[0]
}

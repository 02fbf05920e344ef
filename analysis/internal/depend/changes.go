package depend

import (
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
)

// Changes are some paths that were written, created or deleted, arranged so
// that many reports can be held against them.
type Changes struct {
	view           *store.View
	paths          map[string]bool
	configFolders  map[string]bool // those with a changed treespine.toml, by name and by real path
	grammarFolders map[string]bool // those with a changed grammar
}

// NewChanges returns the changes to some paths that led to a view.
func NewChanges(v *store.View, paths []string) *Changes {
	c := &Changes{v, map[string]bool{}, map[string]bool{}, map[string]bool{}}
	for _, path := range paths {
		c.paths[path] = true
		folder := filepath.Dir(path)
		switch store.KindByName(path) {
		case store.ConfigFile:
			c.configFolders[folder] = true
			c.configFolders[v.Names.Real(folder)] = true
		case store.GrammarFile:
			c.grammarFolders[folder] = true
		}
	}
	return c
}

// Outdate reports whether checking a file again could give another result. The
// inputs are those of its last check.
func (c *Changes) Outdate(path string, inputs []string) bool {
	if len(c.paths) == 0 {
		return false
	}
	if c.touch(path) || slices.ContainsFunc(inputs, c.touch) {
		return true
	}
	b := bind.New(c.view, path, nil)
	isNew := func(input string) bool { return !slices.Contains(inputs, input) }
	if len(inputs) > 0 && slices.ContainsFunc(b.TableInputs(), isNew) {
		return true // a new link has given it a name that a glob matches
	}
	if !slices.ContainsFunc(inputs, func(input string) bool { return c.grammarFolders[input] }) {
		return false
	}
	// Another grammar in the folder matters only if it changes the choice.
	found, _ := b.Find(bind.Choice{})
	return isNew(found)
}

// touch reports whether a path, a folder above it or its treespine.toml changed.
func (c *Changes) touch(path string) bool {
	for above := range files.Upward(path) {
		if c.paths[above] || c.configFolders[above] {
			return true
		}
	}
	if len(c.configFolders) == 0 {
		return false
	}
	for above := range files.Upward(c.view.Names.Real(path)) {
		if c.configFolders[above] {
			return true
		}
	}
	return false
}

// Outdate is Changes.Outdate for one report.
func Outdate(v *store.View, changed []string, r *report.Report) bool {
	if r.Kind == store.ConfigFile {
		return len(changed) > 0 // any file may be the first or the last that a glob matches
	}
	return NewChanges(v, changed).Outdate(r.Path, r.Inputs)
}

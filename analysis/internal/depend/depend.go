// Package depend says which files the diagnostics of a file depend on, and so
// what a watcher must watch and what a change puts out of date.
//
// Start reading at [InputsOf], and then at [Changes].
package depend

import (
	"path/filepath"

	"github.com/treespine/treespine/analysis/internal/baseline"
	"github.com/treespine/treespine/analysis/internal/bind"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/store"
)

// Inputs returns the files and folders on which the answers about the open
// files depend. It parses the open fixtures.
func Inputs(v *store.View) []string {
	var paths []string
	for _, path := range v.OpenFiles() {
		paths = append(paths, filepath.Dir(path))
		paths = append(paths, InputsOf(v, path)...)
	}
	return files.Watchable(paths)
}

// InputsOf returns the files and folders on which the diagnostics of one file
// depend, in order and itself among them. They need not exist.
func InputsOf(v *store.View, path string) []string {
	paths := append(v.ConfigsAbove(path), path, baseline.PathFor(v, path))
	d, err := v.Document(path)
	if err != nil || d.Kind != store.FixtureFile {
		return files.Watchable(paths)
	}
	b := bind.New(v, path, nil)
	choices := fixture.Choices(v, path)
	paths = append(paths, b.InputsFor(choices)...)
	for _, grammarPath := range b.FindAll(choices) {
		paths = append(paths, v.ConfigsAbove(grammarPath)...)
	}
	if len(b.Config.Tables) > 0 && b.Name != path {
		paths = append(paths, v.AliasesOf(b.Config).Paths...)
	}
	return files.Watchable(paths)
}

// Affected returns the open files whose diagnostics a change to path can alter,
// itself first. It reads and parses nothing, so it may name too many.
func Affected(v *store.View, path string) []string {
	var paths []string
	kind := store.KindByName(path)
	if d := v.OpenAs(path); d != nil {
		paths = append(paths, path)
		kind = d.Kind
	}
	for _, other := range v.OpenFiles() {
		otherKind := v.OpenAs(other).Kind
		switch {
		case other == path:
		case kind == store.ConfigFile && v.IsWithin(filepath.Dir(path), other),
			otherKind == store.FixtureFile && kind != store.FixtureFile,
			otherKind == store.ConfigFile:
			paths = append(paths, other)
		}
	}
	return paths
}

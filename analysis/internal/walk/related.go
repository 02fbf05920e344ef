package walk

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/store"
)

// WithConfigs puts before the targets each treespine.toml that governs one of
// them, since a mistake there changes what checking them means.
func WithConfigs(v *store.View, targets []Target) []Target {
	var configs []Target
	others := make([]Target, 0, len(targets))
	listed := map[string]bool{}
	var previous Target
	for _, t := range targets {
		if !sharesConfig(previous, t) {
			c := v.ConfigFor(t.Path)
			if c != config.None && !listed[v.ConfigID(c.Path)] {
				listed[v.ConfigID(c.Path)] = true
				configs = append(configs, Target{Path: c.Path, Kind: store.ConfigFile, checkedWith: &others})
			}
		}
		previous = t
		if t.Kind != store.ConfigFile || !listed[v.ConfigID(t.Path)] {
			others = append(others, t)
		}
	}
	return slices.Concat(configs, others)
}

// sharesConfig reports whether two targets are sure to have the same treespine.toml.
func sharesConfig(a, b Target) bool {
	firstFolder, _ := files.Split(a.Path)
	secondFolder, _ := files.Split(b.Path)
	return a.isReal && b.isReal && firstFolder == secondFolder
}

// BoundFixtures returns the FixturesAround a grammar that are bound to it.
func BoundFixtures(ctx context.Context, v *store.View, grammarPath string) []string {
	return slices.DeleteFunc(FixturesAround(ctx, v, grammarPath), func(path string) bool {
		return ctx.Err() != nil || !fixture.IsBound(v, path, grammarPath)
	})
}

// FixturesAround returns the fixtures under the roots or beside a grammar. The
// open ones come first.
func FixturesAround(ctx context.Context, v *store.View, grammarPath string) (paths []string) {
	w := walker{ctx: ctx, view: v}
	w.walk(workspacePaths(v))
	for _, name := range slices.Compact([]string{grammarPath, v.Names.Real(grammarPath)}) {
		// A folder that is no root may be the user's whole home, so this does not descend.
		w.only = filepath.Dir(name)
		if filepath.IsAbs(name) && !isUnderRoot(v, w.only) && files.IsFolder(w.only) {
			w.walk([]string{w.only})
		}
	}
	for _, t := range w.Targets {
		if t.Kind == store.FixtureFile {
			paths = append(paths, t.Path)
		}
	}
	return paths
}

func isUnderRoot(v *store.View, path string) bool {
	return slices.ContainsFunc(v.Roots, func(root string) bool { return v.IsWithin(root, path) })
}

// Inputs returns the files and folders on which a listing depends.
func Inputs(v *store.View, l Listing) []string {
	paths := slices.Concat(l.named, l.Folders, l.links)
	for _, t := range l.Targets {
		paths = append(paths, t.Path)
	}
	var starts []string // the folders that the walk entered from elsewhere
	for _, path := range slices.Concat(l.named, l.links) {
		for _, name := range []string{path, v.Names.Real(path)} {
			if !files.IsFolder(name) {
				name = filepath.Dir(name)
			}
			starts = append(starts, name)
		}
	}
	for _, skipped := range l.Skipped {
		if filepath.Base(skipped.Path) == ".git" {
			starts = append(starts, filepath.Dir(skipped.Path))
		}
	}
	for _, folder := range files.Watchable(starts) {
		paths = append(paths, v.ConfigsAbove(filepath.Join(folder, config.Name))...)
		paths = append(paths, files.IgnoreFiles(v.Names.Real(folder))...)
	}
	return files.Watchable(append(paths, v.AliasPaths()...))
}

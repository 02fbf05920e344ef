package store

import (
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
)

// ConfigFor returns the treespine.toml that governs a file: the nearest at or
// above its folder, or config.None. If its name goes through a link, the one
// above the real file governs when there is no other, or when only that one binds
// the file.
func (v *View) ConfigFor(path string) *config.File {
	if !filepath.IsAbs(path) {
		return config.None
	}
	folder, name := files.Split(path)
	realFolder, _ := files.Split(v.Names.Real(path))
	if realFolder == folder || name == config.Name {
		return v.ConfigIn(folder)
	}
	choices := v.configChoices.Get([2]string{folder, realFolder}, func() []*config.File {
		own := v.ConfigIn(folder)
		other := v.ConfigIn(realFolder)
		switch {
		case own == config.None:
			return []*config.File{other}
		case other == config.None || v.ConfigID(own.Path) == v.ConfigID(other.Path):
			return []*config.File{own}
		}
		return []*config.File{own, other}
	})
	if len(choices) > 1 && v.matchIn(choices[0], path).Table == nil && v.matchIn(choices[1], path).Table != nil {
		return choices[1]
	}
	return choices[0]
}

// A configKey is the name that the paths in a treespine.toml are relative to.
type configKey string

// ConfigIn returns the nearest treespine.toml at or above a folder, or config.None.
func (v *View) ConfigIn(folder string) *config.File {
	return v.configs.Get(folder, func() *config.File {
		path := filepath.Join(folder, config.Name)
		d, err := v.Document(path)
		switch {
		case err == nil:
			// It may be open under another name, and its paths start from this one.
			return Derive(d, configKey(path), func() *config.File { return config.Parse(path, d.Text) })
		case files.Exists(path):
			return &config.File{Path: path} // checking it says why it cannot be read
		case filepath.Dir(folder) == folder:
			return config.None
		}
		return v.ConfigIn(filepath.Dir(folder))
	})
}

// ConfigID returns the identity of a treespine.toml, which is its real folder.
// Links to one from two folders count as two: each binds the files of its own.
func (v *View) ConfigID(path string) string {
	folder, _ := files.Split(path)
	return v.Names.Real(folder)
}

// ConfigsAbove returns the treespine.toml that governs a file, and the places
// where a new one would take over.
func (v *View) ConfigsAbove(path string) []string {
	if !filepath.IsAbs(path) {
		return nil
	}
	var paths []string
	for _, name := range slices.Compact([]string{path, v.Names.Real(path)}) {
		nearest := v.ConfigIn(filepath.Dir(name)).Path
		for folder := range files.Upward(filepath.Dir(name)) {
			place := filepath.Join(folder, config.Name)
			paths = append(paths, place)
			if place == nearest {
				break
			}
		}
	}
	return paths
}

// A TableMatch says which [[fixtures]] table binds a file.
type TableMatch struct {
	Config *config.File
	Table  *config.Table // nil if there is none
	Name   string        // the name of the file that a glob matches
}

// TableFor looks a file up in the treespine.toml that governs it.
func (v *View) TableFor(path string) TableMatch { return v.matchIn(v.ConfigFor(path), path) }

// matchIn finds the first table with a glob that matches a file's own name, or
// else one that matches another of its names.
func (v *View) matchIn(c *config.File, path string) TableMatch {
	if len(c.Tables) == 0 {
		return TableMatch{Config: c}
	}
	if table := c.TableFor(path); table != nil {
		return TableMatch{c, table, path}
	}
	for _, name := range v.OtherNames(c, path) {
		if table := c.TableFor(name); table != nil {
			return TableMatch{c, table, name}
		}
	}
	return TableMatch{Config: c}
}

// OtherNames returns the names that a file has below the folder of a
// treespine.toml: its real one, and those through the links that the globs reach.
func (v *View) OtherNames(c *config.File, path string) []string {
	var names []string
	folder := filepath.Dir(c.Path)
	real := v.Names.Real(path)
	realFolder := v.Names.Real(folder)
	if real != path && files.Within(realFolder, real) {
		names = append(names, filepath.Join(folder, real[len(realFolder):]))
	}
	return append(names, v.AliasesOf(c).Of(real)...)
}

// AliasesOf returns the links that the globs of a treespine.toml lead through.
func (v *View) AliasesOf(c *config.File) *files.Aliases {
	return v.aliases.Get(c, func() *files.Aliases {
		list := func(folder string) []fs.DirEntry { return v.disk.folder(folder).foldersAndLinks }
		return v.Names.FindAliases(filepath.Dir(c.Path), c.Globs(), list)
	})
}

// AliasPaths returns the Paths of all the aliases that have been asked for.
func (v *View) AliasPaths() (paths []string) {
	for _, c := range v.aliases.Keys() {
		paths = append(paths, v.AliasesOf(c).Paths...)
	}
	return paths
}

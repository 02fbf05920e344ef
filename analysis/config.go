package analysis

import (
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/treespine/treespine/analysis/internal/files"
)

var noConfig = new(config)

// configFor returns the treespine.toml that governs a file: the nearest at or
// above its folder. If its name goes through a link, the one above the real file
// governs when there is no other, or when only that one binds the file.
func (s *Snapshot) configFor(path string) *config {
	if !filepath.IsAbs(path) {
		return noConfig
	}
	folder, name := files.Split(path)
	realFolder, _ := files.Split(s.names.Real(path))
	if realFolder == folder || name == ConfigName {
		return s.configIn(folder)
	}
	choices := s.configChoices.get([2]string{folder, realFolder}, func() []*config {
		own := s.configIn(folder)
		other := s.configIn(realFolder)
		switch {
		case own == noConfig:
			return []*config{other}
		case other == noConfig || s.configPlace(own.path) == s.configPlace(other.path):
			return []*config{own}
		}
		return []*config{own, other}
	})
	if len(choices) > 1 && s.tableIn(choices[0], path).set == nil && s.tableIn(choices[1], path).set != nil {
		return choices[1]
	}
	return choices[0]
}

func (s *Snapshot) configIn(folder string) *config {
	return s.configs.get(folder, func() *config {
		path := filepath.Join(folder, ConfigName)
		d, err := s.Document(path)
		switch {
		case err == nil:
			// It may be open under another name, and its paths start from this one.
			return d.configs.get(path, func() *config { return parseConfig(&Document{Path: path, Text: d.Text}) })
		case files.Exists(path):
			return &config{path: path} // checking it says why it cannot be read
		case filepath.Dir(folder) == folder:
			return noConfig
		}
		return s.configIn(filepath.Dir(folder))
	})
}

// configPlace returns the real folder of a treespine.toml, which is its identity.
// Links to one from two folders count as two: each binds the files of its own.
func (s *Snapshot) configPlace(path string) string {
	folder, _ := files.Split(path)
	return s.names.Real(folder)
}

// A table is the [[fixtures]] table that binds a file.
type table struct {
	config  *config
	set     *fixtureSet // nil if there is none
	matched string      // the name of the file that a glob matches
}

func (s *Snapshot) tableFor(path string) table { return s.tableIn(s.configFor(path), path) }

// tableIn returns the first table with a glob that matches a file's own name,
// or else one that matches another of its names.
func (s *Snapshot) tableIn(c *config, path string) table {
	if len(c.sets) == 0 {
		return table{config: c}
	}
	set := c.setFor(path)
	if set != nil {
		return table{c, set, path}
	}
	for _, name := range s.otherNames(c, path) {
		set = c.setFor(name)
		if set != nil {
			return table{c, set, name}
		}
	}
	return table{config: c}
}

// otherNames returns the names that a file has below the folder of a
// treespine.toml: its real one, and those through the links that the globs reach.
func (s *Snapshot) otherNames(c *config, path string) []string {
	var names []string
	folder := filepath.Dir(c.path)
	real := s.names.Real(path)
	realFolder := s.names.Real(folder)
	if real != path && files.Within(realFolder, real) {
		names = append(names, filepath.Join(folder, real[len(realFolder):]))
	}
	return append(names, s.aliasesOf(c).Of(real)...)
}

func (s *Snapshot) aliasesOf(c *config) *files.Aliases {
	return s.aliases.get(c, func() *files.Aliases {
		list := func(folder string) []fs.DirEntry { return s.disk.folder(folder).foldersAndLinks }
		return s.names.FindAliases(filepath.Dir(c.path), c.globs(), list)
	})
}

// globs returns those of all the tables.
func (c *config) globs() files.Globs {
	var patterns []string
	for _, set := range c.sets {
		for _, glob := range set.globs {
			patterns = append(patterns, glob.value)
		}
	}
	return files.NewGlobs(patterns...)
}

// setFor returns the first table with a glob that matches a path, or nil.
func (c *config) setFor(path string) *fixtureSet {
	name, below := c.nameOf(path)
	if !below {
		return nil
	}
	for i, set := range c.sets {
		if slices.ContainsFunc(set.globs, func(g sited) bool { return globNames(g.value, name) }) {
			return &c.sets[i]
		}
	}
	return nil
}

// nameOf spells a path as a glob would, if it lies below the file's folder.
func (c *config) nameOf(path string) (name string, below bool) {
	folder, _ := filepath.Split(c.path)
	name, below = strings.CutPrefix(path, folder)
	return filepath.ToSlash(name), below
}

// globNames reports whether a glob matches a name, with its extension in any case.
func globNames(glob, name string) bool {
	ext := path.Ext(name)
	base := strings.TrimSuffix(name, ext)
	return doublestar.MatchUnvalidated(glob, name) ||
		doublestar.MatchUnvalidated(glob, base+strings.ToLower(ext)) ||
		doublestar.MatchUnvalidated(glob, base+strings.ToUpper(ext))
}

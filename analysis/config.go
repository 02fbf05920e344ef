package analysis

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/treespine/treespine/tree/source"
)

var noConfig = new(config)

// configFor returns the nearest treespine.toml at or above a file's folder.
func (s *Snapshot) configFor(path string) *config {
	if !filepath.IsAbs(path) {
		return noConfig
	}
	return s.configIn(filepath.Dir(path))
}

func (s *Snapshot) configIn(folder string) *config {
	return s.configs.get(folder, func() *config {
		path := filepath.Join(folder, ConfigName)
		d, err := s.Document(path)
		switch {
		case err == nil:
			return d.config.get(func() *config { return parseConfig(d) })
		case exists(path):
			return &config{path: path} // checking it says why it cannot be read
		case filepath.Dir(folder) == folder:
			return noConfig
		}
		return s.configIn(filepath.Dir(folder))
	})
}

// setFor returns the first table with a glob that names a file, or nil.
func (c *config) setFor(path string) *fixtureSet {
	if len(c.sets) == 0 {
		return nil
	}
	name := relativeTo(filepath.Dir(c.path), path)
	for i, set := range c.sets {
		if slices.ContainsFunc(set.globs, func(g sited) bool { return globNames(g.value, name) }) {
			return &c.sets[i]
		}
	}
	return nil
}

// globNames reports whether a glob matches a name, with its extension in any case.
func globNames(glob, name string) bool {
	ext := path.Ext(name)
	base := strings.TrimSuffix(name, ext)
	return doublestar.MatchUnvalidated(glob, name) ||
		doublestar.MatchUnvalidated(glob, base+strings.ToLower(ext)) ||
		doublestar.MatchUnvalidated(glob, base+strings.ToUpper(ext))
}

// configDiagnostics checks a treespine.toml, and the files that it names.
func (s *Snapshot) configDiagnostics(path string) []source.Diagnostic {
	c := s.configFor(path)
	ds := slices.Clone(c.diagnostics)
	for _, set := range c.sets {
		for _, glob := range set.globs {
			if !namesSomething(filepath.Dir(path), glob.value) {
				ds = append(ds, source.Warningf(glob.span, source.Config,
					"%q matches no file, so this table checks nothing; a glob is relative to this file, and ** crosses folders", glob.value))
			}
		}
		if _, err := s.Document(set.grammar.value); errors.Is(err, fs.ErrNotExist) && set.grammar.value != "" {
			ds = append(ds, source.Errorf(set.grammar.span, source.NoGrammar,
				"the grammar %s does not exist", relativeTo(filepath.Dir(path), set.grammar.value)))
		}
	}
	source.Sort(ds)
	return ds
}

// namesSomething stops at the first file that a glob matches.
func namesSomething(folder, glob string) bool {
	// Any extension is let through, for globNames to judge.
	wide := glob
	if ext := path.Ext(glob); !strings.ContainsAny(ext, "]}") && !strings.ContainsAny(glob, `{[\`) {
		wide = strings.TrimSuffix(glob, ext) + "*"
	}
	base, pattern := doublestar.SplitPattern(wide)
	err := doublestar.GlobWalk(os.DirFS(resolve(folder, base)), pattern, func(name string, _ fs.DirEntry) error {
		if globNames(glob, path.Join(base, name)) {
			return fs.SkipAll
		}
		return nil
	}, doublestar.WithFilesOnly(), doublestar.WithNoFollow())
	return errors.Is(err, fs.SkipAll)
}

// Package config reads treespine.toml: the limits that it sets, and the tables
// that bind fixtures to grammars. It is given the text, and opens no file.
//
// Start reading at [File], and then at [Parse].
package config

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// Name is that of the file.
const Name = "treespine.toml"

// A File is a treespine.toml, as far as it could be read.
type File struct {
	Path        string
	Limits      Limits
	Encoding    string
	Style       tree.Style
	Baseline    Located // an absolute path, if there is one
	Tables      []Table
	Diagnostics []source.Diagnostic
}

// None stands in where no file governs. It sets nothing.
var None = new(File)

// A Table is one [[fixtures]] table.
type Table struct {
	Globs    []Located
	Grammar  Located // an absolute path
	Start    Located
	Notation tree.Notation
	Tag      string // the member that labels an object in JSON
	Style    tree.Style
}

// A Located is a string value, with the place where it is written.
type Located struct {
	Value string
	Span  source.Span
}

// Globs returns those of all the tables.
func (f *File) Globs() files.Globs {
	var patterns []string
	for _, table := range f.Tables {
		for _, glob := range table.Globs {
			patterns = append(patterns, glob.Value)
		}
	}
	return files.NewGlobs(patterns...)
}

// TableFor returns the first table with a glob that matches a path, or nil.
func (f *File) TableFor(path string) *Table {
	name, below := f.NameOf(path)
	if !below {
		return nil
	}
	matches := func(glob Located) bool { return Matches(glob.Value, name) }
	for i, table := range f.Tables {
		if slices.ContainsFunc(table.Globs, matches) {
			return &f.Tables[i]
		}
	}
	return nil
}

// NameOf spells a path as a glob would, if it lies below the file's folder.
func (f *File) NameOf(path string) (name string, below bool) {
	folder, _ := filepath.Split(f.Path)
	name, below = strings.CutPrefix(path, folder)
	return filepath.ToSlash(name), below
}

// Matches reports whether a glob matches a name, with its extension in any case.
func Matches(glob, name string) bool {
	extension := path.Ext(name)
	base := strings.TrimSuffix(name, extension)
	return doublestar.MatchUnvalidated(glob, name) ||
		doublestar.MatchUnvalidated(glob, base+strings.ToLower(extension)) ||
		doublestar.MatchUnvalidated(glob, base+strings.ToUpper(extension))
}

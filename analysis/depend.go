package analysis

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/files"
)

// Affected returns the open files whose diagnostics a change to path can alter,
// itself first. It reads and parses nothing, so it may name too many; checking
// those again finds every answer still known.
func (s *Snapshot) Affected(path string) []string {
	var paths []string
	kind := KindByName(path)
	if s.open[path] != nil {
		paths = append(paths, path)
		kind = s.open[path].Kind
	}
	for _, other := range s.OpenFiles() {
		theirs := s.open[other].Kind
		switch {
		case other == path:
		case kind == ConfigFile && s.isWithin(filepath.Dir(path), other),
			theirs == FixtureFile && kind != FixtureFile,
			theirs == ConfigFile:
			paths = append(paths, other)
		}
	}
	return paths
}

// isWithin reports whether a path lies below a folder, by name or really.
func (s *Snapshot) isWithin(folder, path string) bool {
	return files.Within(folder, path) || files.Within(s.names.Real(folder), s.names.Real(path))
}

// BoundFixtures returns the FixturesAround a grammar that are bound to it.
func (s *Snapshot) BoundFixtures(ctx context.Context, grammar string) []string {
	return slices.DeleteFunc(s.FixturesAround(ctx, grammar), func(path string) bool {
		return ctx.Err() != nil || !s.IsBound(path, grammar)
	})
}

// FixturesAround returns the fixtures under the roots or beside a grammar. The
// open ones come first.
func (s *Snapshot) FixturesAround(ctx context.Context, grammar string) (paths []string) {
	w := walker{ctx: ctx, snapshot: s}
	w.walk(s.workspacePaths())
	for _, name := range slices.Compact([]string{grammar, s.names.Real(grammar)}) {
		// A folder that is no root may be the user's whole home, so this does not descend.
		w.only = filepath.Dir(name)
		if filepath.IsAbs(name) && !s.underRoot(w.only) && files.IsFolder(w.only) {
			w.walk([]string{w.only})
		}
	}
	for _, t := range w.Targets {
		if t.Kind == FixtureFile {
			paths = append(paths, t.Path)
		}
	}
	return paths
}

// IsBound reports whether a fixture is bound to a grammar, in any of its trees.
func (s *Snapshot) IsBound(path, grammar string) bool {
	if !s.isReadable(path) {
		return false
	}
	bound := s.newBinder(path, nil).findAll(s.grammarArguments(path))
	return slices.ContainsFunc(bound, func(other string) bool { return s.SameFile(other, grammar) })
}

// grammarArguments is that of Fixture, but parses no file that has no directive.
func (s *Snapshot) grammarArguments(path string) []string {
	d, err := s.Document(path)
	if err != nil || s.open[path] == nil && !mayNameGrammar(d.Text) {
		return []string{""}
	}
	f, err := s.Fixture(path)
	if err != nil {
		return []string{""}
	}
	return f.grammarArguments()
}

func (s *Snapshot) underRoot(path string) bool {
	return slices.ContainsFunc(s.roots, func(root string) bool { return s.isWithin(root, path) })
}

// firstRoot is where a buffer with no folder looks for the grammar it names.
func (s *Snapshot) firstRoot() string {
	if len(s.roots) == 0 {
		return ""
	}
	return s.roots[0]
}

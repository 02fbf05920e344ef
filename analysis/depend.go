package analysis

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Affected returns the open files whose diagnostics a change to path can alter,
// itself first. It reads and parses nothing, so it may name too many; checking
// those again finds every answer still known.
func (s *Snapshot) Affected(path string) []string {
	var paths []string
	kind := KindByName(path)
	if d := s.open[path]; d != nil {
		paths, kind = append(paths, path), d.Kind
	}
	for _, other := range s.OpenFiles() {
		switch theirs := s.open[other].Kind; {
		case other == path:
		case kind == ConfigFile && within(filepath.Dir(path), other),
			theirs == FixtureFile && kind != FixtureFile,
			theirs == ConfigFile:
			paths = append(paths, other)
		}
	}
	return paths
}

// BoundFixtures returns the FixturesAround a grammar that are bound to it.
func (s *Snapshot) BoundFixtures(ctx context.Context, grammar string) []string {
	return slices.DeleteFunc(s.FixturesAround(ctx, grammar), func(path string) bool { return ctx.Err() != nil || !s.IsBound(path, grammar) })
}

// FixturesAround returns the fixtures under the roots or beside a grammar. The
// open ones come first.
func (s *Snapshot) FixturesAround(ctx context.Context, grammar string) (paths []string) {
	targets := s.Walk(ctx, append(s.OpenFiles(), s.roots...)).Targets
	if folder := filepath.Dir(grammar); filepath.IsAbs(grammar) && !s.underRoot(folder) {
		targets = append(targets, s.beside(folder)...)
	}
	for _, t := range targets {
		if t.Kind == FixtureFile {
			paths = append(paths, t.Path)
		}
	}
	return paths
}

// beside returns the files of one folder that are not open. It does not descend:
// a folder that is no root may be the user's whole home.
func (s *Snapshot) beside(folder string) (targets []Target) {
	entries, _ := os.ReadDir(folder) // one that cannot be listed has no fixtures to offer
	for _, e := range entries {
		if path := filepath.Join(folder, e.Name()); s.open[path] == nil && !e.IsDir() && !isHidden(e.Name()) {
			targets = append(targets, Target{Path: path, Kind: s.kindOfFound(path)})
		}
	}
	return targets
}

// IsBound reports whether a fixture is bound to a grammar, in any of its trees.
func (s *Snapshot) IsBound(path, grammar string) bool {
	d, err := s.Document(path)
	if err != nil {
		return false
	}
	// Without a directive, another grammar's fixture need not be parsed.
	if !strings.Contains(d.Text, "@") || !strings.Contains(d.Text, "@g") && !strings.Contains(d.Text, "@G") {
		found, _ := s.newBinder(path, nil).find("")
		return found == grammar
	}
	f, err := s.Fixture(path)
	return err == nil && slices.Contains(f.grammars(), grammar)
}

func (s *Snapshot) underRoot(path string) bool {
	return slices.ContainsFunc(s.roots, func(root string) bool { return within(root, path) })
}

// firstRoot is where a buffer with no folder looks for the grammar it names.
func (s *Snapshot) firstRoot() string {
	if len(s.roots) == 0 {
		return ""
	}
	return s.roots[0]
}

// Inputs returns the files and folders on which the answers about the open
// files depend, for a Watcher. It parses the open fixtures.
func (s *Snapshot) Inputs() []string {
	var paths []string
	for path, d := range s.open {
		if d.Kind == FixtureFile {
			if f, err := s.Fixture(path); err == nil {
				paths = append(paths, f.grammars()...)
			}
		}
		folder := filepath.Dir(path)
		paths = append(paths, folder, s.configFor(path).path)
		for above := filepath.Dir(folder); above != folder && s.underRoot(above); folder, above = above, filepath.Dir(above) {
			paths = append(paths, filepath.Join(above, ConfigName))
		}
	}
	paths = slices.DeleteFunc(paths, func(path string) bool { return !filepath.IsAbs(path) })
	slices.Sort(paths)
	return slices.Compact(paths)
}

// inputs returns the grammars that were looked for, and the fixture's folder if
// the grammars in it were looked at.
func (b *binder) inputs() []string {
	var paths []string
	for _, key := range b.bindings.keys() {
		named := key[0]
		if path, _ := b.find(named); path != "" {
			paths = append(paths, path)
		}
		if named == "" && b.set == nil && b.snapshot.options.Grammar == "" {
			paths = append(paths, filepath.Dir(b.path))
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// Outdated reports whether checking the file again in s could give another
// report, now that these paths have changed.
func (s *Snapshot) Outdated(r *Report, changed []string) bool {
	return r.Kind == ConfigFile && len(changed) > 0 && r.Errors+r.Warnings > 0 || slices.ContainsFunc(changed, func(path string) bool {
		if within(path, r.Path) || KindByName(path) == ConfigFile && within(filepath.Dir(path), r.Path) {
			return true
		}
		if slices.ContainsFunc(r.Inputs, func(input string) bool { return within(path, input) }) {
			return true
		}
		if KindByName(path) != GrammarFile || !slices.Contains(r.Inputs, filepath.Dir(path)) {
			return false
		}
		// Another grammar in the folder matters only if it changes the choice.
		found, _ := s.newBinder(r.Path, nil).find("")
		return !slices.Contains(r.Inputs, found)
	})
}

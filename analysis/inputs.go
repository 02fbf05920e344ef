package analysis

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/files"
)

// Inputs returns the files and folders on which the answers about the open
// files depend, for a Watcher. It parses the open fixtures.
func (s *Snapshot) Inputs() []string {
	var paths []string
	for path := range s.open {
		paths = append(paths, filepath.Dir(path))
		paths = append(paths, s.InputsOf(path)...)
	}
	return watchable(paths)
}

// InputsOf returns the files and folders on which the diagnostics of one file
// depend, in order and itself among them. They need not exist.
func (s *Snapshot) InputsOf(path string) []string {
	paths := append(s.configsAbove(path), path)
	d, err := s.Document(path)
	if err != nil || d.Kind != FixtureFile {
		return watchable(paths)
	}
	b := s.newBinder(path, nil)
	arguments := s.grammarArguments(path)
	paths = append(paths, b.inputsFor(arguments)...)
	for _, grammar := range b.findAll(arguments) {
		paths = append(paths, s.configsAbove(grammar)...)
	}
	if len(b.config.sets) > 0 && b.matched != path {
		paths = append(paths, s.aliasesOf(b.config).Paths...)
	}
	return watchable(paths)
}

// InputsOfWalk returns the files and folders on which a listing depends.
func (s *Snapshot) InputsOfWalk(l Listing) []string {
	paths := slices.Concat(l.named, l.Folders, l.links)
	for _, t := range l.Targets {
		paths = append(paths, t.Path)
	}
	var starts []string // the folders that the walk entered from elsewhere
	for _, path := range slices.Concat(l.named, l.links) {
		for _, name := range []string{path, s.names.Real(path)} {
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
	for _, folder := range watchable(starts) {
		paths = append(paths, s.configsAbove(filepath.Join(folder, ConfigName))...)
		paths = append(paths, files.IgnoreFiles(s.names.Real(folder))...)
	}
	for _, c := range s.aliases.keys() {
		paths = append(paths, s.aliasesOf(c).Paths...)
	}
	return watchable(paths)
}

// configsAbove returns the treespine.toml that governs a file, and the places
// where a new one would take over.
func (s *Snapshot) configsAbove(path string) []string {
	if !filepath.IsAbs(path) {
		return nil
	}
	var paths []string
	for _, name := range slices.Compact([]string{path, s.names.Real(path)}) {
		nearest := s.configIn(filepath.Dir(name)).path
		for folder := range files.Upward(filepath.Dir(name)) {
			place := filepath.Join(folder, ConfigName)
			paths = append(paths, place)
			if place == nearest {
				break
			}
		}
	}
	return paths
}

// watchable returns the paths that are on disk, each once and in order.
func watchable(paths []string) []string {
	paths = slices.DeleteFunc(paths, func(path string) bool { return !filepath.IsAbs(path) })
	slices.Sort(paths)
	return slices.Compact(paths)
}

// inputs returns the files and folders in which the binder has looked for grammars.
func (b *binder) inputs() []string {
	var arguments []string
	for _, key := range b.bindings.keys() {
		arguments = append(arguments, key[0])
	}
	return b.inputsFor(arguments)
}

// inputsFor is inputs for some arguments of @grammar.
func (b *binder) inputsFor(arguments []string) []string {
	paths := b.tableInputs()
	for _, named := range arguments {
		path, _, tried := b.search(named)
		paths = append(paths, path)
		paths = append(paths, tried...)
	}
	return watchable(paths)
}

// tableInputs returns the name by which a table binds the file, if that is not its own.
func (b *binder) tableInputs() []string {
	if b.set == nil || b.matched == b.path {
		return nil
	}
	return []string{b.matched}
}

// Stale returns those of some inputs that are no longer on disk as the snapshot
// saw them. A file can change after it was read and before a Watcher has it.
func (s *Snapshot) Stale(inputs []string) (changed []string) {
	now := s.renewed()
	for _, path := range inputs {
		if s.names.Real(path) != now.names.Real(path) || s.documents.has(path) && !sameText(s, now, path) {
			changed = append(changed, path)
		}
		if s.grammars.has(path) {
			changed = append(changed, inOnlyOne(s.grammarsIn(path).paths, now.grammarsIn(path).paths)...)
		}
	}
	return changed
}

// sameText reports whether two snapshots have the same text for a file, or the
// same reason for having none.
func sameText(a, b *Snapshot, path string) bool {
	first, firstErr := a.Document(path)
	second, secondErr := b.Document(path)
	if firstErr != nil || secondErr != nil {
		return fmt.Sprint(firstErr) == fmt.Sprint(secondErr)
	}
	return first.Text == second.Text
}

// inOnlyOne returns the paths that are in just one of two sorted lists.
func inOnlyOne(a, b []string) (paths []string) {
	for _, path := range slices.Concat(a, b) {
		_, inFirst := slices.BinarySearch(a, path)
		_, inSecond := slices.BinarySearch(b, path)
		if inFirst != inSecond {
			paths = append(paths, path)
		}
	}
	return paths
}

// Changes are some paths that were written, created or deleted, arranged so
// that many reports can be held against them.
type Changes struct {
	snapshot       *Snapshot
	paths          map[string]bool
	configFolders  map[string]bool // those with a changed treespine.toml, by name and by real path
	grammarFolders map[string]bool // those with a changed grammar
}

// Changes returns the changes to some paths that led to this snapshot.
func (s *Snapshot) Changes(paths []string) *Changes {
	c := &Changes{s, map[string]bool{}, map[string]bool{}, map[string]bool{}}
	for _, path := range paths {
		c.paths[path] = true
		folder := filepath.Dir(path)
		switch KindByName(path) {
		case ConfigFile:
			c.configFolders[folder] = true
			c.configFolders[s.names.Real(folder)] = true
		case GrammarFile:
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
	b := c.snapshot.newBinder(path, nil)
	isNew := func(input string) bool { return !slices.Contains(inputs, input) }
	if len(inputs) > 0 && slices.ContainsFunc(b.tableInputs(), isNew) {
		return true // a new link has given it a name that a glob matches
	}
	if !slices.ContainsFunc(inputs, func(input string) bool { return c.grammarFolders[input] }) {
		return false
	}
	// Another grammar in the folder matters only if it changes the choice.
	found, _ := b.find("")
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
	for above := range files.Upward(c.snapshot.names.Real(path)) {
		if c.configFolders[above] {
			return true
		}
	}
	return false
}

// Outdated reports whether checking the file again in s could give another
// report, now that these paths have changed. For many reports, use Changes.
func (s *Snapshot) Outdated(r *Report, changed []string) bool {
	if r.Kind == ConfigFile {
		return len(changed) > 0 // any file may be the first or the last that a glob matches
	}
	return s.Changes(changed).Outdate(r.Path, r.Inputs)
}

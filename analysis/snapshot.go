package analysis

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/treespine/treespine/analysis/internal/files"
)

// A Snapshot is a workspace at one moment. Its open files never change, and it
// looks at each file on disk once, when that is first needed. Goroutines may
// share it.
type Snapshot struct {
	options Options
	roots   []string
	open    map[string]*Document
	streams map[string]*spool
	disk    *disk

	// What is known of links. An edit hands it on, so a keystroke looks at none.
	names     *files.Resolver
	aliases   *memo[*config, *files.Aliases]
	inherited *sync.Once // set if that is so

	openIndex lazy[*files.Index]
	documents memo[string, result[*Document]]
	configs   memo[string, *config]     // by folder: the one that governs it
	grammars  memo[string, grammarList] // by folder
	fixtures  memo[string, result[*Fixture]]

	// For the folders that are reached through a link, by their names and real paths.
	configChoices memo[[2]string, []*config] // those above either
	rebased       memo[[3]string, string]    // with a path: where it leads from the real folder
}

// renewed returns a copy that has not looked at the disk yet.
func (s *Snapshot) renewed() *Snapshot {
	return &Snapshot{
		options: s.options,
		roots:   s.roots,
		open:    maps.Clone(s.open),
		streams: maps.Clone(s.streams),
		disk:    s.disk,
		names:   files.NewResolver(),
		aliases: new(memo[*config, *files.Aliases]),
	}
}

func (s *Snapshot) inheritLinks(from *Snapshot) {
	s.names = from.names
	s.aliases = from.aliases
	s.inherited = new(sync.Once)
}

// refreshLinks is for a question about closed files, whose links nobody watches.
func (s *Snapshot) refreshLinks() {
	if s.inherited != nil {
		s.inherited.Do(s.names.Forget)
	}
}

// SameFile reports whether two paths name one file, which need not exist yet.
func (s *Snapshot) SameFile(a, b string) bool { return s.names.Same(a, b) }

// DistinctFiles returns the first name of each file among some paths. Hard links
// count as one file, since an edit to one is an edit to all.
func (s *Snapshot) DistinctFiles(paths []string) []string {
	seen := map[files.ID]bool{}
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		id := s.names.ID(path)
		repeated := seen[id]
		seen[id] = true
		return repeated
	})
}

// Document returns a file's text: the editor's if it is open, else the disk's.
// If it is open under another name, that is its Path. The error does not repeat
// the path.
func (s *Snapshot) Document(path string) (*Document, error) {
	d := s.buffer(path)
	if d != nil {
		return d, nil
	}
	stream := s.streams[path]
	if stream != nil {
		return stream.document(path, s.reading(path))
	}
	r := s.documents.get(path, func() result[*Document] { return resultOf(s.disk.document(path, s.reading(path))) })
	return r.value, r.err
}

// buffer returns the editor's text of a file that is open under any name, or nil.
func (s *Snapshot) buffer(path string) *Document {
	if s.open[path] != nil || len(s.open) == 0 {
		return s.open[path]
	}
	index := s.openIndex.get(func() *files.Index { return s.names.Index(s.OpenFiles()) })
	return s.open[index.Find(path)]
}

func (s *Snapshot) isReadable(path string) bool {
	_, err := s.Document(path)
	return err == nil
}

func (s *Snapshot) isMissing(path string) bool {
	_, err := s.Document(path)
	return errors.Is(err, fs.ErrNotExist)
}

func (s *Snapshot) reading(path string) reading {
	if KindByName(path) == ConfigFile {
		return reading{s.options.Encoding, defaultLimits.FileSize} // it cannot be asked how to read itself
	}
	return reading{cmp.Or(s.options.Encoding, s.configFor(path).encoding), s.Limits(path).FileSize}
}

// OpenFiles returns the paths of the open files, in order.
func (s *Snapshot) OpenFiles() []string { return slices.Sorted(maps.Keys(s.open)) }

// A grammarList is the grammar files of a folder, saved or not, in order.
type grammarList struct {
	paths  []string
	byStem map[string][]string
}

func (s *Snapshot) grammarsIn(folder string) grammarList {
	return s.grammars.get(folder, func() grammarList {
		paths := slices.Clone(s.disk.folder(folder).grammars)
		for path := range s.open {
			if KindByName(path) == GrammarFile && s.names.Same(filepath.Dir(path), folder) {
				paths = append(paths, filepath.Join(folder, filepath.Base(path)))
			}
		}
		slices.Sort(paths)
		list := grammarList{slices.Compact(paths), map[string][]string{}}
		for _, path := range list.paths {
			list.byStem[stem(path)] = append(list.byStem[stem(path)], path)
		}
		return list
	})
}

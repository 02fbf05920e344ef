package analysis

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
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

	documents memo[string, result[*Document]]
	configs   memo[string, *config]     // by folder: the one that governs it
	grammars  memo[string, grammarList] // by folder
	fixtures  memo[string, result[*Fixture]]
}

// Document returns a file's text: the editor's if it is open, else the disk's.
// The error does not repeat the path.
func (s *Snapshot) Document(path string) (*Document, error) {
	if d := s.open[path]; d != nil {
		return d, nil
	}
	if stream := s.streams[path]; stream != nil {
		return stream.document(path, s.reading(path))
	}
	r := s.documents.get(path, func() result[*Document] { return resultOf(s.disk.document(path, s.reading(path))) })
	return r.value, r.err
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
		paths := slices.Clone(s.disk.grammarsIn(folder))
		for path := range s.open {
			if KindByName(path) == GrammarFile && filepath.Dir(path) == folder {
				paths = append(paths, path)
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

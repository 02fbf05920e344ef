// Package store holds the text of a workspace's files: the editor's for those
// that are open, and else the disk's. It also says which treespine.toml governs
// a file, since that sets the file's encoding and limits. It parses no grammar
// and no tree.
//
// Start reading at [View], and then at [Document]. The packages above keep what
// they work out in one of the two, by [lazy.Get] and [Derive].
package store

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/lazy"
	"github.com/treespine/treespine/tree/source"
)

// A View is the files of a workspace at one moment. Its open files never change,
// and it looks at each file on disk once, when that is first needed. Goroutines
// may share it.
type View struct {
	Options Options
	Roots   []string // the folders in which to look for files that are not open
	// Names knows the links. An edit hands it on, so a keystroke looks at none.
	Names *files.Resolver
	// Derived keeps what holds only as long as no file changes.
	Derived lazy.Table

	open    map[string]*Document
	streams map[string]*stream
	disk    *disk

	aliases     *lazy.Map[*config.File, *files.Aliases] // handed on with Names
	forgetLinks *sync.Once                              // set if those two are an earlier view's

	openIndex lazy.Value[*files.Index]
	documents lazy.Map[string, lazy.Result[*Document]]
	configs   lazy.Map[string, *config.File] // by folder: the one that governs it
	grammars  lazy.Map[string, GrammarList]  // by folder
	corpora   lazy.Map[string, Corpus]       // by folder
	// configChoices has, for a folder's name and its other real path, the files above either.
	configChoices lazy.Map[[2]string, []*config.File]
}

// NewView returns a view with no open files.
func NewView(o Options) *View {
	empty := &View{Options: o, disk: new(disk), open: map[string]*Document{}, streams: map[string]*stream{}}
	return empty.renewed()
}

// renewed returns a copy that has not looked at the disk yet.
func (v *View) renewed() *View {
	return &View{
		Options: v.Options,
		Roots:   v.Roots,
		Names:   files.NewResolver(),
		open:    maps.Clone(v.open),
		streams: maps.Clone(v.streams),
		disk:    v.disk,
		aliases: new(lazy.Map[*config.File, *files.Aliases]),
	}
}

// WithRoots returns the next view, with other roots.
func (v *View) WithRoots(folders []string) *View {
	next := v.renewed()
	next.Roots = slices.Clone(folders)
	return next
}

// WithText returns the next view, in which a file is open with this text. An
// UnknownFile is told by its name and content.
func (v *View) WithText(path string, kind FileKind, text string) *View {
	old := v.open[path]
	if old != nil && (kind == old.Kind || kind == UnknownFile) {
		return v.WithEdit(path, Difference(old.Text, text))
	}
	if kind == UnknownFile {
		kind = KindOf(path, text)
	}
	next := v.renewed()
	next.open[path] = &Document{Path: path, Kind: kind, Text: text}
	return next
}

// WithEdit returns the next view, after an edit that lies within an open file.
func (v *View) WithEdit(path string, e source.Edit) *View {
	next := v.renewed()
	next.Names = v.Names
	next.aliases = v.aliases
	next.forgetLinks = new(sync.Once)
	next.open[path] = v.open[path].edited(e)
	return next
}

// WithClosed returns the next view, without a file's unsaved text.
func (v *View) WithClosed(path string) *View {
	next := v.renewed()
	delete(next.open, path)
	return next
}

// WithChanged returns the next view, which reads a file or folder again.
func (v *View) WithChanged(path string) *View {
	v.disk.invalidate(path)
	return v.renewed()
}

// RefreshLinks is for a question about closed files, whose links nobody watches.
func (v *View) RefreshLinks() {
	if v.forgetLinks != nil {
		v.forgetLinks.Do(v.Names.Forget)
	}
}

// IsWithin reports whether a path lies below a folder, by name or really.
func (v *View) IsWithin(folder, path string) bool {
	return files.Within(folder, path) || files.Within(v.Names.Real(folder), v.Names.Real(path))
}

// DistinctFiles returns the first name of each file among some paths.
func (v *View) DistinctFiles(paths []string) []string {
	seen := map[files.ID]bool{}
	return slices.DeleteFunc(slices.Clone(paths), func(path string) bool {
		id := v.Names.ID(path)
		repeated := seen[id]
		seen[id] = true
		return repeated
	})
}

// OpenFiles returns the paths of the open files, in order.
func (v *View) OpenFiles() []string { return slices.Sorted(maps.Keys(v.open)) }

// OpenAs returns the editor's text of a file that is open under this very name, or nil.
func (v *View) OpenAs(path string) *Document { return v.open[path] }

// Buffer returns the editor's text of a file that is open under any name, or nil.
func (v *View) Buffer(path string) *Document {
	if v.open[path] != nil || len(v.open) == 0 {
		return v.open[path]
	}
	index := v.openIndex.Get(func() *files.Index { return v.Names.Index(v.OpenFiles()) })
	return v.open[index.Find(path)]
}

// Exists reports whether a file is on disk, or open and not saved yet.
func (v *View) Exists(path string) bool { return files.Exists(path) || v.Buffer(path) != nil }

// A GrammarList is the grammar files of a folder, saved or not, in order.
type GrammarList struct {
	Paths  []string
	ByStem map[string][]string
}

// GrammarsIn lists the files of a folder whose names show them to be grammars.
func (v *View) GrammarsIn(folder string) GrammarList {
	return v.grammars.Get(folder, func() GrammarList {
		paths := slices.Clone(v.disk.folder(folder).grammars)
		for path := range v.open {
			if KindByName(path) == GrammarFile && v.Names.Same(filepath.Dir(path), folder) {
				paths = append(paths, filepath.Join(folder, filepath.Base(path)))
			}
		}
		slices.Sort(paths)
		list := GrammarList{slices.Compact(paths), map[string][]string{}}
		for _, path := range list.Paths {
			stem := files.Stem(path)
			list.ByStem[stem] = append(list.ByStem[stem], path)
		}
		return list
	})
}

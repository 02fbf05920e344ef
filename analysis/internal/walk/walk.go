// Package walk turns the paths that a user names into the files to check, each
// with its kind. Package files lists the folders; this one knows which files are
// grammars and fixtures.
//
// Start reading at [Walk].
package walk

import (
	"context"
	"errors"
	"path/filepath"
	"slices"

	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Target is a file to check.
type Target struct {
	Path string
	Kind store.FileKind
	// Problem, if set, is why the walk could not enter Path.
	Problem *source.Diagnostic
	// Found is set if nobody named the file, and a walk came upon it. If it
	// cannot be read, PassedOver may excuse it.
	Found bool

	isReal      bool      // Path is known to have no link in it
	checkedWith *[]Target // for a treespine.toml, the other targets of its run
}

// A Listing is what a walk found.
type Listing struct {
	Targets []Target
	Folders []string // those it entered
	Skipped []Skipped

	named []string // the paths that it was given
	links []string // those that it met
}

// Skipped is a file or folder that a walk passed over.
type Skipped struct {
	Path   string
	Reason string // such as "it is git's own"
}

// Walk finds the files that paths stand for, as analysis.Snapshot.Walk describes.
func Walk(ctx context.Context, v *store.View, paths []string) Listing {
	w := walker{ctx: ctx, view: v}
	return w.walk(paths)
}

// Files returns the open grammars and fixtures, and then those under the roots.
func Files(ctx context.Context, v *store.View) []string {
	var paths []string
	for _, t := range Walk(ctx, v, workspacePaths(v)).Targets {
		if t.Kind == store.GrammarFile || t.Kind == store.FixtureFile {
			paths = append(paths, t.Path)
		}
	}
	return paths
}

// workspacePaths returns the open files, and the roots that exist.
func workspacePaths(v *store.View) []string {
	paths := v.OpenFiles()
	for _, root := range v.Roots {
		if files.Exists(root) {
			paths = append(paths, root)
		}
	}
	return paths
}

// A walker makes a Listing. It is the files.Visitor of its walks.
type walker struct {
	Listing
	ctx   context.Context
	view  *store.View
	dumps bool   // other tools' trees count too, even unbound
	only  string // if set, the one folder to enter

	kind  store.FileKind   // of the file that Unwanted was last asked about
	first map[string]int   // by real path: the index of a file's first target
	more  map[string][]int // those of its other targets
	globs map[*config.File]files.Globs
}

// walk adds to the listing, and returns it.
func (w *walker) walk(paths []string) Listing {
	v := w.view
	v.RefreshLinks()
	if w.first == nil {
		w.first = map[string]int{}
		w.more = map[string][]int{}
		w.globs = map[*config.File]files.Globs{}
	}
	folders := files.Walker{Resolver: v.Names, Visitor: w}
	for _, path := range paths {
		if v.OpenAs(path) == nil && files.IsFolder(path) {
			folders.Walk(w.ctx, path)
		} else if w.ctx.Err() == nil {
			w.add(Target{Path: path, Kind: kindOfNamed(v, path)}, v.Names.Real(path))
		}
	}
	w.Folders = append(w.Folders, folders.Folders...)
	w.links = append(w.links, folders.Links...)
	w.named = append(w.named, paths...)
	if len(paths) > 1 {
		w.forgetSkipsOfTaken()
	}
	return w.Listing
}

// forgetSkipsOfTaken is for what one argument passed over and another took.
func (w *walker) forgetSkipsOfTaken() {
	taken := map[string]bool{}
	for _, t := range w.Targets {
		taken[t.Path] = true
	}
	for _, folder := range w.Folders {
		taken[folder] = true
	}
	w.Skipped = slices.DeleteFunc(w.Skipped, func(s Skipped) bool { return taken[s.Path] })
}

func (w *walker) Scope(folder string) (files.Scope, bool) {
	if w.only != "" && folder != w.only {
		return files.Scope{}, false
	}
	v := w.view
	c := v.ConfigIn(folder)
	if c == config.None {
		folder = v.Names.Real(folder)
		c = v.ConfigIn(folder)
	}
	if len(c.Tables) == 0 {
		return files.Scope{}, true
	}
	if w.globs[c] == nil {
		w.globs[c] = c.Globs()
	}
	globs := w.globs[c].Below(files.Relative(filepath.Dir(c.Path), folder))
	if len(globs) == 0 {
		return files.Scope{}, true
	}
	return files.Scope{Owner: v.ConfigID(c.Path), Globs: globs}, true
}

func (w *walker) Unwanted(path string) string {
	w.kind = kindOfFound(w.view, path)
	if w.dumps && w.kind == store.UnknownFile && tree.IsDumpName(path) {
		if isSchemaFile(w.view, path) {
			return "it is a schema"
		}
		w.kind = store.FixtureFile
	}
	switch {
	case w.kind == store.UnknownFile:
		return unknownExtension
	case w.dumps && isBinary(w.view, path): // every file is about to be read anyway
		return "it is a binary file"
	}
	return ""
}

func (w *walker) Take(path, real string) {
	w.add(Target{Path: path, Kind: w.kind, Found: true, isReal: path == real}, real)
}

func (w *walker) Skip(path, reason string) {
	w.Skipped = append(w.Skipped, Skipped{path, reason})
}

func (w *walker) Fail(path string, err error) {
	problem := source.Errorf(source.Span{}, source.Unreadable, "cannot read this folder: %v", err)
	_, isLink := errors.AsType[*files.LinkError](err)
	if isLink {
		problem = source.Warningf(source.Span{}, source.Unreadable, "%v", err)
	}
	w.Targets = append(w.Targets, Target{Path: path, Problem: &problem})
}

// Trees is Walk for trees that may have no grammar yet: folders also give their
// JSON, XML and S-expression files, and only trees and problems are listed.
func Trees(ctx context.Context, v *store.View, paths []string) []Target {
	w := walker{ctx: ctx, view: v, dumps: true}
	return slices.DeleteFunc(w.walk(paths).Targets, func(t Target) bool {
		return t.Problem == nil && t.Kind != store.FixtureFile && !slices.Contains(paths, t.Path)
	})
}

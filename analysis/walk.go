package analysis

import (
	"bytes"
	"context"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Target is a file to check.
type Target struct {
	Path string
	Kind FileKind
	// Problem, if set, is why the walk could not enter Path.
	Problem *source.Diagnostic
	// Found is set if nobody named the file, and a walk came upon it. If it
	// cannot be read, PassedOver may excuse it.
	Found bool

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

// Walk finds the files that paths stand for, in a stable order. A file that is
// named is always taken, and told by its content if need be. A folder gives the
// files whose names show their kind and those that a treespine.toml binds, apart
// from what git ignores, and from hidden ones that no glob spells out.
//
// A file with several names is listed once, under its own if the walk reaches
// that. Only if its names bind it to different grammars is it listed for each.
func (s *Snapshot) Walk(ctx context.Context, paths []string) Listing {
	w := walker{ctx: ctx, snapshot: s}
	return w.walk(paths)
}

// Files returns the open grammars and fixtures, and then those under the roots.
func (s *Snapshot) Files(ctx context.Context) []string {
	var paths []string
	for _, t := range s.Walk(ctx, s.workspacePaths()).Targets {
		if t.Kind == GrammarFile || t.Kind == FixtureFile {
			paths = append(paths, t.Path)
		}
	}
	return paths
}

// workspacePaths returns the open files, and the roots that exist.
func (s *Snapshot) workspacePaths() []string {
	paths := s.OpenFiles()
	for _, root := range s.roots {
		if files.Exists(root) {
			paths = append(paths, root)
		}
	}
	return paths
}

const notOurs = "its extension is not that of a grammar or fixture, and no glob binds it"

// PassedOver returns why a file that nobody named is not to be checked, going by
// its name and content, or "". Unlike a walk, it looks into the file.
func (s *Snapshot) PassedOver(path string) (reason string) {
	switch {
	case s.buffer(path) != nil:
		return ""
	case !files.Exists(path):
		return "it has gone"
	case bytes.HasPrefix(files.Head(path), []byte("8BPS\x00")):
		return "it is a Photoshop picture" // which even a glob for a treebank's *.psd does not mean
	case s.tableFor(path).set != nil:
		return ""
	case KindByName(path) == UnknownFile:
		return notOurs
	case KindByName(path) != ConfigFile && s.isBinary(path):
		return "it is a binary file"
	}
	return ""
}

func (s *Snapshot) isBinary(path string) bool {
	if !files.LooksBinary(files.Head(path)) {
		return false
	}
	text, err := s.openText(path)
	if err != nil {
		return false
	}
	defer text.Close()
	_, err = io.CopyN(io.Discard, text, headSize)
	_, undecodable := errors.AsType[*source.DecodeError](err)
	return undecodable
}

// kindOfFound returns the kind of a file that a walk came upon.
func (s *Snapshot) kindOfFound(path string) FileKind {
	kind := KindByName(path)
	if kind == UnknownFile && s.tableFor(path).set != nil {
		return FixtureFile
	}
	return kind
}

// kindOfNamed returns the kind of a file that the user named.
func (s *Snapshot) kindOfNamed(path string) FileKind {
	if s.open[path] != nil {
		return s.open[path].Kind
	}
	kind := s.kindOfFound(path)
	if kind != UnknownFile && !s.IsStream(path) {
		return kind
	}
	return kindOf(path, s.head(path))
}

// A walker makes a Listing. It is the files.Visitor of its walks.
type walker struct {
	Listing
	ctx      context.Context
	snapshot *Snapshot
	dumps    bool   // other tools' trees count too, even unbound
	only     string // if set, the one folder to enter

	kind  FileKind         // of the file that Unwanted was last asked about
	first map[string]int   // by real path: the index of a file's first target
	more  map[string][]int // those of its other targets
	globs map[*config]files.Globs
}

// walk adds to the listing, and returns it.
func (w *walker) walk(paths []string) Listing {
	s := w.snapshot
	s.refreshLinks()
	if w.first == nil {
		w.first = map[string]int{}
		w.more = map[string][]int{}
		w.globs = map[*config]files.Globs{}
	}
	folders := files.Walker{Resolver: s.names, Visitor: w}
	for _, path := range paths {
		if s.open[path] == nil && files.IsFolder(path) {
			folders.Walk(w.ctx, path)
		} else if w.ctx.Err() == nil {
			w.add(Target{Path: path, Kind: s.kindOfNamed(path)}, s.names.Real(path))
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
	s := w.snapshot
	c := s.configIn(folder)
	if c == noConfig {
		folder = s.names.Real(folder)
		c = s.configIn(folder)
	}
	if len(c.sets) == 0 {
		return files.Scope{}, true
	}
	if w.globs[c] == nil {
		w.globs[c] = c.globs()
	}
	globs := w.globs[c].Below(files.Relative(filepath.Dir(c.path), folder))
	if len(globs) == 0 {
		return files.Scope{}, true
	}
	return files.Scope{Owner: s.configPlace(c.path), Globs: globs}, true
}

func (w *walker) Unwanted(path string) string {
	w.kind = w.snapshot.kindOfFound(path)
	if w.dumps && tree.IsDumpName(path) {
		w.kind = FixtureFile
	}
	switch {
	case w.kind == UnknownFile:
		return notOurs
	case w.dumps && w.snapshot.isBinary(path): // every file is about to be read anyway
		return "it is a binary file"
	}
	return ""
}

func (w *walker) Take(path, real string) {
	w.add(Target{Path: path, Kind: w.kind, Found: true}, real)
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

// add lists a target, unless its file is listed already to the same effect.
func (w *walker) add(t Target, real string) {
	if t.Kind == ConfigFile {
		real = w.snapshot.configPlace(t.Path)
	}
	first, listed := w.first[real]
	if !listed {
		w.first[real] = len(w.Targets)
		w.Targets = append(w.Targets, t)
		return
	}
	for _, i := range append([]int{first}, w.more[real]...) {
		if w.merge(&w.Targets[i], t) {
			return
		}
	}
	w.more[real] = append(w.more[real], len(w.Targets))
	w.Targets = append(w.Targets, t)
}

// merge makes one target of two names of a file, if checking both would tell no
// more than checking one. A name that finds a grammar wins over one that does not.
func (w *walker) merge(kept *Target, other Target) bool {
	if kept.Kind != other.Kind && kept.Path != other.Path {
		return false
	}
	found := kept.Found && other.Found
	if kept.Kind == FixtureFile && kept.Path != other.Path {
		first := w.snapshot.bindingOf(kept.Path)
		second := w.snapshot.bindingOf(other.Path)
		switch {
		case len(first) == 0 && len(second) > 0:
			*kept, other = other, *kept
		case len(second) > 0 && !slices.Equal(first, second):
			return false
		}
	}
	kept.Found = found
	if kept.Path != other.Path {
		w.Skip(other.Path, "it is the same file as "+files.Relative(filepath.Dir(other.Path), kept.Path))
	}
	return true
}

// A boundGrammar is a binding, in a form that can be compared between names.
type boundGrammar struct {
	file            files.ID
	start, notation string
}

// bindingOf returns the grammars that a fixture has under one of its names. It
// reads a whole file only if that starts with a directive.
func (s *Snapshot) bindingOf(path string) (grammars []boundGrammar) {
	arguments := []string{""}
	if mayNameGrammar(s.head(path)) {
		arguments = s.grammarArguments(path)
	}
	b := s.newBinder(path, nil)
	for _, named := range arguments {
		grammar, start := b.find(named)
		if grammar != "" {
			grammars = append(grammars, boundGrammar{s.names.ID(grammar), start, string(b.notation())})
		}
	}
	return grammars
}

func mayNameGrammar(text string) bool {
	return strings.Contains(text, "@") && (strings.Contains(text, "@g") || strings.Contains(text, "@G"))
}

package analysis

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// A Target is a file to check.
type Target struct {
	Path string
	Kind FileKind
	// Problem, if set, is why the walk could not enter Path.
	Problem *source.Diagnostic
}

// A Listing is what a walk found.
type Listing struct {
	Targets []Target
	Folders []string // those it entered
}

// Walk finds the files that paths stand for, each once and in a stable order.
// A file that is named is always taken, and told by its content if need be. A
// folder gives the files whose names show their kind and those that a
// treespine.toml binds, apart from hidden ones and those that git ignores.
func (s *Snapshot) Walk(ctx context.Context, paths []string) Listing {
	w := walker{ctx: ctx, snapshot: s, seen: map[string]bool{}}
	return w.walk(paths)
}

func (w *walker) walk(paths []string) Listing {
	for _, path := range paths {
		if w.snapshot.open[path] == nil && isFolder(path) {
			w.enter(path, ignoreAbove(path))
		} else {
			w.add(Target{Path: path, Kind: w.snapshot.kindOfNamed(path)})
		}
	}
	return w.Listing
}

// Files returns the open grammars and fixtures, and then those under the roots.
func (s *Snapshot) Files(ctx context.Context) []string {
	var paths []string
	for _, t := range s.Walk(ctx, append(s.OpenFiles(), s.roots...)).Targets {
		if t.Kind == GrammarFile || t.Kind == FixtureFile {
			paths = append(paths, t.Path)
		}
	}
	return paths
}

// kindOfFound returns the kind of a file that a walk came upon.
func (s *Snapshot) kindOfFound(path string) FileKind {
	kind := KindByName(path)
	if kind == UnknownFile && s.configFor(path).setFor(path) != nil {
		return FixtureFile
	}
	return kind
}

// kindOfNamed returns the kind of a file that the user named.
func (s *Snapshot) kindOfNamed(path string) FileKind {
	if d := s.open[path]; d != nil {
		return d.Kind
	}
	if kind := s.kindOfFound(path); kind != UnknownFile && !s.IsStream(path) {
		return kind
	}
	return kindOf(path, s.head(path))
}

type walker struct {
	Listing
	ctx      context.Context
	snapshot *Snapshot
	seen     map[string]bool // files by their paths, folders by their real ones
	inside   []string        // the real paths of the folders being walked
	dumps    bool            // other tools' trees count too, even unbound
}

func (w *walker) add(t Target) {
	if !w.seen[t.Path] {
		w.seen[t.Path] = true
		w.Targets = append(w.Targets, t)
	}
}

func (w *walker) skip(path string, problem source.Diagnostic) {
	w.Targets = append(w.Targets, Target{Path: path, Problem: &problem})
}

func (w *walker) enter(folder string, ignore ignoreRules) {
	actual, err := filepath.EvalSymlinks(folder)
	if err == nil && slices.ContainsFunc(w.inside, func(open string) bool { return within(actual, open) }) {
		w.skip(folder, source.Warningf(source.Span{}, source.Unreadable, "this link leads back to a folder that holds it, so it is not followed"))
		return
	}
	if w.seen[actual] || w.ctx.Err() != nil {
		return
	}
	entries, err := os.ReadDir(folder)
	if err != nil {
		w.skip(folder, source.Errorf(source.Span{}, source.Unreadable, "cannot read this folder: %v", cause(err)))
		return
	}
	w.seen[actual] = true
	w.Folders = append(w.Folders, folder)
	w.inside = append(w.inside, actual)
	ignore = ignore.with(folder)
	// No other core has work until the walk ends, and Join would clean each path.
	prefix := strings.TrimSuffix(folder, string(filepath.Separator)) + string(filepath.Separator)
	for _, e := range entries {
		if !isHidden(e.Name()) {
			w.visit(prefix+e.Name(), e, ignore)
		}
	}
	w.inside = w.inside[:len(w.inside)-1]
}

func (w *walker) visit(path string, e fs.DirEntry, ignore ignoreRules) {
	folder, broken := e.IsDir(), error(nil)
	if e.Type()&fs.ModeSymlink != 0 {
		var info fs.FileInfo
		info, broken = os.Stat(path)
		folder = broken == nil && info.IsDir()
	}
	kind := w.snapshot.kindOfFound(path)
	if w.dumps && isDump(path) {
		kind = FixtureFile
	}
	switch {
	case !folder && kind == UnknownFile && (broken == nil || os.IsNotExist(broken)):
	case ignore.ignores(path, folder):
	case folder:
		w.enter(path, ignore)
	case kind == UnknownFile:
		w.skip(path, source.Warningf(source.Span{}, source.Unreadable, "cannot follow this link: %v", cause(broken)))
	default:
		w.add(Target{Path: path, Kind: kind})
	}
}

// isHidden covers .git, and the lock and backup files that editors leave.
func isHidden(name string) bool { return strings.HasPrefix(name, ".") }

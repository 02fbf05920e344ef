package files

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/treespine/treespine/internal/gitignore"
)

// A Walker finds the files below folders, in the order of their names. It
// follows links. A link to something that the walk may reach anyway waits until
// the end, so that a file is met under its own name first.
type Walker struct {
	Resolver *Resolver
	Visitor  Visitor
	// Everything also takes what is hidden, and what git ignores.
	Everything bool

	Folders []string // those that were entered
	Links   []string // those that were met, wherever they lead

	ctx       context.Context
	start     string           // the real path of the folder that Walk was given
	entered   map[visit]string // the name under which each folder was entered
	postponed []func()
}

// A Visitor says what a walk is after, and is told what it meets.
type Visitor interface {
	// Scope says how the files in a folder are chosen, and whether to enter it.
	Scope(folder string) (scope Scope, enter bool)
	// Unwanted returns why the name of a file rules it out, or "".
	Unwanted(path string) string
	// Take gets the file that Unwanted has just let through. One with several
	// names may come several times.
	Take(path, real string)
	// Skip gets a file or folder that is passed over.
	Skip(path, reason string)
	// Fail gets a folder that cannot be listed, or a link with a *LinkError.
	Fail(path string, err error)
}

// A Scope is the globs that choose files in a folder. A folder that has several
// names is entered once for each scope, as each may choose other files.
type Scope struct {
	Owner string // the file that the globs come from
	Globs Globs
}

// A LinkError says why a link is not followed.
type LinkError struct{ error }

var errCycle = errors.New("this link leads back to a folder that holds it, so it is not followed")

type visit struct{ real, owner, globs string }

// A folder is one that is being walked.
type folder struct {
	path, real string
	parent     *folder
	scope      Scope
	ignore     *gitignore.Rules
}

// Walk visits what is below a folder, until ctx is done.
func (w *Walker) Walk(ctx context.Context, path string) {
	w.ctx = ctx
	w.start = w.Resolver.Real(path)
	w.enter(&folder{path: path, real: w.start}, gitignore.For)
	for len(w.postponed) > 0 && ctx.Err() == nil {
		next := w.postponed[0]
		w.postponed = w.postponed[1:]
		next()
	}
}

// enter walks a folder. Rules gives what git ignores there, from its real path.
func (w *Walker) enter(f *folder, rules func(string) *gitignore.Rules) {
	scope, wanted := w.Visitor.Scope(f.path)
	if !wanted || w.ctx.Err() != nil {
		return
	}
	key := visit{f.real, scope.Owner, strings.Join(scope.Globs, "\x00")}
	first, entered := w.entered[key]
	if entered {
		if first != f.path {
			w.Visitor.Skip(f.path, "it is the same folder as "+Relative(filepath.Dir(f.path), first))
		}
		return
	}
	listing, err := os.ReadDir(f.path)
	if err != nil {
		w.Visitor.Fail(f.path, Cause(err))
		return
	}
	put(&w.entered, key, f.path)
	w.Folders = append(w.Folders, f.path)
	w.Resolver.noteListing(f.real, listing)
	f.scope = scope
	f.ignore = rules(f.real)
	for i, e := range listing {
		if i%1024 == 0 && w.ctx.Err() != nil {
			return
		}
		w.visit(f, e)
	}
}

func (w *Walker) visit(in *folder, e fs.DirEntry) {
	name := e.Name()
	path := join(in.path, name)
	reason := w.ruledOutByName(in, name)
	if reason != "" {
		w.Visitor.Skip(path, reason)
		return
	}
	if mayBeLink(e.Type()) {
		w.visitLink(in, path, name)
		return
	}
	real := path
	if in.real != in.path {
		real = join(in.real, name)
	}
	switch {
	case e.IsDir() && !w.skipsIgnored(in, name, true):
		w.enter(&folder{path: path, real: real, parent: in}, in.ignore.Enter)
	case !e.IsDir() && !w.skipsUnwanted(path) && !w.skipsIgnored(in, name, false):
		w.Visitor.Take(path, real)
	}
}

// ruledOutByName returns why an entry is passed over whatever it is, or "".
func (w *Walker) ruledOutByName(in *folder, name string) string {
	switch {
	case name == ".git":
		return "it is git's own"
	case w.Everything:
		return ""
	case isLeftByEditor(name):
		return "it is an editor's lock or backup file"
	case IsHidden(name) && !in.scope.Globs.spellDot(name):
		return "it is hidden, and no glob spells out its dot"
	}
	return ""
}

// isLeftByEditor knows the files that Emacs, Vim and their like keep beside the
// one being edited.
func isLeftByEditor(name string) bool {
	return strings.HasSuffix(name, "~") ||
		strings.HasPrefix(name, ".#") ||
		strings.HasPrefix(name, "#") && strings.HasSuffix(name, "#") ||
		IsHidden(name) && strings.HasSuffix(name, ".swp")
}

func (w *Walker) skipsUnwanted(path string) bool {
	reason := w.Visitor.Unwanted(path)
	if reason != "" {
		w.Visitor.Skip(path, reason)
	}
	return reason != ""
}

func (w *Walker) skipsIgnored(in *folder, name string, isFolder bool) bool {
	if w.Everything {
		return false
	}
	rule, ignored := in.ignore.Ignores(name, isFolder)
	if ignored {
		w.Visitor.Skip(join(in.path, name), "git ignores it ("+rule+")")
	}
	return ignored
}

func (w *Walker) visitLink(in *folder, path, name string) {
	// To git a link is a file, wherever it leads.
	if w.skipsIgnored(in, name, false) {
		return
	}
	w.Links = append(w.Links, path)
	real := w.Resolver.Real(path)
	info, err := os.Stat(path)
	var follow func()
	switch {
	case err == nil && info.IsDir() && in.isWithin(real):
		w.Visitor.Fail(path, &LinkError{errCycle})
		return
	case err == nil && info.IsDir():
		follow = func() { w.enter(&folder{path: path, real: real, parent: in}, gitignore.For) }
	case err != nil && !errors.Is(err, fs.ErrNotExist) && w.Visitor.Unwanted(path) != "":
		w.Visitor.Fail(path, &LinkError{errors.New("cannot follow this link: " + Cause(err).Error())})
		return
	default:
		follow = func() {
			if !w.skipsUnwanted(path) {
				w.Visitor.Take(path, real)
			}
		}
	}
	if Within(w.start, real) {
		w.postponed = append(w.postponed, follow)
	} else {
		follow()
	}
}

// isWithin reports whether the walk came to f through a real folder, or
// through one below it.
func (f *folder) isWithin(real string) bool {
	for ; f != nil; f = f.parent {
		if Within(real, f.real) {
			return true
		}
	}
	return false
}

// IgnoreFiles returns the files above a folder that could say what git ignores
// in it. They need not exist.
func IgnoreFiles(real string) []string {
	var paths []string
	for above := range Upward(real) {
		git := join(above, ".git")
		paths = append(paths, join(above, ".gitignore"), join(git, "index"), filepath.Join(git, "info", "exclude"))
		if Exists(git) {
			break
		}
	}
	return paths
}

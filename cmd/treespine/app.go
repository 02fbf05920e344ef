package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree/source"
)

// An app is what the commands share: the streams, the common flags, and ways
// to load what the arguments name.
type app struct {
	in                io.Reader
	out               *bufio.Writer
	errOut            io.Writer
	rawOut, rawErrOut io.Writer // unbuffered, for the server
	colour, errColour bool
	progress          *progress
	options           analysis.Options

	loaded              *analysis.Workspace
	folder              string // the working one
	realFolder          string // the same without links, once it is needed
	usedStdin           bool
	opened              []io.Closer
	hasAbsoluteArgument bool   // an argument was an absolute path
	firstGrammar        string // the first one loaded, whose treespine.toml sets the limits
}

// stdinName is what messages call standard input. It counts as a file in the
// working folder, so that it finds its grammar as one there would.
const stdinName = "<stdin>"

// workspace is made on first use, when the flags are known.
func (a *app) workspace() *analysis.Workspace {
	if a.loaded == nil {
		a.options.Progress = a.progress.work
		a.loaded = analysis.NewWorkspace(a.options)
	}
	return a.loaded
}

func (a *app) snapshot() *analysis.Snapshot { return a.workspace().Snapshot() }

// absolute returns the full path of a file that the user named.
func (a *app) absolute(name string) string {
	if a.folder == "" {
		a.folder, _ = os.Getwd() // without one, only absolute names are found
	}
	name = a.throughLinks(name)
	if filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	if filepath.VolumeName(name) != "" || name != "" && os.IsPathSeparator(name[0]) {
		// On Windows, \dir lacks only the drive, and C:dir only that drive's folder.
		if path, err := filepath.Abs(name); err == nil {
			return path
		}
	}
	return filepath.Join(a.folder, name)
}

// throughLinks returns the full path of a name in which .. leaves a linked folder,
// and any other name as it is. Cleaning such a path would lead to the folder
// above the link, where the system goes to the one above its target.
func (a *app) throughLinks(name string) string {
	end := strings.LastIndex("/"+name+"/", "/../") + len("..")
	if end < len("..") || runtime.GOOS == "windows" { // which does clean first
		return name
	}
	above := name[:end]
	if !filepath.IsAbs(above) {
		above = a.folder + "/" + above
	}
	meant, err := filepath.EvalSymlinks(above)
	cleaned, _ := filepath.EvalSymlinks(filepath.Clean(above)) // empty if there is none
	if err != nil || meant == cleaned {
		return name
	}
	return meant + name[end:]
}

// path returns the path that an argument stands for, and makes sure that it
// exists. Standard input and pipes are opened here, as they can be read only once.
func (a *app) path(arg string) (string, error) {
	if arg == "-" {
		if a.usedStdin {
			return "", errors.New("only one argument can be -, standard input")
		}
		a.usedStdin = true
		return a.openStream(stdinName, a.in), nil
	}
	info, err := os.Stat(arg)
	if err != nil {
		return "", fileError(arg, err)
	}
	a.hasAbsoluteArgument = a.hasAbsoluteArgument || filepath.IsAbs(arg)
	if info.Mode()&fs.ModeNamedPipe == 0 && arg != "/dev/stdin" {
		return a.absolute(arg), nil
	}
	f, err := os.Open(arg)
	if err != nil {
		return "", fileError(arg, err)
	}
	a.opened = append(a.opened, f)
	return a.openStream(arg, f), nil
}

func (a *app) openStream(name string, r io.Reader) (path string) {
	path = a.absolute(name)
	a.opened = append(a.opened, a.workspace().OpenStream(path, r))
	return path
}

func (a *app) close() {
	for _, c := range a.opened {
		_ = c.Close() // nothing that was written to it is kept
	}
}

// file is path for an argument that cannot be a folder.
func (a *app) file(arg string) (string, error) {
	if info, err := os.Stat(arg); err == nil && info.IsDir() && arg != "-" {
		return "", fmt.Errorf("%s is a folder, and this command takes a file there", arg)
	}
	return a.path(arg)
}

// treeFile is file for an argument that must hold trees.
func (a *app) treeFile(arg string) (string, error) {
	path, err := a.file(arg)
	if err == nil && analysis.KindByName(path) == analysis.GrammarFile {
		return "", fmt.Errorf("%s is a grammar file, and this command takes trees there", arg)
	}
	return path, err
}

func fileError(name string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("%s: %w", name, err)
}

// name returns a path as messages spell it: from the working folder, unless it
// lies outside and the user gave full paths.
func (a *app) name(path string) string {
	rel, err := filepath.Rel(a.absolute("."), path)
	if err != nil || a.hasAbsoluteArgument && !filepath.IsLocal(rel) {
		return path
	}
	if !filepath.IsLocal(rel) && runtime.GOOS != "windows" {
		// The system takes each .. from the real working folder.
		if a.realFolder == "" {
			a.realFolder, _ = filepath.EvalSymlinks(a.folder)
		}
		fromReal, err := filepath.Rel(a.realFolder, path)
		if err == nil && (len(fromReal) < len(rel) || a.throughLinks(rel) != rel) {
			return fromReal
		}
	}
	return rel
}

// budget returns the work allowed for one question.
func (a *app) budget(ctx context.Context) *budget.Budget {
	if a.firstGrammar == "" {
		a.firstGrammar = a.absolute(stdinName)
	}
	return a.snapshot().Budget(ctx, a.firstGrammar)
}

// language loads the grammar or machine that an argument names. If that has
// errors it prints them, and returns errUndecided.
func (a *app) language(arg string) (*analysis.Language, error) {
	path, err := a.file(arg)
	if err != nil {
		return nil, err
	}
	l, err := a.snapshot().Language(path)
	if err != nil {
		return nil, fileError(a.name(path), err)
	}
	if a.firstGrammar == "" {
		a.firstGrammar = path
	}
	if !l.Usable() && analysis.KindByName(path) == analysis.FixtureFile {
		return nil, fmt.Errorf("%s is a tree file, and this command takes a grammar there", arg)
	}
	if !l.Usable() {
		a.printDiagnostics(path, l.Errors())
		return nil, errUndecided
	}
	return l, nil
}

// printDiagnostics prints diagnostics about a file to standard error.
func (a *app) printDiagnostics(path string, ds []source.Diagnostic) {
	a.printReport(a.snapshot().Report(path, ds))
}

func (a *app) printReport(r *analysis.Report) {
	(&textFormat{w: a.errOut, name: a.name, colour: a.errColour}).report(r)
}

// files returns the files that the arguments stand for, walking folders.
func (a *app) files(ctx context.Context, args []string) (analysis.Listing, error) {
	paths, err := a.paths(args)
	return a.snapshot().Walk(ctx, paths), err
}

// paths resolves the arguments, which default to the working folder. It prints
// those that it cannot, and returns the rest with errUndecided.
func (a *app) paths(args []string) (paths []string, failed error) {
	if len(args) == 0 {
		args = []string{"."}
	}
	for _, arg := range args {
		path, err := a.path(arg)
		if err != nil {
			fmt.Fprintf(a.errOut, "treespine: %v\n", err)
			failed = errUndecided
			continue
		}
		paths = append(paths, path)
	}
	return paths, failed
}

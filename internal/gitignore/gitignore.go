// Package gitignore says which files git ignores, for a walk from one folder
// down. It reads the pattern files itself, and asks the git program only for
// its settings and the tracked files. Without git, the patterns alone decide.
//
// Start reading at For. pattern.go matches one line of a pattern file, and
// repository.go knows what git knows.
package gitignore

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// Rules judge the entries of one folder. Goroutines may share them.
type Rules struct {
	folder     string      // with no links in it
	names      []string    // the path to folder from the repository's root, or from the walk's start
	repository *repository // nil outside any
	patterns   []*pattern  // in the order in which git reads them: the last match wins
	// excludedBy is the pattern that matches this folder or one above it. Only
	// tracked files count below such a folder.
	excludedBy *pattern
}

// For returns the rules of a folder in which a walk starts. A folder that git
// ignores is wanted if it is asked for, so the patterns above it do not apply.
func For(folder string) *Rules {
	if resolved, err := filepath.EvalSymlinks(folder); err == nil {
		folder = resolved
	}
	root, found := Root(folder)
	if !found {
		return (&Rules{folder: folder}).withOwnPatterns()
	}
	rules := forRepository(root)
	below := strings.TrimPrefix(folder, root)
	for name := range strings.FieldsFuncSeq(below, isSeparator) {
		rules = rules.descend(name)
	}
	if rules.excludedBy != nil {
		return (&Rules{folder: folder, names: rules.names, repository: rules.repository}).withOwnPatterns()
	}
	return rules
}

func isSeparator(r rune) bool { return r == filepath.Separator }

func forRepository(root string) *Rules {
	repo := openRepository(root)
	rules := &Rules{folder: root, repository: repo, patterns: repo.patterns}
	return rules.withOwnPatterns()
}

// Enter returns the rules of a direct subfolder, given by its name or its path.
// A nested repository has rules of its own, and a link those of its target.
func (r *Rules) Enter(subfolder string) *Rules {
	name := filepath.Base(subfolder)
	path := filepath.Join(r.folder, name)
	if isLink(path) {
		return For(path)
	}
	if isRoot(path) {
		return forRepository(path)
	}
	return r.descend(name)
}

func (r *Rules) descend(name string) *Rules {
	below := *r
	below.folder = filepath.Join(r.folder, name)
	below.names = append(slices.Clip(r.names), name)
	below.excludedBy = r.excluding(name, true)
	if below.excludedBy != nil {
		return &below
	}
	return below.withOwnPatterns()
}

// withOwnPatterns adds the folder's .gitignore, and returns r.
func (r *Rules) withOwnPatterns() *Rules {
	path := filepath.Join(r.folder, ".gitignore")
	info, err := os.Lstat(path)
	if err != nil || !info.Mode().IsRegular() { // git does not follow a link here
		return r
	}
	shownAs := strings.Join(append(slices.Clip(r.names), ".gitignore"), "/")
	r.patterns = append(slices.Clip(r.patterns), readPatterns(path, shownAs, len(r.names))...)
	return r
}

// Ignores reports whether git ignores the folder's entry of this name, and by
// which line. A tracked file is never ignored, nor is a folder that holds one.
func (r *Rules) Ignores(name string, isFolder bool) (reason string, ignored bool) {
	p := r.excluding(name, isFolder)
	if p == nil {
		return "", false
	}
	if r.repository == nil {
		return p.String(), true
	}
	tracked, err := r.repository.tracks(strings.Join(append(slices.Clip(r.names), name), "/"))
	if err != nil {
		return p.String() + " (git could not say whether it is tracked)", true
	}
	if tracked {
		return "", false
	}
	return p.String(), true
}

// excluding returns the pattern that excludes an entry, or nil.
func (r *Rules) excluding(name string, isFolder bool) *pattern {
	if r.excludedBy != nil || len(r.patterns) == 0 {
		return r.excludedBy
	}
	names := append(slices.Clip(r.names), name)
	foldCase := r.repository != nil && r.repository.foldCase
	for _, p := range slices.Backward(r.patterns) {
		if p.foldersOnly && !isFolder || !p.matches(names, foldCase) {
			continue
		}
		if p.foldersOnly && isLink(filepath.Join(r.folder, name)) {
			continue // to git, a link to a folder is a file
		}
		if p.negated {
			return nil
		}
		return p
	}
	return nil
}

func isLink(path string) bool {
	info, err := os.Lstat(path)
	return err == nil && info.Mode()&fs.ModeSymlink != 0
}

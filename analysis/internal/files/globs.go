package files

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"
)

// Globs are patterns for the paths below one folder, with slashes between their
// parts. They are in order and distinct, so equal sets are equal slices.
type Globs []string

// NewGlobs takes patterns in the syntax of package doublestar.
func NewGlobs(patterns ...string) Globs {
	var g Globs
	for _, pattern := range patterns {
		g = append(g, expandBraces(pattern)...)
	}
	slices.Sort(g)
	return slices.Compact(g)
}

// maxChoices bounds the patterns that the braces of one are expanded to.
const maxChoices = 1000

// expandBraces turns {a,b/c}/d into a/d and b/c/d, so that a pattern can be cut
// at its slashes.
func expandBraces(pattern string) []string {
	var done []string
	pending := []string{pattern}
	for len(pending) > 0 && len(done)+len(pending) < maxChoices {
		next := pending[0]
		pending = pending[1:]
		marks := firstBraces(next)
		if marks == nil {
			done = append(done, next)
			continue
		}
		before := next[:marks[0]]
		after := next[marks[len(marks)-1]+1:]
		for i := 1; i < len(marks); i++ {
			pending = append(pending, before+next[marks[i-1]+1:marks[i]]+after)
		}
	}
	return append(done, pending...)
}

// firstBraces returns the offsets of a pattern's first {, of the commas that
// belong to it, and of its }. It returns nil if there are none.
func firstBraces(pattern string) []int {
	var marks []int
	depth := 0
	inClass := false
	for i := 0; i < len(pattern); i++ {
		c := pattern[i]
		switch {
		case c == '\\':
			i++
		case c == '[' || inClass:
			inClass = c != ']'
		case c == '{':
			depth++
			if depth == 1 {
				marks = append(marks, i)
			}
		case c == ',' && depth == 1:
			marks = append(marks, i)
		case c == '}' && depth == 1:
			return append(marks, i)
		case c == '}' && depth > 1:
			depth--
		}
	}
	return nil
}

// Below returns the globs for the paths below a subfolder, which is named with
// slashes. There are none if nothing there can match.
func (g Globs) Below(subfolder string) Globs {
	for name := range strings.SplitSeq(subfolder, "/") {
		if name != "." {
			g = g.enter(name)
		}
	}
	return g
}

func (g Globs) enter(name string) Globs {
	var below Globs
	for _, glob := range g {
		part, rest, crosses := firstPart(glob)
		if crosses {
			below = append(below, glob)
		}
		if rest != "" && partMatches(part, name) {
			below = append(below, rest)
		}
	}
	slices.Sort(below)
	return slices.Compact(below)
}

// firstPart cuts a glob after its first part other than **, and reports whether
// a ** came before that.
func firstPart(glob string) (part, rest string, crosses bool) {
	for {
		part, rest, _ = strings.Cut(glob, "/")
		if part != "**" {
			return part, rest, crosses
		}
		if rest == "" {
			return "*", "", true
		}
		glob = rest
		crosses = true
	}
}

func isLiteral(part string) bool { return !strings.ContainsAny(part, `*?[{\`) }

func partMatches(part, name string) bool {
	if mayIgnoreCase && isLiteral(part) {
		return fold(part) == fold(name)
	}
	return doublestar.MatchUnvalidated(part, name)
}

// matchEntry reports whether a glob could match an entry of the folder, or
// something below it.
func (g Globs) matchEntry(name string) bool {
	return slices.ContainsFunc(g, func(glob string) bool {
		part, _, crosses := firstPart(glob)
		return crosses || partMatches(part, name)
	})
}

// spellDot reports whether a glob matches a hidden entry of the folder as a
// shell's would: with a dot of its own, and not by a wildcard.
func (g Globs) spellDot(name string) bool {
	return slices.ContainsFunc(g, func(glob string) bool {
		part, _, _ := firstPart(glob)
		return IsHidden(strings.TrimPrefix(part, `\`)) && partMatches(part, name)
	})
}

// Aliases are the links that some globs lead through. By them a glob can match
// a file whose own path it does not match.
type Aliases struct {
	byTarget map[string][]string // the names of the links, by their real paths
	// Paths are the links, and the places where a glob spells out a folder, at
	// which one could appear.
	Paths []string
}

// maxAliasSearch bounds the folders and links that FindAliases looks at, since
// a ** may stand for a whole disk. It goes breadth first, and a Walker finds the
// deeper links for itself.
const maxAliasSearch = 500

// FindAliases finds the links on the way of the globs of a folder.
func (r *Resolver) FindAliases(folder string, globs Globs, list func(folder string) []fs.DirEntry) *Aliases {
	type place struct {
		path  string
		globs Globs
	}
	a := &Aliases{byTarget: map[string][]string{}}
	queue := []place{{folder, globs}}
	for i := 0; i < len(queue); i++ {
		at := queue[i]
		real := r.Real(at.path)
		if i > 0 && real != join(r.Real(filepath.Dir(at.path)), filepath.Base(at.path)) {
			a.byTarget[real] = append(a.byTarget[real], at.path)
			a.Paths = append(a.Paths, at.path)
		}
		if len(at.globs) == 0 {
			continue
		}
		spelled := at.globs.literalFolders()
		for _, name := range spelled {
			a.Paths = append(a.Paths, join(at.path, name))
		}
		for _, name := range at.globs.entriesToFollow(spelled, list(at.path)) {
			if len(queue) < maxAliasSearch {
				queue = append(queue, place{join(at.path, name), at.globs.enter(name)})
			}
		}
	}
	return a
}

// literalFolders returns the subfolders that the globs spell out.
func (g Globs) literalFolders() []string {
	var names []string
	for _, glob := range g {
		part, rest, crosses := firstPart(glob)
		if !crosses && rest != "" && isLiteral(part) && filepath.IsLocal(part) {
			names = append(names, part)
		}
	}
	return slices.Compact(names)
}

// entriesToFollow adds to some names the links and folders that the globs match.
func (g Globs) entriesToFollow(names []string, listing []fs.DirEntry) []string {
	for _, e := range listing {
		name := e.Name()
		if !e.IsDir() && !mayBeLink(e.Type()) || IsHidden(name) && !g.spellDot(name) {
			continue
		}
		if g.matchEntry(name) && !slices.Contains(names, name) && len(names) < maxAliasSearch {
			names = append(names, name)
		}
	}
	return names
}

// Of returns the names that the links give to the file at a real path.
func (a *Aliases) Of(real string) []string {
	if len(a.byTarget) == 0 {
		return nil
	}
	var names []string
	for above := range Upward(real) {
		for _, link := range a.byTarget[above] {
			names = append(names, filepath.Join(link, real[len(above):]))
		}
	}
	return names
}

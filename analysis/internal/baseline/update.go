package baseline

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

// A Recording is the findings that one fixture has.
type Recording struct {
	Path    string
	Entries []Entry // without their File
	// Partial is set if some trees could not be checked, and may have more.
	Partial bool
}

// A Revision is the next version of a baseline.
type Revision struct {
	Path                     string
	Text                     string
	Changed                  bool // Text is not what the file has
	Findings, Added, Removed int
	// Errors are those in the file as it is. It is then not to be replaced, as it
	// may be no baseline at all.
	Errors []source.Diagnostic
}

const header = "# Known findings of @forbid and @warn. A line has a file, a check, and the fingerprint and start of a subtree.\n"

// Update returns a baseline with the findings of some fixtures in place of those
// that it has for them. Other files keep theirs, as long as they exist.
func Update(v *store.View, path string, recordings []Recording) Revision {
	old := Load(v, path)
	if len(old.Diagnostics) > 0 {
		return Revision{Path: path, Errors: old.Diagnostics}
	}
	next := &File{counts: map[string]map[Key]int{}}
	replaced := map[string]bool{}
	for _, r := range recordings {
		name := nameIn(v, path, r.Path)
		replaced[name] = replaced[name] || !r.Partial
		// A file may be checked under two names, with two grammars.
		next.addMissing(name, r.Entries)
	}
	kept := map[string][]Entry{}
	for _, e := range old.entries {
		if !replaced[e.File] {
			kept[e.File] = append(kept[e.File], e)
		}
	}
	folder := filepath.Dir(path)
	for name, entries := range kept {
		local := filepath.FromSlash(name)
		if v.Exists(filepath.Join(v.Names.Real(folder), local)) || filepath.IsAbs(local) && v.Exists(local) {
			next.addMissing(name, entries)
		}
	}

	r := Revision{Path: path, Findings: len(next.entries), Added: next.countBeyond(old), Removed: old.countBeyond(next)}
	before := ""
	d, err := v.Document(path)
	if err == nil {
		before = d.Text
	}
	r.Text = next.format(source.LineEnd(before))
	r.Changed = r.Text != before
	return r
}

// addMissing adds entries for a file, but for as many of each as it has already.
func (f *File) addMissing(name string, entries []Entry) {
	seen := map[Key]int{}
	for _, e := range entries {
		e.File = name
		seen[e.Key]++
		if seen[e.Key] > f.counts[name][e.Key] {
			f.add(e)
		}
	}
}

// countBeyond returns how many of the entries of f another baseline lacks.
func (f *File) countBeyond(other *File) (n int) {
	for name, counts := range f.counts {
		for key, count := range counts {
			n += max(count-other.counts[name][key], 0)
		}
	}
	return n
}

// format sorts the lines by their content, so that moving a tree moves none.
func (f *File) format(lineEnd string) string {
	slices.SortFunc(f.entries, func(a, b Entry) int {
		return cmp.Or(
			cmp.Compare(a.File, b.File),
			cmp.Compare(a.Check, b.Check),
			cmp.Compare(a.Fingerprint, b.Fingerprint),
			cmp.Compare(a.Excerpt, b.Excerpt))
	})
	var text strings.Builder
	text.WriteString(strings.ReplaceAll(header, "\n", lineEnd))
	for _, e := range f.entries {
		text.WriteString(e.String() + lineEnd)
	}
	return text.String()
}

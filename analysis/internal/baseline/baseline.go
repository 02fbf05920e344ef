// Package baseline reads and writes the file that records the findings of @forbid
// and @warn which a corpus is known to have. It knows a finding by its file, its
// check and its subtree, and so never by its line.
//
// Start reading at [For], and then at [Update].
package baseline

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

// A Key is what tells the findings of one file apart.
type Key struct {
	Check       string
	Fingerprint uint64 // of the subtree
}

// An Entry is one finding, and one line of a baseline.
type Entry struct {
	File string // relative to the baseline's folder, with slashes
	Key
	Excerpt string // of the subtree, for people only
}

// A File is a baseline, as far as it could be read. Goroutines may share it.
type File struct {
	Path    string
	Missing bool
	// Diagnostics are the errors in the file.
	Diagnostics []source.Diagnostic

	entries []Entry
	counts  map[string]map[Key]int // by file
}

// PathFor returns the baseline that holds for a fixture, or "".
func PathFor(v *store.View, fixture string) string {
	switch {
	case v.Options.NoBaseline:
		return ""
	case v.Options.Baseline != "":
		return v.Options.Baseline
	}
	return v.ConfigFor(fixture).Baseline.Value
}

// For returns how often each finding of a fixture is recorded. The caller may
// change the result.
func For(v *store.View, fixture string) map[Key]int {
	path := PathFor(v, fixture)
	if path == "" {
		return nil
	}
	return maps.Clone(Load(v, path).counts[nameIn(v, path, fixture)])
}

// nameIn returns the one name that a baseline has for a fixture, however that was reached.
func nameIn(v *store.View, baseline, fixture string) string {
	folder := filepath.Dir(baseline)
	real := v.Names.Real(fixture)
	realFolder := v.Names.Real(folder)
	if !files.Within(realFolder, real) && files.Within(folder, fixture) {
		return files.Relative(folder, fixture) // where a link leads differs between machines
	}
	return files.Relative(realFolder, real)
}

// A fileKey is the key under which a document keeps its reading as a baseline of
// this name.
type fileKey string

// Load reads a baseline. One that does not exist is empty.
func Load(v *store.View, path string) *File {
	d, err := v.Document(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return &File{Path: path, Missing: true}
	case err != nil:
		problem := source.Errorf(source.Span{}, source.Unreadable, "cannot read this baseline: %v", files.Cause(err))
		return &File{Path: path, Diagnostics: []source.Diagnostic{problem}}
	}
	return store.Derive(d, fileKey(path), func() *File { return parse(path, d.Text) })
}

// parse reads the lines that it can, and reports the first that it cannot.
func parse(path, text string) *File {
	f := &File{Path: path, counts: map[string]map[Key]int{}}
	offset := 0
	for line := range strings.Lines(text) {
		at := source.Span{Start: offset}
		offset += len(line)
		line = strings.TrimRight(line, "\r\n")
		at.End = at.Start + len(line)
		if strings.TrimSpace(line) == "" || strings.HasPrefix(line, "#") {
			continue
		}
		e, ok := parseEntry(line)
		if ok {
			f.add(e)
		} else if len(f.Diagnostics) == 0 {
			f.Diagnostics = append(f.Diagnostics, source.Errorf(at, source.Syntax,
				"this is no line of a baseline: expected a file, a check and a fingerprint, with tabs between them"))
		}
	}
	return f
}

func (f *File) add(e Entry) {
	f.entries = append(f.entries, e)
	if f.counts[e.File] == nil {
		f.counts[e.File] = map[Key]int{}
	}
	f.counts[e.File][e.Key]++
}

func parseEntry(line string) (e Entry, ok bool) {
	fields := strings.SplitN(line, "\t", 4)
	if len(fields) < 3 {
		return e, false
	}
	var err error
	e.File = fields[0]
	if strings.HasPrefix(e.File, `"`) {
		e.File, err = strconv.Unquote(e.File)
		if err != nil {
			return e, false
		}
	}
	e.Check = fields[1]
	e.Fingerprint, err = strconv.ParseUint(fields[2], 16, 64)
	if len(fields) > 3 {
		e.Excerpt = fields[3]
	}
	return e, err == nil
}

// String returns the entry's line, without its end.
func (e Entry) String() string {
	name := e.File
	quoted := strconv.Quote(name)
	if strings.HasPrefix(name, "#") || quoted != `"`+name+`"` {
		name = quoted
	}
	return fmt.Sprintf("%s\t%s\t%016x\t%s", name, e.Check, e.Fingerprint, e.Excerpt)
}

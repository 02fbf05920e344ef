package tree

import (
	"errors"
	"sort"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// A RankFunc returns the numbers of children that a label may have, in
// ascending order, or none for a label it does not know.
type RankFunc func(label string) []int

// Options say how to read a tree file. The zero value is fine for every
// notation but Polish.
type Options struct {
	// Notation overrides what the text shows.
	Notation Notation
	// Path is the file's name, whose extension hints at the notation.
	Path string
	// Tag is the member whose string labels an object in JSON. If it is empty,
	// that is type, or else kind.
	Tag string
	// Ranks gives the ranks in the grammar that @grammar names, or in the
	// file's own grammar for "". It returns nil if there is no such grammar.
	// Polish notation needs it. It also helps to place a missing parenthesis, and
	// to tell labels with = in term notation from a Python dump.
	Ranks func(grammarPath string) RankFunc
	// MaxTreeSize is the most bytes that a Reader holds for one tree or line.
	// Zero means the most that a tree can have.
	MaxTreeSize int
	// Sieve, if set, lets a Reader pass over trees in a scope without making
	// entries of them. It may return nil. A tree that would pass can still
	// get an entry.
	Sieve func(*Scope) Sieve
}

// An Entry is one tree of a file with what the directives say of it, or else a
// syntax error. Its offsets and spans count from the start of the file.
type Entry struct {
	Offset, End int
	// Tree is nil if it could not be read. Output is what follows =>, if
	// anything. The spans of both count from Offset.
	Tree, Output *Tree
	// Error says why Tree is nil, unless an earlier entry has said so.
	Error      *source.Diagnostic
	Reject     bool
	RejectSpan source.Span
	*Scope

	unit int // where the unit that holds it starts
}

// A File is the immutable result of reading a tree file.
type File struct {
	Text       string
	Notation   Notation
	Entries    []Entry
	Directives []Directive // all but @reject

	options Options
	draft   *draft // the tree being edited, while it is broken
}

// ReadFile reads the trees in text. A syntax error becomes an entry, and the
// other trees are still read.
func ReadFile(text string, o Options) *File { return readFile(text, o, nil) }

func readFile(text string, o Options, old *oldVersion) *File {
	s := newScanner(text, o)
	if old != nil && old.file.Notation == s.in {
		s.old = old
		s.entries = make([]Entry, 0, len(old.file.Entries)+1)
	}
	for i := s.skipSpace(0); i < len(text); {
		if end := s.copyUnits(i); end > i {
			i = s.skipSpace(end)
		} else {
			i = s.unit(i)
		}
	}
	return &File{Text: text, Notation: s.in, Entries: s.entries, Directives: s.directives, options: o}
}

// WithRanks returns the same file with another Options.Ranks, for what is asked
// of it from now on.
func (f *File) WithRanks(ranks func(grammarPath string) RankFunc) *File {
	other := *f
	other.options.Ranks = ranks
	return &other
}

// maxDiagnostics is more syntax errors than anyone reads.
const maxDiagnostics = 100

// Diagnostics returns the file's first syntax errors, and a count of the rest.
func (f *File) Diagnostics() []source.Diagnostic {
	var ds []source.Diagnostic
	count := 0
	for i := range f.Entries {
		if d := f.Entries[i].Error; d != nil {
			count++
			if count <= maxDiagnostics+1 {
				ds = append(ds, *d)
			}
		}
	}
	if count > maxDiagnostics+1 {
		last := &ds[maxDiagnostics]
		*last = source.Errorf(last.Span, source.Syntax, "%d more syntax errors from here on are not shown", count-maxDiagnostics)
	}
	return ds
}

// EntryAt returns the index of the entry that a cursor at offset touches.
func (f *File) EntryAt(offset int) (index int, ok bool) {
	index = sort.Search(len(f.Entries), func(i int) bool { return f.Entries[i].Offset > offset }) - 1
	return index, index >= 0 && offset <= f.Entries[index].End
}

// Parse reads one tree in term notation.
func Parse(term string) (*Tree, error) {
	p := parser{tree: &Tree{}}
	term = space.Trim(term)
	if p.term(term) && len(p.tree.text) == len(term) {
		return p.tree, nil
	}
	if ds := ReadFile(term, Options{Notation: Term}).Diagnostics(); len(ds) > 0 {
		return nil, errors.New(ds[0].Message)
	}
	return nil, errors.New("expected exactly one tree")
}

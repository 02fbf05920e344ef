package analysis

import (
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// A Document is one version of a file's text, with what has been worked out
// from it. Goroutines may share it.
type Document struct {
	Path     string
	Kind     FileKind
	Text     string
	Encoding source.Encoding

	lines     atomic.Pointer[source.Lines]
	configs   memo[string, *config] // by the name that its paths are relative to
	notation  lazy[tree.Notation]   // as the text shows it
	languages memo[Limits, *Language]

	parsing sync.Mutex
	// trees is the last reading of this version or an earlier one. It is read
	// without the lock, so that an edit never waits for a parse.
	trees atomic.Pointer[inheritance]
}

// An inheritance is a parse of some text that starts and ends as a document's
// does. Any number of edits between the two amount to one.
type inheritance struct {
	*parse
	prefix, suffix int // the bytes in common
	exact          bool
}

// Lines returns the index of the text's lines.
func (d *Document) Lines() *source.Lines {
	lines := d.lines.Load()
	if lines == nil {
		lines = source.NewLines(d.Text)
		d.lines.Store(lines)
	}
	return lines
}

// edited returns the next version, which holds no reference to this one.
func (d *Document) edited(e source.Edit) *Document {
	if d.Text[e.Span.Start:e.Span.End] == e.Text {
		return d
	}
	next := &Document{Path: d.Path, Kind: d.Kind, Encoding: d.Encoding, Text: d.Text[:e.Span.Start] + e.Text + d.Text[e.Span.End:]}
	if lines := d.lines.Load(); lines != nil {
		next.lines.Store(lines.Edited(e, next.Text))
	}
	if old := d.trees.Load(); old != nil {
		next.trees.Store(&inheritance{parse: old.parse, prefix: min(old.prefix, e.Span.Start), suffix: min(old.suffix, len(d.Text)-e.Span.End)})
	}
	return next
}

// difference returns the one edit, of whole characters, that turns old into text.
func difference(old, text string) source.Edit {
	start := 0
	end := len(old)
	shift := len(text) - len(old)
	for start < min(end, end+shift) && old[start] == text[start] {
		start++
	}
	for start > 0 && start < len(old) && !utf8.RuneStart(old[start]) {
		start--
	}
	for start < min(end, end+shift) && old[end-1] == text[end-1+shift] {
		end--
	}
	for end < len(old) && !utf8.RuneStart(old[end]) {
		end++
	}
	return source.Edit{Span: source.Span{Start: start, End: end}, Text: text[start : end+shift]}
}

package store

import (
	"sync"
	"sync/atomic"
	"unicode/utf8"

	"github.com/treespine/treespine/analysis/internal/lazy"
	"github.com/treespine/treespine/tree/source"
)

// A Document is one version of a file's text, with what has been worked out
// from it. Goroutines may share it.
type Document struct {
	Path     string
	Kind     FileKind
	Text     string
	Encoding source.Encoding

	lines   atomic.Pointer[source.Lines]
	spare   atomic.Pointer[[]byte] // see PrepareEdit
	derived lazy.Table
	lasting atomic.Pointer[lazy.Table] // shared with the other versions of an open file

	parsing sync.Mutex
	// parsed is read without the lock, so that an edit never waits for a parse.
	parsed atomic.Pointer[lastParse]
}

// A NewFile is a file that does not exist yet.
type NewFile struct{ Path, Text string }

// A lastParse is the parse of this version of a text, or of an earlier one that
// starts and ends as this does. Any number of edits between the two amount to one.
type lastParse struct {
	value          any
	length         int // of the text that was parsed
	prefix, suffix int // the bytes in common
	current        bool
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

// Derive returns a value that depends only on a document and a key, and computes
// it once. Each caller has a type of key of its own.
func Derive[K comparable, V any](d *Document, key K, compute func() V) V {
	return lazy.Get(&d.derived, key, compute)
}

// Lasting returns a value that all versions of an open file share, and makes it
// once. Each caller has a type of key of its own.
func Lasting[K comparable, V any](d *Document, key K, create func() V) V {
	return lazy.Get(d.lastingTable(), key, create)
}

func (d *Document) lastingTable() *lazy.Table {
	d.lasting.CompareAndSwap(nil, new(lazy.Table))
	return d.lasting.Load()
}

// Reparse returns the parse of a document, and keeps it for later versions too.
// Update gets the last parse, or nil, and the edit that was made since, or nil.
func Reparse[P any](d *Document, update func(last *P, since *source.Edit) *P) *P {
	d.parsing.Lock()
	defer d.parsing.Unlock()
	var last *P
	var since *source.Edit
	if known := d.parsed.Load(); known != nil {
		last = known.value.(*P)
		if !known.current {
			replaced := source.Span{Start: known.prefix, End: known.length - known.suffix}
			since = &source.Edit{Span: replaced, Text: d.Text[known.prefix : len(d.Text)-known.suffix]}
		}
	}
	parse := update(last, since)
	length := len(d.Text)
	d.parsed.Store(&lastParse{value: parse, length: length, prefix: length, suffix: length, current: true})
	return parse
}

// edited returns the next version, which holds no reference to this one.
func (d *Document) edited(e source.Edit) *Document {
	if d.Text[e.Span.Start:e.Span.End] == e.Text {
		return d
	}
	text := d.editedText(e)
	next := &Document{Path: d.Path, Kind: d.Kind, Encoding: d.Encoding, Text: text}
	next.lasting.Store(d.lastingTable())
	if lines := d.lines.Load(); lines != nil {
		next.lines.Store(lines.Edited(e, text))
	}
	if known := d.parsed.Load(); known != nil {
		next.parsed.Store(&lastParse{
			value:  known.value,
			length: known.length,
			prefix: min(known.prefix, e.Span.Start),
			suffix: min(known.suffix, len(d.Text)-e.Span.End),
		})
	}
	return next
}

// Difference returns the one edit, of whole characters, that turns old into text.
func Difference(old, text string) source.Edit {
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

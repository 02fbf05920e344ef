package analysis

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/tree/source"
)

// A Report is the result of checking one file, complete enough to be printed
// without the file.
type Report struct {
	Path        string
	Kind        FileKind
	Diagnostics []source.Diagnostic
	// The counts include the findings that were omitted. Undecided are the
	// errors that say only that a check could not be made.
	Trees, Errors, Warnings, Undecided int
	// Inputs are the other files and folders on which the result depends.
	Inputs []string
	// Skipped, if set, is why the file was passed over after all.
	Skipped string

	places   map[fileOffset]Place
	inMemory *Snapshot // instead of places, if it holds the files anyway
}

type fileOffset struct {
	path   string
	offset int
}

// A Place is an offset as people count it.
type Place struct {
	Path          string
	Line, Column  int    // from 1, in characters
	Before, After string // the line on either side, cut short if it is long
}

// Place returns where an offset that a diagnostic mentions is. An empty path is
// the report's own.
func (r *Report) Place(path string, offset int) Place {
	path = cmp.Or(path, r.Path)
	if r.inMemory != nil {
		if d, err := r.inMemory.Document(path); err == nil {
			return d.place(offset)
		}
	}
	return r.places[fileOffset{path, offset}]
}

func (d *Document) place(offset int) Place {
	at := d.Lines().Position(offset, source.Characters)
	line := d.Lines().Span(at.Line)
	offset = min(offset, line.End)
	return newPlace(d.Path, at, d.Text[max(line.Start, offset-surroundings):offset], d.Text[offset:min(line.End, offset+surroundings)])
}

// newPlace drops any character that the surroundings cut in two.
func newPlace(path string, at source.Position, before, after string) Place {
	return Place{path, at.Line + 1, at.Column + 1, strings.ToValidUTF8(before, ""), strings.ToValidUTF8(after, "")}
}

// Report makes a report of some diagnostics about a file.
func (s *Snapshot) Report(path string, ds []source.Diagnostic) *Report {
	f := s.newFindings(path)
	f.addEach(ds)
	return s.report(path, f)
}

// unreadable adds to a file's findings why no more of it can be read.
func (s *Snapshot) unreadable(path string, f *findings, err error) *Report {
	f.limit++ // this one is never omitted
	if bad, ok := errors.AsType[*source.DecodeError](err); ok {
		// Bytes that are not text have no offset in it, so they come after it all.
		f.add(source.Errorf(source.Span{Start: math.MaxInt, End: math.MaxInt}, source.Unreadable, "%s", bad.Message))
		r := s.report(path, f)
		r.places[fileOffset{path, math.MaxInt}] = Place{Path: path, Line: bad.Line, Column: bad.Column}
		return r
	}
	if _, ok := errors.AsType[*tooLargeError](err); ok {
		f.add(source.Errorf(source.Span{}, source.Limit, "%v", err))
	} else {
		f.add(source.Errorf(source.Span{}, source.Unreadable, "cannot read this file: %v", files.Cause(err)))
	}
	return s.report(path, f)
}

func (s *Snapshot) report(path string, f *findings) *Report {
	return s.reportUntil(context.Background(), path, f)
}

// reportUntil is report for a file of any size. If ctx ends, the places are wrong.
func (s *Snapshot) reportUntil(ctx context.Context, path string, f *findings) *Report {
	r := &Report{Path: path, Diagnostics: f.diagnostics(), Errors: f.errors, Warnings: f.warnings, Undecided: f.undecided}
	if len(r.Diagnostics) == 0 {
		return r
	}
	offsets := map[string][]int{}
	mention := func(in string, span source.Span) {
		in = cmp.Or(in, path)
		offsets[in] = append(offsets[in], span.Start, span.End)
	}
	for _, d := range r.Diagnostics {
		mention("", d.Span)
		for _, related := range d.Related {
			mention(related.Path, related.Span)
		}
		for _, fix := range d.Fixes {
			for _, e := range fix.Edits {
				mention(e.Path, e.Span)
			}
		}
	}
	r.places = map[fileOffset]Place{}
	for in, wanted := range offsets {
		s.findPlacesUntil(ctx, in, wanted, r.places)
	}
	return r
}

// findPlacesUntil reads a file once more. Only files with findings pay for lines
// and columns, and none has to fit in memory as it would for source.Lines.
func (s *Snapshot) findPlacesUntil(ctx context.Context, path string, offsets []int, places map[fileOffset]Place) {
	slices.Sort(offsets)
	text, err := s.openText(path)
	if err != nil {
		text = io.NopCloser(strings.NewReader("")) // the diagnostic says why, at the file's start
	}
	defer text.Close()
	c := cursor{text: bufio.NewReaderSize(beforeRead{text, ctx.Err}, 16<<10)}
	for _, offset := range slices.Compact(offsets) {
		c.advance(offset)
		places[fileOffset{path, offset}] = c.place(path)
	}
}

// surroundings is how many bytes of its line a Place keeps on either side:
// enough to fill a terminal in any script.
const surroundings = 512

// A cursor moves forward through a text, counting lines and characters from 0.
type cursor struct {
	text                 *bufio.Reader
	offset, line, column int
	before               []byte
	afterCR              bool
}

func (c *cursor) advance(to int) {
	for c.offset < to {
		piece, _ := c.text.Peek(min(to-c.offset, c.text.Size()))
		if len(piece) == 0 {
			return // the file has shrunk since it was checked
		}
		c.pass(piece)
		c.offset += len(piece)
		_, _ = c.text.Discard(len(piece)) // what was peeked is there
	}
}

func (c *cursor) pass(piece []byte) {
	c.line += bytes.Count(piece, []byte("\n")) + bytes.Count(piece, []byte("\r")) - bytes.Count(piece, []byte("\r\n"))
	if c.afterCR && piece[0] == '\n' {
		c.line--
	}
	c.afterCR = piece[len(piece)-1] == '\r'
	if i := bytes.LastIndexAny(piece, "\r\n"); i >= 0 {
		piece = piece[i+1:]
		c.column = 0
		c.before = c.before[:0]
	}
	for _, b := range piece {
		if utf8.RuneStart(b) {
			c.column++
		}
	}
	c.before = append(c.before, piece...)
	c.before = slices.Delete(c.before, 0, max(len(c.before)-surroundings, 0))
}

func (c *cursor) place(path string) Place {
	after, _ := c.text.Peek(surroundings)
	if i := bytes.IndexAny(after, "\r\n"); i >= 0 {
		after = after[:i]
	}
	return newPlace(path, source.Position{Line: c.line, Column: c.column}, string(c.before), string(after))
}

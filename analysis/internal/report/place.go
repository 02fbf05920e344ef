package report

import (
	"bufio"
	"bytes"
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/treespine/treespine/analysis/internal/files"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree/source"
)

// A Place is an offset as people count it.
type Place struct {
	Path          string
	Line, Column  int    // from 1, in characters
	Before, After string // the line on either side, cut short if it is long
}

// placeIn finds a place in a text that is in memory.
func placeIn(d *store.Document, offset int) Place {
	at := d.Lines().Position(offset, source.Characters)
	line := d.Lines().Span(at.Line)
	offset = min(offset, line.End)
	before := d.Text[max(line.Start, offset-surroundings):offset]
	after := d.Text[offset:min(line.End, offset+surroundings)]
	return newPlace(d.Path, at, before, after)
}

// newPlace drops any character that the surroundings cut in two.
func newPlace(path string, at source.Position, before, after string) Place {
	return Place{path, at.Line + 1, at.Column + 1, strings.ToValidUTF8(before, ""), strings.ToValidUTF8(after, "")}
}

// readers are reused, since thousands of small files may have a finding each.
var readers = sync.Pool{New: func() any { return bufio.NewReaderSize(nil, source.HeadSize) }}

// findPlaces reads a file once more. Only files with findings pay for lines
// and columns, and none has to fit in memory as it would for source.Lines.
func findPlaces(ctx context.Context, v *store.View, path string, offsets []int, places map[fileOffset]Place) {
	slices.Sort(offsets)
	text := reopen(v, path)
	defer text.Close()
	var c cursor
	c.text = readers.Get().(*bufio.Reader)
	defer readers.Put(c.text)
	c.text.Reset(files.BeforeRead(text, ctx.Err))
	for _, offset := range slices.Compact(offsets) {
		c.advance(offset, c.pass)
		places[fileOffset{path, offset}] = c.place(path)
	}
}

// surroundings is how many bytes of its line a Place keeps on either side:
// enough to fill a terminal in any script.
const surroundings = 512

// A cursor is a counter that keeps the text before it on its line.
type cursor struct {
	counter
	before []byte
}

func (c *cursor) pass(piece []byte) {
	c.count(piece)
	if c.lineStart >= 0 {
		piece = piece[c.lineStart:]
		c.before = c.before[:0]
	}
	c.before = append(c.before, piece[max(len(piece)-surroundings, 0):]...)
	c.before = slices.Delete(c.before, 0, max(len(c.before)-surroundings, 0))
}

func (c *cursor) place(path string) Place {
	after, _ := c.text.Peek(surroundings)
	if i := bytes.IndexAny(after, "\r\n"); i >= 0 {
		after = after[:i]
	}
	return newPlace(path, source.Position{Line: c.line, Column: c.column}, string(c.before), string(after))
}

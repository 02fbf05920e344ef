package report

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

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

// findPlaces reads a file once more. Only files with findings pay for lines
// and columns, and none has to fit in memory as it would for source.Lines.
func findPlaces(ctx context.Context, v *store.View, path string, offsets []int, places map[fileOffset]Place) {
	slices.Sort(offsets)
	text, err := v.OpenText(path)
	if err != nil {
		text = io.NopCloser(strings.NewReader("")) // the diagnostic says why, at the file's start
	}
	defer text.Close()
	c := cursor{text: bufio.NewReaderSize(files.BeforeRead(text, ctx.Err), 16<<10)}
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

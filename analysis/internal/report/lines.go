package report

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/analysis/internal/store"
)

// A LineCounter gives the lines and columns of offsets in ascending order. It
// opens the file again when it is first asked.
type LineCounter struct {
	view *store.View
	path string
	file io.ReadCloser
	counter
}

// NewLineCounter returns a counter at the start of a file.
func NewLineCounter(v *store.View, path string) *LineCounter {
	return &LineCounter{view: v, path: path}
}

// At returns the line and column of an offset, from 1 and in characters.
func (c *LineCounter) At(offset int) (line, column int) {
	if c.file == nil {
		c.file = reopen(c.view, c.path)
		c.text = bufio.NewReaderSize(c.file, 16<<10)
	}
	c.advance(offset, c.count)
	return c.line + 1, c.column + 1
}

// Close ends the reading.
func (c *LineCounter) Close() {
	if c.file != nil {
		_ = c.file.Close() // it was only read
	}
}

// reopen returns the text of a file, which is empty if it cannot be read. A
// diagnostic then says why, at the file's start.
func reopen(v *store.View, path string) io.ReadCloser {
	text, err := v.OpenText(path)
	if err != nil {
		return io.NopCloser(strings.NewReader(""))
	}
	return text
}

// A counter moves forward through a text, counting lines and characters from 0.
type counter struct {
	text                 *bufio.Reader
	offset, line, column int
	afterCR              bool
	lineStart            int // in the last piece counted, or -1 if that has no line end
}

// advance hands pass each piece of the text up to an offset.
func (c *counter) advance(to int, pass func(piece []byte)) {
	for c.offset < to {
		size := c.text.Buffered()
		if size == 0 {
			size = c.text.Size()
		}
		piece, _ := c.text.Peek(min(to-c.offset, size))
		if len(piece) == 0 {
			return // the file has shrunk since it was checked
		}
		pass(piece)
		c.offset += len(piece)
		_, _ = c.text.Discard(len(piece)) // what was peeked is there
	}
}

func (c *counter) count(piece []byte) {
	c.line += bytes.Count(piece, []byte("\n"))
	end := bytes.LastIndexByte(piece, '\n')
	if bytes.IndexByte(piece, '\r') >= 0 {
		c.line += bytes.Count(piece, []byte("\r")) - bytes.Count(piece, []byte("\r\n"))
		end = max(end, bytes.LastIndexByte(piece, '\r'))
	}
	if c.afterCR && piece[0] == '\n' {
		c.line--
	}
	c.afterCR = piece[len(piece)-1] == '\r'
	c.lineStart = -1
	if end >= 0 {
		c.lineStart = end + 1
		c.column = 0
	}
	for _, b := range piece[end+1:] {
		if utf8.RuneStart(b) {
			c.column++
		}
	}
}

package forbid

import (
	"io"
	"strings"

	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/tree"
)

// A Window gives the surroundings of entries in ascending order. If the text is
// not in memory, it opens the file again when it is first asked.
type Window struct {
	view *store.View
	path string
	file io.ReadCloser

	text  string
	start int  // of text in the file
	ended bool // the file ends with text
}

// readAhead is the least that a window reads at a time.
const readAhead = 64 << 10

// WindowOnFile returns a window on a file that may be larger than memory.
func WindowOnFile(v *store.View, path string) *Window { return &Window{view: v, path: path} }

// WindowOnText returns a window on the whole text of a file.
func WindowOnText(text string) *Window { return &Window{text: text, ended: true} }

// Around returns the surroundings of an entry.
func (w *Window) Around(e *tree.Entry) Surroundings {
	from := max(e.Offset-Margin, 0)
	to := e.End + Margin
	if !w.ended && to > w.start+len(w.text) {
		w.move(from, to+readAhead)
	}
	if e.End > w.start+len(w.text) {
		return Surroundings{} // the file has shrunk since the entry was read
	}
	return Surroundings{w.between(from, e.Offset), w.between(e.Offset, e.End), w.between(e.End, to)}
}

func (w *Window) between(from, to int) string {
	return w.text[from-w.start : min(to-w.start, len(w.text))]
}

// move makes the window hold a later part of the file, as far as that can be read.
func (w *Window) move(from, to int) {
	var err error
	if w.file == nil {
		w.file, err = w.view.OpenText(w.path)
	}
	end := w.start + len(w.text)
	if err == nil && from > end {
		_, err = io.CopyN(io.Discard, w.file, int64(from-end))
	}
	var text strings.Builder
	text.WriteString(w.text[min(from, end)-w.start:])
	if err == nil {
		_, err = io.CopyN(&text, w.file, int64(to-max(from, end)))
	}
	w.text = text.String()
	w.start = from
	w.ended = err != nil
}

// Close ends the reading.
func (w *Window) Close() {
	if w.file != nil {
		_ = w.file.Close() // it was only read
	}
}

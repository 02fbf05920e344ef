package tree

import (
	"errors"
	"io"
	"strings"
	"unsafe"
)

// This file moves a Reader's window over the stream.

// asString views bytes that are not written while the string is in use.
func asString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// slide drops the lines before the next unit, and reads on. The window is a new
// one each time, so that labels and messages may keep parts of the old.
func (r *Reader) slide() {
	s := r.scanner
	done := lineStart(s.text, r.at)
	kept := len(r.window) - done
	switch {
	case kept > r.chunk/4 && r.siftLongTree(done):
	case kept <= r.options.MaxTreeSize:
		// Growing fast keeps down the work of starting a long tree again.
		r.readOn(done, max(r.chunk, min(3*kept, r.options.MaxTreeSize+1-kept)), nil)
		r.at -= done
		r.showLines()
	case r.siftsDocuments() && r.unsifted >= s.base+r.at:
		r.trace(r.unsifted - s.base)
	default:
		r.err = ErrTooLarge
	}
}

// refill drops the start of the window, and reads on. It reuses the memory of the
// window, if nothing but a sieve has seen that. It leaves the scanner no text.
func (r *Reader) refill(done int) {
	kept := len(r.window) - done
	more := max(r.chunk, kept)
	room := r.spareWindow
	if kept+more > len(room) {
		room = make([]byte, max(kept+more, 2*r.chunk))
	}
	r.readOn(done, more, room)
	r.spareWindow = room
}

// readOn drops the start of the window, and adds so many bytes, if the stream has
// them. The new window is in room, unless that is nil.
func (r *Reader) readOn(done, more int, room []byte) {
	s := r.scanner
	kept := r.window[done:]
	size := len(kept) + more
	if room == nil {
		room = make([]byte, size)
	}
	n := copy(room, kept)
	for n < size && r.err == nil {
		var read int
		read, r.err = r.from.Read(room[n:size])
		n += read
	}
	s.partial = !errors.Is(r.err, io.EOF)
	if !s.partial {
		r.err = nil
	}
	s.base += done
	s.text = ""
	r.window = asString(room[:n])
	r.spareWindow = nil
}

// moveTo makes the next unit the first from an offset of the window on.
func (r *Reader) moveTo(at int) {
	s := r.scanner
	if s.text != "" && at <= len(s.text) {
		r.at = s.skipSpace(at)
		return
	}
	r.window = r.window[at:]
	s.base += at
	r.at = 0
	r.showLines()
}

// showLines gives the scanner the whole lines of the window.
func (r *Reader) showLines() {
	s := r.scanner
	end := len(r.window)
	if s.partial {
		// A final CR may be half of a CRLF.
		end = lastLineEnd(strings.TrimSuffix(r.window, "\r"))
	}
	s.text = r.window[:end]
	s.needsMoreText = false
	s.lookahead = lookahead{}
	r.at = s.skipSpace(min(r.at, end))
}

// lastLineEnd returns the offset after the last line end, or 0.
func lastLineEnd(text string) int {
	// Searching forwards is much faster, and one line may be megabytes long.
	if strings.IndexByte(text, '\n') < 0 && strings.IndexByte(text, '\r') < 0 {
		return 0
	}
	return lineStart(text, len(text))
}

// SetReopen gives the reader a way to read its text again from the start. It then
// need not hold a long term or a JSON or XML document while Options.Sieve runs over it. Close
// closes what it has opened.
func (r *Reader) SetReopen(reopen func() (io.ReadCloser, error)) { r.reopen = reopen }

// rewind goes back to an offset of the file, with an empty window. The stream that
// it leaves is kept for the next time, so that no text is read more than twice.
func (r *Reader) rewind(offset int) {
	s := r.scanner
	from := r.spare
	at := r.spareAt
	r.spare = io.MultiReader(strings.NewReader(r.window), r.from)
	r.spareAt = s.base
	r.spareWindow = nil
	r.window = ""
	s.text = ""
	s.base = offset
	s.partial = true
	if from == nil || at > offset {
		again, err := r.reopen()
		if err != nil {
			r.err = err
			return
		}
		r.opened = append(r.opened, again)
		from = again
		at = 0
	}
	r.from = from
	_, r.err = io.CopyN(io.Discard, from, int64(offset-at))
	if errors.Is(r.err, io.EOF) {
		r.err = io.ErrUnexpectedEOF // the file has shrunk
	}
}

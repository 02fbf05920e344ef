package tree

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"unsafe"

	"github.com/treespine/treespine/tree/source"
)

const (
	// chunkSize is small enough to stay in the processor's cache.
	chunkSize = 128 << 10
	// maxTreeSize keeps offsets within 32 bits.
	maxTreeSize = 1 << 30
)

// ErrTooLarge is a Reader's error for a tree or line over Options.MaxTreeSize.
var ErrTooLarge = errors.New("a tree or line is too large to read")

// A Reader reads the entries of a tree file from a stream of UTF-8 text. It
// holds only the lines around the current entry, and reuses its trees.
type Reader struct {
	from    io.Reader
	options Options
	chunk   int
	err     error

	scanner *scanner
	window  []byte // the scanner's text and the start of the next line; never overwritten
	at      int    // where in the window the next unit starts
	index   int    // of the current entry among those of its unit

	sifter *sifter
	sifted int
}

// NewReader returns a reader that gives the entries ReadFile would give.
func NewReader(r io.Reader, o Options) *Reader {
	if o.MaxTreeSize <= 0 || o.MaxTreeSize > maxTreeSize {
		o.MaxTreeSize = maxTreeSize
	}
	return &Reader{from: r, options: o, chunk: chunkSize}
}

// NewTextReader is NewReader for a text that is in memory, and is not copied.
func NewTextReader(text string, o Options) *Reader {
	r := &Reader{options: o}
	r.begin(text)
	r.at = r.scanner.skipSpace(0)
	return r
}

// Next moves to the next entry, and reports whether there is one. The trees of
// the entry before are then invalid, unless cloned; their labels stay valid.
func (r *Reader) Next() bool {
	if r.scanner == nil {
		r.start()
	}
	s := r.scanner
	r.index++
	for r.index >= len(s.entries) {
		r.index = 0
		s.entries = s.entries[:0]
		s.directives = s.directives[:0]
		s.used = 0
		if r.err != nil || r.at == len(s.text) && !s.partial {
			r.releaseSifter()
			return false
		}
		if r.sift() {
			r.slide()
			continue
		}
		r.readUnit()
	}
	return true
}

// readUnit reads the next unit if the window holds all of it. Otherwise it
// leaves the scanner as it was, and reads on.
func (r *Reader) readUnit() {
	s := r.scanner
	scope := s.scope
	unranked := s.unranked
	next := len(s.text)
	if r.at < len(s.text) {
		next = s.unit(r.at)
	}
	// A unit's end shows only in what follows it.
	if !s.partial || !s.needsMoreText && next < len(s.text) {
		r.at = next
		return
	}
	s.entries = s.entries[:0]
	s.scope = scope
	s.unranked = unranked
	r.slide()
}

// start reads enough to tell the notation.
func (r *Reader) start() {
	r.window, r.err = source.ReadHead(r.from)
	r.begin(asString(r.window))
	r.showLines(len(r.window) == headSize)
}

func (r *Reader) begin(head string) {
	r.scanner = newScanner(head, r.options)
	r.scanner.transient = true
	if len(head) < minSifted {
		r.options.Sieve = nil
	}
}

// asString views bytes that will never be written again.
func asString(b []byte) string { return unsafe.String(unsafe.SliceData(b), len(b)) }

// slide drops the lines before the next unit, and reads on. The window is a new
// one each time, so that labels and messages may keep parts of the old.
func (r *Reader) slide() {
	s := r.scanner
	done := s.text[:lineStart(s.text, r.at)]
	s.base += len(done)
	r.at -= len(done)

	kept := r.window[len(done):]
	if len(kept) > r.options.MaxTreeSize {
		r.err = ErrTooLarge
		return
	}
	// Growing fast keeps down the work of starting a long tree again.
	window := make([]byte, len(kept)+max(r.chunk, min(3*len(kept), r.options.MaxTreeSize+1-len(kept))))
	n := copy(window, kept)
	for n < len(window) && r.err == nil {
		var read int
		read, r.err = r.from.Read(window[n:])
		n += read
	}
	partial := !errors.Is(r.err, io.EOF)
	if !partial {
		r.err = nil
	}
	r.window = slices.Clip(window[:n])
	r.showLines(partial)
}

// showLines gives the scanner the whole lines of the window.
func (r *Reader) showLines(partial bool) {
	s := r.scanner
	end := len(r.window)
	if partial {
		// A final CR may be half of a CRLF.
		end = lastLineEnd(bytes.TrimSuffix(r.window, []byte("\r")))
	}
	s.text = asString(r.window[:end])
	s.partial = partial
	s.needsMoreText = false
	s.lookahead = lookahead{}
	r.at = s.skipSpace(min(r.at, end))
}

// lastLineEnd returns the offset after the last line end, or 0.
func lastLineEnd(b []byte) int {
	// Searching forwards is much faster, and one line may be megabytes long.
	if bytes.IndexByte(b, '\n') < 0 && bytes.IndexByte(b, '\r') < 0 {
		return 0
	}
	return lineStart(asString(b), len(b))
}

// Entry returns the current entry.
func (r *Reader) Entry() Entry { return r.scanner.entries[r.index] }

// Err returns the error that ended the stream early, if any. Syntax errors are
// entries, not errors.
func (r *Reader) Err() error { return r.err }

// Scope returns what the directives read so far say, once Next has been called.
func (r *Reader) Scope() *Scope { return r.scanner.scope }

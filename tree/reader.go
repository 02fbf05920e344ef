package tree

import (
	"errors"
	"io"

	"github.com/treespine/treespine/tree/internal/sift"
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
//
// A JSON or XML document over Options.MaxTreeSize is still decided, if it has a
// sieve from package recognize. Unless it passes, its entry has no tree, and an
// error whose code is source.Rejected, source.Syntax or source.Limit.
type Reader struct {
	from    io.Reader
	options Options
	chunk   int
	err     error

	scanner *scanner
	window  string // the scanner's text and the start of the next line
	at      int    // where in the window the next unit starts
	index   int    // of the current entry among those of its unit
	// spareWindow is the memory of the window, while no entry has a part of it.
	spareWindow []byte

	sifter        *sifter
	sifted        int
	siftedMatches int

	documents *sift.Sifter // for JSON and XML
	tags      []string

	// For the trees that are dropped from the window while a sieve reads them:
	unsifted int // where in the file the last one starts that the sieve could not read
	reopen   func() (io.ReadCloser, error)
	opened   []io.Closer
	spare    io.Reader // a second stream of the text
	spareAt  int       // its offset in the file
}

// NewReader returns a reader that gives the entries ReadFile would give.
func NewReader(r io.Reader, o Options) *Reader {
	if o.MaxTreeSize <= 0 || o.MaxTreeSize > maxTreeSize {
		o.MaxTreeSize = maxTreeSize
	}
	return &Reader{from: r, options: o, chunk: chunkSize, unsifted: -1}
}

// NewTextReader is NewReader for a text that is in memory, and is not copied.
func NewTextReader(text string, o Options) *Reader {
	r := &Reader{options: o, window: text, unsifted: -1}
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
			r.Close()
			return false
		}
		switch {
		case r.siftsDocuments() && r.siftDocuments():
		case r.sift():
			r.slide()
		default:
			r.readUnit()
		}
	}
	return true
}

func (r *Reader) siftsDocuments() bool {
	return r.options.Sieve != nil && (r.scanner.in == JSON || r.scanner.in == XML)
}

// Close frees what the reader has taken. Next calls it at the end of the stream.
func (r *Reader) Close() {
	r.releaseSifter()
	if r.documents != nil {
		r.documents.Release()
		documentSifters.Put(r.documents)
		r.documents = nil
	}
	for _, file := range r.opened {
		_ = file.Close() // it was only read
	}
	r.opened = nil
}

// readUnit reads the next unit if the window holds all of it. Otherwise it
// leaves the scanner as it was, and reads on.
func (r *Reader) readUnit() {
	s := r.scanner
	scope := s.scope
	unranked := s.unranked
	next := len(s.text)
	r.spareWindow = nil
	if r.at < len(s.text) {
		next = s.unit(r.at)
	}
	// A unit's end shows only in what follows it.
	if !s.partial || !s.needsMoreText && (next < len(s.text) || r.isAtDirectiveLine()) {
		r.at = next
		return
	}
	s.entries = s.entries[:0]
	s.scope = scope
	s.unranked = unranked
	r.slide()
}

// isAtDirectiveLine reports whether the next unit is a directive that ends with its
// line. The line after it, which may be a whole tree, is then not needed.
func (r *Reader) isAtDirectiveLine() bool {
	text := r.scanner.text
	return startsDirective(text, r.at) && readDirective(text, r.at).Name != "reject"
}

// start reads enough to tell the notation.
func (r *Reader) start() {
	head, err := source.ReadHead(r.from)
	r.window = asString(head)
	r.err = err
	r.begin(r.window)
	r.scanner.partial = len(head) == headSize
	r.showLines()
}

func (r *Reader) begin(head string) {
	r.scanner = newScanner(head, r.options)
	r.scanner.transient = true
	if len(head) < minSifted {
		r.options.Sieve = nil
	}
}

// Entry returns the current entry.
func (r *Reader) Entry() Entry { return r.scanner.entries[r.index] }

// Err returns the error that ended the stream early, if any. Syntax errors are
// entries, not errors.
func (r *Reader) Err() error { return r.err }

// Scope returns what the directives read so far say, once Next has been called.
func (r *Reader) Scope() *Scope { return r.scanner.scope }

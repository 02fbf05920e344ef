package tree

import (
	"strings"
	"sync"

	"github.com/treespine/treespine/internal/docsieve"
	"github.com/treespine/treespine/tree/internal/sift"
	"github.com/treespine/treespine/tree/source"
)

// A JSON or XML document may be one line of a gigabyte. So here the sieve runs on
// the window without regard to lines, and the text is dropped as it goes. If the
// document does not pass, the reader goes back to its start. It then builds the
// tree as usual; or, if that is too large, traces the document to find its mistake.

// A scannedDocument is the outcome of running the sieve over one.
type scannedDocument struct {
	start, stop int // in the file
	// status is NeedsText if the reader could not give more.
	status sift.Status
}

// documentSifters are large beside a small file, so the next one reuses them.
var documentSifters = sync.Pool{New: func() any { return new(sift.Sifter) }}

// siftDocuments passes over the documents at r.at that the sieve lets through. It
// reports whether the next unit needs another look, or has been dealt with.
func (r *Reader) siftDocuments() (isDone bool) {
	s := r.scanner
	at := r.at
	for r.err == nil {
		at = skipASCIISpace(r.window, at)
		if at == len(r.window) && s.partial {
			r.refill(at)
			at = 0
			continue
		}
		if s.base+at == r.unsifted || !r.startsDocument(at) || !r.useSieve() {
			break
		}
		d := r.scanDocument(at, false)
		if r.err != nil {
			break
		}
		if d.status != sift.Ended || !r.documents.Passes() {
			return r.takeUnsifted(d)
		}
		r.countDocument()
		at = d.stop - s.base
	}
	// A document may follow a comment, or other white space.
	stop := s.base + at
	r.moveTo(at)
	return r.err != nil || s.base+r.at > stop
}

func (r *Reader) startsDocument(at int) bool {
	return at < len(r.window) && r.scanner.in.opens(r.window[at])
}

// opens reports whether a byte starts a document that a sieve can read.
func (in Notation) opens(c byte) bool {
	return in == XML && c == '<' || in == JSON && (c == '{' || c == '[')
}

// useSieve readies r.documents for the scanner's scope, if that has a sieve.
func (r *Reader) useSieve() bool {
	provider, ok := r.options.Sieve(r.scanner.scope).(docsieve.Provider)
	if !ok {
		return false
	}
	if r.documents == nil {
		r.documents = documentSifters.Get().(*sift.Sifter)
		r.tags = tagKeys(r.options.Tag)
	}
	r.documents.Use(provider.ForDocuments())
	return true
}

func (r *Reader) countDocument() {
	r.sifted++
	r.siftedMatches += r.documents.Matches()
}

// scanDocument runs the sieve over the document at an offset of the window.
func (r *Reader) scanDocument(at int, traces bool) scannedDocument {
	s := r.scanner
	start := s.base + at
	var scanner sift.Scanner
	if s.in == XML {
		scanner = r.documents.XML(start, traces)
	} else {
		scanner = r.documents.JSON(r.tags, traces)
	}
	for {
		next, status := scanner.Scan(sift.Piece{Text: r.window, Offset: s.base, IsLast: !s.partial}, at)
		d := scannedDocument{start, s.base + next, status}
		if status != sift.NeedsText {
			return d
		}
		// The start is kept if that is cheap, or if there is no other way back to it.
		keep := start - s.base
		if traces || keep < 0 || r.reopen != nil && next-keep > r.chunk {
			keep = next
		}
		if max(len(r.window)-keep, scanner.Held()) > r.options.MaxTreeSize {
			return d
		}
		r.refill(keep)
		if r.err != nil {
			return d
		}
		at = next - keep
	}
}

// takeUnsifted goes back to a document that has not passed, and reports whether it
// has dealt with it.
func (r *Reader) takeUnsifted(d scannedDocument) (isDone bool) {
	s := r.scanner
	isHeld := d.start >= s.base
	if !isHeld {
		r.rewind(d.start)
	}
	switch {
	case r.err != nil:
	case !isHeld && d.stop-d.start > r.options.MaxTreeSize:
		r.trace(0)
	case d.status == sift.Ended:
		r.readDocument(d)
	default:
		r.unsifted = d.start
		r.moveTo(d.start - s.base)
		return false
	}
	return true
}

// readDocument builds the tree of a document whose end is known.
func (r *Reader) readDocument(d scannedDocument) {
	s := r.scanner
	if missing := d.stop - s.base - len(r.window); missing > 0 {
		r.readOn(0, missing, nil)
	}
	r.spareWindow = nil // the tree keeps parts of the window
	if r.err != nil {
		return
	}
	// The rest of the line may be another document, and a long one.
	lines := s.text
	partial := s.partial
	s.text = r.window[:min(d.stop-s.base, len(r.window))]
	s.partial = false
	next := s.unit(d.start - s.base)
	s.text = lines
	s.partial = partial
	r.moveTo(next)
}

// trace decides the document at an offset of the window without holding it. Unless
// it passes after all, it gets an entry with no tree.
func (r *Reader) trace(at int) {
	s := r.scanner
	d := r.scanDocument(at, true)
	var mistake *source.Diagnostic
	switch {
	case r.err != nil:
		return
	case d.status == sift.Ended && r.documents.Passes():
		r.countDocument()
		r.moveTo(d.stop - s.base)
		return
	case d.status == sift.Ended:
		mistake = failureOf(r.documents.Failure())
	case d.status == sift.IllFormed:
		mistake = r.syntaxErrorIn(d)
	}
	if mistake == nil {
		r.err = ErrTooLarge
		return
	}
	end := max(d.stop, mistake.Span.End)
	s.entries = append(s.entries, Entry{Offset: d.start, End: end, Error: mistake, Scope: s.scope, unit: d.start})
	if d.status == sift.Ended {
		r.moveTo(d.stop - s.base)
	} else {
		r.skipBrokenDocument(end - s.base)
	}
}

func failureOf(f docsieve.Failure) *source.Diagnostic {
	code := source.Limit
	if f.IsRejection {
		code = source.Rejected
	}
	return new(source.Errorf(source.Span(f.At), code, "%s", f.Message))
}

// syntaxErrorIn returns the mistake at which the trace of a document has stopped.
func (r *Reader) syntaxErrorIn(d scannedDocument) *source.Diagnostic {
	base := r.scanner.base
	if r.scanner.in == XML {
		mistake := r.documents.XMLMistake()
		err := syntaxError(mistake.Span.Shift(base), "%s", mistake.Message)
		if mistake.TooLarge {
			err.Code = source.Limit
		}
		return err
	}
	// The usual reader says what is wrong, after a short text in place of all before.
	context, opener := r.documents.JSONContext()
	err := new(parser).jsonValues(context + r.window[d.stop-base:])
	switch {
	case err == nil:
	case err.Span.Start == 0:
		shiftError(err, opener)
	default:
		shiftError(err, d.stop-len(context))
	}
	return err
}

// skipBrokenDocument goes on from a syntax error to where the next unit may start:
// in JSON an unindented opener or directive, and in XML nowhere.
func (r *Reader) skipBrokenDocument(at int) {
	s := r.scanner
	if s.in == XML {
		s.partial = false
		r.moveTo(len(r.window))
		return
	}
	for r.err == nil {
		line := strings.IndexAny(r.window[at:], "\r\n")
		switch {
		case line < 0 && !s.partial:
			r.moveTo(len(r.window))
			return
		case line < 0:
			r.refill(len(r.window))
			at = 0
		case at+line+longestDirective >= len(r.window) && s.partial:
			r.refill(at + line)
			at = 0
		default:
			at += line + 1
			if r.startsDocument(at) || startsDirective(r.window, at) {
				r.moveTo(at)
				return
			}
		}
	}
}

// SiftedMatches returns how many matches the sieve has counted in the trees that
// have passed it, since this was last called. Most sieves count none.
func (r *Reader) SiftedMatches() (matches int) {
	matches = r.siftedMatches
	r.siftedMatches = 0
	return matches
}

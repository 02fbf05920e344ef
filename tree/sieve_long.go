package tree

// Holding a long tree costs more than running the sieve over it. So a tree in term
// notation that outgrows the window is read as sieve_documents.go reads a document:
// in pieces that are dropped, and again from its start if it does not pass.

// termMargin is the text that must follow a label's start in a piece that is not the
// last. It is more than a reader looks ahead of a label.
const termMargin = 2 * longestCurly

// siftLongTree tries the sieve on the tree that fills the window from the start of a
// line on. It reports whether it has moved the window.
func (r *Reader) siftLongTree(line int) (moved bool) {
	s := r.scanner
	start := skipASCIISpace(r.window, line)
	if s.in != Term || r.reopen == nil || start < r.at || s.base+start == r.unsifted {
		return false
	}
	f := r.sifterFor(s)
	if f == nil || f.counter == nil {
		return false // another kind of sieve might keep a label that is then overwritten
	}
	r.unsifted = s.base + start
	s.indent = indentAt(r.window, start)
	lineOffset := s.base + line
	next, passes := r.scanLongTree(f, start)
	switch {
	case r.err != nil:
	case passes:
		r.sifted++
		r.siftedMatches += f.matches
		s.text = ""
		r.moveTo(next)
	case s.base > lineOffset:
		r.rewind(lineOffset)
		r.at = 0
	default:
		s.text = ""
		r.moveTo(lineOffset - s.base)
	}
	return true
}

// scanLongTree runs the sieve over the tree at an offset of the window. If that passes
// and is a block by itself, it returns the start of the next unit's line.
func (r *Reader) scanLongTree(f *sifter, at int) (next int, passes bool) {
	s := r.scanner
	f.startTree()
	for {
		s.text = r.window
		limit := len(r.window)
		if s.partial {
			limit -= termMargin
		}
		var end int
		end, passes = f.term(r.window, skipASCIISpace(r.window, at), limit)
		// With a line that looks like another tree, this one is likelier unclosed than long.
		if s.holdsBreak(at, max(at, min(end, len(r.window)-1))) {
			return 0, false
		}
		if passes {
			return r.afterLongTree(end)
		}
		if !f.isPaused || !s.partial || 4*len(f.stack) > r.options.MaxTreeSize {
			return 0, false
		}
		r.refill(end)
		if r.err != nil {
			return 0, false
		}
		at = 0
	}
}

// afterLongTree returns where the line of the next unit starts, if nothing more
// belongs to the tree that ends at an offset of the window.
func (r *Reader) afterLongTree(end int) (next int, ok bool) {
	s := r.scanner
	for {
		s.text = r.window
		next = s.skipSpace(end)
		if !s.partial || next+termMargin <= len(r.window) {
			break
		}
		if len(r.window)-end > r.options.MaxTreeSize {
			return 0, false
		}
		r.refill(end)
		if r.err != nil {
			return 0, false
		}
		end = 0
	}
	if next == len(r.window) {
		return next, true
	}
	line := lineStart(r.window, next)
	return line, line > end && !s.blockGoesOn(end, next)
}

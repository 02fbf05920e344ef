// Package sift runs a tree automaton over the text of a JSON or XML document. It
// builds no tree, and takes the text in pieces, so its memory grows only with the
// depth of the document. It reads what the readers in package tree read.
//
// Start at [Sifter], and go on to json.go or xml.go. What makes them fast is in
// shapes.go; wide.go has the objects that are too wide for that.
package sift

import (
	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/internal/docsieve"
)

// A Status says why a Scanner has stopped.
type Status uint8

const (
	// NeedsText means that the next piece must start with the rest of this one.
	NeedsText Status = iota
	// Ended means that the document is well-formed, and ends here.
	Ended
	// IllFormed means that there is a mistake from here on.
	IllFormed
)

// A Piece is a part of a file. Its memory may be overwritten after a Scan.
type Piece struct {
	Text   string
	Offset int  // in the file
	IsLast bool // the file ends with it
}

// A Scanner reads one document.
type Scanner interface {
	// Scan reads a piece from an offset in it, and returns how far it has come.
	Scan(p Piece, at int) (next int, status Status)
	// Held estimates the bytes of memory that the open nodes take.
	Held() int
}

// A Sifter holds the caches for one automaton, and starts the Scanners that share
// them, one at a time. The zero value is ready for Use.
type Sifter struct {
	automaton docsieve.Automaton
	// everyString is the state of all strings if they have the same, and else noState.
	everyString int32

	// While there is a tracer, its nodes take the place of states.
	tracer docsieve.Tracer
	offset int // of the current piece

	root    int32 // once the document has ended
	matches int
	// tooWide is set if the state of an object depends on members that were not kept.
	tooWide *docsieve.Span

	json jsonScanner
	xml  xmlScanner

	steps  [1 << stepBits]cachedStep
	shapes shapeTable
}

const noState int32 = -1

const (
	stepBits = 12
	// golden is 2^64 divided by the golden ratio, for Fibonacci hashing.
	golden = 0x9e3779b97f4a7c15
)

// A cachedStep is one remembered result of Attach. If the child has matches, the
// key is marked as counted, so that the look-up in attach fails and pays nothing
// for the counting.
type cachedStep struct {
	key            uint64 // never 0
	state, matches int32
}

const counted = 1 << 63

// Use empties the caches, unless they are for this automaton already.
func (f *Sifter) Use(a docsieve.Automaton) {
	if a == f.automaton {
		return
	}
	*f = Sifter{}
	f.automaton = a
	f.everyString = noState
	if state, ok := a.OpenStringStart(""); ok {
		f.everyString = state
	}
}

// Release lets go of the automaton and the text.
func (f *Sifter) Release() {
	f.automaton = nil
	f.tracer = nil
	f.json = jsonScanner{}
	f.xml = xmlScanner{}
}

// begin prepares for a document. Tracing is several times slower, and lets Failure,
// JSONContext and XMLMistake say where it goes wrong.
func (f *Sifter) begin(traces bool) {
	f.tracer = nil
	if traces {
		f.tracer = f.automaton.NewTracer()
		clear(f.steps[:])
	}
	f.matches = 0
	f.tooWide = nil
}

// Passes reports whether the automaton passes a document that has ended.
func (f *Sifter) Passes() bool {
	if f.tracer != nil {
		return f.Failure().Message == ""
	}
	return f.tooWide == nil && f.automaton.Passes(f.root)
}

// Matches returns the sum of Automaton.Matches over a document that passes.
func (f *Sifter) Matches() int { return f.matches + f.automaton.Matches(f.stateOf(f.root)) }

// Failure says why a document that has ended traced does not pass.
func (f *Sifter) Failure() docsieve.Failure {
	if f.tooWide != nil {
		return docsieve.Failure{At: *f.tooWide, Message: "the verdict depends on the order of this object's many keys"}
	}
	return f.tracer.Explain(f.root)
}

// attach returns the state of a node after one more child. The compiler does not
// inline it, so the busiest loops begin with cached.
func (f *Sifter) attach(parent, child int32) int32 {
	slot, key := f.slotFor(parent, child)
	if slot.key != key {
		f.newStep(slot, key)
	}
	return slot.state
}

// cached is attach for a step that is in the cache.
func (f *Sifter) cached(parent, child int32) (state int32, ok bool) {
	slot, key := f.slotFor(parent, child)
	return slot.state, slot.key == key
}

func (f *Sifter) slotFor(parent, child int32) (slot *cachedStep, key uint64) {
	key = uint64(parent+1)<<32 | uint64(child)
	return &f.steps[key*golden>>(64-stepBits)], key
}

// newStep puts the result for a key in its slot.
func (f *Sifter) newStep(slot *cachedStep, key uint64) {
	parent := int32(key>>32) - 1
	child := int32(key)
	if f.tracer != nil {
		f.matches += f.automaton.Matches(f.tracer.State(child))
		f.tracer.Attach(parent, child)
		slot.state = parent
		return
	}
	if slot.key != key|counted {
		*slot = cachedStep{key, f.automaton.Attach(parent, child), int32(f.automaton.Matches(child))}
	}
	if slot.matches > 0 {
		slot.key |= counted
		f.matches += int(slot.matches)
	}
}

// span returns where a part of the current piece is in the file.
func (f *Sifter) span(start, end int) docsieve.Span {
	return docsieve.Span{Start: f.offset + start, End: f.offset + end}
}

// node returns what stands for a new node in a state.
func (f *Sifter) node(state int32, label docsieve.Span) int32 {
	if f.tracer == nil {
		return state
	}
	return f.tracer.Begin(state, label)
}

func (f *Sifter) stateOf(node int32) int32 {
	if f.tracer == nil {
		return node
	}
	return f.tracer.State(node)
}

func (f *Sifter) discard(node int32) {
	if f.tracer != nil {
		f.tracer.Discard(node)
	}
}

// tracedNodeBytes is about the memory that a tracer needs for an open node.
const tracedNodeBytes = 128

// bytesFor returns the memory for open nodes that each take size bytes untraced.
func (f *Sifter) bytesFor(nodes, size int) int {
	if f.tracer != nil {
		size += tracedNodeBytes
	}
	return nodes * size
}

// asciiString returns the state of a string that is all ASCII.
func (f *Sifter) asciiString(text string) int32 {
	if f.everyString != noState {
		return f.everyString
	}
	return f.automaton.Open(text, true)
}

// anyString returns the state of a string that need not be in NFC.
func (f *Sifter) anyString(text string) int32 {
	if state := f.stringByStart(text); state != noState {
		return state
	}
	return f.automaton.Open(norm.NFC.String(text), true)
}

// stringByStart returns the state of all strings that start so, or noState. That
// spares most of them being normalized.
func (f *Sifter) stringByStart(start string) int32 {
	if f.everyString != noState {
		return f.everyString
	}
	// Nearly always the first few characters tell. One that is ASCII is in NFC
	// unless the next is not.
	ascii := firstMark(paddedWordAt(start, 0) & highBits)
	if ascii > 1 && len(start) > 1 {
		if state, ok := f.automaton.OpenStringStart(start[:min(ascii, len(start))-1]); ok {
			return state
		}
	}
	for _, size := range [...]int{6, 48} {
		head := start[:min(len(start), size)]
		final, _ := norm.NFC.SpanString(head, false) // nothing that follows can change this much
		if state, ok := f.automaton.OpenStringStart(head[:final]); ok {
			return state
		}
	}
	return noState
}

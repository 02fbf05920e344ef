package store

import (
	"unsafe"

	"github.com/treespine/treespine/tree/source"
)

// Each version of a text is one string. For a large one, finding fresh memory and
// filling it is most of what an edit costs, and may start a garbage collection. So
// that is done ahead, between keystrokes.

// spareRoom is how many bytes a spare text can grow at either end.
const spareRoom = 32 << 10

// PrepareEdit makes a spare copy of a document's text, for its next edit to use up.
func PrepareEdit(d *Document) {
	if d.spare.Load() != nil {
		return
	}
	buffer := make([]byte, len(d.Text)+2*spareRoom)
	copy(buffer[spareRoom:], d.Text)
	d.spare.Store(&buffer)
}

// editedText returns the text with an edit made. In a spare copy that moves only the
// shorter side.
func (d *Document) editedText(e source.Edit) string {
	before, after := d.Text[:e.Span.Start], d.Text[e.Span.End:]
	grown := len(e.Text) - (e.Span.End - e.Span.Start)
	spare := d.spare.Swap(nil)
	if spare == nil || max(grown, -grown) > spareRoom {
		return before + e.Text + after
	}
	buffer := *spare
	start := spareRoom
	switch {
	case grown == 0:
	case len(before) < len(after):
		start -= grown
		copy(buffer[start:], buffer[spareRoom:][:len(before)])
	default:
		copy(buffer[start+e.Span.End+grown:], buffer[start+e.Span.End:][:len(after)])
	}
	copy(buffer[start+len(before):], e.Text)
	// Swap has left no other reference to the buffer, so the string cannot change.
	return unsafe.String(&buffer[start], len(d.Text)+grown)
}

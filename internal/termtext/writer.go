// Package termtext writes term notation, such as f(a, g(b)), one node at a time.
// It serves whatever is shaped like a tree but is not stored as one, or is shown
// only in part. The caller walks the nodes and quotes the labels. Start at
// [Writer].
package termtext

import "strings"

// A Writer puts the brackets and commas between nodes that come in preorder.
// The zero value is ready to use.
type Writer struct {
	text         strings.Builder
	afterSibling bool
}

// Leaf writes a node without children.
func (w *Writer) Leaf(label string) {
	if w.afterSibling {
		w.text.WriteString(", ")
	}
	w.text.WriteString(label)
	w.afterSibling = true
}

// Open begins a node that has children. Close must follow the last of them.
func (w *Writer) Open(label string) {
	w.Leaf(label)
	w.text.WriteByte('(')
	w.afterSibling = false
}

// Close ends the innermost open node.
func (w *Writer) Close() {
	w.text.WriteByte(')')
	w.afterSibling = true
}

// Len returns the number of bytes written.
func (w *Writer) Len() int { return w.text.Len() }

// String returns the text so far.
func (w *Writer) String() string { return w.text.String() }

// Package cst parses text with tree-sitter and returns the concrete syntax
// tree as a flat Go slice, which needs no closing and is safe to share. Start
// at [Language.Parse].
//
// Walking a tree through the Go binding costs a cgo call and a cache entry for
// each node, so one C loop flattens it instead. That loop declares the parts of
// tree-sitter's interface that it uses, which ties this file to the version of
// the binding in go.mod.
package cst

/*
#include <stdbool.h>
#include <stdint.h>

typedef struct { uint32_t context[4]; const void *id; const void *tree; } TSNode;
typedef struct { const void *tree; const void *id; uint32_t context[3]; } TSTreeCursor;

uint32_t ts_node_descendant_count(TSNode);
uint32_t ts_node_start_byte(TSNode);
uint32_t ts_node_end_byte(TSNode);
uint16_t ts_node_symbol(TSNode);
bool ts_node_is_named(TSNode);
bool ts_node_is_missing(TSNode);
TSTreeCursor ts_tree_cursor_new(TSNode);
void ts_tree_cursor_delete(TSTreeCursor *);
TSNode ts_tree_cursor_current_node(const TSTreeCursor *);
bool ts_tree_cursor_goto_first_child(TSTreeCursor *);
bool ts_tree_cursor_goto_next_sibling(TSTreeCursor *);
bool ts_tree_cursor_goto_parent(TSTreeCursor *);

// The layout of Node.
typedef struct { int32_t start, end, next; uint16_t symbol; bool named, missing; } Flat;

// While a node is open, its next field holds its parent's index.
static int32_t flatten(TSNode root, Flat *out, int32_t room) {
	TSTreeCursor c = ts_tree_cursor_new(root);
	int32_t n = 0, open = -1;
	while (n < room) {
		TSNode node = ts_tree_cursor_current_node(&c);
		out[n] = (Flat){ts_node_start_byte(node), ts_node_end_byte(node), open,
			ts_node_symbol(node), ts_node_is_named(node), ts_node_is_missing(node)};
		open = n++;
		if (ts_tree_cursor_goto_first_child(&c)) continue;
		for (;;) {
			int32_t parent = out[open].next;
			out[open].next = n;
			open = parent;
			if (open < 0) goto done;
			if (ts_tree_cursor_goto_next_sibling(&c)) break;
			ts_tree_cursor_goto_parent(&c);
		}
	}
	n = -1;
done:
	ts_tree_cursor_delete(&c);
	return n;
}
*/
import "C"

import (
	"context"
	"errors"
	"iter"
	"math"
	"time"
	"unsafe"

	sitter "github.com/smacker/go-tree-sitter"
)

// ErrLimit is the error for a text that is too long or too slow to parse.
var ErrLimit = errors.New("the text is too large or too malformed to parse")

// A Node is a node of a Tree, named or not.
type Node struct {
	Start, End int32 // byte offsets
	Next       int32 // the index just past the node's descendants
	symbol     uint16
	Named      bool // false for punctuation
	Missing    bool // inserted by error recovery, and so empty
}

// A Tree is a concrete syntax tree.
type Tree struct {
	Nodes    []Node // in preorder; the root is first
	HasError bool   // whether any node is an ERROR or Missing
	kinds    []string
}

// Kind returns the name that the grammar gives node i, or "ERROR".
func (t *Tree) Kind(i int) string {
	if s := int(t.Nodes[i].symbol); s < len(t.kinds) {
		return t.kinds[s]
	}
	return "ERROR"
}

// Children yields the indices of the children of node i.
func (t *Tree) Children(i int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for c := i + 1; c < int(t.Nodes[i].Next); c = int(t.Nodes[c].Next) {
			if !yield(c) {
				return
			}
		}
	}
}

// A Language is a generated parser. Goroutines may share one.
type Language struct {
	language *sitter.Language
	kinds    []string
}

// NewLanguage wraps the result of a generated tree_sitter_NAME function.
func NewLanguage(generated unsafe.Pointer) *Language {
	l := &Language{language: sitter.NewLanguage(generated)}
	for s := range l.language.SymbolCount() {
		l.kinds = append(l.kinds, l.language.SymbolName(sitter.Symbol(s)))
	}
	return l
}

// Parse parses text, giving up after the timeout unless that is zero. Error
// recovery can be superlinear and does not always heed the timeout, so callers
// must also bound how much malformed text they pass.
func (l *Language) Parse(text []byte, timeout time.Duration) (*Tree, error) {
	if len(text) > math.MaxInt32/2 {
		return nil, ErrLimit
	}
	// An abandoned parse or a cancelled context spoils a parser for the next
	// text, so none is reused and the context is never the caller's.
	parser := sitter.NewParser()
	defer parser.Close()
	parser.SetLanguage(l.language)
	parser.SetOperationLimit(int(timeout.Microseconds()))
	parsed, err := parser.ParseCtx(context.Background(), nil, text)
	if errors.Is(err, sitter.ErrOperationLimit) {
		return nil, ErrLimit
	}
	if err != nil {
		return nil, err
	}
	defer parsed.Close()

	root := parsed.RootNode()
	return &Tree{Nodes: flatten(root), HasError: root.HasError(), kinds: l.kinds}, nil
}

func flatten(root *sitter.Node) []Node {
	node := *(*C.TSNode)(unsafe.Pointer(root)) // the first field of a sitter.Node
	for room := C.int32_t(C.ts_node_descendant_count(node)); ; room *= 2 {
		nodes := make([]Node, room)
		if n := C.flatten(node, (*C.Flat)(unsafe.Pointer(&nodes[0])), room); n >= 0 {
			return nodes[:n]
		}
	}
}

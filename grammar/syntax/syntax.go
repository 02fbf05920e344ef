// Package syntax is the tree-sitter parser for grammar files, generated from
// grammar.js, which is where to start reading.
package syntax

//go:generate tree-sitter generate --abi 14 --no-bindings

// #cgo CFLAGS: -std=c11 -I${SRCDIR}/src
// #include "src/parser.c"
import "C"

import (
	_ "embed"
	"unsafe"

	"github.com/treespine/treespine/internal/cst"
)

// The build cache does not follow an #include into a subfolder, but it does
// follow this, so a regenerated parser is compiled again.
//
//go:embed src/parser.c
var _ string

// Language parses grammar files.
var Language = cst.NewLanguage(unsafe.Pointer(C.tree_sitter_treegrammar()))

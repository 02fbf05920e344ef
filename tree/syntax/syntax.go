// Package syntax is the tree-sitter parser for tree files, generated from
// grammar.js, which is where to start reading. It recovers half-typed trees, and
// colours files in Neovim.
package syntax

//go:generate tree-sitter generate --abi 14 --no-bindings

// #cgo CFLAGS: -std=c11 -I${SRCDIR}/src
// #include "src/parser.c"
// #include "src/scanner.c"
import "C"

import (
	"embed"
	"unsafe"

	"github.com/treespine/treespine/internal/cst"
)

// The build cache does not follow an #include into a subfolder, but it does
// follow this, so a regenerated parser is compiled again.
//
//go:embed src/parser.c src/scanner.c
var _ embed.FS

// Language parses tree files.
var Language = cst.NewLanguage(unsafe.Pointer(C.tree_sitter_treefixture()))

package tree

import (
	"slices"
	"strings"
)

// A Notation is a way to write trees.
type Notation string

// The notations that can be read and written.
const (
	Term    Notation = "term"
	Bracket Notation = "bracket"
	Polish  Notation = "polish"
)

// Other tools' notations, which can only be read.
const (
	Tiburon    Notation = "tiburon"
	TreeSitter Notation = "tree-sitter"
	JSON       Notation = "json"
	XML        Notation = "xml"
)

var notationNames = []string{"term", "bracket", "polish", "tiburon", "tree-sitter", "json", "xml"}

// NotationNamed returns the notation that @notation means by name.
func NotationNamed(name string) (in Notation, ok bool) {
	name = strings.ToLower(name)
	return Notation(name), slices.Contains(notationNames, name)
}

// Writable reports whether trees can be printed in this notation.
func (in Notation) Writable() bool { return in == Term || in == Bracket || in == Polish }

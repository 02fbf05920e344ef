package tree

import (
	"fmt"
	"strings"

	"github.com/treespine/treespine/internal/prose"
)

// String returns the tree in term notation.
func (t *Tree) String() string {
	s, _ := t.Format(Root, Term) // term notation can write every tree
	return s
}

// Format returns the subtree of n on one line. It fails if the notation cannot
// write one of the labels. Only term notation shows which leaves are strings.
func (t *Tree) Format(n Node, in Notation) (string, error) {
	if err := t.checkWritable(n, in); err != nil {
		return "", err
	}
	p := newPrinter(t, in)
	p.flat(n, true)
	return string(p.out), nil
}

func errUnwritable(in Notation) error {
	return fmt.Errorf("trees cannot be written in %s notation, only in %s", in, prose.Or(WritableNotations()))
}

// checkWritable reports what keeps the subtree of root from being written as a tree.
func (t *Tree) checkWritable(root Node, in Notation) error {
	if !in.Writable() {
		return errUnwritable(in)
	}
	for n := root; in == Bracket && n < t.Next(root); n++ {
		if !t.fitsBrackets(n, root) {
			return fmt.Errorf("the label %s cannot be written in bracket notation, which has no quotes", show(t.Label(n)))
		}
	}
	return nil
}

// fitsBrackets reports whether the label of n reads back in bracket notation.
func (t *Tree) fitsBrackets(n, root Node) bool {
	label := t.Label(n)
	switch {
	case isBracketLabel(label):
		return true
	case label == "":
		// A lone child of an unlabelled root would be read as the root.
		return t.Size(n) > 1 && (n != root || t.Rank(n) > 1)
	case n == root || t.Size(n) > 1 || t.followsEmptyLabel(n) || !isBracketLeaf(label):
		return false
	}
	return !isAllSpace(label) || t.Size(n-1) == 2
}

// isFirstChild reports whether n has a parent, and no sibling before it.
func (t *Tree) isFirstChild(n Node) bool { return n > Root && t.Size(n-1) > 1 }

// followsEmptyLabel reports whether n is the first child of an unlabelled node.
func (t *Tree) followsEmptyLabel(n Node) bool { return t.isFirstChild(n) && t.Label(n-1) == "" }

// A punctuation is what a notation writes around a node that has children.
type punctuation struct {
	beforeLabel, afterLabel string
	between                 string // two children
	afterChildren           string
}

// A printer writes the subtrees of one tree, in any writable notation.
type printer struct {
	tree *Tree
	in   Notation
	*punctuation
	verbatim bool // labels and leaves are written as the tree's text has them
	exact    bool // in term notation, no leaf becomes a string for the sake of its quotes
	out      []byte
}

func newPrinter(t *Tree, in Notation) printer {
	return printer{tree: t, in: in, punctuation: in.row().punctuation}
}

func (p *printer) write(text string) { p.out = append(p.out, text...) }

// label returns the label of n as it is to be written. In term notation a leaf
// in quotes is a string, so another one has () after them.
func (p *printer) label(n Node) string {
	t := p.tree
	var text string
	switch {
	case p.verbatim:
		text = t.written(t.LabelSpan(n))
	case p.in == Term && t.IsString(n):
		text = t.quotedLabel(n, t.Label(n))
	default:
		text = spellLabel(t.Label(n), p.in)
	}
	if p.in != Term || !isQuoted(text) || t.Size(n) > 1 {
		return text
	}
	if kind := t.kindOf(n); kind == nonStringLeaf || p.exact && kind != stringLeaf {
		return text + "()"
	}
	return text
}

// isEnclosed reports whether n is written with the punctuation of a parent.
func (p *printer) isEnclosed(n Node, isRoot bool) bool {
	t := p.tree
	switch {
	case t.Size(n) > 1:
		return true
	case p.in != Bracket:
		return false
	case p.verbatim:
		return strings.HasPrefix(t.written(t.Span(n)), "(")
	}
	// After an unlabelled parenthesis, a bare leaf would become its label.
	return isRoot || t.followsEmptyLabel(n)
}

// open writes n up to the end of its label, and reports whether it must be closed.
func (p *printer) open(n Node, isRoot bool) bool {
	isEnclosed := p.isEnclosed(n, isRoot)
	if isEnclosed {
		p.write(p.beforeLabel)
	}
	p.write(p.label(n))
	return isEnclosed
}

// separate writes what stands before n, which is not the root.
func (p *printer) separate(n Node) {
	if p.tree.isFirstChild(n) {
		p.write(p.afterLabel)
	} else {
		p.write(p.between)
	}
}

// flat writes the subtree of root on one line.
func (p *printer) flat(root Node, isRoot bool) {
	t := p.tree
	var ends []Node // of the open nodes
	for n := root; n < t.Next(root); n++ {
		if n > root {
			p.separate(n)
		}
		if p.open(n, isRoot && n == root) {
			ends = append(ends, t.Next(n))
		}
		for len(ends) > 0 && ends[len(ends)-1] == n+1 {
			p.write(p.afterChildren)
			ends = ends[:len(ends)-1]
		}
	}
}

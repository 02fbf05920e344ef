package verdict

import (
	"strings"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/transducer"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// OutputEdits returns the edits that make a case's output spell actual, and
// keep its comments. They are nil if its notation or the budget does not allow it.
func OutputEdits(b *budget.Budget, c *Case, actual transducer.Output) []source.Edit {
	// A quoted string of words is in term notation, whatever the file is in.
	if actual.IsWords() || c.Output.Notation() != c.Tree.Notation() {
		text, err := SpellOutput(b, actual, c.Tree.Notation())
		if err != nil {
			return nil
		}
		return replaceOutput(c, text)
	}
	t, err := actual.Tree(b)
	if err != nil {
		return nil
	}
	if edits, ok := patchTree(c.Output, t); ok {
		return edits
	}
	return c.Output.Replace(tree.Root, t)
}

// replaceOutput puts a text in place of a case's whole output.
func replaceOutput(c *Case, text string) []source.Edit {
	at := c.Output.Span(tree.Root)
	if c.Offset+at.End < c.End {
		return nil // it is inside the parentheses of an unlabelled root
	}
	if c.Output.Notation() != tree.Term {
		return []source.Edit{{Span: at, Text: text}}
	}
	// Replacing it with a leaf gives its comments, and then the leaf.
	const standIn = "x"
	var leaf tree.Builder
	leaf.Leaf(standIn)
	edits := c.Output.Replace(tree.Root, leaf.Tree())
	edits[0].Text = strings.TrimSuffix(edits[0].Text, standIn) + text
	return edits
}

// maxPatches is how many parts of a tree are changed one by one, which keeps
// its layout, before the whole of it is replaced.
const maxPatches = 16

// patchTree returns the edits that turn one tree into another: a node of the
// right rank is relabelled, and any other is replaced with its subtree.
func patchTree(written, want *tree.Tree) (edits []source.Edit, ok bool) {
	n := tree.Root // in want, as m is in written
	for m := tree.Root; int(m) < written.Len(); {
		var patch []source.Edit
		if written.Rank(m) == want.Rank(n) {
			label := want.Label(n)
			at := m
			m++
			n++
			if written.Label(at) == label {
				continue
			}
			patch = written.Relabel(at, label)
		} else {
			var part tree.Builder
			part.Copy(want, n)
			patch = written.Replace(m, part.Tree())
			m = written.Next(m)
			n = want.Next(n)
		}
		if patch == nil || len(edits) == maxPatches {
			return nil, false
		}
		edits = append(edits, patch...)
	}
	return edits, true
}

// SpellOutput returns an output as a fixture in some notation writes it.
func SpellOutput(b *budget.Budget, o transducer.Output, in tree.Notation) (string, error) {
	if o.IsWords() {
		return o.Text(b)
	}
	t, err := o.Tree(b)
	if err != nil {
		return "", err
	}
	return t.Format(tree.Root, in)
}

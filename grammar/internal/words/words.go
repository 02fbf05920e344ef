// Package words phrases rejections, so that they read alike whichever engine or
// search found them. Start with [Place], which makes whole sentences.
package words

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/prose"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

const (
	// maxListed is how many alternatives a message names.
	maxListed = 5
	// maxWidth is the length, in characters, of the longest name or term shown.
	maxWidth = 40
)

// Cut shortens long text.
func Cut(s string) string { return source.Clip(s, maxWidth) }

// Label returns a label as term notation writes it.
func Label(label string) string {
	quoted, _ := tree.QuoteLabel(label, tree.Term)
	return Cut(quoted)
}

// Head returns the label or pattern at the root of a term.
func Head(t *grammar.Term) string {
	switch {
	case t.Construct.IsLeafType() || t.IsOperator() || t.Op == grammar.Or:
		return Cut(t.String())
	case t.Construct == grammar.OtherKey:
		return "another member"
	case t.Op == grammar.Terminal:
		return Label(t.Name)
	}
	return Cut(grammar.NewTerm(t.Op, t.Name).String())
}

// Term returns what a rule asks of a child.
func Term(t *grammar.Term) string {
	if len(t.Args) == 0 && t.Construct == grammar.Plain || t.Construct == grammar.OtherKey {
		return Head(t)
	}
	return Cut(t.String())
}

// Count returns n and the noun for that many.
func Count(n int, one, many string) string { return reading.Count(n, one, many) }

// Children returns a number of children in words.
func Children(n int) string { return Count(n, "child", "children") }

// Or lists alternatives without repeats, and counts those past the first few.
func Or(names []string) string {
	var distinct container.Interner[string]
	for _, name := range names {
		distinct.Intern(name)
	}
	names = distinct.Keys()
	if len(names) > maxListed+1 {
		names = append(names[:maxListed], fmt.Sprintf("one of %d others", len(names)-maxListed))
	}
	return prose.Or(names)
}

// A Place is a position among the children of a node.
type Place struct {
	Tree     *tree.Tree
	Parent   tree.Node // tree.None for the place of the root
	Position int       // from 1
}

// PlaceOf returns the place of n.
func PlaceOf(t *tree.Tree, n tree.Node) Place {
	parent, index := t.Parent(n)
	return Place{t, parent, index + 1}
}

func (p Place) parent() string { return Label(p.Tree.Label(p.Parent)) }

func (p Place) brief(n tree.Node) string { return p.Tree.BriefIn(n, maxWidth, p.Tree.Notation()) }

// expects says what should stand at p.
func (p Place) expects(expected []string) string {
	if p.Parent == tree.None {
		return fmt.Sprintf("expected %s at the root", Or(expected))
	}
	return fmt.Sprintf("%s expects %s as child %d", p.parent(), Or(expected), p.Position)
}

// Found says that n stands at p instead of what is expected. The label of n is
// never among the names listed.
func (p Place) Found(n tree.Node, expected []string) string {
	label := Label(p.Tree.Label(n))
	others := slices.DeleteFunc(slices.Clone(expected), func(name string) bool { return name == label })
	labelFits := slices.ContainsFunc(expected, func(name string) bool {
		return name == label || strings.HasPrefix(name, label+"(")
	})
	switch {
	case len(others) > 0 && !labelFits:
		return p.expects(others) + ", found " + label
	case len(others) < len(expected) && p.Tree.Size(n) == 1:
		return p.expects([]string{"a tree that " + label + " derives"}) + ", found only the name"
	case len(others) > 0:
		return fmt.Sprintf("%s, found %s with children that do not fit", p.expects(others), label)
	case p.Parent == tree.None:
		return fmt.Sprintf("%s cannot be the root", p.brief(n))
	}
	return fmt.Sprintf("%s cannot take %s as child %d", p.parent(), p.brief(n), p.Position)
}

// Missing says that the parent ends before p.
func (p Place) Missing(expected []string) string {
	if p.Position == 1 {
		return p.expects(expected) + ", but has no children"
	}
	return p.expects(expected) + ", but has only " + Children(p.Position-1)
}

// Extra says that the parent should have ended before n, which stands at p.
func (p Place) Extra(n tree.Node) string {
	return fmt.Sprintf("%s expects %s here, found %s as child %d",
		p.parent(), Children(p.Position-1), Label(p.Tree.Label(n)), p.Position)
}

package editor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// renameIn returns the edits to one fixture. Its error follows the file's name.
func (f *File) renameIn(t target, name string) (edits []source.Edit, err error) {
	for _, span := range f.startsNaming(t) {
		edits = append(edits, source.Edit{Span: span, Text: name})
	}
	for e := range f.entriesOf(t.language) {
		text := f.slice(source.Span{Start: e.Offset, End: e.End})
		if t.op == grammar.Terminal && e.Tree == nil && strings.Contains(text, t.name) {
			return nil, errors.New("has a syntax error near this name; mend that first")
		}
	}
	r := renamer{file: f, target: t, name: name, keys: newKeyFinder(t.language.Grammar, t.name)}
	var nodes []node
	for n := range f.nodesOf(t) {
		words := r.wordsOf(n)
		if slices.Contains(words, name) && f.plays(n, t, r.keys) {
			return nil, fmt.Errorf("has the label %s already", quoted(name))
		}
		if slices.Contains(words, t.name) && f.plays(n, t, r.keys) {
			nodes = append(nodes, n)
		}
	}
	// A member that moves takes the edits inside it along, so those come first.
	for _, n := range slices.Backward(nodes) {
		err = cmp.Or(f.ctx.Err(), r.rename(n))
		if err != nil {
			return nil, err
		}
	}
	for _, e := range r.edits {
		edits = append(edits, e.Edit)
	}
	for i := range edits {
		edits[i].Path = f.document.Path
	}
	sortEdits(edits)
	return edits, nil
}

func sortEdits(edits []source.Edit) {
	slices.SortStableFunc(edits, func(a, b source.Edit) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
}

// A renamer gives the nodes of one fixture a new label, from the last to the first.
type renamer struct {
	file   *File
	target target
	name   string
	keys   *keyFinder
	edits  []nodeEdit
}

// A nodeEdit is an edit to the file, with the node that it was made for.
type nodeEdit struct {
	source.Edit
	tree *tree.Tree
	node tree.Node
}

// wordsOf returns the names in a label. Some transducers' output is one string of words.
func (r *renamer) wordsOf(n node) []string {
	if n.isOutput && kinds.Of(r.target.language.Grammar.Kind).WritesWords {
		return strings.Fields(n.label())
	}
	return []string{n.label()}
}

func (r *renamer) add(n node, edits ...source.Edit) {
	for _, e := range edits {
		r.edits = append(r.edits, nodeEdit{e, n.tree, n.at})
	}
}

func (r *renamer) rename(n node) error {
	words := r.wordsOf(n)
	for i := range words {
		if words[i] == r.target.name {
			words[i] = r.name
		}
	}
	relabel := n.tree.Relabel(n.at, strings.Join(words, " "))
	if relabel == nil {
		return fmt.Errorf("cannot have the label %s in %s notation", quoted(r.name), n.tree.Notation())
	}
	r.add(n, n.InFile(relabel)...)

	// Members are in the order of their keys. The readers of data sort them, and
	// so does a record in a rule. Any other order is as it is written.
	readerSorts := n.tree.Notation().IsData() && n.tree.IsMember(n.at)
	ruleSorts := r.keys.isMember(n)
	if readerSorts == ruleSorts {
		return nil
	}
	siblings, from, to := r.placesOf(n)
	switch {
	case from == to:
	case readerSorts:
		return fmt.Errorf("would have its members in another order than the rules, as %s sorts elsewhere than %s; write them as records first",
			quoted(r.name), quoted(r.target.name))
	default:
		r.move(n, siblings, from, to)
	}
	return nil
}

// placesOf returns the children of a member's record, and the member's index
// among them under its old key and under the new one.
func (r *renamer) placesOf(n node) (siblings []tree.Node, from, to int) {
	parent, from := n.tree.Parent(n.at)
	siblings = slices.Collect(n.tree.Children(parent))
	// An element's children follow its attributes.
	isMember := func(sibling tree.Node) bool {
		return n.tree.Rank(sibling) == 1 && (!strings.HasPrefix(r.target.name, "@") || strings.HasPrefix(n.tree.Label(sibling), "@"))
	}
	to = from
	for to > 0 && n.tree.Label(siblings[to-1]) > r.name {
		to--
	}
	for to >= from && to+1 < len(siblings) && isMember(siblings[to+1]) && n.tree.Label(siblings[to+1]) < r.name {
		to++
	}
	return siblings, from, to
}

// move puts a member at another index, with the separator beside it and the
// edits that were made inside it.
func (r *renamer) move(n node, siblings []tree.Node, from, to int) {
	spanOf := func(index int) source.Span { return n.tree.Span(siblings[index]).Shift(n.Offset) }
	own := spanOf(from)
	var inside []source.Edit
	first := len(r.edits)
	for first > 0 && r.edits[first-1].tree == n.tree && r.edits[first-1].node < n.tree.Next(n.at) {
		first--
	}
	for _, e := range r.edits[first:] {
		inside = append(inside, source.Edit{Span: e.Span.Shift(-own.Start), Text: e.Text})
	}
	r.edits = r.edits[:first]
	sortEdits(inside)
	text := source.Apply(r.file.slice(own), inside)

	if to > from {
		separator := source.Span{Start: own.End, End: spanOf(from + 1).Start}
		at := source.Span{Start: spanOf(to).End, End: spanOf(to).End}
		r.add(n, source.Edit{Span: hull(own, separator)}, source.Edit{Span: at, Text: r.file.slice(separator) + text})
	} else {
		separator := source.Span{Start: spanOf(from - 1).End, End: own.Start}
		at := source.Span{Start: spanOf(to).Start, End: spanOf(to).Start}
		r.add(n, source.Edit{Span: hull(own, separator)}, source.Edit{Span: at, Text: text + r.file.slice(separator)})
	}
}

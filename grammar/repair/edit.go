package repair

import (
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An editKind is a kind of edit. Of two that cost the same, the earlier is
// offered first.
type editKind uint8

const (
	noEdit editKind = iota
	insert
	relabel
	remove
	swap
	rekey // give a member another key, and move it to where that sorts
	wrap
	unwrap
	replace
)

// A Repair is one edit of a tree.
type Repair struct {
	Title string
	// Discards is set if the repair throws away a large subtree.
	Discards bool

	kind        editKind
	node        tree.Node // what is edited; for an edit of children, their parent
	position    int       // of the child, from 0
	newPosition int       // for rekey: the child that the member is to precede
	other       tree.Node // the child swapped with it, or the node that unwrapping keeps
	label       string
	subtree     filler
	wrapper     wrapper
	cost        int  // about the number of nodes that change
	isNamed     bool // it adds or deletes a member, or the like
	uncovers    bool // it corrects a spelling, and leaves mistakes below that were not read

	blamed tree.Node
	place  *place       // of the blamed node, or of the missing child
	state  states.State // of node afterwards
}

// Edits returns the repair as edits to the text of t, the tree it is for. It
// returns nil if t's notation cannot express it.
func (r Repair) Edits(t *tree.Tree) []source.Edit {
	switch r.kind {
	case relabel:
		return t.Relabel(r.node, r.label)
	case insert:
		return t.Insert(r.node, r.position, r.subtree.tree)
	case remove:
		return t.Delete(r.blamed)
	case swap:
		return t.Swap(r.blamed, r.other)
	case rekey:
		return r.rekeyEdits(t)
	case wrap:
		context, hole := r.wrapper.context()
		return t.Wrap(r.node, context, hole)
	case unwrap:
		return t.Unwrap(r.node, r.other)
	}
	return t.Replace(r.node, r.subtree.tree)
}

func (r Repair) rekeyEdits(t *tree.Tree) []source.Edit {
	if t.IsMember(r.blamed) || r.newPosition == r.position || r.newPosition == r.position+1 {
		return t.Relabel(r.blamed, r.label)
	}
	var b tree.Builder
	b.Open(r.label)
	b.Copy(t, r.blamed+1)
	b.Close()
	deletion := t.Delete(r.blamed)
	insertion := t.Insert(r.node, r.newPosition, b.Tree())
	if deletion == nil || insertion == nil {
		return nil
	}
	return append(deletion, insertion...)
}

func (r Repair) editsChildren() bool { return r.kind == insert || r.kind == remove || r.kind == swap }
func (r Repair) changesDepth() bool  { return r.kind == wrap || r.kind == unwrap }

// placeOfNode returns the place of the node that r edits.
func (r Repair) placeOfNode() *place {
	if r.editsChildren() {
		return r.place.outer
	}
	return r.place
}

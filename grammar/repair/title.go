package repair

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree"
)

// titleWidth is how much of a subtree a title shows.
const titleWidth = 32

// added returns what a repair writes.
func (s *search) added(r Repair) string {
	switch r.kind {
	case relabel:
		return words.Label(r.label)
	case replace, insert:
		return r.subtree.tree.Brief(tree.Root, titleWidth)
	case wrap:
		context, _ := r.wrapper.context()
		return context.Brief(tree.Root, titleWidth)
	}
	return ""
}

// removed returns what a repair takes away.
func (s *search) removed(r Repair) string {
	switch r.kind {
	case relabel:
		return words.Label(s.tree.Label(r.node))
	case replace, remove:
		return s.tree.Brief(r.blamed, titleWidth)
	case unwrap:
		path := s.tree.Path(r.other)
		if levels := len(path) - 1 - slices.Index(path, r.node); levels > 1 {
			return fmt.Sprintf("%d levels from %s", levels, words.Label(s.tree.Label(r.node)))
		}
		return words.Label(s.tree.Label(r.node))
	}
	return ""
}

// title names a repair, for a diagnostic at blamed.
func (s *search) title(r Repair, blamed tree.Node) string {
	label := words.Label(s.tree.Label(r.node))
	where := ""
	if r.node != blamed {
		where = " at the root"
		if p := words.PlaceOf(s.tree, r.node); p.Parent != tree.None {
			where = fmt.Sprintf(" (child %d of %s)", p.Position, words.Label(s.tree.Label(p.Parent)))
		}
	}
	switch r.kind {
	case insert:
		return fmt.Sprintf("Insert %s as child %d of %s", s.added(r), r.position+1, label)
	case remove:
		return fmt.Sprintf("Delete %s, child %d of %s", s.removed(r), r.position+1, label)
	case swap:
		other := words.PlaceOf(s.tree, r.other)
		return fmt.Sprintf("Swap children %d and %d of %s", r.position+1, other.Position, label)
	case wrap:
		return fmt.Sprintf("Wrap %s%s in %s", label, where, s.added(r))
	case unwrap:
		return fmt.Sprintf("Unwrap %s%s, keeping %s", s.removed(r), where, s.tree.Brief(r.other, titleWidth/2))
	}
	verb, preposition := "Replace", "with"
	if r.kind == relabel && s.tree.Size(r.node) > 1 {
		verb, preposition = "Relabel", "as"
	}
	if where == "" {
		return fmt.Sprintf("%s %s %s", verb, preposition, s.added(r))
	}
	return fmt.Sprintf("%s %s%s %s %s", verb, s.removed(r), where, preposition, s.added(r))
}

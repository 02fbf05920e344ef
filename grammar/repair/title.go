package repair

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// titleWidth is how much of a subtree a title shows.
const titleWidth = 32

// added returns what a repair writes.
func (s *search) added(r Repair) string {
	switch r.kind {
	case relabel:
		if s.tree.IsString(r.node) {
			return strconv.Quote(words.Cut(r.label))
		}
		return s.spell(r.label)
	case replace, insert:
		return s.brief(r.subtree.tree, tree.Root, titleWidth)
	case wrap:
		context, _ := r.wrapper.context()
		return context.BriefIn(tree.Root, titleWidth, s.tree.Notation())
	}
	return ""
}

// removed returns what a repair takes away.
func (s *search) removed(r Repair) string {
	switch r.kind {
	case relabel:
		return words.Label(s.tree.Label(r.node))
	case replace, remove:
		return s.tree.BriefIn(r.blamed, titleWidth, s.tree.Notation())
	case unwrap:
		levels := s.levelsBetween(r.node, r.other)
		if levels > 1 && !s.tree.Notation().IsData() {
			return fmt.Sprintf("%d levels from %s", levels, words.Label(s.tree.Label(r.node)))
		}
		return words.Label(s.tree.Label(r.node))
	}
	return ""
}

// levelsBetween returns how far a node lies below one of its ancestors.
func (s *search) levelsBetween(ancestor, n tree.Node) (levels int) {
	for at := ancestor; at != n; levels++ {
		at++
		for s.tree.Next(at) <= n {
			at = s.tree.Next(at)
		}
	}
	return levels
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
		return fmt.Sprintf("Unwrap %s%s, keeping %s", s.removed(r), where, s.brief(s.tree, r.other, titleWidth/2))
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

// spell returns a label for a title.
func (s *search) spell(label string) string { return diagnosis.Spell(label, s.tree.Notation()) }

// brief shows a subtree in about so many characters. Term notation would be
// strange beside JSON and the like, so a record there goes by its tag.
func (s *search) brief(t *tree.Tree, n tree.Node, width int) string {
	in := s.tree.Notation()
	if !in.IsData() {
		return t.BriefIn(n, width, in)
	}
	if t.IsString(n) && in == tree.XML {
		return strconv.Quote(source.Clip(t.Label(n), width))
	}
	if t.Size(n) <= width {
		text, err := t.FormatData(n, in, "")
		// How a record's tag is written depends on the file.
		if err == nil && (t.Size(n) == 1 || t.Label(n) == "array") && !strings.Contains(text, `{"`) {
			return source.Clip(text, width)
		}
	}
	if t == s.tree {
		return "the " + s.noun(n)
	}
	return "a new " + s.spell(t.Label(n))
}

// noun names a node by its label, or as a list.
func (s *search) noun(n tree.Node) string {
	if s.tree.IsList(n) {
		return "list"
	}
	return s.spell(s.tree.Label(n))
}

// titleFor names a repair of a diagnosed mistake.
func (s *search) titleFor(r Repair, m *diagnosis.Mistake) string {
	found := s.spell(s.tree.Label(m.Node))
	switch {
	case r.kind == rekey && r.label == s.tree.Label(m.Node):
		return fmt.Sprintf("Move %s to its place", found)
	case r.kind == rekey:
		return "Rename to " + s.spell(r.label)
	case r.kind == insert && m.IsMember && r.subtree.tree.Len() > 1:
		value := s.brief(r.subtree.tree, tree.Root+1, titleWidth)
		return fmt.Sprintf("Add %s set to %s", s.spell(r.subtree.tree.Label(tree.Root)), value)
	case r.kind == insert && s.tree.Notation().IsData():
		return "Insert " + s.added(r)
	case r.kind == remove && s.tree.IsString(m.Node):
		return "Delete " + s.removed(r)
	case r.kind == remove && m.IsMember:
		return "Delete " + found
	case r.kind == remove && s.tree.Notation().IsData() && (s.tree.IsList(m.Node) || s.tree.IsRecord(m.Node)):
		return "Delete the " + s.noun(m.Node)
	case r.kind == remove && s.tree.Notation().IsData():
		return "Delete " + found
	case r.kind == unwrap && s.tree.Notation().IsData():
		return fmt.Sprintf("Unwrap the %s, keeping %s", s.noun(m.Node), s.brief(s.tree, r.other, titleWidth/2))
	case r.kind == wrap && s.tree.Notation().IsData():
		return "Wrap in " + s.describeWrapper(r.wrapper)
	case r.kind == relabel && r.node != m.Node, r.kind == relabel && m.Kind == diagnosis.Missing:
		return fmt.Sprintf("Relabel %s as %s", s.spell(s.tree.Label(r.node)), s.spell(r.label))
	case r.kind == relabel && s.tree.IsRecord(r.node):
		return "Relabel as " + s.spell(r.label)
	}
	return s.title(r, r.node)
}

func (s *search) describeWrapper(w wrapper) string {
	switch {
	case w.key != "":
		return fmt.Sprintf("a new %s, as its %s", s.spell(w.label), s.spell(w.key))
	case w.label == "array" && s.tree.Notation() != tree.XML:
		return "a list"
	}
	return "a new " + s.spell(w.label)
}

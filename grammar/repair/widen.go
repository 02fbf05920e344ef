package repair

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// maxSpeltRank is the most children that a new alternative spells out.
const maxSpeltRank = 16

// widen finds the smallest change to the grammar that allows what d blames: one
// more alternative, or an edit inside the rule.
func (m *mender) widen(d *diagnosis.Mistake, into *Mistake) {
	if m.withoutOperators != nil || d.Kind == diagnosis.Missing && len(d.Safe) == 0 {
		return
	}
	into.HasKnownLabels = m.hasKnownLabels(d)
	into.Allows = m.allows(d)
	switch d.Kind {
	case diagnosis.Missing:
		into.Missing = m.rowAlternative(d)
		edits := optionalEdits(d)
		if into.Missing == nil || edits != nil && m.isNamed(d) {
			into.Missing = nil
			into.Widening = edits
		}
	case diagnosis.Surplus, diagnosis.Swapped:
		into.Missing = m.rowAlternative(d)
		if into.Missing == nil {
			into.Widening = m.surplusEdits(d)
		}
	case diagnosis.Misnamed:
	case diagnosis.Mislabeled:
		if !m.tree.IsRecord(d.Node) {
			m.widenChild(d, into)
		}
	default:
		m.widenChild(d, into)
	}
	if into.Missing == nil && into.Widening == nil {
		into.Allows = ""
	}
}

// hasKnownLabels reports whether the grammar has what d blames, somewhere else.
func (m *mender) hasKnownLabels(d *diagnosis.Mistake) bool {
	if d.IsKnownLabel || m.tree.Size(d.Node) > 1 {
		return d.IsKnownLabel
	}
	return d.Spelling == "" && m.isScalar(d.Node)
}

func (m *mender) allows(d *diagnosis.Mistake) string {
	found := m.spell(m.tree.Label(d.Node))
	if m.hasType(d.Node) || m.tree.IsList(d.Node) && m.vocabulary().hasTypes {
		found = m.describeValue(d).String()
	}
	switch {
	case d.Parent == tree.None:
		return found + " at the root"
	case d.Kind == diagnosis.Missing && m.isNamed(d):
		return fmt.Sprintf("%s without %s", d.Within(), m.spell(d.Wanted[0].Term.Name))
	case d.Kind == diagnosis.Missing || d.Kind == diagnosis.Swapped:
		return d.Within() + " with these children"
	case d.Kind == diagnosis.Mislabeled || d.Kind == diagnosis.Wrapped || d.Kind == diagnosis.Unwrapped:
		return found + " with these children"
	case m.tree.IsMember(d.Parent) && m.tree.Notation().IsData() || d.Pattern.Construct.IsKey():
		return fmt.Sprintf("%s as %s", source.Clip(found, titleWidth), d.Within())
	}
	return fmt.Sprintf("%s in %s", source.Clip(found, titleWidth), d.Within())
}

// widenChild allows a node where other things are wanted.
func (m *mender) widenChild(d *diagnosis.Mistake, into *Mistake) {
	isNew := m.deriverOf(d.Node) == "" && !m.hasType(d.Node)
	for _, choice := range d.Safe {
		// A name with a dot was made up for the children of one rule.
		name := choice.Term.Name
		if choice.Term.Op == grammar.Nonterminal && (isNew || d.Parent == tree.None || strings.Contains(name, ".")) {
			right := m.describeValue(d)
			if d.Parent == tree.None {
				right = m.spellOut(d.Node, 0)
			}
			into.Missing = &grammar.Rule{Left: grammar.NewTerm(grammar.Nonterminal, name), Right: right}
			return
		}
	}
	if d.Parent == tree.None {
		return
	}
	if !slices.ContainsFunc(d.Pattern.Args, (*grammar.Term).IsGroup) {
		into.Missing = m.rowAlternative(d)
	}
	if into.Missing == nil {
		into.Widening = choiceEdits(d.Rule, d.Written, m.describeValue(d))
	}
	if into.Missing == nil && into.Widening == nil {
		into.Missing = m.rowAlternative(d)
	}
}

// rowAlternative returns a rule for the parent of a mistake with the children
// that it has, if the parent is at the root of its rule and no record.
func (m *mender) rowAlternative(d *diagnosis.Mistake) *grammar.Rule {
	isWholeRule := d.Rule != nil && d.Pattern == d.Rule.Right && d.Pattern.Construct == grammar.Plain
	if !isWholeRule || m.tree.Notation().IsData() || m.hasMoreChildren(d.Parent, maxSpeltRank) {
		return nil
	}
	// A rule must not spell out another mistake.
	for c := range m.tree.Children(d.Parent) {
		if c != d.Node && m.deriverOf(c) == "" && m.holdsMistake(c) && m.ownerOf(c) == "" {
			return nil
		}
	}
	return &grammar.Rule{Left: grammar.NewTerm(grammar.Nonterminal, d.Rule.Left.Name), Right: m.spellOut(d.Parent, 0)}
}

func (m *mender) hasMoreChildren(n tree.Node, than int) bool {
	for range m.tree.Children(n) {
		than--
		if than < 0 {
			return true
		}
	}
	return false
}

// holdsMistake reports whether a node in the subtree at n is blamed.
func (m *mender) holdsMistake(n tree.Node) bool {
	return m.hasMistakeIn(n, m.tree.Next(n))
}

func (m *mender) hasMistakeIn(from, to tree.Node) bool {
	i, _ := slices.BinarySearchFunc(m.all, from, func(d diagnosis.Mistake, n tree.Node) int { return int(d.Node - n) })
	return i < len(m.all) && m.all[i].Node < to
}

package repair

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// This file has the repairs of a node that cannot stand where it does: another
// label, a level more or less above it, or another subtree.

// isScalar reports whether n is a leaf whose spelling says what type it has.
func (m *mender) isScalar(n tree.Node) bool {
	return m.tree.Notation().IsData() && !m.tree.IsString(n) && !m.tree.IsRecord(n)
}

func (m *mender) relabelOffers(d *diagnosis.Mistake) (offers []offer) {
	if m.isScalar(d.Node) {
		return nil
	}
	found := m.tree.Label(d.Node)
	isNear := func(label string) bool { return len(source.Nearest(found, []string{label})) > 0 }
	for _, r := range m.relabellings(placedNode{node: d.Node}, d.ChildStates(m.Table, m.tree, m.states)) {
		switch {
		case !m.keepsType(d.Node, r.label):
		case isNear(r.label):
			offers = append(offers, offer{Repair: r, effort: spellingEffort})
		default:
			offers = append(offers, offer{Repair: r, effort: relabelEffort})
		}
	}
	// A misspelt label is corrected even if there is more to mend below it.
	if d.Spelling != "" && (len(offers) == 0 || offers[0].effort != spellingEffort) && m.isLegal(d.Node, d.Spelling) {
		r := Repair{kind: relabel, node: d.Node, blamed: d.Node, label: d.Spelling, cost: 1, uncovers: true}
		offers = append(offers, offer{Repair: r, effort: spellingEffort})
	}
	return offers
}

// isLegal reports whether n could have a label, given the right children. A mere
// word that is spelt like one is not meant for it.
func (m *mender) isLegal(n tree.Node, label string) bool {
	hasRoom := m.tree.Size(n) > 1 || m.tree.IsRecord(n)
	return hasRoom && m.accepts(nil, m.Close(m.Extend(m.Open(label))))
}

// keepsType reports whether a label suits the string or record at n. The string
// "null" is no way to write null, nor is a record tagged so, and a field is no node.
func (s *search) keepsType(n tree.Node, label string) bool {
	switch s.tree.Notation() {
	case tree.JSON, tree.PythonDump:
	case tree.TreeSitter, tree.Corpus:
		return s.tree.IsMember(n) == strings.HasSuffix(label, ":")
	default:
		return true
	}
	if s.tree.IsString(n) && !s.accepts(nil, s.Close(s.Open(label))) {
		return true // the grammar asks for a string
	}
	if s.tree.IsString(n) {
		return leafTree(label, (*tree.Builder).Leaf).AdaptedTo(s.tree.Notation()).IsString(tree.Root)
	}
	isLiteral := slices.Contains([]string{"array", "null", "true", "false", "None", "True", "False"}, label)
	return !isLiteral && (s.tree.Size(n) > 1 || s.isTag(label))
}

// isTag reports whether a rule names a label, and not as a string.
func (s *search) isTag(label string) bool {
	for pattern := range s.Matched(s.Open(label)) {
		if pattern.Term.Op == grammar.Terminal {
			return true
		}
	}
	return false
}

func leafTree(label string, add func(*tree.Builder, string)) *tree.Tree {
	var b tree.Builder
	add(&b, label)
	return b.Tree()
}

// maxRegroupings is how many ways to wrap a node are offered, and to unwrap it.
const maxRegroupings = 2

// regroupOffers returns the ways to keep a subtree with a level more or less above it.
func (m *mender) regroupOffers(d *diagnosis.Mistake) (offers []offer) {
	at := placedNode{node: d.Node}
	kept := tree.None
	for _, n := range m.descendants(d.Node, maxUnwrapTargets) {
		isInKept := kept != tree.None && kept < n && n < m.tree.Next(kept)
		if isInKept || !m.isWorthKeeping(d.Node, n) || !m.accepts(nil, m.states.At(n)) || len(offers) == maxRegroupings {
			continue
		}
		kept = n
		r := m.unwrapping(at, n)
		offers = append(offers, offer{Repair: r, effort: lostNodeEffort * r.cost})
	}
	for _, w := range m.goalWrappers(m.states.At(d.Node)) {
		r := Repair{kind: wrap, node: d.Node, blamed: d.Node, wrapper: w, cost: w.size()}
		offers = append(offers, offer{Repair: r, effort: newNodeEffort * r.cost})
	}
	return offers
}

// isWorthKeeping reports whether a descendant could take the place of a node. It
// has to be a child, or the value of a member, or an item of such a list.
func (m *mender) isWorthKeeping(n, descendant tree.Node) bool {
	if m.tree.IsMember(descendant) {
		return false
	}
	levels := m.levelsBetween(n, descendant)
	if !m.tree.Notation().IsData() || m.tree.IsList(n) {
		return levels == 1 || levels == 2 && m.tree.IsMember(descendant-1)
	}
	return levels <= 3 && m.tree.IsRecord(descendant)
}

// goalWrappers returns small wrappers with which the goals derive a subtree,
// other than those that would only hide it.
func (m *mender) goalWrappers(inner states.State) []wrapper {
	if inner == states.Dead {
		return nil
	}
	key := fmt.Sprint(m.goals, inner)
	found, ok := m.wrappersFor[key]
	if ok {
		return found
	}
	found = m.wrappers(nil, inner, 0)
	if m.tree.Notation().IsData() && m.tree.Notation() != tree.XML {
		found = slices.DeleteFunc(found, func(w wrapper) bool { return w.label != "array" })
		found = append(found, m.recordWrappers(nil, inner)...)
	}
	found = slices.DeleteFunc(found, func(w wrapper) bool { return m.accepts(nil, m.wrapped(w, states.Dead)) })
	found = found[:min(len(found), maxRegroupings)]
	m.wrappersFor[key] = found
	return found
}

func (m *mender) replacementOffers(d *diagnosis.Mistake) (offers []offer) {
	size := m.tree.Size(d.Node)
	replacing := func(f filler, effort int) offer {
		r := Repair{kind: replace, node: d.Node, blamed: d.Node, subtree: f, cost: max(size, f.tree.Len())}
		return offer{Repair: r, effort: effort}
	}
	for _, f := range m.retyped(d.Node) {
		offers = append(offers, replacing(f, spellingEffort))
	}
	if d.Kind == diagnosis.Mislabeled && size == 1 {
		for _, f := range m.withChildren(m.tree.Label(d.Node)) {
			offers = append(offers, replacing(f, relabelEffort+1))
		}
	}
	fillers := m.goalFillers()
	if size > 1 {
		fillers = fillers[:min(len(fillers), maxRegroupings)]
	}
	for _, f := range fillers {
		offers = append(offers, replacing(f, lostNodeEffort*size+newNodeEffort*f.tree.Len()))
	}
	return offers
}

// withChildren returns a small subtree with some label that the goals derive, if
// one with a few children is found.
func (m *mender) withChildren(label string) []filler {
	for rank := 1; rank <= 1+maxSiblings; rank++ {
		children := slices.Repeat([]states.State{m.AnyTree()}, rank)
		w, ok := m.fillWrapper(nil, label, children, -1, 0)
		if ok {
			var b tree.Builder
			w.build(&b, func() {})
			return []filler{m.fillerOf(b.Tree())}
		}
	}
	return nil
}

// retyped returns a leaf with quotes put on or taken off, if the goals derive that.
func (m *mender) retyped(n tree.Node) []filler {
	if m.tree.Size(n) > 1 || !m.tree.Notation().HasStrings() || m.tree.IsList(n) || m.tree.IsRecord(n) {
		return nil
	}
	label := m.tree.Label(n)
	add := (*tree.Builder).StringLeaf
	switch {
	case m.tree.IsString(n):
		add = (*tree.Builder).NonStringLeaf
	case label == "null" || label == "None":
		return nil // it says that there is no value
	}
	f := m.fillerOf(leafTree(label, add))
	if !m.accepts(nil, f.state) {
		return nil
	}
	return []filler{f}
}

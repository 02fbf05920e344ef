package repair

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/grammar/repair/internal/diagnosis"
	"github.com/treespine/treespine/tree"
)

// A mender finds the repairs of diagnosed mistakes.
//
// The diagnosis says which symbols are wanted at a place. With those as the goals
// of the search, the place is like the root, so verifying a repair takes no walk
// up the tree.
type mender struct {
	*search
	all         []diagnosis.Mistake
	fillersFor  map[string][]filler  // by the goals
	wrappersFor map[string][]wrapper // by the goals and the state that is wrapped
}

// mendAll returns diagnosed mistakes, of which the first so many have their repairs.
func (s *search) mendAll(found []diagnosis.Mistake, mended int) (mistakes []Mistake) {
	goals := s.goals
	defer func() { s.goals = goals }()
	s.renewBudget()
	m := &mender{search: s, all: found, fillersFor: map[string][]filler{}, wrappersFor: map[string][]wrapper{}}
	for i := range found {
		d := &found[i]
		mistake := Mistake{Node: d.Node, Message: d.Message, Rule: d.Rule}
		if d.Kind == diagnosis.Swapped {
			mistake.Related = []Note{{d.Other, "this child belongs there"}}
		}
		if i < mended && !s.Exhausted() && s.Budget.Spend(mendingSteps) {
			mistake.Repairs = m.repairs(d)
			m.widen(d, &mistake)
		}
		mistakes = append(mistakes, mistake)
	}
	if s.cancelled() {
		return nil
	}
	return mistakes
}

// mendingSteps pays for the titles and the edits of one mistake's repairs.
const mendingSteps = 5000

// The efforts by which the repairs of a mistake are ordered. Losing a node is
// worse than making one up.
const (
	spellingEffort      = 1 // to correct a label to one like it
	relabelEffort       = 10
	newNodeEffort       = 13
	lostNodeEffort      = 20
	parentRelabelEffort = 25
)

// An offer is a repair with its effort.
type offer struct {
	Repair
	effort int
	isSafe bool // it goes with the first repairs of the other mistakes
}

// repairs returns the repairs of a mistake, best first.
func (m *mender) repairs(d *diagnosis.Mistake) (repairs []Repair) {
	offers := m.offersAmong(d, d.Safe, true)
	if len(d.Wanted) > len(d.Safe) {
		offers = append(offers, m.offersAmong(d, d.Wanted, false)...)
	}
	offers = append(offers, m.rowOffers(d)...)
	slices.SortStableFunc(offers, func(a, b offer) int { return cmp.Compare(a.effort, b.effort) })
	// What is mended below a node only stays mended if the node stays.
	first := slices.IndexFunc(offers, func(o offer) bool { return o.isSafe && (d.Children == nil || o.kind == relabel) })
	if first < 0 || m.Exhausted() {
		return nil
	}
	var discarding []Repair
	for i, o := range append([]offer{offers[first]}, offers...) {
		r := o.Repair
		r.Title = m.titleFor(r, d)
		r.Discards = m.lostNodes(r) > smallSubtree
		isSame := func(other Repair) bool { return other.Title == r.Title }
		switch {
		case slices.ContainsFunc(repairs, isSame) || slices.ContainsFunc(discarding, isSame):
		case len(repairs)+len(discarding) == maxRepairs:
		case !r.Discards || i == 0:
			repairs = append(repairs, r)
		case len(discarding) == 0 && !repairs[0].Discards:
			discarding = append(discarding, r)
		}
	}
	return append(repairs, discarding...)
}

// lostNodes returns how many nodes of the tree a repair throws away.
func (s *search) lostNodes(r Repair) int {
	switch r.kind {
	case remove:
		return s.tree.Size(r.blamed)
	case replace:
		return s.tree.Size(r.node)
	case unwrap:
		return s.tree.Size(r.node) - s.tree.Size(r.other)
	}
	return 0
}

// offersAmong returns the repairs that put one of some choices at the place of a mistake.
func (m *mender) offersAmong(d *diagnosis.Mistake, choices []diagnosis.Choice, isSafe bool) (offers []offer) {
	if len(choices) == 0 {
		return nil
	}
	m.goals = nil
	for _, choice := range choices {
		m.goals = append(m.goals, choice.Sym)
	}
	switch d.Kind {
	case diagnosis.Swapped:
	case diagnosis.Missing:
		offers = m.insertionOffers(d)
	case diagnosis.Misnamed:
		r := Repair{kind: rekey, node: d.Parent, blamed: d.Node, position: d.Position, newPosition: d.KeyPosition, label: d.Key, cost: 1}
		_, value := m.childrenOf(d.Node)
		r.uncovers = !m.accepts(nil, m.closeAfter(m.Open(d.Key), value, false))
		offers = []offer{{Repair: r, effort: spellingEffort}}
	default:
		relabelings := m.relabelOffers(d)
		isRelabeling := func(o offer) bool {
			isSame := func(r offer) bool { return r.label == o.subtree.tree.Label(tree.Root) }
			return o.cost == 1 && slices.ContainsFunc(relabelings, isSame)
		}
		offers = slices.Concat(relabelings, m.regroupOffers(d), slices.DeleteFunc(m.replacementOffers(d), isRelabeling))
	}
	for i := range offers {
		offers[i].isSafe = isSafe
	}
	return offers
}

// rowOffers returns the repairs that put nothing new at the place of a mistake.
func (m *mender) rowOffers(d *diagnosis.Mistake) (offers []offer) {
	inRow := Repair{node: d.Parent, blamed: d.Node, position: d.Position}
	if d.Kind == diagnosis.Swapped {
		inRow.kind = swap
		inRow.other = d.Other
		inRow.cost = 1
		return []offer{{inRow, spellingEffort, true}}
	}
	if d.Removable {
		inRow.kind = remove
		inRow.cost = m.tree.Size(d.Node)
		effort := lostNodeEffort * inRow.cost
		if d.IsMember {
			effort = lostNodeEffort
			inRow.isNamed = true
		}
		offers = append(offers, offer{inRow, effort, d.SafeToRemove})
	}
	return append(offers, m.parentOffers(d)...)
}

// parentOffers returns the labels under which the row of a mistake is right as it is.
func (m *mender) parentOffers(d *diagnosis.Mistake) (offers []offer) {
	if !d.Alone || m.tree.IsMember(d.Parent) || m.tree.IsList(d.Parent) || d.Pattern.Construct.IsKey() {
		return nil
	}
	m.goals = []states.Sym{d.Sym}
	children := m.ChildStates(m.tree, m.states, d.Parent, nil)
	var blind []states.State // with nothing that a rule matches in place of a subtree at fault
	if d.Node != d.Parent && m.tree.Size(d.Node) > 1 {
		blind = m.ChildStates(m.tree, m.states, d.Parent, map[tree.Node]states.State{d.Node: states.Dead})
	}
	for _, r := range m.relabellings(placedNode{node: d.Parent}, children) {
		hides := blind != nil && m.accepts(nil, m.closeAfter(m.Open(r.label), blind, false))
		if !hides && m.keepsType(d.Parent, r.label) && len(offers) < 2 {
			offers = append(offers, offer{r, parentRelabelEffort, true})
		}
	}
	return offers
}

// isNamed reports whether a missing child is a member, or the like.
func (m *mender) isNamed(d *diagnosis.Mistake) bool {
	return d.IsMember || len(d.Wanted) == 1 && m.vocabulary().isFieldName(d.Wanted[0].Term)
}

func (m *mender) insertionOffers(d *diagnosis.Mistake) (offers []offer) {
	// A part that is missing by name is put in, however large it is.
	isNamed := m.isNamed(d)
	for _, f := range m.goalFillers() {
		r := Repair{kind: insert, node: d.Parent, blamed: d.Parent, position: d.Position, subtree: f, cost: f.tree.Len()}
		effort := newNodeEffort * r.cost
		if isNamed {
			effort = newNodeEffort
			r.isNamed = true
		}
		offers = append(offers, offer{Repair: r, effort: effort})
	}
	return offers
}

// goalFillers returns a few small subtrees that the goals derive.
func (m *mender) goalFillers() []filler {
	key := fmt.Sprint(m.goals)
	found, ok := m.fillersFor[key]
	if !ok {
		found = append(m.fillers(nil, 0), m.shapeFillers()...)
		m.fillersFor[key] = found
	}
	return found
}

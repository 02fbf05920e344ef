package repair

import (
	"fmt"
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

// maxLevelsAbove is how far above a mistake another label is tried.
const maxLevelsAbove = 4

// offerLabelAbove looks at the only mistake of a tree, if its best repair loses or
// makes up several nodes. Where one other label on the way to the root would do
// instead, and hides nothing, that keeps more of the data and is offered first.
func (s *search) offerLabelAbove(m *Mistake) {
	if len(m.Repairs) == 0 || m.Repairs[0].cost == 1 || m.Repairs[0].isNamed || s.tree.Len() > wholeTree {
		return
	}
	path := s.placesDownTo(m.Node)
	blind := states.Dead // the state on the way up, if no rule matched the blamed node
	for i := len(path) - 1; i >= max(0, len(path)-1-maxLevelsAbove); i-- {
		at := path[i]
		nodes, children := s.childrenOf(at.node)
		blinded := slices.Repeat([]states.State{states.Dead}, len(children))
		if at.node != m.Node {
			copy(blinded, children)
			blinded[slices.Index(nodes, path[i+1].node)] = blind
			blind = s.closeAfter(s.OpenNode(s.tree, at.node), blinded, false)
		}
		if len(nodes) == 0 || s.tree.IsMember(at.node) || s.tree.IsList(at.node) {
			continue
		}
		for _, r := range s.relabellings(at, children) {
			hides := s.accepts(at.place, s.closeAfter(s.Open(r.label), blinded, false))
			if hides || !s.keepsType(at.node, r.label) || s.Exhausted() {
				continue
			}
			r.Title = fmt.Sprintf("Relabel %s as %s", s.spell(s.tree.Label(at.node)), s.spell(r.label))
			others := slices.DeleteFunc(m.Repairs, func(other Repair) bool {
				return other.kind == relabel && other.node == r.node && other.label == r.label
			})
			m.Repairs = append([]Repair{r}, others...)
			return
		}
	}
}

// placesDownTo returns the nodes from the root down to n, with their places.
func (s *search) placesDownTo(n tree.Node) (path []placedNode) {
	path = []placedNode{{node: tree.Root}}
	for _, next := range s.tree.Path(n)[1:] {
		parent := path[len(path)-1]
		nodes, children := s.childrenOf(parent.node)
		at := slices.Index(nodes, next)
		before := s.addChildren(s.OpenNode(s.tree, parent.node), children[:at])
		inner := &place{outer: parent.place, parent: parent.node, before: before, after: children[at+1:], remember: true}
		path = append(path, placedNode{next, inner})
	}
	return path
}

package repair

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

const (
	// maxRepairs is how many repairs a mistake comes with.
	maxRepairs = 6
	// maxExtraCost is how many more nodes than the best repair another may change.
	maxExtraCost = 3
	// farSwaps is the rank up to which children that are not neighbours are swapped.
	farSwaps = 8
	// maxUnwrapTargets is how many descendants are tried in the place of a node.
	maxUnwrapTargets = 48
)

// singleEdits returns the edits inside the subtree at root, each of which is
// enough for p to accept it, best first.
func (s *search) singleEdits(root tree.Node, p *place) []Repair {
	var found collector
	var promising []placedNode
	for _, at := range s.editableNodes(root, p) {
		// If no subtree at all would do here, the mistake is elsewhere.
		if s.accepts(at.place, s.AnyTree()) {
			promising = append(promising, at)
			_, children := s.childrenOf(at.node)
			found.add(s.relabellings(at, children)...)
		}
	}
	for _, at := range promising {
		s.editChildren(at, &found)
		s.editAround(at, &found)
	}
	return s.best(found.repairs)
}

// A collector gathers repairs, and knows which are too costly to look for.
type collector struct {
	repairs  []Repair
	cheapest int
}

func (c *collector) isCheapEnough(cost int) bool {
	return len(c.repairs) == 0 || cost <= c.cheapest+maxExtraCost
}

func (c *collector) add(repairs ...Repair) {
	for _, r := range repairs {
		if len(c.repairs) == 0 || r.cost < c.cheapest {
			c.cheapest = r.cost
		}
		c.repairs = append(c.repairs, r)
	}
}

// editableNodes returns those in the subtree at root, whose place is p. The
// nearest to the first fault come first.
func (s *search) editableNodes(root tree.Node, p *place) (found []placedNode) {
	todo := []placedNode{{root, p}}
	for len(todo) > 0 {
		at := container.Pop(&todo)
		if s.isEditable(at.node) {
			found = append(found, at)
		}
		nodes, children := s.childrenOf(at.node)
		h := s.OpenNode(s.tree, at.node)
		for i, c := range nodes {
			if s.holdsEditable(c) {
				inner := &place{outer: at.place, parent: at.node, before: h, after: children[i+1:]}
				inner.remember = s.isEditable(c)
				todo = append(todo, placedNode{c, inner})
			}
			h = s.AddChild(h, children[i])
		}
	}
	slices.SortFunc(found, func(a, b placedNode) int {
		return cmp.Or(cmp.Compare(s.distance(a.node), s.distance(b.node)), cmp.Compare(b.node, a.node))
	})
	return found
}

// distance returns how far n is from the first fault, in reading order.
func (s *search) distance(n tree.Node) tree.Node { return max(n-s.firstFault, s.firstFault-n) }

func (s *search) relabellings(at placedNode, children []states.State) (repairs []Repair) {
	for _, label := range s.labels(at.place, children, at.node) {
		repairs = append(repairs, Repair{
			kind: relabel, node: at.node, label: label, cost: 1,
			blamed: at.node, place: at.place, state: s.closeAfter(s.openRelabeled(at.node, label), children, false),
		})
	}
	return repairs
}

// editChildren tries to insert, delete and swap the children of a node.
func (s *search) editChildren(at placedNode, found *collector) {
	nodes, children := s.childrenOf(at.node)
	h := s.OpenNode(s.tree, at.node)
	for i := 0; i <= len(nodes) && h != states.Stuck && !s.Exhausted(); i++ {
		if len(nodes) == 0 || s.isEditable(nodes[min(i, len(nodes)-1)]) {
			s.editAt(gap{placedNode: at, before: h, position: i, nodes: nodes}, children[i:], found)
		}
		if i < len(nodes) {
			h = s.AddChild(h, children[i])
		}
	}
}

// editAt tries to insert a child at g, and to delete or swap the child there.
// The states of the children from g on are rest.
func (s *search) editAt(g gap, rest []states.State, found *collector) {
	found.add(s.insertions(g, rest)...)
	if len(rest) > 0 && s.accepts(g.place, s.closeAfter(g.before, rest[1:], false)) {
		found.add(s.deletion(g, rest[1:]))
	}
	for j := 1; j < len(rest) && (j == 1 || len(g.nodes) <= farSwaps); j++ {
		swapped := slices.Clone(rest)
		swapped[0], swapped[j] = swapped[j], swapped[0]
		s.Budget.Spend(len(swapped) / 8)
		if s.accepts(g.place, s.closeAfter(g.before, swapped, false)) {
			found.add(s.swapping(g, g.position+j, swapped))
		}
	}
}

// A gap is a position among the children of a node.
type gap struct {
	placedNode               // the parent
	before     states.Prefix // its label, and the children to the left
	position   int           // from 0
	nodes      []tree.Node   // all its children
}

// repairAt returns an edit at g, after which the children from there on are rest.
func (s *search) repairAt(g gap, k editKind, cost int, rest []states.State) Repair {
	r := Repair{kind: k, node: g.node, position: g.position, cost: cost, blamed: g.node}
	r.state = s.closeAfter(g.before, rest, false)
	if g.position < len(g.nodes) {
		r.blamed = g.nodes[g.position]
	}
	r.place = &place{outer: g.place, parent: g.node, before: g.before, after: rest[min(1, len(rest)):]}
	return r
}

func (s *search) insertions(g gap, after []states.State) (repairs []Repair) {
	p := &place{outer: g.place, parent: g.node, before: g.before, after: after, remember: true}
	for _, f := range s.fillers(p, maxDescent) {
		r := s.repairAt(g, insert, f.tree.Len(), slices.Concat([]states.State{f.state}, after))
		r.subtree = f
		repairs = append(repairs, r)
	}
	return repairs
}

func (s *search) deletion(g gap, after []states.State) Repair {
	return s.repairAt(g, remove, s.removalCost(g.nodes[g.position]), after)
}

// removalCost prices giving up the subtree at n. One that is sound in itself is
// simply in the wrong place, which is one mistake whatever its size.
func (s *search) removalCost(n tree.Node) int {
	size := s.tree.Size(n)
	holdsFault := n < s.firstFault && s.firstFault < s.tree.Next(n)
	if size <= smallEdit || s.states.At(n) == states.Dead || size > smallSubtree && holdsFault {
		return size
	}
	return discardCost(size, 0)
}

func (s *search) swapping(g gap, with int, swapped []states.State) Repair {
	r := s.repairAt(g, swap, 1, swapped)
	r.other = g.nodes[with]
	return r
}

// editAround tries to unwrap, wrap and replace a node.
func (s *search) editAround(at placedNode, found *collector) {
	for _, d := range s.descendants(at.node, maxUnwrapTargets) {
		// However many nodes are lost, a long run of one label may be one wrong count.
		if s.accepts(at.place, s.states.At(d)) {
			found.add(s.unwrapping(at, d))
		}
	}
	found.add(s.wrappings(at, s.states.At(at.node))...)
	if found.isCheapEnough(s.removalCost(at.node)) {
		found.add(s.replacements(at)...)
	}
}

func (s *search) unwrapping(at placedNode, kept tree.Node) Repair {
	return Repair{
		kind: unwrap, node: at.node, other: kept, cost: s.tree.Size(at.node) - s.tree.Size(kept),
		blamed: at.node, place: at.place, state: s.states.At(kept),
	}
}

func (s *search) wrappings(at placedNode, inner states.State) (repairs []Repair) {
	for _, w := range s.wrappers(at.place, inner, maxDescent) {
		repairs = append(repairs, Repair{
			kind: wrap, node: at.node, wrapper: w, cost: w.size(),
			blamed: at.node, place: at.place, state: s.wrapped(w, inner),
		})
	}
	return repairs
}

func (s *search) replacements(at placedNode) (repairs []Repair) {
	size := s.tree.Size(at.node)
	for _, f := range s.fillers(at.place, maxDescent) {
		if size > 1 || f.tree.Len() > 1 { // else it is a relabelling
			repairs = append(repairs, Repair{
				kind: replace, node: at.node, subtree: f, cost: max(s.removalCost(at.node), f.tree.Len()),
				blamed: at.node, place: at.place, state: f.state,
			})
		}
	}
	return repairs
}

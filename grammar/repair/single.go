package repair

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar/internal/states"
	"github.com/treespine/treespine/tree"
)

const (
	// maxRepairs is how many repairs a mistake comes with.
	maxRepairs = 6
	// slack is how many more nodes than the best repair another may change.
	slack = 3
	// farSwaps is the rank up to which children that are not neighbours are swapped.
	farSwaps = 8
	// maxHoisted is how many descendants are tried in the place of a node.
	maxHoisted = 48
)

// A spot is a node and its place.
type spot struct {
	node  tree.Node
	place *place
}

// singleEdits returns the edits inside the subtree at root, each of which is
// enough for p to accept it, best first.
func (s *search) singleEdits(root tree.Node, p *place) []Repair {
	var found collector
	var promising []spot
	for _, at := range s.spots(root, p) {
		// If no subtree at all would do here, the mistake is elsewhere.
		if s.accepts(at.place, s.Top()) {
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

func (c *collector) worth(cost int) bool { return len(c.repairs) == 0 || cost <= c.cheapest+slack }

func (c *collector) add(repairs ...Repair) {
	for _, r := range repairs {
		if len(c.repairs) == 0 || r.cost < c.cheapest {
			c.cheapest = r.cost
		}
		c.repairs = append(c.repairs, r)
	}
}

// spots returns the suspects in a subtree, nearest to the anchor first.
func (s *search) spots(root tree.Node, p *place) (spots []spot) {
	for todo := []spot{{root, p}}; len(todo) > 0; {
		at := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; s.isSuspect(at.node) {
			spots = append(spots, at)
		}
		nodes, children := s.childrenOf(at.node)
		h := s.Open(s.tree.Label(at.node))
		for i, c := range nodes {
			if s.holdsSuspect(c) {
				todo = append(todo, spot{c, &place{outer: at.place, parent: at.node, before: h, after: children[i+1:], remember: s.isSuspect(c)}})
			}
			h = s.Feed(h, children[i])
		}
	}
	slices.SortFunc(spots, func(a, b spot) int {
		return cmp.Or(cmp.Compare(s.distance(a.node), s.distance(b.node)), cmp.Compare(b.node, a.node))
	})
	return spots
}

func (s *search) distance(n tree.Node) tree.Node { return max(n-s.anchor, s.anchor-n) }

func (s *search) relabellings(at spot, children []states.State) (repairs []Repair) {
	for _, label := range s.labels(at.place, children, s.tree.Label(at.node)) {
		repairs = append(repairs, Repair{
			kind: relabel, node: at.node, label: label, cost: 1,
			blamed: at.node, place: at.place, state: s.finish(s.Open(label), children, false),
		})
	}
	return repairs
}

// editChildren tries to insert, delete and swap the children of a node.
func (s *search) editChildren(at spot, found *collector) {
	nodes, children := s.childrenOf(at.node)
	h := s.Open(s.tree.Label(at.node))
	for i := 0; i <= len(nodes) && h != states.Stuck && !s.Exhausted(); i++ {
		if len(nodes) == 0 || s.isSuspect(nodes[min(i, len(nodes)-1)]) {
			gap := gap{spot: at, before: h, position: i, nodes: nodes}
			found.add(s.insertions(gap, children[i:])...)
			if i < len(nodes) && s.accepts(at.place, s.finish(h, children[i+1:], false)) {
				found.add(s.deletion(gap, children[i+1:]))
			}
			for j := i + 1; j < len(nodes) && (j == i+1 || len(nodes) <= farSwaps); j++ {
				swapped := slices.Clone(children[i:])
				swapped[0], swapped[j-i] = swapped[j-i], swapped[0]
				if s.Budget.Spend(len(swapped) / 8); s.accepts(at.place, s.finish(h, swapped, false)) {
					found.add(s.swapping(gap, j, swapped))
				}
			}
		}
		if i < len(nodes) {
			h = s.Feed(h, children[i])
		}
	}
}

// A gap is a position among the children of a node.
type gap struct {
	spot
	before   states.Prefix
	position int // from 0
	nodes    []tree.Node
}

// repairAt returns an edit at g, after which the children from there on are rest.
func (s *search) repairAt(g gap, k kind, cost int, rest []states.State) Repair {
	r := Repair{kind: k, node: g.node, position: g.position, cost: cost, blamed: g.node, state: s.finish(g.before, rest, false)}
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
	return s.repairAt(g, remove, s.lossOf(g.nodes[g.position]), after)
}

// lossOf prices giving up the subtree at n. One that is sound in itself is
// simply in the wrong place, which is one mistake whatever its size.
func (s *search) lossOf(n tree.Node) int {
	if size := s.tree.Size(n); size <= smallEdit || s.states.At(n) == states.Dead || size > smallSubtree && n < s.anchor && s.anchor < s.tree.Next(n) {
		return size
	}
	return discardCost(s.tree.Size(n), 0)
}

func (s *search) swapping(g gap, with int, swapped []states.State) Repair {
	r := s.repairAt(g, swap, 1, swapped)
	r.other = g.nodes[with]
	return r
}

// editAround tries to unwrap, wrap and replace a node.
func (s *search) editAround(at spot, found *collector) {
	size := s.tree.Size(at.node)
	for _, d := range s.descendants(at.node, maxHoisted) {
		// On a context-free spine, a long run of one label may be one miscount.
		if (!s.regular || found.worth(size-s.tree.Size(d))) && s.accepts(at.place, s.states.At(d)) {
			found.add(s.unwrapping(at, d))
		}
	}
	found.add(s.wrappings(at, s.states.At(at.node))...)
	if found.worth(s.lossOf(at.node)) {
		found.add(s.replacements(at)...)
	}
}

func (s *search) unwrapping(at spot, kept tree.Node) Repair {
	return Repair{
		kind: unwrap, node: at.node, other: kept, cost: s.tree.Size(at.node) - s.tree.Size(kept),
		blamed: at.node, place: at.place, state: s.states.At(kept),
	}
}

func (s *search) wrappings(at spot, inner states.State) (repairs []Repair) {
	for _, w := range s.wrappers(at.place, inner, maxDescent) {
		repairs = append(repairs, Repair{
			kind: wrap, node: at.node, wrapper: w, cost: w.size(),
			blamed: at.node, place: at.place, state: s.wrapped(w, inner),
		})
	}
	return repairs
}

func (s *search) replacements(at spot) (repairs []Repair) {
	size := s.tree.Size(at.node)
	for _, f := range s.fillers(at.place, maxDescent) {
		if size > 1 || f.tree.Len() > 1 { // else it is a relabelling
			repairs = append(repairs, Repair{
				kind: replace, node: at.node, subtree: f, cost: max(s.lossOf(at.node), f.tree.Len()),
				blamed: at.node, place: at.place, state: f.state,
			})
		}
	}
	return repairs
}

// best sorts repairs, and keeps a few that differ. Among equally cheap ones the
// likeliest comes first, then the smallest node, then the nearest to the anchor.
func (s *search) best(repairs []Repair) (kept []Repair) {
	slices.SortStableFunc(repairs, func(a, b Repair) int {
		return cmp.Or(
			cmp.Compare(a.cost, b.cost),
			cmp.Compare(s.surprise(a), s.surprise(b)),
			cmp.Compare(s.tree.Size(a.node), s.tree.Size(b.node)),
			cmp.Compare(a.kind, b.kind),
			cmp.Compare(s.distance(a.node), s.distance(b.node)),
			cmp.Compare(b.position, a.position),
		)
	})
	for _, r := range repairs {
		if len(kept) == maxRepairs {
			break
		}
		showsCount := !s.regular && r.kind == unwrap && !slices.ContainsFunc(kept, Repair.changesDepth)
		if (showsCount || r.cost <= repairs[0].cost+slack) && !slices.ContainsFunc(kept, func(k Repair) bool { return s.alike(k, r) }) {
			kept = append(kept, r)
		}
	}
	return kept
}

// surprise is 0 for the likeliest slips: a wrong label, and a label that was
// left without its children.
func (s *search) surprise(r Repair) int {
	if r.kind == relabel || r.kind == insert && s.tree.Size(r.node) == 1 {
		return 0
	}
	return 1
}

// alike reports whether b adds little to a, being the same change at another
// point of a list or spine.
func (s *search) alike(a, b Repair) bool {
	return a.kind == b.kind && a.kind != swap && s.added(a) == s.added(b) && s.removed(a) == s.removed(b)
}

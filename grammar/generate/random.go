package generate

import (
	"fmt"
	"math/rand/v2"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// Random yields distinct random trees that start derives, each of at most size
// nodes and as near to that as it finds. It ends when there are no more. The
// same seed gives the same trees. They are not drawn uniformly, and costs play
// no part.
func Random(b *budget.Budget, g *grammar.Grammar, start string, seed uint64, size int) Trees {
	return func(yield func(*tree.Tree, error) bool) {
		n, err := newNetwork(b, g, bySize, startRules(g, start), generating)
		if err != nil {
			yield(nil, err)
			return
		}
		s := n.newSampler(seed, int64(size))
		n.yieldTrees(s.all, yield)
		if len(s.seen) == 0 && s.tooLarge > 0 {
			yield(nil, fmt.Errorf("no tree has at most %d nodes; the smallest has %d", size, s.tooLarge))
		}
	}
}

// A sampler draws contexts of about a given size, from the top down. It shares
// the size out among the operands of an edge, within the bounds of each.
type sampler struct {
	*network
	rng  *rand.Rand
	most map[*vertex]int64 // a guess at the size of a vertex's largest context

	size     int64
	ceiling  int64 // the size aimed at, which sinks as the larger trees run out
	seen     map[fingerprint]bool
	tooLarge int64 // the size of the smallest tree that is over the limit
}

const (
	// randomLabels is how many labels are drawn from for a pattern.
	randomLabels = 26
	// drawsPerTree is how often to try for the exact size before taking the nearest.
	drawsPerTree = 20
	// maxMisses is how many rounds of draws may find nothing new before the
	// remaining trees are listed instead.
	maxMisses = 4
	// maxStall is how many edges in a row, and one more for each node to spare,
	// may add no node before the smallest is chosen.
	maxStall = 6
)

func (n *network) newSampler(seed uint64, size int64) *sampler {
	s := &sampler{network: n, rng: rand.New(rand.NewPCG(seed, 0)), most: map[*vertex]int64{}, size: size, seen: map[fingerprint]bool{}}
	for _, v := range n.vertices {
		if v.pattern != nil {
			n.addLabels(v, randomLabels)
		}
	}
	s.ceiling = size
	return s
}

func (s *sampler) all(yield func(*context) bool) {
	isNew := func(c *context) bool {
		known := s.seen[c.fingerprint()]
		s.seen[c.fingerprint()] = true
		return !known
	}
	for misses := 0; misses < maxMisses && s.root.best != nil && s.budget.Spend(1); misses++ {
		if c := s.nearest(); c != nil && isNew(c) {
			if misses = -1; !yield(c) {
				return
			}
		}
	}
	for c := range s.contexts() {
		if c.weight.size > s.size {
			s.tooLarge = c.weight.size
			return
		}
		if isNew(c) && !yield(c) {
			return
		}
	}
}

// nearest returns the largest new tree within the limit among some draws, or nil.
func (s *sampler) nearest() (best *context) {
	aim, repeats, repeated := s.ceiling, 0, int64(0)
	for range drawsPerTree {
		c := s.draw(aim)
		switch {
		case c == nil:
			aim = aim/2 + 1
		case c.weight.size > s.ceiling:
			// Copying makes a tree larger than the sum of its parts.
			aim = max(min(aim-1, int64(float64(aim)*float64(s.ceiling)/float64(c.weight.size))), 1)
		case s.seen[c.fingerprint()]:
			repeats, repeated = repeats+1, max(repeated, c.weight.size)
			aim = min(aim+1, s.ceiling)
		case c.weight.size >= s.ceiling-s.ceiling/100:
			return c
		default:
			if best == nil || c.weight.size > best.weight.size {
				best = c
			}
			aim = min(aim+(s.ceiling-c.weight.size+1)/2, s.ceiling)
		}
	}
	if best == nil && repeats > 0 {
		s.ceiling = repeated - 1
	}
	return best
}

// mostOf takes any vertex on a cycle to have no largest context.
func (s *sampler) mostOf(v *vertex) int64 {
	most, ok := s.most[v]
	if !ok {
		s.most[v] = huge
		for _, e := range v.edges {
			most = max(most, s.mostBy(e))
		}
		s.most[v] = most
	}
	return most
}

func (s *sampler) mostBy(e *edge) (most int64) {
	if e.shape != nil {
		most = e.shape.weight.size
	}
	for v := range e.uses() {
		most = min(most+s.mostOf(v), huge)
	}
	return most
}

// choose returns a random edge of v among those that come nearest to a size.
func (s *sampler) choose(v *vertex, size int64, stall int) *edge {
	s.budget.Spend(len(v.edges))
	if int64(stall) > maxStall+max(size-v.least.size, 0) {
		// The best edge can lead in a circle through an argument that it keeps.
		if s.rng.IntN(8) == 0 {
			return v.edges[s.rng.IntN(len(v.edges))]
		}
		return v.best
	}
	chosen, nearest, ties := v.best, int64(-1), 0
	for _, e := range v.edges {
		if e.least.size > max(size, v.least.size) {
			continue
		}
		switch reach := min(s.mostBy(e), max(size, 0)); {
		case reach > nearest:
			chosen, nearest, ties = e, reach, 1
		case reach == nearest:
			if ties++; s.rng.IntN(ties) == 0 {
				chosen = e
			}
		}
	}
	return chosen
}

// A draft is a context whose holes are being filled, in random order.
type draft struct {
	call     *edge // while the context of its callee is being drawn
	shape    *context
	operands []*vertex
	parts    []*context
	order    []int // the holes that are still open; the first is being drawn
	stall    int

	size, left      int64 // the nodes to use, and those not used yet
	reserved, spare int64 // the least and the most that the holes after the first take
}

// draw returns a tree of about the given size, or nil if it gets far too large.
func (s *sampler) draw(size int64) *context {
	var stack []*draft
	v, stall := s.root, 0
	for fuel := 1000 + 50*min(s.size, huge/100); fuel > 0 && s.budget.Spend(contextSteps/2); fuel-- {
		d := &draft{size: size, left: size, stall: stall + 1}
		if e := s.choose(v, size, stall); e.callee != nil {
			d.call = e
		} else {
			s.open(d, e.shape, e.operands)
		}
		for stack = append(stack, d); d.call == nil && len(d.order) == 0; {
			done := d.shape
			if len(d.operands) > 0 {
				done = d.shape.fill(func(i int) *context { return d.parts[i] })
			}
			if done.weight.size+int64(len(done.holes)) > 4*s.size+100 || !s.budget.Spend(len(done.holes)) {
				return nil
			}
			if stack = stack[:len(stack)-1]; len(stack) == 0 {
				return done
			}
			d = stack[len(stack)-1]
			s.receive(d, done)
		}
		v, size = s.next(d)
		if stall = d.stall; max(size, 0) < d.size {
			stall = 0
		}
	}
	return nil
}

func (s *sampler) open(d *draft, shape *context, operands []*vertex) {
	d.call, d.shape, d.operands = nil, shape, operands
	d.parts, d.order = make([]*context, len(operands)), s.rng.Perm(len(operands))
	if d.left -= shape.weight.size; shape.weight.size > 0 {
		d.stall = 0
	}
	for _, v := range operands {
		d.reserved += min(v.least.size, s.size)
		d.spare += min(s.mostOf(v), s.size)
	}
}

func (s *sampler) receive(d *draft, c *context) {
	if d.call != nil {
		s.open(d, c, d.call.argumentsFor(c))
		return
	}
	d.parts[d.order[0]], d.order = c, d.order[1:]
	d.left -= c.weight.size
}

// next returns the vertex to draw from next for d, and its share of the nodes.
func (s *sampler) next(d *draft) (*vertex, int64) {
	if e := d.call; e != nil {
		var spare int64
		for v := range e.uses() {
			spare += min(s.mostOf(v), s.size)
		}
		spare -= min(s.mostOf(e.callee), s.size)
		return e.callee, s.share(e.callee, d.left-spare, d.left-(e.least.size-e.callee.least.size))
	}
	v := d.operands[d.order[0]]
	d.reserved -= min(v.least.size, s.size)
	d.spare -= min(s.mostOf(v), s.size)
	return v, s.share(v, d.left-d.spare, d.left-d.reserved)
}

func (s *sampler) share(v *vertex, low, high int64) int64 {
	low, high = max(low, v.least.size), min(high, s.mostOf(v))
	if high <= low {
		return high
	}
	return low + s.rng.Int64N(high-low+1)
}

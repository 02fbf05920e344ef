package generate

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
)

// Random yields distinct random trees that start derives, each of at most size
// nodes and as near to that as it finds. It ends when there are no more. The
// same seed gives the same trees. They are not drawn uniformly, and costs play
// no part.
func Random(b *budget.Budget, g *grammar.Grammar, start string, seed uint64, size int) Trees {
	return func(yield func(*tree.Tree, error) bool) {
		derivations, err := newGraph(b, g, bySize, startRules(g, start), generating)
		if err != nil {
			yield(nil, err)
			return
		}
		s := derivations.newSampler(seed, min(int64(size), maxSize))
		derivations.yieldTrees(s.all, yield)
		if len(s.seen) == 0 && s.tooLarge > 0 && b.Spend(0) {
			yield(nil, fmt.Errorf("no tree has at most %d nodes; the smallest has %d", size, s.tooLarge))
		}
	}
}

// A sampler draws distinct trees of about a given size.
type sampler struct {
	*graph
	rng     *rand.Rand
	largest []int64 // by vertex: a guess at the size of its largest context

	size     int64 // the most nodes that a tree may have
	target   int64 // the size aimed at, which falls as the larger trees run out
	seen     map[fingerprint]bool
	tooLarge int64 // the size of the smallest tree that is over the limit
}

const (
	// maxSize is more nodes than a tree can hold, and keeps sums of sizes in range.
	maxSize = 1 << 32
	// randomLabels is how many labels are drawn from for a pattern.
	randomLabels = 26
	// drawsPerTree is how often to try for the exact size before taking the nearest.
	drawsPerTree = 20
	// maxMisses is how many rounds of draws may find nothing new before the
	// remaining trees are listed instead.
	maxMisses = 4
)

func (g *graph) newSampler(seed uint64, size int64) *sampler {
	s := &sampler{
		graph:  g,
		rng:    rand.New(rand.NewPCG(seed, 0)),
		size:   size,
		target: size,
		seen:   map[fingerprint]bool{},
	}
	for _, v := range g.vertices {
		if v.pattern != nil {
			g.addLabels(v, randomLabels)
		}
	}
	s.findLargest()
	return s
}

// findLargest guesses the largest size of each vertex and edge. It takes what
// leads to a cycle to have none.
func (s *sampler) findLargest() {
	s.largest = slices.Repeat([]int64{costtext.Max}, len(s.vertices))
	h, edges := s.asHypergraph((*edge).uses)
	components := h.Components(s.budget)
	if components == nil {
		return
	}
	largestBy := func(e *edge) (size int64) {
		if e.template != nil {
			size = e.template.weight.size
		}
		for v := range e.uses() {
			size = min(size+s.largest[v.id], costtext.Max)
		}
		return size
	}
	// A vertex comes after all that it uses, except those on a cycle with it.
	for _, id := range components.Order {
		var size int64
		for _, e := range s.vertices[id].edges {
			size = max(size, largestBy(e))
		}
		s.largest[id] = size
	}
	for _, e := range edges {
		e.largest = largestBy(e)
	}
}

// all yields random trees while it finds new ones, and then lists the rest.
func (s *sampler) all(yield func(*context) bool) {
	misses := 0
	for misses < maxMisses && s.root.best != nil && s.budget.Spend(1) {
		c := s.nearest()
		if c == nil || !s.markSeen(c) {
			misses++
			continue
		}
		misses = 0
		if !yield(c) {
			return
		}
	}
	for c := range s.contexts {
		if c.weight.size > s.size {
			s.tooLarge = c.weight.size
			return
		}
		if s.markSeen(c) && !yield(c) {
			return
		}
	}
}

func (s *sampler) markSeen(c *context) (isNew bool) {
	key := c.fingerprint()
	isNew = !s.seen[key]
	s.seen[key] = true
	return isNew
}

// nearest returns the largest new tree within the target among some draws, or nil.
func (s *sampler) nearest() (best *context) {
	aim := s.target
	var largestRepeat int64
	for range drawsPerTree {
		c := s.draw(aim)
		switch {
		case c == nil:
			aim = aim/2 + 1
		case c.weight.size > s.target:
			// Copying makes a tree larger than the sum of its parts.
			scaled := int64(float64(aim) * float64(s.target) / float64(c.weight.size))
			aim = max(min(aim-1, scaled), 1)
		case s.seen[c.fingerprint()]:
			largestRepeat = max(largestRepeat, c.weight.size)
			aim = min(aim+1, s.target)
		case c.weight.size >= s.target-s.target/100:
			return c
		default:
			if best == nil || c.weight.size > best.weight.size {
				best = c
			}
			aim = min(aim+(s.target-c.weight.size+1)/2, s.target)
		}
	}
	if best == nil && largestRepeat > 0 {
		s.target = largestRepeat - 1
	}
	return best
}

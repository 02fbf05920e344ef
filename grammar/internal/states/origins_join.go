package states

import (
	"math/bits"
	"slices"

	"github.com/treespine/treespine/tree"
)

// A joinRule is a rule that reads two symbols, with the unions made for it.
//
// Under a very ambiguous grammar, node after node has the same origins far below
// it, and what one word of them leads to holds all that the next does. So the union
// for a word of origins is kept (the method of the Four Russians, lazily), and is
// passed over if it is known to lie in one that the node has taken.
type joinRule struct {
	*rule
	unions [][]*wordUnion // by word, the newest last
	last   *wordUnion     // taken most recently
}

// A wordUnion is the union of a rule's first symbol's origins at some nodes in one word.
type wordUnion struct {
	word  int
	nodes uint64
	set   []uint64 // from that word on

	takenAt tree.Node  // the last node whose origins hold it
	within  *wordUnion // a union that holds this one
	tried   *wordUnion // the last that was found not to
}

const (
	// wordsPerStep is how many words of a union cost one step.
	wordsPerStep = 8
	// A union is kept if it is for minUnion nodes or more, and maxUnions for each word.
	minUnion  = 4
	maxUnions = 6
)

// join completes a rule whose second symbol has begun at some origins in one word.
func (c *OriginChart) join(r *joinRule, word int, origins uint64) {
	first := &c.spines[r.first]
	if first.derives != nil && first.derives[word]&origins != 0 {
		c.derivers = append(c.derivers, r.left)
	}
	if first.origins == nil {
		return
	}
	into := c.activate(r.left)[word:]
	if word == int(c.node)/64 || bits.OnesCount64(origins) < minUnion {
		c.uniteOrigins(into, first, word, origins)
		return
	}
	u := c.unionFor(r, word, origins)
	if !c.isTaken(u, r.last) {
		unite(into, u.set)
		c.table.Budget.Spend(len(u.set) / wordsPerStep)
	}
	u.takenAt = c.node
	r.last = u
}

// uniteOrigins adds to a set the origins that a symbol has at some nodes in one word.
func (c *OriginChart) uniteOrigins(into []uint64, s *spineSymbol, word int, nodes uint64) {
	words := wordsPerStep * bits.OnesCount64(nodes)
	for ; nodes != 0; nodes &= nodes - 1 {
		further := s.origins[64*word+bits.TrailingZeros64(nodes)]
		unite(into, further)
		words += len(further)
	}
	c.table.Budget.Spend(words / wordsPerStep)
}

func unite(into, set []uint64) {
	into = into[:len(set)]
	for i, mask := range set {
		into[i] |= mask
	}
}

// unionFor returns the union for some nodes in one word, which it makes if it is not kept.
func (c *OriginChart) unionFor(r *joinRule, word int, nodes uint64) *wordUnion {
	if r.unions == nil {
		r.unions = make([][]*wordUnion, c.tree.Len()/64+1)
		c.table.Budget.Spend(3 * len(r.unions))
	}
	kept := r.unions[word]
	for _, u := range kept {
		if u.nodes == nodes {
			return u
		}
	}
	first := &c.spines[r.first]
	size := 0
	for rest := nodes; rest != 0; rest &= rest - 1 {
		size = max(size, len(first.origins[64*word+bits.TrailingZeros64(rest)]))
	}
	u := &wordUnion{word: word, nodes: nodes, set: make([]uint64, size), takenAt: tree.None}
	c.table.Budget.Spend(16 + size)
	c.uniteOrigins(u.set, first, word, nodes)
	if len(kept) == maxUnions {
		kept = slices.Delete(kept, 0, 1)
	}
	r.unions[word] = append(kept, u)
	return u
}

// isTaken reports whether u lies in a union that the current node has taken. If it
// knows of none, it tries the one before.
func (c *OriginChart) isTaken(u, before *wordUnion) bool {
	if u.within != nil && u.within.takenAt == c.node {
		return true
	}
	if before == nil || before.takenAt != c.node || before == u.tried {
		return false
	}
	c.table.Budget.Spend(len(u.set) / wordsPerStep)
	if !before.holds(u) {
		u.tried = before
		return false
	}
	u.within = before
	return true
}

// holds reports whether the set of u has all that of other, whose word is no earlier.
func (u *wordUnion) holds(other *wordUnion) bool {
	offset := other.word - u.word
	for i, mask := range other.set {
		if mask != 0 && (offset+i >= len(u.set) || mask&^u.set[offset+i] != 0) {
			return false
		}
	}
	return true
}

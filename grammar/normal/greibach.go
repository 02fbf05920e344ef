package normal

import "slices"

// putTerminalsFirst makes every word start with a letter, by the left-corner
// transformation. Unlike repeated substitution, it is polynomial.
//
// B is a left corner of A if A derives a word that starts with B. For each rule
// B -> b β, A gets A -> b β R, where the helper R derives what can follow B in
// such a word. For each rule C -> B γ among the left corners, R has R -> γ R',
// where R' is the helper for C.
func (c *converter) putTerminalsFirst() {
	original, opened := map[*symbol][]rule{}, map[*symbol]bool{}
	for _, s := range c.symbols {
		original[s] = s.rules
	}
	var open func(s *symbol) []rule
	open = func(s *symbol) []rule {
		if opened[s] {
			return s.rules
		}
		opened[s] = true
		if _, ok := original[s]; ok {
			newCorners(c, s, original).rewrite()
			return s.rules
		}
		// The words of a helper start with an original symbol.
		rules := s.rules
		s.rules = nil
		for _, r := range rules {
			for _, first := range open(r.chain[0]) {
				if !c.budget.Spend(1) {
					return nil
				}
				c.add(s, first.with(first.then(r.chain[1:]...)).plus(r.cost))
			}
		}
		return s.rules
	}
	c.reach(open)
}

// A use is a rule together with the symbol that has it.
type use struct {
	left *symbol
	rule rule
}

// corners is the left-corner transformation of one symbol.
type corners struct {
	*converter
	top      *symbol
	original map[*symbol][]rule

	all     []*symbol             // top and its left corners
	above   map[*symbol][]use     // the rules of those that start with each
	follows map[*symbol][]*symbol // what follows each in a word of top
	costs   map[*symbol]float64   // of the rules that were inlined in follows
}

func newCorners(c *converter, top *symbol, original map[*symbol][]rule) *corners {
	k := &corners{c, top, original, []*symbol{top}, map[*symbol][]use{}, map[*symbol][]*symbol{}, map[*symbol]float64{}}
	for i := 0; i < len(k.all); i++ {
		for _, r := range original[k.all[i]] {
			if r.letter != nil || !c.spend(r.word) {
				continue
			}
			corner := r.chain[0]
			if corner != top && k.above[corner] == nil {
				k.all = append(k.all, corner)
			}
			k.above[corner] = append(k.above[corner], use{k.all[i], r})
		}
	}
	return k
}

// maxInlined is the longest chain that is written out in place of a helper.
const maxInlined = 6

func (k *corners) rewrite() {
	var helped []*symbol
	for _, corner := range k.all {
		if !k.inline(corner) {
			k.follows[corner], k.costs[corner] = []*symbol{k.newHelper(corner)}, 0
			helped = append(helped, corner)
		}
	}
	for _, corner := range helped {
		for _, u := range k.above[corner] {
			k.addFollowed(k.follows[corner][0], u.rule.with(word{chain: u.rule.chain[1:]}), u.left)
		}
	}
	k.top.rules = nil
	for _, corner := range k.all {
		for _, r := range k.original[corner] {
			if r.letter != nil {
				r.intact = r.intact && corner == k.top
				k.addFollowed(k.top, r, corner)
			}
		}
	}
}

// inline does without a helper for a corner that only one short chain can
// follow. The corner above it was found earlier, so what follows that is known.
func (k *corners) inline(corner *symbol) bool {
	above := k.above[corner]
	if corner == k.top {
		return len(above) == 0
	}
	if len(above) > 1 || above[0].left == k.top && k.follows[k.top] != nil {
		return false
	}
	k.follows[corner] = slices.Concat(above[0].rule.chain[1:], k.follows[above[0].left])
	k.costs[corner] = above[0].rule.cost + k.costs[above[0].left]
	return len(k.follows[corner]) <= maxInlined
}

func (k *corners) newHelper(corner *symbol) *symbol {
	if corner == k.top {
		return k.newSymbol(k.top.name+"_rest", k.top.monadic)
	}
	return k.newSymbol(k.top.name+"_after_"+corner.name, k.top.monadic)
}

// addFollowed gives s the rule r, followed by what follows a corner. After the
// top symbol, that may also be nothing.
func (k *corners) addFollowed(s *symbol, r rule, corner *symbol) {
	if corner == k.top {
		k.add(s, r)
	}
	if rest := k.follows[corner]; rest != nil {
		k.add(s, r.with(r.then(rest...)).plus(k.costs[corner]))
	}
}

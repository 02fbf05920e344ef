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
	original := map[*symbol][]rule{}
	rewritten := map[*symbol]bool{}
	for _, s := range c.symbols {
		original[s] = s.rules
	}
	var rewrite func(s *symbol) []rule
	rewrite = func(s *symbol) []rule {
		if rewritten[s] {
			return s.rules
		}
		rewritten[s] = true
		if _, ok := original[s]; ok {
			newLeftCorners(c, s, original).rewrite()
			return s.rules
		}
		// The words of a helper start with an original symbol.
		rules := s.rules
		s.rules = nil
		for _, r := range rules {
			for _, first := range rewrite(r.chain[0]) {
				if !c.budget.Spend(1) {
					return nil
				}
				c.add(s, first.with(first.then(r.chain[1:]...)).plus(r.cost))
			}
		}
		return s.rules
	}
	c.reach(rewrite)
}

// An ownedRule is a rule together with the symbol that has it.
type ownedRule struct {
	left *symbol
	rule rule
}

// A leftCorners is the left-corner transformation of one symbol.
type leftCorners struct {
	*converter
	top      *symbol
	original map[*symbol][]rule

	all     []*symbol               // top and its left corners
	above   map[*symbol][]ownedRule // the rules of those that start with each
	follows map[*symbol][]*symbol   // what follows each in a word of top
	costs   map[*symbol]float64     // of the rules that were inlined in follows
}

func newLeftCorners(c *converter, top *symbol, original map[*symbol][]rule) *leftCorners {
	lc := &leftCorners{
		converter: c,
		top:       top,
		original:  original,
		all:       []*symbol{top},
		above:     map[*symbol][]ownedRule{},
		follows:   map[*symbol][]*symbol{},
		costs:     map[*symbol]float64{},
	}
	for i := 0; i < len(lc.all); i++ {
		for _, r := range original[lc.all[i]] {
			if r.letter != nil || !c.spend(r.word) {
				continue
			}
			corner := r.chain[0]
			if corner != top && lc.above[corner] == nil {
				lc.all = append(lc.all, corner)
			}
			lc.above[corner] = append(lc.above[corner], ownedRule{lc.all[i], r})
		}
	}
	return lc
}

// maxInlined is the longest chain that is written out in place of a helper.
const maxInlined = 6

func (lc *leftCorners) rewrite() {
	var withHelper []*symbol
	for _, corner := range lc.all {
		if !lc.inline(corner) {
			lc.follows[corner] = []*symbol{lc.newHelper(corner)}
			lc.costs[corner] = 0
			withHelper = append(withHelper, corner)
		}
	}
	for _, corner := range withHelper {
		for _, u := range lc.above[corner] {
			lc.addFollowed(lc.follows[corner][0], u.rule.with(word{chain: u.rule.chain[1:]}), u.left)
		}
	}
	lc.top.rules = nil
	for _, corner := range lc.all {
		for _, r := range lc.original[corner] {
			if r.letter != nil {
				r.unchanged = r.unchanged && corner == lc.top
				lc.addFollowed(lc.top, r, corner)
			}
		}
	}
}

// inline does without a helper for a corner that only one short chain can
// follow. The corner above it was found earlier, so what follows that is known.
func (lc *leftCorners) inline(corner *symbol) bool {
	above := lc.above[corner]
	if corner == lc.top {
		return len(above) == 0
	}
	if len(above) > 1 || above[0].left == lc.top && lc.follows[lc.top] != nil {
		return false
	}
	lc.follows[corner] = slices.Concat(above[0].rule.chain[1:], lc.follows[above[0].left])
	lc.costs[corner] = above[0].rule.cost + lc.costs[above[0].left]
	return len(lc.follows[corner]) <= maxInlined
}

func (lc *leftCorners) newHelper(corner *symbol) *symbol {
	if corner == lc.top {
		return lc.newSymbol(lc.top.name+"_rest", lc.top.monadic)
	}
	return lc.newSymbol(lc.top.name+"_after_"+corner.name, lc.top.monadic)
}

// addFollowed gives s the rule r, followed by what follows a corner. After the
// top symbol, that may also be nothing.
func (lc *leftCorners) addFollowed(s *symbol, r rule, corner *symbol) {
	if corner == lc.top {
		lc.add(s, r)
	}
	if rest := lc.follows[corner]; rest != nil {
		lc.add(s, r.with(r.then(rest...)).plus(lc.costs[corner]))
	}
}

package normal

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// A use is a rule together with the symbol that has it.
type use struct {
	left *symbol
	rule rule
}

// uses returns, for each symbol, the rules that mention it.
func (c *converter) uses() map[*symbol][]use {
	uses := map[*symbol][]use{}
	for _, left := range c.symbols {
		for _, r := range left.rules {
			seen := map[*symbol]bool{}
			for _, s := range r.symbols() {
				if !seen[s] {
					seen[s] = true
					uses[s] = append(uses[s], use{left, r})
				}
			}
		}
	}
	return uses
}

// leastSet returns the least set that holds every symbol with a rule that
// passes the test. The test may rely on the set.
func (c *converter) leastSet(passes func(u use, set map[*symbol]bool) bool) map[*symbol]bool {
	set := map[*symbol]bool{}
	c.propagate(func(u use) bool {
		if set[u.left] || !passes(u, set) {
			return false
		}
		set[u.left] = true
		return true
	})
	return set
}

// propagate visits each rule, and does so again whenever a visit reports that
// it has learnt something about a symbol that the rule mentions.
func (c *converter) propagate(learns func(use) bool) {
	uses := c.uses()
	var queue []use
	for _, s := range c.symbols {
		for _, r := range s.rules {
			queue = append(queue, use{s, r})
		}
	}
	for ; len(queue) > 0 && c.budget.Spend(4); queue = queue[1:] {
		if u := queue[0]; learns(u) && c.budget.Spend(len(uses[u.left])) {
			queue = append(queue, uses[u.left]...)
		}
	}
}

// removeDeleting makes each monadic symbol keep its argument. Wherever it might
// have dropped it, a word may end in the symbol's constant instead.
func (c *converter) removeDeleting() {
	mayDrop := c.leastSet(func(u use, set map[*symbol]bool) bool {
		return u.left.monadic && slices.ContainsFunc(u.rule.chain, func(s *symbol) bool { return set[s] || s.constant != nil })
	})
	for _, s := range c.symbols {
		if mayDrop[s] {
			c.constantOf(s)
		}
	}
	for _, left := range c.symbols {
		target := left
		if left.monadic {
			target = left.constant
		}
		for _, r := range left.rules {
			for i, s := range r.chain {
				if s.constant != nil && c.budget.Spend(1) {
					c.add(target, r.with(word{r.letter, r.chain[:i]}.then(s.constant)))
				}
			}
		}
	}
}

// maxCollapsing is how many symbols that can collapse a word may have. Each
// doubles its variants, so a word with more is cut into pairs first.
const maxCollapsing = 3

// removeCollapsing drops the rules A(x) -> x. Each word gets variants without
// the symbols that could have collapsed.
func (c *converter) removeCollapsing() {
	collapses := c.collapsing()
	for _, left := range c.symbols {
		for i, r := range left.rules {
			if count(r.chain, collapses) > maxCollapsing {
				rest := lowering{c, r.source}.fold(r.chain[1:])
				left.rules[i] = r.with(word{r.letter, []*symbol{r.chain[0], rest}})
			}
		}
	}
	costs := c.collapsingCosts()
	for _, left := range c.symbols {
		rules := left.rules
		left.rules = nil
		for _, r := range rules {
			for _, variant := range omissions(r, costs) {
				if !variant.isEmpty() {
					c.add(left, variant)
				}
			}
		}
	}
}

func (c *converter) collapsing() map[*symbol]bool {
	return c.leastSet(func(u use, set map[*symbol]bool) bool {
		return u.rule.letter == nil && count(u.rule.chain, set) == len(u.rule.chain)
	})
}

// collapsingCosts returns the least cost at which each symbol collapses, for
// those that can.
func (c *converter) collapsingCosts() map[*symbol]float64 {
	costs := map[*symbol]float64{}
	c.propagate(func(u use) bool {
		cost := u.rule.cost
		for _, s := range u.rule.chain {
			part, ok := costs[s]
			if !ok {
				return false
			}
			cost += part
		}
		return u.rule.letter == nil && improve(costs, u.left, cost)
	})
	return costs
}

// improve records a cost for s, and reports whether it is the least so far.
func improve(costs map[*symbol]float64, s *symbol, cost float64) bool {
	if old, ok := costs[s]; ok && old <= cost {
		return false
	}
	costs[s] = cost
	return true
}

func count(chain []*symbol, among map[*symbol]bool) int {
	n := 0
	for _, s := range chain {
		if among[s] {
			n++
		}
	}
	return n
}

// omissions returns r itself, and then r without each choice of the symbols
// that have a cost of collapsing.
func omissions(r rule, costs map[*symbol]float64) []rule {
	variants := []rule{r}
	for i, s := range slices.Backward(r.chain) {
		if cost, ok := costs[s]; ok {
			for _, v := range variants {
				variants = append(variants, v.with(word{v.letter, slices.Concat(v.chain[:i], v.chain[i+1:])}).plus(cost))
			}
		}
	}
	return variants
}

// removeUnits replaces each rule A -> B or A(x) -> B(x) by the rules of B. It
// works outward from the start symbols, since many others become unreachable.
func (c *converter) removeUnits() {
	replaced := map[*symbol][]rule{}
	c.reach(func(s *symbol) []rule {
		replaced[s] = c.withoutUnits(s)
		return replaced[s]
	})
	for _, s := range c.symbols {
		s.rules = replaced[s]
	}
}

func (c *converter) withoutUnits(left *symbol) []rule {
	var rules []rule
	costs := map[*symbol]float64{left: 0} // of the unit rules that lead to each
	var collect func(s *symbol)
	collect = func(s *symbol) {
		for _, r := range s.rules {
			switch {
			case !c.spend(r.word):
				return
			case !r.isUnit():
				r.intact = r.intact && s == left
				rules = append(rules, r.plus(costs[s]))
			case improve(costs, r.chain[0], costs[s]+r.cost):
				collect(r.chain[0])
			}
		}
	}
	collect(left)
	return rules
}

// reach returns the symbols that can be reached from the start symbols, in the
// order found. It asks for the rules of each just once.
func (c *converter) reach(rulesOf func(*symbol) []rule) []*symbol {
	var found []*symbol
	seen := map[*symbol]bool{}
	visit := func(symbols []*symbol) {
		for _, s := range symbols {
			if !seen[s] {
				seen[s] = true
				found = append(found, s)
			}
		}
	}
	visit(c.starts)
	for i := 0; i < len(found); i++ {
		for _, r := range rulesOf(found[i]) {
			visit(r.symbols())
		}
	}
	return found
}

// trim removes duplicate rules, and those that no derivation of a tree can use.
// No symbol may be deleting any more.
func (c *converter) trim() {
	productive := c.leastSet(func(u use, set map[*symbol]bool) bool {
		_, ok := c.prune(u.rule, set)
		return ok
	})
	kept := map[*symbol][]rule{}
	c.reach(func(s *symbol) []rule {
		var rules []rule
		for _, r := range s.rules {
			if r, ok := c.prune(r, productive); ok {
				rules = append(rules, r)
			}
		}
		kept[s] = distinct(rules)
		return kept[s]
	})
	for _, s := range c.symbols {
		s.rules = kept[s]
	}
}

// distinct keeps the cheapest of equal rules: the one the user wrote, or else
// the first.
func distinct(rules []rule) []rule {
	var kept []rule
	place := map[string]int{}
	for _, r := range rules {
		i, ok := place[r.key()]
		switch {
		case !ok:
			place[r.key()] = len(kept)
			kept = append(kept, r)
		case r.cost < kept[i].cost, r.cost == kept[i].cost && r.intact && !kept[i].intact:
			kept[i] = r
		}
	}
	return kept
}

// prune returns r with only productive symbols in its groups, and whether it
// can do without the others.
func (c *converter) prune(r rule, productive map[*symbol]bool) (rule, bool) {
	c.budget.Spend(len(r.chain))
	if count(r.chain, productive) < len(r.chain) {
		return r, false
	}
	if r.letter == nil || count(r.letter.sides, productive) == len(r.letter.sides) {
		return r, true
	}
	c.budget.Spend(4 * len(r.letter.sides))
	children, ok := c.pruneChildren(r.letter.term, productive)
	if !ok {
		return r, false
	}
	return r.with(word{c.letter(r.letter.term, children), r.chain}), true
}

func (c *converter) pruneChildren(t *grammar.Term, productive map[*symbol]bool) ([]*grammar.Term, bool) {
	if s := c.byRef[t]; s != nil || t == hole {
		return []*grammar.Term{t}, t == hole || productive[s]
	}
	var parts [][]*grammar.Term
	for _, arg := range t.Args {
		if part, ok := c.pruneChildren(arg, productive); ok {
			parts = append(parts, part)
		}
	}
	return regroup(t, parts)
}

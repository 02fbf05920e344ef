package normal

import "github.com/treespine/treespine/internal/container"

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

// withoutUnits returns the other rules of all that left reaches by unit rules,
// depth first. A symbol that is reached more cheaply is listed again.
func (c *converter) withoutUnits(left *symbol) []rule {
	type frame struct {
		symbol *symbol
		next   int // of its rules
	}
	var rules []rule
	costs := map[*symbol]float64{left: 0} // of the unit rules that lead to each
	for stack := []frame{{symbol: left}}; len(stack) > 0; {
		top := &stack[len(stack)-1]
		s := top.symbol
		if top.next == len(s.rules) {
			container.Pop(&stack)
			continue
		}
		r := s.rules[top.next]
		top.next++
		if !c.spend(r.word) {
			break
		}
		if !r.isUnit() {
			r.unchanged = r.unchanged && s == left
			rules = append(rules, r.plus(costs[s]))
			continue
		}
		target := r.chain[0]
		if known, ok := costs[target]; !ok || costs[s]+r.cost < known {
			costs[target] = costs[s] + r.cost
			stack = append(stack, frame{symbol: target})
		}
	}
	return rules
}

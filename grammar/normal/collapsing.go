package normal

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// maxCollapsing is how many symbols that can collapse a word may have. Each
// doubles its variants, so a word with more is cut into pairs first.
const maxCollapsing = 3

// removeCollapsing drops the rules A(x) -> x. Each word gets variants without
// the symbols that could have collapsed.
func (c *converter) removeCollapsing() {
	costs := c.collapsingCosts()
	for _, left := range c.symbols {
		for i, r := range left.rules {
			if countCollapsing(r.chain, costs) > maxCollapsing {
				rest := lowering{c, r.source}.fold(r.chain[1:])
				left.rules[i] = r.with(word{r.letter, []*symbol{r.chain[0], rest}})
			}
		}
	}
	costs = c.collapsingCosts() // with those of the new pairs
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

// collapsingCosts returns the least cost at which each symbol collapses, for
// those that can.
func (c *converter) collapsingCosts() map[*symbol]float64 {
	graph := hypergraph.New(len(c.symbols))
	var ruleCosts []float64 // by edge
	for _, left := range c.symbols {
		for _, r := range left.rules {
			if r.letter == nil {
				graph.AddEdge(left.id, ids(r.chain)...)
				ruleCosts = append(ruleCosts, r.cost)
			}
		}
	}
	through := func(e int32, costs []float64) float64 {
		sum := ruleCosts[e]
		for _, s := range graph.Tails(e) {
			sum += costs[s]
		}
		return sum
	}
	found := hypergraph.Cheapest(c.budget, graph, hypergraph.Costs[float64]{
		Through: through,
		Compare: cmp.Compare[float64],
	})
	if found == nil {
		return nil
	}
	costs := map[*symbol]float64{}
	for _, id := range found.Order {
		costs[c.symbols[id]] = found.Cost[id]
	}
	return costs
}

func countCollapsing(chain []*symbol, costs map[*symbol]float64) int {
	n := 0
	for _, s := range chain {
		if _, collapses := costs[s]; collapses {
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
				shorter := word{v.letter, slices.Concat(v.chain[:i], v.chain[i+1:])}
				variants = append(variants, v.with(shorter).plus(cost))
			}
		}
	}
	return variants
}

package oracle

import (
	"math/rand/v2"

	"github.com/treespine/treespine/grammar"
)

// WithCosts returns a copy of g in which about two rules in three have a random
// @cost, and the first always. Costs are quarters, so that their sums are exact.
func WithCosts(rng *rand.Rand, g *grammar.Grammar) *grammar.Grammar {
	weighted := *g
	weighted.Rules = nil
	for i, r := range g.Rules {
		rule := *r
		rule.HasCost = i == 0 || rng.IntN(3) > 0
		if rule.HasCost {
			rule.Cost = float64(rng.IntN(16)) / 4
		}
		weighted.Rules = append(weighted.Rules, &rule)
	}
	return &weighted
}

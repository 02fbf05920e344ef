package refactor

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// Mend returns changes that leave fewer rules without a property, Linear or
// Monadic, which r lacks. Each keeps the language.
func Mend(b *budget.Budget, g *grammar.Grammar, r *grammar.Rule, p grammar.Property) []*Change {
	var changes []*Change
	before := countLacking(g.Rules, p)
	offer := func(c *Change) bool {
		helps := c != nil && b.Spend(len(g.Rules)) && countLacking(c.rules(), p) < before
		if helps {
			changes = append(changes, c)
		}
		return helps
	}
	seen := map[string]bool{}
	for _, t := range append([]*grammar.Term{r.Left}, slices.Collect(r.Right.All())...) {
		if t.Op == grammar.Nonterminal && len(t.Args) > 0 && !seen[t.Name] && b.Spend(len(g.Rules)) {
			seen[t.Name] = true
			offer(DropParameters(b, g, t.Name))
		}
	}
	offer(Inline(b, g, r.Left.Name))
	all := positionsOf(r.Left)
	helped := offer(specialize(b, g, all))
	if !helped && len(all) > 1 {
		for _, one := range all {
			if !b.Spend(len(g.Rules)) {
				break
			}
			offer(specialize(b, g, []position{one}))
		}
	}
	return changes
}

// countLacking counts the rules without a property.
func countLacking(rules []*grammar.Rule, p grammar.Property) int {
	n := 0
	for _, r := range rules {
		if !r.Is(p) {
			n++
		}
	}
	return n
}

package foreign

import (
	"math"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree/source"
)

// A weight above 1 is a negative cost, which no rule may have. But a cost can be
// pushed from a rule to the rules of its children without changing what a tree
// costs (Mohri's weight pushing). If each state pushes its least cost up to those
// that use it, no rule is left with a negative one.

// A heavyWeight is one above 1.
type heavyWeight struct {
	rule *grammar.Rule
	at   source.Span
}

// settleHeavyWeights leaves no rule with a negative cost, and says what that changes.
func (r *tiburonReader) settleHeavyWeights() {
	if len(r.heavy) == 0 {
		return
	}
	why := "a transducer's costs cannot be moved to other rules"
	if r.g.Kind == grammar.TreeGrammar {
		shift, ok := pushCosts(r.g)
		if ok && costtext.Round(math.Abs(shift)) != 0 {
			first := r.heavy[0].at
			r.report(source.Warningf(first, source.UnusableWeight,
				"the weight %s is above 1, and no cost is negative; so a tree of weight p costs %s − ln p, which keeps the order",
				r.show(first), signed(shift)))
		}
		if ok {
			return
		}
		why = "no heaviest tree was found"
	}
	for _, h := range r.heavy {
		h.rule.Cost = max(h.rule.Cost, 0)
		r.report(source.Warningf(h.at, source.UnusableWeight,
			"the weight %s is above 1, and %s; the rule costs 0, so trees may come in the wrong order", r.show(h.at), why))
	}
}

func signed(cost float64) string {
	if cost < 0 {
		return "−" + costtext.Format(-cost)
	}
	return costtext.Format(cost)
}

// pushCosts moves costs between the rules of g so that none is negative. That adds
// shift to the cost of every tree: nothing if it can be done so. It reports false,
// and changes nothing, if trees get ever cheaper.
func pushCosts(g *grammar.Grammar) (shift float64, ok bool) {
	start := g.Start[0].Name
	rules := g.Reachable(g.Start...)
	least, ok := leastCosts(rules, map[string]float64{start: 0})
	if !ok {
		least, ok = leastCosts(rules, map[string]float64{})
	}
	if !ok {
		return 0, false
	}
	for _, r := range rules {
		if through, derives := costThrough(r, least); derives {
			r.Cost = costtext.Round(through - least[r.Left.Name])
		}
	}
	for _, r := range g.Rules {
		r.Cost = max(r.Cost, 0) // no tree has a rule that is still negative
	}
	return -least[start], true
}

const (
	// mostRelaxations bounds the work of leastCosts, which runs at each keystroke.
	mostRelaxations = 5_000_000
	// roundingError is less than any change of cost that matters.
	roundingError = 1e-9
)

// leastCosts lowers the given costs of states to those of their cheapest trees, by
// Bellman and Ford's method. It reports whether they came to rest.
func leastCosts(rules []*grammar.Rule, least map[string]float64) (map[string]float64, bool) {
	// A cheapest tree, if there is one, repeats no state on a path.
	for round := 0; round <= len(least)+1 && round*len(rules) < mostRelaxations; round++ {
		changed := false
		for i := len(rules) - 1; i >= 0; i-- { // files tend to go from the root down
			r := rules[i]
			through, derives := costThrough(r, least)
			known, isKnown := least[r.Left.Name]
			if math.IsInf(through, 0) {
				return nil, false
			}
			if derives && (!isKnown || through < known-roundingError) {
				least[r.Left.Name] = through
				changed = true
			}
		}
		if !changed {
			return least, true
		}
	}
	return nil, false
}

// costThrough returns the cost of r with that of the states in it, if they all have one.
func costThrough(r *grammar.Rule, least map[string]float64) (cost float64, derives bool) {
	cost = r.Cost
	for t := range r.Right.All() {
		if t.Op != grammar.Nonterminal {
			continue
		}
		own, known := least[t.Name]
		if !known {
			return 0, false
		}
		cost += own
	}
	return cost, true
}

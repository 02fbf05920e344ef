package normal

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// trim removes duplicate rules, and those that no derivation of a tree can use.
// No symbol may be deleting any more.
func (c *converter) trim() {
	productive := c.productive()
	if productive == nil {
		return
	}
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

// productive finds the symbols that derive something. It returns nil if the
// budget runs out.
func (c *converter) productive() *hypergraph.Derivations {
	graph := hypergraph.New(len(c.symbols))
	letters := map[*letter]int32{}
	for _, left := range c.symbols {
		for _, r := range left.rules {
			needs := ids(r.chain)
			if r.letter != nil {
				if _, ok := letters[r.letter]; !ok {
					letters[r.letter] = c.vertexFor(graph, r.letter.term)
				}
				needs = append(needs, letters[r.letter])
			}
			graph.AddEdge(left.id, needs...)
		}
	}
	return graph.Productive(c.budget)
}

// vertexFor returns a vertex that is productive if a part of a letter is.
func (c *converter) vertexFor(graph *hypergraph.Graph, t *grammar.Term) int32 {
	if s := c.byRef[t]; s != nil {
		return s.id
	}
	v := graph.AddVertex()
	switch t.Op {
	case grammar.Star, grammar.Optional:
		graph.AddEdge(v)
	case grammar.Choice:
		for _, option := range t.Args {
			graph.AddEdge(v, c.vertexFor(graph, option))
		}
	default:
		var parts []int32
		for _, arg := range t.Args {
			parts = append(parts, c.vertexFor(graph, arg))
		}
		graph.AddEdge(v, parts...)
	}
	return v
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
		case r.cost < kept[i].cost, r.cost == kept[i].cost && r.unchanged && !kept[i].unchanged:
			kept[i] = r
		}
	}
	return kept
}

// prune returns r with only productive symbols in its groups, and whether it
// can do without the others.
func (c *converter) prune(r rule, productive *hypergraph.Derivations) (rule, bool) {
	c.budget.Spend(4 + len(r.chain))
	isUnproductive := func(s *symbol) bool { return !productive.Has(s.id) }
	if slices.ContainsFunc(r.chain, isUnproductive) {
		return r, false
	}
	if r.letter == nil || !slices.ContainsFunc(r.letter.sides, isUnproductive) {
		return r, true
	}
	c.budget.Spend(4 * len(r.letter.sides))
	children, ok := c.pruneChildren(r.letter.term, productive)
	if !ok {
		return r, false
	}
	return r.with(word{c.letter(r.letter.term, children), r.chain}), true
}

// pruneChildren returns the children that are left of a part of a letter without
// its unproductive symbols, and whether it can do without them.
func (c *converter) pruneChildren(t *grammar.Term, productive *hypergraph.Derivations) ([]*grammar.Term, bool) {
	if s := c.byRef[t]; s != nil || t == hole {
		return []*grammar.Term{t}, t == hole || productive.Has(s.id)
	}
	var parts [][]*grammar.Term
	for _, arg := range t.Args {
		if part, ok := c.pruneChildren(arg, productive); ok {
			parts = append(parts, part)
		}
	}
	return regroup(t, parts)
}

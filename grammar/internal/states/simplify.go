package states

import "github.com/treespine/treespine/grammar/internal/hypergraph"

// removeEmpty finds the symbols that derive the bare hole, and adds copies of
// the rules that do without them. Afterwards every symbol reads a node.
func (c *compiler) removeEmpty() {
	g := hypergraph.New(len(c.Symbols))
	c.addRuleEdges(g)
	g.AddEdge(identity)
	empty := g.Productive(nil)
	for i, r := range c.rules {
		if e := int32(i); e == empty.Edge[r.left] {
			c.Symbols[r.left].emptyRule = r
		} else if empty.HasEdge(e) {
			c.Symbols[r.left].emptyIsAmbiguous = true
		}
	}
	for _, r := range c.rules {
		if r.upper == noSym {
			continue
		}
		if c.Symbols[r.upper].emptyRule != nil {
			unit := *r
			unit.second = noSym
			c.rules = append(c.rules, &unit)
		}
		if c.Symbols[r.lower].emptyRule != nil {
			unit := *r
			unit.first = r.upper
			unit.second = noSym
			unit.skipsLower = true
			c.rules = append(c.rules, &unit)
		}
	}
}

// markProductive finds the symbols that derive something, and the patterns
// that match something.
func (c *compiler) markProductive() {
	g := c.graph()
	c.addGateEdges(g)
	productive := g.Productive(nil)
	for s := range c.Symbols {
		c.Symbols[s].productive = productive.Has(Sym(s))
	}
	for i, p := range c.Patterns {
		if productive.Has(c.vertexOf(p.entry)) {
			c.Symbols[p.Left].patterns = append(c.Symbols[p.Left].patterns, int32(i))
		}
	}
}

// indexRules files the productive rules and patterns under what they read first.
func (c *compiler) indexRules() {
	for _, r := range c.rules {
		if c.Symbols[r.first].productive && (r.second == noSym || c.Symbols[r.second].productive) {
			c.Symbols[r.first].readFirstBy = append(c.Symbols[r.first].readFirstBy, r)
			c.Symbols[r.left].rules = append(c.Symbols[r.left].rules, r)
		}
	}
	c.indexLabels()
}

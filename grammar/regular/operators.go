package regular

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// A gate is the state of a Not or an And. It has no rules: whether it derives a
// tree follows from the set of other states that do.
type gate struct {
	state    State
	negates  bool
	operands []State
}

// operator returns a state for a Not, an And or a Below.
func (c *compiler) operator(t *grammar.Term) State {
	q := c.addState(stateInfo{name: c.states[c.owner].name, detail: operatorNames[t.Op], anonymous: true})
	if t.Op == grammar.Below {
		c.addBelow(q, c.tree(t.Args[0]))
		return q
	}
	g := gate{state: q, negates: t.Op == grammar.Not}
	for _, operand := range t.Args {
		g.operands = append(g.operands, c.tree(operand))
	}
	c.gates = append(c.gates, g)
	return q
}

var operatorNames = map[grammar.Op]string{grammar.Not: "not", grammar.And: "and", grammar.Below: "below"}

// addBelow makes q derive the trees of sought, and those with a child that q derives.
func (c *compiler) addBelow(q, sought State) {
	anyTree := c.anyTree()
	found := c.addState(stateInfo{list: true})
	c.addRule(chain, sought, none, q)
	c.addRule(extend, c.anyList, q, found)
	c.addRule(extend, found, anyTree, found)
	c.addRule(finish, found, none, q)
}

// needsGates reports whether g has an operator that takes determinization.
func needsGates(g *grammar.Grammar) bool { return hasTerm(g, isGate) }

func isGate(t *grammar.Term) bool { return t.Op == grammar.Not || t.Op == grammar.And }

// compileGates is compile for a regular grammar with gates. The subset
// construction decides those. Its result has a state for each sort of tree that
// any operand tells apart, so it is joined with the grammar that is left without
// the gates, whose rules and names then shape the states.
func compileGates(b *budget.Budget, g *grammar.Grammar, labels *alphabet) *stepwiseGrammar {
	c := &compiler{b: b, labels: labels}
	c.compile(g)
	c.anyTree() // so that every tree reaches some set
	closure := newGateClosure(b, &c.fta, c.gates)
	c.rules = slices.DeleteFunc(c.rules, func(r rule) bool { return r.symbol == chain })
	exact := c.subsets(b, closure.close).minimize(b)
	if !b.Spend(0) {
		return &stepwiseGrammar{}
	}
	outline := compile(b, withoutGates(g), labels)
	for q := range exact.states {
		exact.states[q].anonymous = true
	}
	return &stepwiseGrammar{fta: *newProduct(b, outline, newAutomatonSide(exact)).mergeSplits(b)}
}

// withoutGates returns a grammar that has all the trees of g, and perhaps more.
func withoutGates(g *grammar.Grammar) *grammar.Grammar {
	var relax func(t *grammar.Term) *grammar.Term
	relax = func(t *grammar.Term) *grammar.Term {
		switch {
		case t.Op == grammar.And && t.MainOperand() >= 0:
			return relax(t.Args[t.MainOperand()])
		case t.IsOperator():
			return grammar.NewTerm(grammar.Any, "_")
		}
		return t.MapArgs(relax)
	}
	wider := &grammar.Grammar{Kind: g.Kind, Start: g.Start}
	for _, r := range g.Rules {
		wider.Rules = append(wider.Rules, &grammar.Rule{Left: r.Left, Right: relax(r.Right)})
	}
	wider.Rules = wider.Reachable(g.Start...)
	return wider
}

// A gateClosure takes the states that a tree reaches by the rule at its root, and
// adds those that follow by chain rules and gates.
type gateClosure struct {
	b         *budget.Budget
	chains    [][]State // by state, those that derive all that it does
	operandOf [][]gate  // by state, the conjunctions that it is an operand of
	negations []gate    // none depends on a later one
	set       *stateSet
}

func newGateClosure(b *budget.Budget, a *fta, gates []gate) *gateClosure {
	n := len(a.states)
	c := &gateClosure{b: b, chains: make([][]State, n), operandOf: make([][]gate, n), set: newStateSet(n)}
	dependencies := hypergraph.New(n)
	for _, r := range a.rules {
		if r.symbol == chain {
			c.chains[r.left] = append(c.chains[r.left], r.to)
			dependencies.AddEdge(r.to, r.left)
		}
	}
	for _, g := range gates {
		dependencies.AddEdge(g.state, g.operands...)
		if g.negates {
			c.negations = append(c.negations, g)
			continue
		}
		for _, q := range g.operands {
			c.operandOf[q] = append(c.operandOf[q], g)
		}
	}
	component := dependencies.Components(nil).Of // each rule was paid for when it was made
	slices.SortStableFunc(c.negations, func(g, h gate) int { return cmp.Compare(component[g.state], component[h.state]) })
	return c
}

// close returns the one set of all states that derive a tree, given some.
func (c *gateClosure) close(states []State) [][]State {
	c.set.clear()
	for _, q := range states {
		c.add(q)
	}
	for _, g := range c.negations {
		if !c.set.has[g.operands[0]] {
			c.add(g.state)
		}
	}
	c.b.Spend(len(c.negations) + 2*len(c.set.list))
	return [][]State{c.set.list}
}

// add puts q in the set, with all that follows from it but by negation.
func (c *gateClosure) add(q State) {
	next := len(c.set.list)
	c.set.add(q)
	for ; next < len(c.set.list); next++ {
		q := c.set.list[next]
		c.b.Spend(len(c.chains[q]) + len(c.operandOf[q]))
		for _, to := range c.chains[q] {
			c.set.add(to)
		}
		for _, g := range c.operandOf[q] {
			if !slices.ContainsFunc(g.operands, func(operand State) bool { return !c.set.has[operand] }) {
				c.set.add(g.state)
			}
		}
	}
}

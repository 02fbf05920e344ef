package states

import (
	"cmp"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// A gate decides the symbol of an operator from the other symbols that derive
// the same subtree. A state holds all of those, so negation and conjunction need
// no construction: they only add facts to states that a tree reaches anyway.
type gate struct {
	sym      Sym
	term     *grammar.Term // a Not, an And or a Below
	rule     *grammar.Rule // that holds it
	operands []Sym         // all derive the subtree, or for a Not the one does not

	sought Sym   // for a Below, the symbol of its operand
	main   *rule // for an And, the unit rule by which a derivation goes on, or nil
}

// Operator returns the term of a symbol that stands for !, & or "..", or nil.
// Such a symbol has neither rules nor patterns.
func (s *Symbol) Operator() *grammar.Term {
	if s.gate == nil {
		return nil
	}
	return s.gate.term
}

// addGate makes sym the symbol of the operator t.
func (c *compiler) addGate(sym Sym, t *grammar.Term) {
	g := &gate{sym: sym, term: t, rule: c.current}
	c.Symbols[sym].gate = g
	c.gates = append(c.gates, g)
	for _, operand := range t.Args {
		g.operands = append(g.operands, c.ground(operand))
	}
	switch main := t.MainOperand(); {
	case t.Op == grammar.Below:
		g.sought = g.operands[0]
		g.operands[0] = c.hereOrBelow(t, g.sought)
	case t.Op == grammar.And && main >= 0:
		lower := g.operands[main]
		g.main = &rule{left: sym, lower: lower, upper: noSym, lowerTerm: t.Args[main], first: lower, second: noSym}
	}
}

// hereOrBelow returns a symbol for the trees that sought derives, and those with
// a child that the Below t matches.
func (c *compiler) hereOrBelow(t *grammar.Term, sought Sym) Sym {
	to := target{sym: c.newSym("", false)}
	c.emit(to, sought, noSym, t.Args[0], nil)
	others := grammar.NewTerm(grammar.Star, "", grammar.NewTerm(grammar.Any, "_"))
	c.addPattern(to, grammar.NewTerm(grammar.Regexp, grammar.AnyLabel, others, t, others), nil)
	return to.sym
}

// addGateEdges adds to a program's graph what each gate needs at least.
func (p *Program) addGateEdges(g *hypergraph.Graph) {
	for _, gate := range p.gates {
		if gate.term.Op == grammar.Not {
			g.AddEdge(gate.sym)
		} else {
			g.AddEdge(gate.sym, gate.operands...)
		}
	}
}

// indexGates files each conjunction under its operands, and puts the negations
// in an order in which none depends on a later one.
func (p *Program) indexGates() {
	if len(p.gates) == 0 {
		return
	}
	dependencies := hypergraph.New(len(p.Symbols))
	p.addRuleEdges(dependencies)
	for _, g := range p.gates {
		dependencies.AddEdge(g.sym, g.operands...)
		if g.term.Op == grammar.Not {
			p.negations = append(p.negations, g)
			continue
		}
		for _, operand := range slices.Compact(slices.Sorted(slices.Values(g.operands))) {
			p.Symbols[operand].operandOf = append(p.Symbols[operand].operandOf, g)
		}
	}
	component := dependencies.Components(nil).Of
	slices.SortStableFunc(p.negations, func(g, h *gate) int { return cmp.Compare(component[g.sym], component[h.sym]) })
}

// derives reports whether a rank-0 symbol is complete at the current node.
func (t *Table) derives(sym Sym) bool { return t.constituents[sym].seen == t.generation }

// openGates completes the conjunctions whose operands all derive the current
// node, among those that have sym as one. It returns the work done.
func (t *Table) openGates(sym Sym) (steps int) {
	for _, g := range t.Symbols[sym].operandOf {
		steps += len(g.operands)
		if t.derives(g.sym) || slices.ContainsFunc(g.operands, func(operand Sym) bool { return !t.derives(operand) }) {
			continue
		}
		var why cause
		if g.main != nil {
			why = cause{rule: g.main, from: g.main.first}
		}
		t.markComplete(g.sym, why)
	}
	return steps
}

package states

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// examineGates is examine for a node that may be meant for an operator. It
// reports whether it is, or else leaves f alone.
func (l *locator) examineGates(f *Fault, before Prefix, labelFits bool) (_ Prefix, done, handled bool) {
	g := l.likeliestGate(f.Node, l.rootsAfter(before))
	if g == nil || labelFits && !l.holdsMainOperand(g, f.Node) {
		return before, false, false
	}
	state := l.nodeStates.At(f.Node)
	switch g.term.Op {
	case grammar.Not:
		*f = Fault{Kind: Excluded, Node: f.Node, Parent: f.Parent, Operator: g.term, Rule: g.rule}
		if below := l.Symbols[g.operands[0]].gate; below != nil && below.term.Op == grammar.Below {
			f.Parent = f.Node
			f.Node = l.firstDerived(f.Node, below.sought)
		}
		return atRoot, true, true
	case grammar.Below:
		*f = Fault{Kind: Absent, Node: f.Node, Parent: f.Parent, Operator: g.term, Rule: g.rule}
		return atRoot, true, true
	}
	// The search goes on at this node, as if only the first operand that fails could stand there.
	failing := slices.IndexFunc(g.operands, func(operand Sym) bool { return !l.Has(state, operand) })
	l.tried[pack(f.Node, g.sym)] = true
	l.lastRestart--
	l.roots[l.lastRestart] = l.rootSymbols(g.operands[failing : failing+1])
	f.Operator = g.term.Args[failing]
	f.Rule = g.rule
	return l.lastRestart, false, true
}

// likeliestGate returns the gate among roots that n comes nearest to passing, or nil.
func (l *locator) likeliestGate(n tree.Node, roots container.BitSet) (best *gate) {
	if roots == nil {
		return nil
	}
	bestRank := -1
	l.Budget.Spend(len(l.gates))
	for _, g := range l.gates {
		if !roots.Has(g.sym) || l.tried[pack(n, g.sym)] || l.Has(l.nodeStates.At(n), g.sym) {
			continue
		}
		if rank := l.nearness(g, n); rank > bestRank {
			best = g
			bestRank = rank
		}
	}
	return best
}

// nearness is higher if the main operand of g derives n, or at least has its label.
func (l *locator) nearness(g *gate, n tree.Node) int {
	if l.holdsMainOperand(g, n) {
		return 2
	}
	if g.main != nil && l.Restrict(l.OpenNode(l.tree, n), l.RootPatterns([]Sym{g.main.first})) != Stuck {
		return 1
	}
	return 0
}

func (l *locator) holdsMainOperand(g *gate, n tree.Node) bool {
	return g.main != nil && l.Has(l.nodeStates.At(n), g.main.first)
}

// firstDerived returns the first node that sym derives in a subtree that has one.
func (l *locator) firstDerived(root tree.Node, sym Sym) tree.Node {
	for n := root; n < l.tree.Next(root); n++ {
		if l.Has(l.nodeStates.At(n), sym) {
			return n
		}
	}
	return root
}

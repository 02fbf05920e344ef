package recognize

import (
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A solution is what a chart holds in the place of states.
type solution struct{ findings }

// findings are what an engine other than the state engine knows about one tree.
type findings interface {
	// derives reports whether a nonterminal without parameters derives the subtree at n.
	derives(nonterminal string, n tree.Node) bool
	// derive returns a derivation of the tree from a nonterminal that has one.
	derive(b *budget.Budget, nonterminal string, focus tree.Node) (*Derivation, error)
	// rejection says why start, which stands for some nonterminals, does not derive the tree.
	rejection(start string, nonterminals []string) Rejection
}

func (s *solution) accepts(nonterminal string) bool { return s.derives(nonterminal, tree.Root) }

// solve decides the roots by demands and by argument sets, whichever finishes
// first. With onlyRoots, the findings need hold only for the whole tree.
func (p *generalProgram) solve(b *budget.Budget, t *tree.Tree, roots []*grammar.Term, onlyRoots bool) (findings, error) {
	b = counting(b)
	var byDemands *proofs
	var err error
	sets := p.newSetSolver(b, t, roots)
	sets.stopsAtRoots = onlyRoots
	demands := func(own *budget.Budget) { byDemands, err = p.demandProgram.solve(own, t) }
	switch {
	case race(b, demands, rival{step: sets.step, headStart: subtreeSteps * int64(t.Len()), share: 1}):
		return sets.findings(), nil
	case !b.Spend(0):
		return nil, b.Err(demandTask)
	case err != nil:
		return nil, err
	}
	return byDemands, nil
}

package editor

import (
	"math"

	"github.com/treespine/treespine/analysis"
	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/tree"
)

// Hovers show costs only if some rule has a @cost. Otherwise a cost is just a size.

// maxCostedTree is the most nodes of a tree whose costs a hover works out. Unlike a
// derivation, they need the whole tree each time.
const maxCostedTree = 5000

// showTreeCost shows what the subtree at n costs in a cheapest derivation of its tree.
func (f *File) showTreeCost(h *Hover, n node) {
	l := n.Language
	if !l.HasCosts() || l.Transducer() != nil || n.Marked || n.tree.Len() > maxCostedTree {
		return
	}
	costs, _ := l.Costs(f.budget(), n.tree, n.Start)
	switch {
	case costs == nil:
	case n.at == tree.Root:
		h.add("cost", "%s", costtext.Format(costs[tree.Root]))
	default:
		h.add("cost", "%s here, of %s for the tree", costtext.Format(costs[n.at]), costtext.Format(costs[tree.Root]))
	}
}

func (h *Hover) showRuleCost(l *analysis.Language, r *grammar.Rule) {
	switch {
	case r.HasCost:
		h.add("cost", "%s, which is a probability of %.3g", costtext.Format(r.Cost), math.Exp(-r.Cost))
	case l.HasCosts() && !isMachine(l.Grammar):
		h.add("cost", "1 for each node that its terminals match, as it has no @cost")
	}
}

// showCheapestTree shows the cheapest tree of a nonterminal without parameters.
func (f *File) showCheapestTree(h *Hover, l *analysis.Language, core *grammar.Grammar, name string) {
	if !l.HasCosts() {
		return
	}
	b := f.budget()
	for t, err := range generate.Cheapest(b, core, name) {
		if err != nil {
			return
		}
		if costs, _ := l.Costs(b, t, name); costs != nil {
			h.add("cheapest tree", "%s", t.Brief(tree.Root, width))
			h.add("  cost", "%s", costtext.Format(costs[tree.Root]))
		}
		return
	}
}

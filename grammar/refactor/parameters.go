package refactor

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
)

// An occurrence is a parameter on a right side.
type occurrence struct {
	position
	within []position // the arguments that hold it, from the outside in
}

// occurrences returns those of every parameter, or only some if the budget runs out.
func occurrences(b *budget.Budget, g *grammar.Grammar) []occurrence {
	var all []occurrence
	for _, r := range g.Rules {
		var walk func(t *grammar.Term, within []position)
		walk = func(t *grammar.Term, within []position) {
			if !b.Spend(1) {
				return
			}
			if t.Op == grammar.Parameter && b.Spend(len(r.Left.Args)+len(within)) {
				index := slices.IndexFunc(r.Left.Args, func(p *grammar.Term) bool { return p.Name == t.Name })
				all = append(all, occurrence{position{r.Left.Name, index}, slices.Clone(within)})
			}
			for i, arg := range t.Args {
				if t.Op == grammar.Nonterminal {
					walk(arg, append(within, position{t.Name, i}))
				} else {
					walk(arg, within)
				}
			}
		}
		walk(r.Right, nil)
	}
	return all
}

// usedPositions returns the parameters whose arguments can end up in a tree:
// those with an occurrence that only used arguments hold. It returns nil if the
// budget runs out.
func usedPositions(b *budget.Budget, all []occurrence) map[position]bool {
	var needs hypergraph.Keyed[position]
	for _, o := range all {
		needs.Link(o.position, o.within...)
	}
	return needs.ProductiveKeys(b)
}

// DropParameters removes the parameters of a nonterminal that are never used,
// and those they are only passed on to. It returns nil if it has none.
func DropParameters(b *budget.Budget, g *grammar.Grammar, nonterminal string) *Change {
	rules := rulesOf(g, nonterminal)
	all := occurrences(b, g)
	used := usedPositions(b, all)
	if len(rules) == 0 || used == nil {
		return nil
	}
	var unused []position
	var names []string
	for _, p := range positionsOf(rules[0].Left) {
		if !used[p] {
			unused = append(unused, p)
			names = append(names, rules[0].Left.Args[p.index].Name)
		}
	}
	if len(unused) == 0 {
		return nil
	}
	var passedTo hypergraph.Keyed[position]
	for _, o := range all {
		if i := slices.IndexFunc(o.within, func(p position) bool { return !used[p] }); i >= 0 {
			passedTo.Link(o.position, o.within[i])
		}
	}
	noun := "parameter"
	if len(names) > 1 {
		noun += "s"
	}
	c := newChange(g, fmt.Sprintf("Drop the unused %s %s of %s", noun, strings.Join(names, ", "), nonterminal))
	dropped := passedTo.ReachableKeys(b, unused...)
	if dropped == nil {
		return nil
	}
	for _, r := range g.Rules {
		left := without(dropped, r.Left)
		right := without(dropped, r.Right)
		if left != r.Left || right != r.Right {
			c.replaced[r] = []*grammar.Rule{rewritten(r, left, right)}
		}
	}
	return c
}

// without returns t without the arguments at the dropped positions.
func without(dropped map[position]bool, t *grammar.Term) *grammar.Term {
	var args []*grammar.Term
	for i, arg := range t.Args {
		if t.Op != grammar.Nonterminal || !dropped[position{t.Name, i}] {
			args = append(args, without(dropped, arg))
		}
	}
	return withArgs(t, args)
}

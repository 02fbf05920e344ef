package refactor

import (
	"fmt"
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// An occurrence is a parameter on a right side.
type occurrence struct {
	position
	within []position // the arguments that hold it, from the outside in
}

func occurrences(b *budget.Budget, g *grammar.Grammar) []occurrence {
	var all []occurrence
	for _, r := range g.Rules {
		var walk func(t *grammar.Term, within []position)
		walk = func(t *grammar.Term, within []position) {
			if t.Op == grammar.Parameter && b.Spend(1+len(within)) {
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
// those with an occurrence that only used arguments hold.
func usedPositions(all []occurrence) map[position]bool {
	used, waiting := map[position]bool{}, map[position][]occurrence{}
	for queue := slices.Clone(all); len(queue) > 0; queue = queue[1:] {
		o := queue[0]
		if i := slices.IndexFunc(o.within, func(p position) bool { return !used[p] }); i >= 0 {
			waiting[o.within[i]] = append(waiting[o.within[i]], occurrence{o.position, o.within[i:]})
		} else if !used[o.position] {
			used[o.position] = true
			queue = append(queue, waiting[o.position]...)
		}
	}
	return used
}

// closure returns the seeds and all that can be reached from them.
func closure[T comparable](seeds []T, next map[T][]T) map[T]bool {
	found := map[T]bool{}
	for queue := slices.Clone(seeds); len(queue) > 0; queue = queue[1:] {
		if at := queue[0]; !found[at] {
			found[at] = true
			queue = append(queue, next[at]...)
		}
	}
	return found
}

// DropParameters removes the parameters of a nonterminal that are never used,
// and those they are only passed on to. It returns nil if it has none.
func DropParameters(b *budget.Budget, g *grammar.Grammar, nonterminal string) *Change {
	rules, all := rulesOf(g, nonterminal), occurrences(b, g)
	if len(rules) == 0 || !b.Spend(len(all)) {
		return nil
	}
	used := usedPositions(all)
	var unused []position
	var names []string
	for _, p := range positionsOf(rules[0].Left) {
		if !used[p] {
			unused, names = append(unused, p), append(names, rules[0].Left.Args[p.index].Name)
		}
	}
	if len(unused) == 0 {
		return nil
	}
	passedTo := map[position][]position{}
	for _, o := range all {
		if i := slices.IndexFunc(o.within, func(p position) bool { return !used[p] }); i >= 0 {
			passedTo[o.position] = append(passedTo[o.position], o.within[i])
		}
	}
	noun := "parameter"
	if len(names) > 1 {
		noun += "s"
	}
	c := newChange(g, fmt.Sprintf("Drop the unused %s %s of %s", noun, strings.Join(names, ", "), nonterminal))
	dropped := closure(unused, passedTo)
	for _, r := range g.Rules {
		if left, right := without(dropped, r.Left), without(dropped, r.Right); left != r.Left || right != r.Right {
			c.replaced[r] = []*grammar.Rule{rewritten(r, left, right)}
		}
	}
	return c
}

func without(dropped map[position]bool, t *grammar.Term) *grammar.Term {
	var args []*grammar.Term
	for i, arg := range t.Args {
		if t.Op != grammar.Nonterminal || !dropped[position{t.Name, i}] {
			args = append(args, without(dropped, arg))
		}
	}
	return withArgs(t, args)
}

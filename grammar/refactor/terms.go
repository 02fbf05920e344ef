package refactor

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A position is one parameter of a nonterminal.
type position struct {
	nonterminal string
	index       int
}

func positionsOf(t *grammar.Term) []position {
	var all []position
	for i := range t.Args {
		all = append(all, position{t.Name, i})
	}
	return all
}

// withArgs returns t with other arguments, or t itself if they are the same.
func withArgs(t *grammar.Term, args []*grammar.Term) *grammar.Term {
	if slices.Equal(t.Args, args) {
		return t
	}
	return t.WithArgs(args)
}

// rewritten returns a rule with the cost of r and other sides.
func rewritten(r *grammar.Rule, left, right *grammar.Term) *grammar.Rule {
	return &grammar.Rule{Left: left, Right: right, Cost: r.Cost, HasCost: r.HasCost}
}

// bind pairs the parameters of a left side with arguments.
func bind(left *grammar.Term, args []*grammar.Term) map[string]*grammar.Term {
	bound := map[string]*grammar.Term{}
	for i, p := range left.Args {
		bound[p.Name] = args[i]
	}
	return bound
}

func rulesOf(g *grammar.Grammar, nonterminal string) []*grammar.Rule {
	var rules []*grammar.Rule
	for _, r := range g.Rules {
		if r.Left.Name == nonterminal {
			rules = append(rules, r)
		}
	}
	return rules
}

// maxTermSize is the most nodes that a refactoring writes into one right side.
// A larger one would be no improvement.
const maxTermSize = 1000

// isSmallEnough reports whether t is small enough to write. Since terms share parts, t
// may be far too large to walk.
func isSmallEnough(b *budget.Budget, t *grammar.Term) bool {
	size := 0
	for range t.All() {
		size++
		if size > maxTermSize {
			return false
		}
	}
	return b.Spend(size)
}

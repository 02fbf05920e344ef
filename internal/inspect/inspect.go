// Package inspect answers questions about a grammar that take one look at each
// rule and no engine: its class, its nonterminals, the ranks of its labels. Each
// function stands alone.
package inspect

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree"
)

// Describe returns the class and properties of a tree grammar. Of a machine it
// gives only the kind. A property that the budget does not settle is left out.
func Describe(b *budget.Budget, g *grammar.Grammar) grammar.Description {
	d := grammar.Description{Class: string(g.Kind), Properties: map[grammar.Property]bool{}}
	if kinds.Of(g.Kind).Family != kinds.Grammar {
		return d
	}
	for _, p := range grammar.Properties() {
		holds, err := g.IsWithin(b, p)
		if err == nil {
			d.Properties[p] = holds
		}
	}
	d.Class = className(d.Properties)
	return d
}

func className(is map[grammar.Property]bool) string {
	if is[grammar.Regular] {
		return "regular tree grammar"
	}
	class := "context-free tree grammar"
	for _, p := range []grammar.Property{grammar.Monadic, grammar.Linear} {
		if is[p] {
			class = string(p) + " " + class
		}
	}
	return class
}

// Nonterminals returns the rank of each nonterminal of a tree grammar.
func Nonterminals(g *grammar.Grammar) map[string]int {
	ranks := map[string]int{}
	for _, t := range g.Start {
		ranks[t.Name] = 0
	}
	for _, r := range g.Rules {
		ranks[r.Left.Name] = len(r.Left.Args)
	}
	return ranks
}

// NamesLabel reports whether a grammar spells out a label, or has a regular
// expression for it that does not take every word.
func NamesLabel(g *grammar.Grammar, label string) bool {
	names := func(t *grammar.Term) bool {
		if t.Op == grammar.Regexp {
			return !t.Construct.IsImplied() && t.Matcher()(label) && !t.Matcher()("word")
		}
		return t.Name == label
	}
	for _, r := range g.Rules {
		for _, side := range []*grammar.Term{r.Left, r.Right} {
			for t := range side.All() {
				if names(t) {
					return true
				}
			}
		}
	}
	return false
}

// Ranks returns the ranks that each label has in a grammar. Polish notation is
// read by them.
func Ranks(g *grammar.Grammar) tree.RankFunc {
	named := map[string][]int{}
	for _, s := range g.Alphabet() {
		named[s.Name] = append(named[s.Name], s.Rank)
	}
	patterns := rankedPatterns(g)
	return func(label string) []int {
		ranks := named[label]
		for _, p := range patterns {
			i, found := slices.BinarySearch(ranks, p.rank)
			if !found && p.matches(label) && (p.isWritten || !strings.Contains(label, "=")) {
				ranks = slices.Insert(slices.Clone(ranks), i, p.rank)
			}
		}
		return ranks
	}
}

// A rankedPattern is a test on labels, and the number of children that a rule
// gives those which pass.
type rankedPattern struct {
	matches func(label string) bool
	rank    int
	// isWritten is false for what a leaf type or the ... of a record stands for.
	// That says nothing for a label such as id=x, which is the sign of a Python dump.
	isWritten bool
}

// rankedPatterns returns the regular expressions with a fixed number of children.
func rankedPatterns(g *grammar.Grammar) (patterns []rankedPattern) {
	type key struct {
		grammar.Symbol
		grammar.Construct
	}
	seen := map[key]bool{}
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			s := key{grammar.Symbol{Name: t.Name, Rank: len(t.Args)}, t.Construct}
			if t.Op == grammar.Regexp && !seen[s] && !slices.ContainsFunc(t.Args, (*grammar.Term).IsGroup) {
				seen[s] = true
				patterns = append(patterns, rankedPattern{t.Matcher(), s.Rank, t.Construct == grammar.Plain})
			}
		}
	}
	return patterns
}

// CanAdd reports whether a grammar with one more rule would still meet its @require.
func CanAdd(g *grammar.Grammar, r *grammar.Rule) bool {
	for _, p := range g.Require {
		if !r.Is(p) {
			return false
		}
		if p == grammar.Deterministic && !(&grammar.Grammar{Rules: append(slices.Clip(g.Rules), r)}).Is(p) {
			return false
		}
	}
	return true
}

// Package generate makes trees from any context-free tree grammar, and tells
// whether it has none or finitely many.
//
// It works on contexts: trees with holes for parameters. A nonterminal derives
// contexts, and an application fills each hole of one with a context of the
// argument. Since every hole is filled by itself, copying and deleting rules
// mean what they do under unrestricted derivation.
//
// Start with [Cheapest], [Random] and [Rejected]. The first two turn the grammar
// into the graph of graph.go; cheapest.go lists its trees, and random.go draws them.
package generate

import (
	"cmp"
	"iter"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/tree"
)

// Trees is a sequence of trees, which an error ends.
type Trees = iter.Seq2[*tree.Tree, error]

const generating = "generating these trees"

// Cheapest yields the distinct trees that start derives, cheapest first, and
// smallest first among equals. An empty start means the grammar's own.
//
// A rule with @cost costs that much each time it is used. In any other rule
// each terminal costs 1 for each node it becomes. A pattern with many labels
// stands for a few of them, unless the trees would then run out.
func Cheapest(b *budget.Budget, g *grammar.Grammar, start string) Trees {
	return func(yield func(*tree.Tree, error) bool) {
		derivations, err := newGraph(b, g, byCost, startRules(g, start), generating)
		if err != nil {
			yield(nil, err)
			return
		}
		derivations.yieldTrees(derivations.contexts, yield)
	}
}

// yieldTrees passes on contexts without holes, and then the budget's error.
func (g *graph) yieldTrees(contexts iter.Seq[*context], yield func(*tree.Tree, error) bool) {
	for c := range contexts {
		t := g.tree(c, nil)
		if t == nil {
			break
		}
		if !yield(t, nil) {
			return
		}
	}
	if !g.budget.Spend(0) {
		yield(nil, g.budget.Err(generating))
	}
}

// startRules returns a rule without a name for each start symbol.
func startRules(g *grammar.Grammar, start string) []*grammar.Rule {
	starts := g.Start
	if g.AllTrees {
		starts = []*grammar.Term{grammar.NewTerm(grammar.Any, "_")}
	}
	if start != "" {
		starts = []*grammar.Term{grammar.NewTerm(grammar.Nonterminal, start)}
	}
	var rules []*grammar.Rule
	for _, s := range starts {
		rules = append(rules, &grammar.Rule{Left: &grammar.Term{}, Right: s})
	}
	return rules
}

// Example returns a smallest tree that a nonterminal derives, or nil if there
// is none. Its parameters stand in it as leaves, named as in its first rule.
func Example(b *budget.Budget, g *grammar.Grammar, nonterminal string) (*tree.Tree, error) {
	for _, r := range g.Rules {
		if r.Left.Name == nonterminal {
			return RuleExample(b, g, &grammar.Rule{Left: r.Left, Right: r.Left})
		}
	}
	return nil, nil
}

// RuleExample is like Example, for the trees whose derivation starts with r.
func RuleExample(b *budget.Budget, g *grammar.Grammar, r *grammar.Rule) (*tree.Tree, error) {
	const task = "finding a smallest example"
	derivations, err := newGraph(b, g, bySize, []*grammar.Rule{r}, task)
	if err != nil {
		return nil, err
	}
	for c := range derivations.contexts {
		example := derivations.tree(c, r.Left.Args)
		return example, b.Err(task)
	}
	return nil, b.Err(task)
}

// Empty reports whether g derives no tree.
func Empty(b *budget.Budget, g *grammar.Grammar) (bool, error) {
	g, err := regular.WithoutOperators(b, g)
	if err != nil {
		return false, err
	}
	productivity := grammar.NewProductivity(b, g)
	for _, start := range g.Start {
		derives, err := productivity.Derives(start.Name)
		if derives || err != nil {
			return false, cmp.Or(b.Err("deciding whether the language is empty"), err)
		}
	}
	return true, nil
}

// Finite reports whether g derives finitely many trees.
func Finite(b *budget.Budget, g *grammar.Grammar) (bool, error) {
	const task = "deciding whether the language is finite"
	derivations, err := newGraph(b, g, bySize, startRules(g, ""), task)
	if err != nil {
		return false, err
	}
	finite := !derivations.hasEndlessPattern() && derivations.isBounded()
	return finite, b.Err(task)
}

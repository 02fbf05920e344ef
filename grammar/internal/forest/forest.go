// Package forest finds all the derivations of one tree under any tree grammar, as
// a hypergraph in which they share their parts. Costs and training are sums over it.
//
// A derivation rewrites the outermost nonterminal first, so an argument is derived
// once for each copy, and not at all if it is dropped. It also says which child
// pattern each child stands for. What is inside a ! or & is only a test.
//
// Start at [Builder.Build]; chart.go has the search, and rules.go its index.
package forest

import (
	"cmp"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/tree"
)

// A Forest holds the derivations of a tree, which are those of its Root. Every
// vertex has a derivation, but not every one is a part of the root's. Unit rules
// and collapsing rules can make cycles.
type Forest struct {
	hypergraph.Graph
	Root  int32
	Steps []Step // by edge
}

// A Step is what an edge adds to a derivation: a rule, or some nodes, or nothing.
type Step struct {
	// Rule is the rule that is applied, or that holds Pattern. It is nil for an
	// edge that only joins its tails.
	Rule *grammar.Rule
	// Pattern matches the nodes from Node up to End, in preorder. If it is nil,
	// Rule is applied at Node.
	Pattern   *grammar.Term
	Node, End tree.Node
}

// Applies reports whether the step applies its rule.
func (s Step) Applies() bool { return s.Rule != nil && s.Pattern == nil }

// A Builder makes the forests of one grammar. It is for one goroutine.
type Builder struct {
	grammar *grammar.Grammar
	starts  operand.Starts
	rules   *ruleIndex
	tests   *tests
}

// NewBuilder returns a builder for a tree grammar.
func NewBuilder(g *grammar.Grammar) (*Builder, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g = g.WithStartRule()
	return &Builder{grammar: g, starts: operand.StartsOf(g), rules: newRuleIndex(g), tests: newTests(g)}, nil
}

const task = "finding the derivations of this tree"

// Build returns the derivations of t from start, or from the grammar's own start
// symbols if that is empty. It returns nil if there are none.
func (w *Builder) Build(b *budget.Budget, t *tree.Tree, start string) (*Forest, error) {
	if err := cmp.Or(operand.Tree(t), w.starts.Check(start)); err != nil {
		return nil, err
	}
	passed, err := w.tests.run(b, t)
	if err != nil {
		return nil, err
	}
	c := newChart(b, w.rules, t, passed)
	c.Root = c.AddVertex()
	accepted := false
	for _, name := range w.startNames(start) {
		c.wait(c.nonterminal(name, tree.Root), func(whole item) {
			accepted = true
			c.addEdge(c.Root, Step{}, whole.vertex)
		})
	}
	c.run()
	if err := b.Err(task); err != nil || !accepted {
		return nil, err
	}
	return c.Forest, nil
}

// startNames returns each nonterminal once from which a derivation may start.
func (w *Builder) startNames(start string) []string {
	if start != "" {
		return []string{start}
	}
	var names []string
	seen := map[string]bool{}
	for _, t := range w.grammar.Start {
		if !seen[t.Name] {
			seen[t.Name] = true
			names = append(names, t.Name)
		}
	}
	return names
}

// Least finds for each vertex the derivation with the least sum of measure over
// its steps. Sums stop growing at limit. It returns nil if the budget runs out.
func (f *Forest) Least(b *budget.Budget, measure func(Step) int64, limit int64) *hypergraph.CheapestDerivations[int64] {
	through := func(e int32, least []int64) int64 {
		sum := min(measure(f.Steps[e]), limit)
		for _, tail := range f.Tails(e) {
			sum = min(sum+least[tail], limit)
		}
		return sum
	}
	return hypergraph.Cheapest(b, &f.Graph, hypergraph.Costs[int64]{Through: through, Compare: cmp.Compare[int64]})
}

package infer

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree"
)

// A subtree is one of the distinct subtrees of the samples.
type subtree struct {
	label    string
	children []int32
	uses     int
	term     *grammar.Term
	depth    int // of term
}

// deepestRule keeps a rule well within the limit on nesting.
const deepestRule = 16

// Exact returns a grammar that accepts the samples and nothing else. A subtree
// that occurs in several places is written once.
func Exact(b *budget.Budget, samples []Sample) (*grammar.Grammar, error) {
	if err := checkSamples(samples); err != nil {
		return nil, err
	}
	subtrees, roots := distinctSubtrees(b, samples)
	if err := b.Err(task); err != nil {
		return nil, err
	}
	names := newNames()
	start := names.nonterminal("Tree")
	var shared []*grammar.Rule
	for _, s := range subtrees {
		s.term = terminal(s.label)
		for _, c := range s.children {
			s.term.Args = append(s.term.Args, subtrees[c].term)
			s.depth = max(s.depth, subtrees[c].depth+1)
		}
		if s.uses > 1 && s.depth > 1 || s.depth >= deepestRule {
			rule := &grammar.Rule{Left: names.nonterminal(s.label), Right: s.term}
			shared = append(shared, rule)
			s.term = rule.Left
			s.depth = min(s.depth, 1)
		}
	}
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{start}}
	for _, r := range roots {
		g.Rules = append(g.Rules, &grammar.Rule{Left: start, Right: subtrees[r].term})
	}
	slices.Reverse(shared)
	g.Rules = append(g.Rules, shared...)
	return g, nil
}

// distinctSubtrees returns the subtrees, children first, and the distinct roots.
func distinctSubtrees(b *budget.Budget, samples []Sample) (subtrees []*subtree, roots []int32) {
	var labels container.Interner[string]
	var numbers container.ListInterner
	var key []int32 // a label, and then the children
	isRoot := map[int32]bool{}
	for _, sample := range samples {
		t := sample.Tree
		at := make([]int32, t.Len())
		for n := tree.Node(t.Len() - 1); n >= 0; n-- {
			key = append(key[:0], labels.ID(t.Label(n)))
			for c := range t.Children(n) {
				key = append(key, at[c])
			}
			number, isNew := numbers.Intern(key)
			if isNew {
				children := slices.Clone(key[1:])
				subtrees = append(subtrees, &subtree{label: t.Label(n), children: children})
				for _, c := range children {
					subtrees[c].uses++
				}
				b.Spend(sortSteps / 4)
			}
			at[n] = number
			if !b.Spend(nodeSteps + 2) { // and for the two look-ups
				return nil, nil
			}
		}
		if root := at[tree.Root]; !isRoot[root] {
			isRoot[root] = true
			roots = append(roots, root)
			subtrees[root].uses++
		}
	}
	return subtrees, roots
}

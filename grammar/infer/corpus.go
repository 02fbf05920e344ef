package infer

import (
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A style is a kind of tree, with its own conventions for labels and leaves.
type style uint8

const (
	terms    style = iota
	treebank       // phrases over parts of speech over words
	treeSitter
)

// An example is a sample with the sort of each node.
type example struct {
	*tree.Tree
	style style
	sorts []*sort
}

// A corpus is all that is known about samples whose nodes are only labels
// above children.
type corpus struct {
	budget   *budget.Budget
	examples []example
	sorts    []*sort
	byKey    map[sortKey]*sort
	inner    map[string]bool // the labels of nodes with children
	root     *slot
	slots    []*slot
}

// What the budget is charged for the memory of a node, and for a sort with its
// rules. Each pass over the nodes spends one more step on each.
const (
	nodeSteps = 4
	sortSteps = 200
)

func newCorpus(b *budget.Budget, samples []Sample) *corpus {
	c := &corpus{budget: b, byKey: map[sortKey]*sort{}, inner: map[string]bool{}}
	styles := map[tree.Notation]style{tree.TreeSitter: treeSitter, tree.Corpus: treeSitter}
	if isTreebank(samples) {
		styles[tree.Bracket] = treebank
	}
	for _, s := range samples {
		if !b.Spend(nodeSteps * s.Tree.Len()) {
			return &corpus{budget: b}
		}
		c.examples = append(c.examples, example{s.Tree, styles[s.Notation], make([]*sort, s.Tree.Len())})
		for n := range tree.Node(s.Tree.Len()) {
			if s.Tree.Size(n) > 1 {
				c.inner[s.Tree.Label(n)] = true
			}
		}
	}
	for _, step := range []func(){c.sortNodes, c.sortWords, c.groupTags, c.collectLists, c.fitModels, c.findClasses} {
		if b.Poll() {
			step()
		}
	}
	return c
}

// isTreebank reports whether nearly every leaf of the bracketed samples is an
// only child, as a word under its part of speech is.
func isTreebank(samples []Sample) bool {
	leaves, alone := 0, 0
	for _, s := range samples {
		for n := tree.Root; s.Notation == tree.Bracket && int(n) < s.Tree.Len(); n++ {
			switch s.Tree.Size(n) {
			case 1:
				leaves++
			case 2:
				alone++
			}
		}
	}
	return 20*alone >= 19*leaves
}

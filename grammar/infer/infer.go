// Package infer writes a grammar for example trees.
//
// It gives every node a sort, usually its label; decides which sets of leaves
// are open vocabularies; fits a content model to the children of each sort; and
// names the sets of sorts that turn up in the same places. Every step only adds
// trees, so the grammar accepts all the examples.
package infer

import (
	"errors"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A Sample is an example tree. Its notation says how to read its shape: which
// nodes are the members of a JSON object, say.
type Sample struct {
	Tree     *tree.Tree
	Notation tree.Notation
}

const task = "inferring a grammar"

var errNoSamples = errors.New("there are no trees to infer a grammar from")

// Grammar returns a short regular grammar that accepts the samples and trees
// like them.
func Grammar(b *budget.Budget, samples []Sample) (*grammar.Grammar, error) {
	if len(samples) == 0 {
		return nil, errNoSamples
	}
	c := newCorpus(b, samples)
	for _, step := range []func(){c.sortNodes, c.sortWords, c.groupTags, c.collectLists, c.fitModels, c.findClasses} {
		if b.Spend(0) {
			step()
		}
	}
	if err := b.Err(task); err != nil {
		return nil, err
	}
	return c.grammar(), nil
}

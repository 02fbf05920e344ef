// Package infer writes a grammar for example trees.
//
// Start at [Grammar], which lists the steps. It gives every node a sort, usually
// its label (sorts.go); decides which sets of leaves are open vocabularies
// (words.go); fits a content model to the children of each sort (content.go);
// and names the sets of sorts that turn up in the same places (classes.go).
// Every step only adds trees, so the grammar accepts all the examples.
package infer

import (
	"errors"
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/tree"
)

// A Sample is an example tree. Its notation says what its nodes mean: which of
// them are the members of a JSON object, say.
type Sample struct {
	Tree     *tree.Tree
	Notation tree.Notation
}

var errNoSamples = errors.New("there are no trees to infer a grammar from")

func checkSamples(samples []Sample) error {
	if len(samples) == 0 {
		return errNoSamples
	}
	for i, s := range samples {
		if err := operand.Tree(s.Tree); err != nil {
			return fmt.Errorf("sample %d: %w", i+1, err)
		}
	}
	return nil
}

const task = "inferring a grammar"

// Grammar returns a short regular grammar that accepts the samples and trees
// like them.
func Grammar(b *budget.Budget, samples []Sample) (*grammar.Grammar, error) {
	if err := checkSamples(samples); err != nil {
		return nil, err
	}
	c := newCorpus(b, samples)
	for _, step := range []func(){c.sortNodes, c.sortWords, c.groupTags, c.collectLists, c.fitModels, c.findClasses} {
		if b.Poll() {
			step()
		}
	}
	if err := b.Err(task); err != nil {
		return nil, err
	}
	// A word and an empty element can be the same tree, which repeats a rule.
	g, err := grammar.TrimWithin(b, c.grammar())
	if err != nil {
		return nil, b.Err(task)
	}
	return g, nil
}

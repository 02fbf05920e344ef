// Package infer writes a grammar for example trees.
//
// Start at [Grammar], which has a method for each of two kinds of tree. In both,
// every step only adds trees, so the grammar accepts all the examples.
//
// JSON, XML and Python's dumps are records, lists and typed leaves. newDataSet
// (data.go) lists the steps: it sets aside the members that nearly every node
// has, gives each record a type, notes what stands under each key, and names the
// sets of types that turn up in the same places.
//
// Terms, treebanks and tree-sitter's trees are labels above children. newCorpus
// (corpus.go) lists the steps: it gives every node a sort, usually its label
// (sorts.go); decides which sets of leaves are open vocabularies (words.go); fits
// a content model to the children of each sort (content.go); and names the sets
// of sorts that turn up in the same places (classes.go).
//
// [Productions] generalizes only over words, by their shapes (shapes.go).
package infer

import (
	"errors"
	"fmt"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/tree"
)

// A Sample is an example tree. Its notation says what its nodes mean: that the
// leaves of a treebank are words, say.
type Sample struct {
	Tree     *tree.Tree
	Notation tree.Notation
}

// isData reports whether the tree was read as records, lists and typed leaves.
func isData(t *tree.Tree) bool { return t.Notation().IsData() }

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
	var data []*tree.Tree
	var others []Sample
	for _, s := range samples {
		if isData(s.Tree) {
			data = append(data, s.Tree)
		} else {
			others = append(others, s)
		}
	}
	var models []model
	var ignored []string
	if len(data) > 0 {
		d := newDataSet(b, data)
		models = append(models, d)
		ignored = d.ignored
	}
	if len(others) > 0 {
		models = append(models, newCorpus(b, others))
	}
	if !b.Poll() {
		return nil, b.Err(task)
	}
	// Trimming also drops a rule that both models have.
	g, err := grammar.TrimWithin(b, writeModels(models))
	if err != nil {
		return nil, b.Err(task)
	}
	return g.Ignoring(ignored...), nil
}

// A model is what has been learned from the samples of one kind.
type model interface {
	write(n *names) (roots []*grammar.Term, written []*grammar.Rule)
}

func writeModels(models []model) *grammar.Grammar {
	n := newNames()
	var roots []*grammar.Term
	var written []*grammar.Rule
	for _, m := range models {
		moreRoots, moreRules := m.write(n)
		roots = append(roots, moreRoots...)
		written = append(written, moreRules...)
	}
	g := rootedAt(roots, n)
	g.Rules = append(g.Rules, written...)
	return g
}

package transducer

import (
	"errors"
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// Apply runs the transducers in turn and yields each distinct output once,
// doing only the work for those asked for. One transducer's outputs come
// cheapest first. There may be no end to them. An error ends the sequence.
func Apply(b *budget.Budget, t *tree.Tree, chain ...*Transducer) iter.Seq2[Output, error] {
	return NewChain(b, ChainOptions{}, chain...).OfTree(b, t)
}

// ChainOptions say what a [Chain] lists.
type ChainOptions struct {
	// Backward lists the inputs for an output. A subtree that no rule reads is
	// filled with each tree over the symbols that the transducer knows.
	Backward bool
	// Cheapest lists the results of several transducers cheapest first, each with
	// its least cost. That can take much more work. One transducer always does so.
	Cheapest bool
}

// A Chain is some transducers, ready to be applied in turn. Goroutines may share one.
type Chain struct {
	ChainOptions
	stages []stage // in the order in which they run
	err    error
}

// Err says why the chain cannot be run on anything, or is nil.
func (c *Chain) Err() error { return c.err }

// A stage runs one transducer, forward or backward.
type stage struct {
	takesWords bool
	// list passes each result to yield, cheapest first, while that wants more.
	list func(s *treeStore, from phrase, yield func(Output) bool) error
}

// A phrase is what a stage is given: a tree, or else a sentence.
type phrase struct {
	tree    *tree.Tree
	words   []string
	isWords bool
}

const listingTask = "listing the outputs of this tree"

var errSentence = errors.New("this is a sentence, and only a translation scheme reads those; give this transducer a tree")

// NewChain prepares the transducers, given in the order in which they run forward.
func NewChain(b *budget.Budget, options ChainOptions, transducers ...*Transducer) *Chain {
	c := &Chain{ChainOptions: options}
	if len(transducers) == 0 || slices.Contains(transducers, nil) {
		c.err = errNil
		return c
	}
	for _, m := range transducers {
		if options.Backward && c.err == nil {
			c.err = m.checkReversible()
		}
	}
	first := transducers[0]
	if options.Backward || options.Cheapest {
		transducers = composeNeighbours(b, transducers)
	}
	for i, m := range transducers {
		switch {
		case !options.Backward:
			c.stages = append(c.stages, stage{takesWords: m.readsWords(), list: m.listOutputs})
		case i == 0:
			c.stages = append(c.stages, m.backwardStage(first.inputAlphabet(), m.readsWords()))
		default:
			previous := transducers[i-1]
			symbols := slices.Concat(m.inputAlphabet(), previous.outputAlphabet())
			c.stages = slices.Insert(c.stages, 0, m.backwardStage(symbols, previous.writesWords()))
		}
	}
	return c
}

// OfTree yields the distinct results for a tree, or for the words of a @sentence.
// It does only the work for those asked for, and there may be no end to them. An
// error ends the sequence.
func (c *Chain) OfTree(b *budget.Budget, t *tree.Tree) iter.Seq2[Output, error] {
	if t.IsSentence() {
		words, _ := t.Words()
		return c.OfWords(b, words)
	}
	return c.results(b, phrase{tree: t})
}

// OfWords is OfTree for a sentence.
func (c *Chain) OfWords(b *budget.Budget, words []string) iter.Seq2[Output, error] {
	return c.results(b, phrase{words: words, isWords: true})
}

func (c *Chain) results(b *budget.Budget, from phrase) iter.Seq2[Output, error] {
	return func(yield func(Output, error) bool) {
		wantsMore := true
		use := func(o Output) bool {
			wantsMore = yield(o, nil)
			return wantsMore
		}
		err := c.err
		switch {
		case err != nil:
		case len(c.stages) == 1:
			err = c.stages[0].list(newTreeStore(b), from, use)
		default:
			err = c.inTurn(newTreeStore(b), from, use)
		}
		if err != nil && wantsMore {
			yield(Output{}, err)
		}
	}
}

// listOutputs is the stage that runs m forward.
func (m *Transducer) listOutputs(s *treeStore, from phrase, yield func(Output) bool) error {
	f, err := m.forestOf(s.budget, from)
	if err != nil {
		return err
	}
	for v, cost := range f.values(s) {
		o := m.output(s, v)
		o.cost = cost
		if !yield(o) {
			return nil
		}
	}
	if from.isWords {
		return s.budget.Err(translatingTask)
	}
	return s.budget.Err(listingTask)
}

func (m *Transducer) forestOf(b *budget.Budget, from phrase) (*forest, error) {
	switch {
	case !from.isWords:
		return m.forest(b, from.tree)
	case m.readsWords():
		return m.sentenceForest(b, from.words)
	}
	return nil, errSentence
}

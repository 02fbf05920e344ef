package transducer

import (
	"iter"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// Apply runs the transducers in turn and yields each distinct output once,
// doing only the work for those asked for. One transducer's outputs come
// cheapest first. There may be no end to them. An error ends the sequence.
func Apply(b *budget.Budget, t *tree.Tree, chain ...*Transducer) iter.Seq2[Output, error] {
	return func(yield func(Output, error) bool) {
		if len(chain) == 0 || slices.Contains(chain, nil) {
			yield(Output{}, errNil)
			return
		}
		seen := map[value]bool{}
		_, err := applyChain(newTreeStore(b), t, chain, func(o Output) bool {
			if seen[o.value] {
				return true
			}
			seen[o.value] = true
			return yield(o, nil)
		})
		if err != nil {
			yield(Output{}, err)
		}
	}
}

const listingTask = "listing the outputs of this tree"

// applyChain passes each output of the chain to yield, and reports whether that
// wants more.
func applyChain(s *treeStore, t *tree.Tree, chain []*Transducer, yield func(Output) bool) (bool, error) {
	f, err := chain[0].forest(s.budget, t)
	if err != nil {
		return false, err
	}
	passOn := func(o Output) (bool, error) {
		if len(chain) == 1 {
			return yield(o), nil
		}
		next, err := o.Tree(s.budget)
		if err != nil {
			return false, err
		}
		return applyChain(s, next, chain[1:], yield)
	}
	for v := range f.values(s) {
		if more, err := passOn(chain[0].output(s, v)); !more {
			return false, err
		}
	}
	err = s.budget.Err(listingTask)
	return err == nil, err
}

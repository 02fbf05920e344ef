package transducer

import (
	"cmp"
	"fmt"
	"iter"
	"strings"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree"
)

// A Comparison says how an expected output relates to an input's outputs.
type Comparison struct {
	Accepted bool // the input has an output
	Holds    bool // the expected one is among them

	// The rest is set if the input is accepted but the comparison fails.
	Nearest    Output    // an output that agrees with as much of the expected one as was found
	Unique     bool      // it is the only one
	At         tree.Node // the first node of the expected output that differs from it
	Difference string    // such as "has one here, not zero"
}

const comparingTask = "looking for this output"

// Compare decides whether want is an output for input, without listing them.
// A walking transducer's words are the label of a single leaf. If want is nil,
// any output will do.
func (m *Transducer) Compare(b *budget.Budget, input, want *tree.Tree) (*Comparison, error) {
	f, err := m.forest(b, input)
	if err != nil {
		return nil, err
	}
	return f.compare(b, want)
}

// CompareSentence is Compare for a sentence of a translation scheme.
func (m *Transducer) CompareSentence(b *budget.Budget, words, want []string) (*Comparison, error) {
	if m == nil {
		return nil, errNil
	}
	f, err := m.forestOf(b, phrase{words: words, isWords: true})
	if err != nil {
		return nil, err
	}
	var leaf tree.Builder
	leaf.Leaf(strings.Join(want, " "))
	return f.compare(b, leaf.Tree())
}

func (f *forest) compare(b *budget.Budget, want *tree.Tree) (*Comparison, error) {
	m := f.machine
	c := &Comparison{Accepted: f.derives(root)}
	if !c.Accepted || want == nil {
		c.Holds = c.Accepted
		return c, nil
	}
	s := newTreeStore(b)
	goal := m.storeExpected(s, want)
	next, stop := iter.Pull2(f.values(s))
	defer stop()
	nearest, _, ok := next()
	if !ok {
		return nil, b.Err(comparingTask)
	}
	c.Holds, c.Unique = nearest == goal, !f.hasChoice()
	if !c.Holds && !c.Unique {
		c.Holds = f.writes(s, want, goal)
		if err := b.Err(comparingTask); err != nil {
			return nil, err
		}
	}
	if c.Holds {
		return c, nil
	}
	// The verdict stands even if the budget runs out on the way to the best message.
	_, _, another := next()
	if another {
		nearest = cmp.Or(f.nearest(s, goal), nearest)
	} else if b.Spend(0) {
		c.Unique = true
	}
	c.Nearest = m.output(s, nearest)
	c.At, c.Difference = c.Nearest.firstDifference(want, goal)
	return c, nil
}

// storeExpected stores an expected output.
func (m *Transducer) storeExpected(s *treeStore, want *tree.Tree) value {
	switch {
	case !m.writesWords():
		return s.add(want)
	case want.Len() == 1:
		return s.addWords(splitWords(want.Label(tree.Root)))
	}
	return s.leaf(" ") // no path of words ends in this
}

// writes reports whether want, stored as goal, is an output.
func (f *forest) writes(s *treeStore, want *tree.Tree, goal value) bool {
	if f.givesYields {
		return want.Len() == 1 && f.yields(s, splitWords(want.Label(tree.Root)))
	}
	exact := f.restrictTo(s, goal, false)
	return exact != nil && exact.derives(root)
}

// nearest returns the output that gets fewest nodes of goal wrong, or absent if
// it cannot tell.
func (f *forest) nearest(s *treeStore, goal value) value {
	if f.givesYields {
		return absent
	}
	if near := f.restrictTo(s, goal, true); near != nil {
		if values := near.evaluateAll(s); values != nil {
			return values[root]
		}
	}
	return absent
}

// briefWidth is how much of a tree a message shows.
const briefWidth = 60

// firstDifference finds the first place where o is not want, stored as goal.
func (o Output) firstDifference(want *tree.Tree, goal value) (tree.Node, string) {
	if o.words {
		return tree.Root, o.firstDifferenceInWords(want, goal)
	}
	for n := tree.Root; ; {
		label, children := o.store.children(o.value)
		wantLabel, wantChildren := o.store.children(goal)
		if label != wantLabel || len(children) != len(wantChildren) {
			return n, fmt.Sprintf("has %s here, not %s", o.Brief(briefWidth), want.Brief(n, briefWidth))
		}
		i := 0
		n++
		for ; children[i] == wantChildren[i]; i++ {
			n = want.Next(n)
		}
		o.value, goal = children[i], wantChildren[i]
	}
}

func (o Output) firstDifferenceInWords(want *tree.Tree, goal value) string {
	if want.Len() > 1 {
		return "is a string of words, not a tree"
	}
	for position := 1; ; position++ {
		word, rest := o.store.children(o.value)
		wantWord, wantRest := o.store.children(goal)
		switch {
		case word == wantWord:
			o.value, goal = rest[0], wantRest[0]
		case word == endOfWords:
			return fmt.Sprintf("ends before word %d, %s", position, quoteWords(wantWord))
		case wantWord == endOfWords:
			return "goes on with " + o.Brief(briefWidth)
		default:
			return fmt.Sprintf("has %s as word %d, not %s", quoteWords(word), position, quoteWords(wantWord))
		}
	}
}

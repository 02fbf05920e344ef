package transducer

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/internal/costtext"
	"github.com/treespine/treespine/internal/termtext"
	"github.com/treespine/treespine/tree"
	"github.com/treespine/treespine/tree/source"
)

// An Output is a tree that a transducer wrote, or a walking transducer's
// string of words. It shares its equal subtrees, so it may stand for a tree
// too large for any memory. The zero value is no output, and has no text.
type Output struct {
	store *treeStore
	value value
	words bool
	cost  int64
}

// emptyWord is the leaf that a yield leaves out.
const emptyWord = "ε"

// What writing out one node is charged, as text and as a tree.
const (
	textSteps = 4
	treeSteps = 16
)

// IsWords reports whether o is a string of words instead of a tree.
func (o Output) IsWords() bool { return o.words }

// Cost returns the sum of the costs of the rules in the run that gave o. It is
// +Inf if that is too large to count.
func (o Output) Cost() float64 {
	if o.cost >= costtext.Max {
		return math.Inf(1)
	}
	return costtext.Float(o.cost)
}

// chargeForSize pays for writing out every node, before any memory is taken.
func (o Output) chargeForSize(b *budget.Budget, steps int64) error {
	if o.store == nil {
		return errors.New("there is no output")
	}
	size := o.store.size(o.value)
	if b.Spend(int(min(size, saturation/(4*steps)) * steps)) {
		return nil
	}
	return o.tooLarge(b)
}

func (o Output) tooLarge(b *budget.Budget) error {
	const large = 1 << 20
	size := o.store.size(o.value)
	switch {
	case size < large: // the budget went on what came before
		return b.Err(listingTask)
	case o.words:
		return b.Err(fmt.Sprintf("writing out an output of %d words", size-1))
	case size == saturation:
		return b.Err("writing out an output of more than 10^18 nodes")
	}
	return b.Err(fmt.Sprintf("writing out an output of %d nodes", size))
}

// Text returns o as a fixture spells it: a term, or one quoted string.
func (o Output) Text(b *budget.Budget) (string, error) {
	if o.words {
		words, err := o.Yield(b)
		return quoteWords(words), err
	}
	if err := o.chargeForSize(b, textSteps); err != nil {
		return "", err
	}
	text, whole := o.term(func(_, grown int) bool { return b.Spend(grown / 4) })
	if !whole {
		return "", o.tooLarge(b)
	}
	return text, nil
}

// term writes o in term notation. After each label it calls more with the bytes
// so far and those of that label, and stops if told to.
func (o Output) term(more func(length, grown int) bool) (text string, whole bool) {
	var out termtext.Writer
	whole = true
	o.store.walk(o.value, func(label string, leaf bool) bool {
		if leaf {
			out.Leaf(quoteLabel(label))
		} else {
			out.Open(quoteLabel(label))
		}
		whole = more(out.Len(), len(label))
		return whole
	}, out.Close)
	return out.String(), whole
}

// Brief returns the start of Text, cut after width characters.
func (o Output) Brief(width int) string {
	if o.store == nil {
		return ""
	}
	enough := utf8.UTFMax * width
	var text string
	if o.words {
		text = quoteWords(o.yield(func(length, _ int) bool { return length <= enough }))
	} else {
		text, _ = o.term(func(length, _ int) bool { return length <= enough })
	}
	return source.Clip(text, width)
}

// Yield returns the words of o, or its leaves without ε, with spaces between.
func (o Output) Yield(b *budget.Budget) (string, error) {
	if err := o.chargeForSize(b, textSteps); err != nil {
		return "", err
	}
	text := o.yield(func(_, grown int) bool { return b.Spend(grown / 4) })
	if !b.Spend(0) {
		return "", o.tooLarge(b)
	}
	return text, nil
}

// Words returns those of an output that is a string of words, and nil for any other.
func (o Output) Words() (words []string) {
	if !o.words {
		return nil
	}
	o.store.walk(o.value, func(label string, leaf bool) bool {
		if !leaf {
			words = append(words, label)
		}
		return true
	}, func() {})
	return words
}

func (o Output) yield(more func(length, grown int) bool) string {
	var out strings.Builder
	o.store.walk(o.value, func(label string, leaf bool) bool {
		if leaf == o.words || label == emptyWord {
			return true
		}
		if out.Len() > 0 {
			out.WriteByte(' ')
		}
		out.WriteString(label)
		return more(out.Len(), len(label))
	}, func() {})
	return out.String()
}

// quoteWords quotes even a single word, so that all outputs look alike.
func quoteWords(words string) string {
	if s := quoteLabel(words); s != words {
		return s
	}
	return `"` + strings.ReplaceAll(words, `\`, `\\`) + `"`
}

// Tree returns o written out. A string of words becomes one leaf.
func (o Output) Tree(b *budget.Budget) (*tree.Tree, error) {
	var out tree.Builder
	if o.words {
		words, err := o.Yield(b)
		if err != nil {
			return nil, err
		}
		out.Leaf(words)
		return out.Tree(), nil
	}
	if err := o.chargeForSize(b, treeSteps); err != nil {
		return nil, err
	}
	o.store.walk(o.value, func(label string, leaf bool) bool {
		out.Open(label)
		if leaf {
			out.Close()
		}
		return b.Spend(len(label) / 4)
	}, out.Close)
	if !b.Spend(0) {
		return nil, o.tooLarge(b)
	}
	return out.Tree(), nil
}

func (m *Transducer) output(s *treeStore, v value) Output {
	return Output{store: s, value: v, words: m.writesWords()}
}

// quoteLabel writes a label as term notation does.
func quoteLabel(label string) string {
	s, _ := tree.QuoteLabel(label, tree.Term)
	return s
}

package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
)

// stringClasses holds the classes of which a state has the strings. A plain
// terminal matches strings too, so those that one covers need no leaf type.
type stringClasses struct {
	all     []int32 // in order
	covered map[int32]bool
}

func newStringClasses(classes []int32) *stringClasses {
	return &stringClasses{all: sortedSet(classes), covered: map[int32]bool{}}
}

// withStringTest returns a label, which spells some of these classes, as it must
// stand above the children: plain, or marked as a RecordTag to leave out strings.
func (w *writer) withStringTest(label *grammar.Term, classes []int32, children *expr, strings *stringClasses) *grammar.Term {
	if !w.labels.tellsStrings {
		return label
	}
	if label.Op == grammar.Terminal {
		classes = w.labels.classesOf(label)
	}
	nonString := *label
	nonString.Construct = grammar.RecordTag
	isList := grammar.NewNonString(label).Construct == grammar.ListNode
	switch {
	case isList && !isSubset(classes, strings.all):
		return &nonString
	case !children.hasEmptyWord:
		return label
	case !isSubset(classes, strings.all):
		return &nonString
	case len(strings.all) == len(w.labels.samples) && len(classes) < len(strings.all):
		return &nonString // <string> will stand beside it
	}
	for _, class := range classes {
		strings.covered[class] = true
	}
	return label
}

// stringAlternatives returns the leaf types for the strings that are not covered.
func (w *writer) stringAlternatives(strings *stringClasses) []alternative {
	left := slices.DeleteFunc(slices.Clone(strings.all), func(class int32) bool { return strings.covered[class] })
	if len(left) == 0 {
		return nil
	}
	if !w.labels.isLiteral(left[len(left)-1]) {
		left = strings.all // an expression is simpler without exceptions
	}
	var out []alternative
	for _, text := range w.spell(left) {
		out = append(out, alternative{label: grammar.NewString(text), children: w.sequence()})
	}
	return out
}

package binarized

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/labels"
)

// EpsilonText is the label of the leaves that are no words.
const EpsilonText = "ε"

// As in package generate, a regular expression with up to shortList labels stands
// for them all, and any other for the fewLabels shortest.
const (
	shortList = 64
	fewLabels = 3
)

// A LeafKind says whether a leaf is a string.
type LeafKind uint8

// The kinds of leaf.
const (
	EitherLeaf LeafKind = iota // the grammar does not say
	StringLeaf
	NonStringLeaf
)

// A Label is a terminal or a pattern, without its children.
type Label struct {
	Term *grammar.Term // its first use
	Kind LeafKind      // if it labels a leaf

	// Texts are what it stands for above other nodes, where no word decides that.
	Texts []string
	// HasMore is set if it also matches other texts.
	HasMore bool

	matches    func(text string) bool
	isComplete bool // it has no Texts only if none match
	isListed   bool // see listTexts
}

// A labelKey is what terms with the same Label have in common.
type labelKey struct {
	op   grammar.Op
	name string
	kind LeafKind
}

func labelKeyOf(t *grammar.Term) labelKey {
	key := labelKey{op: t.Op, name: t.Name}
	switch {
	case t.Construct == grammar.StringLeaf:
		key.kind = StringLeaf
	case t.TellsStrings():
		key.kind = NonStringLeaf
	}
	return key
}

// newLabel returns the label of a Terminal, a Regexp or Any.
func newLabel(b *budget.Budget, t *grammar.Term) *Label {
	l := &Label{Term: t, Kind: labelKeyOf(t).kind, matches: t.Matcher(), isComplete: true, isListed: true}
	switch t.Op {
	case grammar.Terminal:
		l.Texts = []string{t.Name}
	case grammar.Any:
		l.Texts = []string{"_"}
	default:
		l.Texts, l.isComplete = labels.Compile(t.Name).Samples(b, 2) // one of two is not ε
		l.isListed = len(l.Texts) < 2
	}
	return l
}

// listTexts completes the Texts. That takes long, and most patterns only match words.
func (l *Label) listTexts(b *budget.Budget) {
	if l.isListed {
		return
	}
	l.isListed = true
	l.Texts, l.isComplete = labels.Compile(l.Term.Name).Samples(b, shortList+1)
	if len(l.Texts) > shortList {
		l.Texts = l.Texts[:fewLabels]
		l.HasMore = true
	}
}

// MoreTexts returns the Texts and, if there are others, enough to make count.
func (l *Label) MoreTexts(b *budget.Budget, count int) []string {
	if !l.HasMore || count <= len(l.Texts) {
		return l.Texts
	}
	texts := slices.Clone(l.Texts)
	found, _ := labels.Compile(l.Term.Name).Samples(b, count)
	for _, text := range found {
		if !slices.Contains(l.Texts, text) {
			texts = append(texts, text)
		}
	}
	return texts
}

// mayBeWord reports whether some text other than ε may match.
func (l *Label) mayBeWord() bool {
	return !l.isComplete || slices.ContainsFunc(l.Texts, func(text string) bool { return text != EpsilonText })
}

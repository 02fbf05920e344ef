package sentence

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
)

// maxSingleWords is how many words a message lists one by one.
const maxSingleWords = 6

// A wordClass is a nonterminal that yields only single words, such as a part of speech.
type wordClass struct {
	name  string
	words []string // as showLabel spells them
}

// byClass shortens a long list of words. It names each class all of whose words are in
// the list, the largest first, and then the words that are in none of those.
func byClass(g *grammar.Grammar, listed []string) (names []string) {
	isListed := map[string]bool{}
	for _, word := range listed {
		isListed[word] = true
	}
	if len(isListed) <= maxSingleWords {
		return listed
	}
	isNamed := map[string]bool{}
	for _, class := range wordClasses(g) {
		if len(class.words) < 2 || slices.ContainsFunc(class.words, func(word string) bool { return !isListed[word] }) {
			continue
		}
		names = append(names, "any "+class.name)
		for _, word := range class.words {
			isNamed[word] = true
		}
	}
	return append(names, slices.DeleteFunc(listed, func(word string) bool { return isNamed[word] })...)
}

// wordClasses returns those of a grammar, the largest first.
func wordClasses(g *grammar.Grammar) (classes []*wordClass) {
	byName := map[string]*wordClass{}
	hasPhrases := map[string]bool{}
	for _, r := range g.Rules {
		name := r.Left.Name
		if byName[name] == nil {
			byName[name] = &wordClass{name: name}
			classes = append(classes, byName[name])
		}
		if !byName[name].add(r.Right) {
			hasPhrases[name] = true
		}
	}
	classes = slices.DeleteFunc(classes, func(c *wordClass) bool { return hasPhrases[c.name] })
	slices.SortStableFunc(classes, func(a, b *wordClass) int { return len(b.words) - len(a.words) })
	return classes
}

// add adds the words of a term, and reports whether it yields nothing but single ones.
func (c *wordClass) add(t *grammar.Term) bool {
	isLabel := t.Op == grammar.Terminal || t.Op == grammar.Regexp
	switch {
	case isLabel && len(t.Args) == 0:
		if t.Name != binarized.EpsilonText {
			c.words = append(c.words, showLabel(t))
		}
		return true
	case isLabel && len(t.Args) == 1, t.Op == grammar.Choice, t.Op == grammar.Or:
		return !slices.ContainsFunc(t.Args, func(arg *grammar.Term) bool { return !c.add(arg) })
	}
	return false
}

package train

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
)

// A lexicon has the rules that derive one word, alone or below a row of labels:
// N -> dog, or NN -> "NN"(/.*ing/). A pattern there that no tree uses is a fallback
// for the words that the trees lack.
//
// Words that have not been seen behave like those seen once (Good and Turing). So
// each pattern counts as a part of one more word, which its rules share as they
// share the rare words that it matches. A word that has been seen counts for more,
// so its own rule is the cheaper one.
type lexicon struct {
	*alternatives
	places []*place
	words  container.Interner[string]
	totals []float64 // by word: its uses in all places
}

// A place has the lexical rules of one nonterminal that differ only in the leaf.
type place struct {
	words    []wordRule
	patterns []patternRule
}

type wordRule struct{ rule, word int32 }

type patternRule struct {
	rule int32
	*wordClass
}

// A wordClass is a pattern, in whichever places it stands.
type wordClass struct {
	leaf    *grammar.Term
	matches container.BitSet // of words
	rarity  float64          // the sum over its words in those places
}

const (
	// unseenWord is the most uses that the fallbacks with one pattern have together.
	unseenWord = 0.5
	// coveredShare is what a rare word counts for in a pattern, if a narrower one
	// beside it matches the word too.
	coveredShare = 0.01
)

func newLexicon(a *alternatives, counts []float64) *lexicon {
	l := &lexicon{alternatives: a}
	if a.grammar.Kind != grammar.TreeGrammar && a.grammar.Kind != "" {
		return l // a machine has no patterns
	}
	var above container.Interner[string]
	classes := map[string]*wordClass{}
	for i, r := range a.grammar.Rules {
		key, leaf := lexicalForm(r)
		if leaf == nil {
			continue
		}
		id, isNew := above.Intern(key)
		if isNew {
			l.places = append(l.places, &place{})
		}
		p := l.places[id]
		if leaf.Op != grammar.Terminal {
			if classes[leaf.String()] == nil {
				classes[leaf.String()] = &wordClass{leaf: leaf}
			}
			p.patterns = append(p.patterns, patternRule{int32(i), classes[leaf.String()]})
		} else if counts[i] > 0 {
			p.words = append(p.words, wordRule{int32(i), l.addWord(leaf.Name, counts[i])})
		}
	}
	for _, class := range classes {
		class.matches = container.NewBitSet(l.words.Len())
		fits := class.leaf.Matcher()
		for id, word := range l.words.Keys() {
			if fits(word) {
				class.matches.Add(int32(id))
			}
		}
	}
	return l
}

// lexicalForm returns a key for a rule without its leaf, and that leaf. It is nil
// unless the rule derives one word.
func lexicalForm(r *grammar.Rule) (key string, leaf *grammar.Term) {
	key = r.Left.Name
	t := r.Right
	for ; t.Op == grammar.Terminal && len(t.Args) == 1; t = t.Args[0] {
		key += strconv.Quote(t.Name)
	}
	if len(t.Args) > 0 || t.Op != grammar.Terminal && t.Op != grammar.Regexp && t.Op != grammar.Any {
		return "", nil
	}
	return key, t
}

func (l *lexicon) addWord(word string, uses float64) int32 {
	id, isNew := l.words.Intern(word)
	if isNew {
		l.totals = append(l.totals, 0)
	}
	l.totals[id] += uses
	return id
}

// rarity is 1 for a word seen once, and falls quickly for a word seen more often.
func (l *lexicon) rarity(w wordRule, counts []float64) float64 {
	total := max(l.totals[w.word], 1)
	return counts[w.rule] / (total * total * total)
}

// countUnseenWords gives each fallback its count, and says by rule which they are.
func (l *lexicon) countUnseenWords(used []bool, counts []float64) []bool {
	for _, p := range l.places {
		for _, w := range p.words {
			for _, pattern := range p.matching(w) {
				pattern.rarity += l.rarity(w, counts)
			}
		}
	}
	isFallback := make([]bool, len(counts))
	for _, p := range l.places {
		for _, w := range p.words {
			matching := p.matching(w)
			for _, pattern := range matching {
				if used[pattern.rule] {
					continue
				}
				share := l.rarity(w, counts) / max(pattern.rarity, 1)
				if slices.ContainsFunc(matching, func(other patternRule) bool { return other.rarity < pattern.rarity }) {
					share *= coveredShare
				}
				counts[pattern.rule] += unseenWord * share
				isFallback[pattern.rule] = true
			}
		}
	}
	return isFallback
}

// matching returns the patterns of p that match a word.
func (p *place) matching(w wordRule) (patterns []patternRule) {
	for _, pattern := range p.patterns {
		if pattern.matches.Has(w.word) {
			patterns = append(patterns, pattern)
		}
	}
	return patterns
}

// overshadowing returns the used patterns that are likelier than a word beside
// them which they match.
func (l *lexicon) overshadowing(used []bool, logs []float64) (rules []*grammar.Rule) {
	for _, p := range l.places {
		for _, pattern := range p.patterns {
			isRarer := func(w wordRule) bool { return pattern.matches.Has(w.word) && logs[w.rule] < logs[pattern.rule] }
			if used[pattern.rule] && slices.ContainsFunc(p.words, isRarer) {
				rules = append(rules, l.grammar.Rules[pattern.rule])
			}
		}
	}
	return rules
}

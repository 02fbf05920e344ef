package infer

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The part of speech of an unseen word shows in its shape: how it begins, and how
// it ends. Which endings tell is learned from the rarest words, so it is the same
// method for any language.

// A taggedWord is a word with how often it stands below a label.
type taggedWord struct {
	word  string
	tag   int32
	count int
}

// A wordShape is the class of the first character of some words, and their ending.
type wordShape struct{ start, ending string }

func (s wordShape) expression() string {
	if s.ending == "" {
		return s.start + ".+"
	}
	return s.start + ".*" + regexp.QuoteMeta(s.ending)
}

const (
	// No shape matches ε, which is no word: a parser could put it anywhere.
	anyWord = `[^ε]|..+`
	// longestEnding is in letters.
	longestEnding = 4
	// leastEvidence is what an ending must add to the log-likelihood of the tags.
	leastEvidence = 12
	// fewestRareWords is how many a kind of start needs to be told from any word.
	fewestRareWords = 5
)

// startOf returns the class of a word's first character, or "" if that tells nothing.
func startOf(word []rune) string {
	switch {
	case len(word) < 2:
	case unicode.IsUpper(word[0]):
		return `\p{Lu}`
	case unicode.IsLower(word[0]):
		return `\p{Ll}`
	case unicode.Is(unicode.Lo, word[0]):
		return `\p{Lo}`
	case unicode.IsDigit(word[0]):
		return `\p{Nd}`
	}
	return ""
}

// shapesOf returns those that a word has, from the widest to the narrowest.
func shapesOf(word string) []wordShape {
	letters := []rune(word)
	start := startOf(letters)
	if start == "" {
		return nil
	}
	shapes := []wordShape{{start: start}}
	for from := len(letters) - 1; from >= max(1, len(letters)-longestEnding) && unicode.IsLetter(letters[from]); from-- {
		shapes = append(shapes, wordShape{start, string(letters[from:])})
	}
	return shapes
}

// tagCounts counts rare words by their tag.
type tagCounts map[int32]int

func (c tagCounts) total() (sum int) {
	for _, n := range c {
		sum += n
	}
	return sum
}

// evidence returns how much likelier the tags of c are under their own
// frequencies than under those of a wider shape, less 1 for each frequency.
func (c tagCounts) evidence(wider tagCounts) float64 {
	own := float64(c.total())
	all := float64(wider.total())
	sum := 0.0
	for _, tag := range slices.Sorted(maps.Keys(c)) {
		n := float64(c[tag])
		sum += n*math.Log(n/own*all/float64(wider[tag])) - 1
	}
	return sum
}

// fallbacksFor returns, for each tag, the regular expressions for its unseen
// words: the shapes of its words that were seen once, and last any word.
func fallbacksFor(tagged []taggedWord) map[int32][]string {
	totals := map[string]int{}
	for _, w := range tagged {
		totals[w.word] += w.count
	}
	rare := slices.DeleteFunc(slices.Clone(tagged), func(w taggedWord) bool { return totals[w.word] > 1 })
	tags := map[wordShape]tagCounts{}
	for _, w := range rare {
		for _, s := range shapesOf(w.word) {
			if tags[s] == nil {
				tags[s] = tagCounts{}
			}
			tags[s][w.tag]++
		}
	}
	dropPartialEndings(tags)
	shapes := map[int32][]wordShape{}
	for _, w := range rare {
		s, ok := tellingShape(w.word, tags)
		if ok && !slices.Contains(shapes[w.tag], s) {
			shapes[w.tag] = append(shapes[w.tag], s)
		}
	}
	fallbacks := map[int32][]string{}
	for _, w := range tagged {
		if fallbacks[w.tag] != nil {
			continue
		}
		slices.SortFunc(shapes[w.tag], func(a, b wordShape) int {
			return cmp.Or(strings.Compare(a.start, b.start), cmp.Compare(len(b.ending), len(a.ending)), strings.Compare(a.ending, b.ending))
		})
		for _, s := range shapes[w.tag] {
			fallbacks[w.tag] = append(fallbacks[w.tag], s.expression())
		}
		fallbacks[w.tag] = append(fallbacks[w.tag], anyWord)
	}
	return fallbacks
}

// dropPartialEndings drops an ending such as g, if nine in ten of its words have
// one that is a letter longer.
func dropPartialEndings(tags map[wordShape]tagCounts) {
	var partial []wordShape
	for s, own := range tags {
		_, size := utf8.DecodeRuneInString(s.ending)
		shorter := wordShape{s.start, s.ending[size:]}
		if shorter.ending != "" && 10*own.total() >= 9*tags[shorter].total() {
			partial = append(partial, shorter)
		}
	}
	for _, s := range partial {
		delete(tags, s)
	}
}

// tellingShape returns the narrowest shape of a word that says more about its tag
// than the wider ones.
func tellingShape(word string, tags map[wordShape]tagCounts) (best wordShape, ok bool) {
	shapes := shapesOf(word)
	if len(shapes) == 0 || tags[shapes[0]].total() < fewestRareWords {
		return best, false
	}
	best = shapes[0]
	for _, s := range shapes[1:] {
		if tags[s].evidence(tags[best]) >= leastEvidence {
			best = s
		}
	}
	return best, true
}

package states

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree"
)

// A labelIndex finds the patterns that a label fits.
type labelIndex struct {
	literals map[string][]int32 // the patterns for each terminal name
	regexps  []labelTest
	places   map[string]int // of each expression in regexps
	initials initials
}

// A labelTest is a regular expression and the patterns that begin with it.
type labelTest struct {
	match    func(string) bool
	patterns []int32
}

// indexLabels files the productive patterns under their labels.
func (p *Program) indexLabels() {
	p.tellsStrings = slices.ContainsFunc(p.Patterns, func(pattern Pattern) bool { return pattern.Term.TellsStrings() })
	for _, s := range p.Symbols {
		for _, i := range s.patterns {
			t := p.Patterns[i].Term
			if t.MatchesNonStrings() {
				p.byLabel.add(t, i)
			}
			if p.tellsStrings && t.MatchesStrings() {
				p.byString.add(t, i)
			}
		}
	}
}

func (x *labelIndex) add(t *grammar.Term, pattern int32) {
	if x.literals == nil {
		x.literals = map[string][]int32{}
		x.places = map[string]int{}
	}
	if t.Op == grammar.Terminal {
		x.initials.add(t)
		x.literals[t.Name] = append(x.literals[t.Name], pattern)
		return
	}
	if _, ok := x.places[t.Name]; !ok {
		x.initials.add(t)
		x.places[t.Name] = len(x.regexps)
		x.regexps = append(x.regexps, labelTest{match: t.Matcher()})
	}
	test := &x.regexps[x.places[t.Name]]
	test.patterns = append(test.patterns, pattern)
}

// maxLabels bounds a cache of labels, for corpora with an open vocabulary.
const maxLabels = 1 << 16

// A labelCache holds the prefixes of the labels that have been looked up in an index.
type labelCache struct {
	index  *labelIndex
	all    map[string]labelPrefix
	recent [256]labelPrefix // by a cheaper hash than the map's
	// other is the prefix of every label whose initial is not in the index, once hasOther.
	other    Prefix
	hasOther bool
	dfa      *labelDFA // takes the place of all that for OpenTransient
}

// A labelPrefix is a label with the prefix of a node that has it.
type labelPrefix struct {
	label  string
	prefix Prefix
}

func newLabelCache(index *labelIndex) labelCache {
	return labelCache{index: index, all: map[string]labelPrefix{}}
}

// Open returns the prefix of a node that has that label, is no string, and has
// no children yet.
func (t *Table) Open(label string) Prefix { return t.open(&t.labels, label) }

// OpenString returns the prefix of a string with that text.
func (t *Table) OpenString(text string) Prefix {
	if t.strings == nil {
		return t.Open(text)
	}
	return t.open(t.strings, text)
}

// OpenNode returns the prefix of n before its children.
func (t *Table) OpenNode(tr *tree.Tree, n tree.Node) Prefix {
	if t.strings != nil && tr.IsString(n) {
		return t.open(t.strings, tr.Label(n))
	}
	return t.Open(tr.Label(n))
}

func (t *Table) open(cache *labelCache, label string) Prefix {
	if label == "" {
		return t.lookUpLabel(cache, label).prefix
	}
	if !cache.index.initials[label[0]] {
		if !cache.hasOther {
			cache.other = t.lookUpLabel(cache, label).prefix
			cache.hasOther = !t.Exhausted()
		}
		return cache.other
	}
	slot := &cache.recent[uint8(len(label)*31)+label[0]*7+label[len(label)-1]]
	if slot.label != label {
		found := t.lookUpLabel(cache, label)
		if found.prefix == Stuck {
			return Stuck
		}
		*slot = found
	}
	return slot.prefix
}

func (t *Table) lookUpLabel(cache *labelCache, label string) labelPrefix {
	if found, ok := cache.all[label]; ok {
		return found
	}
	index := cache.index
	patterns := slices.Clip(index.literals[label])
	if len(patterns)+len(index.regexps) == 0 || t.Exhausted() || !t.Charge(len(index.regexps)) {
		return labelPrefix{}
	}
	for _, test := range index.regexps {
		if test.match(label) {
			patterns = append(patterns, test.patterns...)
		}
	}
	if len(cache.all) >= maxLabels+len(index.literals) {
		clear(cache.all)
	}
	found := labelPrefix{strings.Clone(label), t.openPatterns(patterns)} // the label may be part of a large text
	cache.all[found.label] = found
	return found
}

func (t *Table) openPatterns(patterns []int32) Prefix {
	t.list = t.list[:0]
	t.clearMarks()
	for _, p := range patterns {
		t.addThreads(t.Patterns[p].entry, noState)
	}
	return t.prefix(t.list)
}

package states

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
)

// A labelDFA finds the prefix of a label by reading its characters. It is the
// product of a trie of the grammar's words and its regular expressions, built as
// far as labels have needed it. Unlike a cache of labels, it does not grow with
// the numbers and strings of a document, and most of those it need not read to
// their end.
type labelDFA struct {
	index *labelIndex
	// words are the terminals and the bounds of the ranges of keys, sorted.
	words       []string
	ranges      []rangeTest
	expressions expressionSet
	always      []int32 // the patterns that every label fits

	states []labelState
	byKey  map[string]labelMove // the states that are outside the trie
	// rows has for each state its moves on ASCII, and then on the end of the label.
	rows  []labelMove
	wide  map[wideStep]labelMove // the moves beyond ASCII
	start labelMove
}

// A rangeTest is a range of keys and the patterns that begin with it.
type rangeTest struct {
	keys     grammar.KeyRange
	patterns []int32
}

// A labelState stands for some starts of labels, which no pattern tells apart.
type labelState struct {
	sample  string // one of them, up to where it leaves the trie
	inTrie  bool   // it is the start of a word
	threads expressionThreads
}

// A labelMove is where a character leads. It is 0 if that is not known yet, the
// offset of a state's row if positive, and else the complement of the prefix that
// the label has whatever follows.
type labelMove int32

type wideStep struct {
	from labelMove
	on   rune
}

const (
	endOfLabel = utf8.RuneSelf
	rowSize    = endOfLabel + 1

	// Past these bounds, which are about 2 MB each, the automaton stops growing.
	maxLabelStates = 1 << 12
	maxWideSteps   = 1 << 16
	// maxCachedLabel is the size of the longest label that a cache then keeps.
	maxCachedLabel = 64
)

// OpenTransient is Open or OpenString for a label that may never come again, and
// whose memory may be overwritten afterwards.
func (t *Table) OpenTransient(label string, isString bool) Prefix {
	cache := t.cacheFor(isString)
	if d := cache.dfa; d != nil {
		move := d.start
		for i := 0; i < len(label) && move > 0; i++ {
			if label[i] >= utf8.RuneSelf {
				return t.openSlowly(cache, label)
			}
			move = d.rows[int(move)+int(label[i])]
		}
		if move > 0 {
			move = d.rows[move+endOfLabel]
		}
		if move < 0 {
			return Prefix(^move)
		}
	}
	return t.openSlowly(cache, label)
}

// OpenName is OpenTransient for a label that is no string, and that the caller will
// not soon ask for again. A terminal then need not add a state for each character.
func (t *Table) OpenName(label string) Prefix {
	if _, isTerminal := t.byLabel.literals[label]; isTerminal {
		return t.openUncached(&t.byLabel, label)
	}
	return t.OpenTransient(label, false)
}

// OpenStringStart returns the prefix of the strings that start so, if it can tell
// that they all have the same.
func (t *Table) OpenStringStart(start string) (Prefix, bool) {
	move := t.dfaOf(t.cacheFor(true)).read(t, start)
	return Prefix(^move), move < 0
}

func (t *Table) cacheFor(isString bool) *labelCache {
	if isString && t.strings != nil {
		return t.strings
	}
	return &t.labels
}

// openSlowly is OpenTransient for a label that needs a new move, or one beyond ASCII.
func (t *Table) openSlowly(cache *labelCache, label string) Prefix {
	d := t.dfaOf(cache)
	move := d.read(t, label)
	switch {
	case move < 0:
		return Prefix(^move)
	case move > 0:
		return d.end(t, move)
	case len(label) <= maxCachedLabel:
		return t.open(cache, label)
	}
	return t.openUncached(cache.index, label)
}

func (t *Table) openUncached(index *labelIndex, label string) Prefix {
	patterns := slices.Clone(index.literals[label])
	for _, test := range index.regexps {
		if test.match(label) {
			patterns = append(patterns, test.patterns...)
		}
	}
	return t.openPatterns(patterns)
}

func (t *Table) dfaOf(cache *labelCache) *labelDFA {
	if cache.dfa == nil {
		cache.dfa = newLabelDFA(t, cache.index)
	}
	return cache.dfa
}

func newLabelDFA(t *Table, index *labelIndex) *labelDFA {
	d := &labelDFA{
		index:  index,
		words:  slices.Collect(maps.Keys(index.literals)),
		states: make([]labelState, 1), // so that no row has the offset 0
		rows:   make([]labelMove, rowSize),
		byKey:  map[string]labelMove{},
		wide:   map[wideStep]labelMove{},
	}
	for _, test := range index.regexps {
		term := t.Patterns[test.patterns[0]].Term
		keys, isRange := term.OtherKeys()
		switch {
		case fitsEveryLabel(term):
			d.always = append(d.always, test.patterns...)
		case isRange:
			d.ranges = append(d.ranges, rangeTest{keys, test.patterns})
			d.words = append(d.words, keys.Low, keys.High)
		default:
			d.expressions.add(term.Name, test.patterns)
		}
	}
	slices.Sort(d.words)
	d.start = d.moveTo(t, labelState{inTrie: d.startsWord(""), threads: d.expressions.start()})
	return d
}

// read returns where a text leads, or 0 if the automaton cannot follow it.
func (d *labelDFA) read(t *Table, text string) labelMove {
	move := d.start
	for text != "" && move > 0 {
		r, size := utf8.DecodeRuneInString(text)
		text = text[size:]
		switch {
		case r < utf8.RuneSelf:
			at := int(move) + int(r)
			if d.rows[at] == 0 {
				next := d.step(t, move, r)
				d.rows[at] = next
			}
			move = d.rows[at]
		case size == 1:
			return 0 // it is not UTF-8
		default:
			move = d.wideMove(t, wideStep{move, r})
		}
	}
	return move
}

func (d *labelDFA) wideMove(t *Table, step wideStep) labelMove {
	move, ok := d.wide[step]
	if !ok && len(d.wide) < maxWideSteps {
		move = d.step(t, step.from, step.on)
		d.wide[step] = move
	}
	return move
}

// step computes a move, or returns 0 if the automaton is full.
func (d *labelDFA) step(t *Table, from labelMove, r rune) labelMove {
	if len(d.states) >= maxLabelStates {
		return 0
	}
	next := d.states[from/rowSize]
	next.threads = d.expressions.step(next.threads, r)
	t.Charge(len(next.threads.at))
	if next.inTrie {
		next.sample += string(r)
		next.inTrie = d.startsWord(next.sample)
	}
	return d.moveTo(t, next)
}

func (d *labelDFA) startsWord(start string) bool {
	i, _ := slices.BinarySearch(d.words, start)
	return i < len(d.words) && strings.HasPrefix(d.words[i], start)
}

// moveTo returns the move that leads to a state.
func (d *labelDFA) moveTo(t *Table, s labelState) labelMove {
	if s.inTrie {
		return d.add(s)
	}
	// Outside the trie, what follows cannot take a label across the bound of a range.
	patterns := d.patternsOf(s)
	if len(s.threads.at) == 0 {
		return ^labelMove(t.openPatterns(patterns))
	}
	key := binary.AppendUvarint(nil, uint64(len(patterns)))
	for _, pattern := range patterns {
		key = binary.AppendUvarint(key, uint64(pattern))
	}
	key = s.threads.appendKey(key)
	if d.byKey[string(key)] == 0 {
		d.byKey[string(key)] = d.add(s)
	}
	return d.byKey[string(key)]
}

func (d *labelDFA) add(s labelState) labelMove {
	row := len(d.rows)
	d.states = append(d.states, s)
	d.rows = container.Grow(d.rows, rowSize)[:row+rowSize]
	return labelMove(row)
}

// end returns the prefix of the labels that end in a state.
func (d *labelDFA) end(t *Table, row labelMove) Prefix {
	move := &d.rows[row+endOfLabel]
	if *move == 0 {
		*move = ^labelMove(t.openPatterns(d.patternsOf(d.states[row/rowSize])))
	}
	return Prefix(^*move)
}

// patternsOf returns the patterns that a label fits if it ends in a state.
func (d *labelDFA) patternsOf(s labelState) []int32 {
	patterns := slices.Concat(d.always, d.expressions.matched(s.threads))
	if s.inTrie {
		patterns = append(patterns, d.index.literals[s.sample]...)
	}
	for _, test := range d.ranges {
		if test.keys.Contains(s.sample) {
			patterns = append(patterns, test.patterns...)
		}
	}
	return patterns
}

// Package outliers finds likely mistakes in a corpus with no grammar at all, as
// the things that are rare where something much like them is common.
//
// Start at [Counts]. Add counts the facts of each tree in one pass (count.go),
// and Rank scores the rare ones (spelling.go, usage.go). A score is roughly the
// logarithm of the odds of a mistake, so that all kinds can share one list.
package outliers

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/treespine/treespine/internal/invisible"
	"github.com/treespine/treespine/tree/source"
)

// A Place is where a node is written. The caller numbers the files.
type Place struct {
	File int
	Span source.Span
}

// An Outlier is one likely mistake.
type Outlier struct {
	Place
	Why string
	// Label is set if it may be mistyped, and IsSlip if it almost surely is.
	Label  string
	IsSlip bool

	score float64
	// cause, if set, is shared by the outliers that are listed once for a file.
	cause string
}

// mostRare is how often something can occur and still be suspected.
const mostRare = 8

// A tally counts how often one thing occurs, and keeps its places for as long as
// it is rare.
type tally struct {
	count  int
	places []Place
}

func (t *tally) add(at Place) {
	t.count++
	if t.isRare() {
		t.places = append(t.places, at)
	} else {
		t.places = nil
	}
}

func (t *tally) isRare() bool { return t.count <= mostRare }

// A distribution counts what one thing occurs with: the tags of a word, say.
type distribution struct {
	total int
	of    map[string]*tally
}

// A table has a distribution for each thing.
type table[K comparable] map[K]*distribution

// add counts a value. The strings of the key must not be parts of a tree's text.
func (t table[K]) add(key K, value string, at Place) {
	d := t[key]
	if d == nil {
		d = &distribution{of: map[string]*tally{}}
		t[key] = d
	}
	if d.of[value] == nil {
		d.of[value] = &tally{}
	}
	d.total++
	d.of[value].add(at)
}

// count returns how often a value occurs. A nil distribution has none.
func (d *distribution) count(value string) int {
	if d == nil || d.of[value] == nil {
		return 0
	}
	return d.of[value].count
}

// commonest returns the value that occurs most, and how often.
func (d *distribution) commonest() (value string, count int) {
	for v, t := range d.of {
		if t.count > count || t.count == count && v < value {
			value = v
			count = t.count
		}
	}
	return value, count
}

// singletons returns how many values occur once. Their share of the total is the
// chance that the next value is a new one (Good and Turing).
func (d *distribution) singletons() (n int) {
	for _, t := range d.of {
		if t.count == 1 {
			n++
		}
	}
	return n
}

// A ranking keeps the best reason for each place.
type ranking map[Place]Outlier

func (r ranking) add(t *tally, o Outlier) {
	for _, at := range t.places {
		o.Place = at
		known, isKnown := r[at]
		if !isKnown || o.score > known.score || o.score == known.score && o.Why < known.Why {
			r[at] = o
		}
	}
}

// Rank returns the likely mistakes, the likeliest first.
func (c *Counts) Rank() []Outlier {
	r := ranking{}
	c.rankSpellings(r)
	c.rankParents(r)
	c.rankTags(r)
	c.rankTypes(r)
	c.rankMissingMembers(r)
	return r.sorted()
}

// Slips returns the labels that are almost surely mistyped, the likeliest first.
func (c *Counts) Slips() []Outlier {
	r := ranking{}
	c.rankSpellings(r)
	return slices.DeleteFunc(r.sorted(), func(o Outlier) bool { return !o.IsSlip })
}

func (r ranking) sorted() []Outlier {
	all := slices.SortedFunc(maps.Values(r), func(a, b Outlier) int {
		return cmp.Or(cmp.Compare(b.score, a.score), a.File-b.File, a.Span.Start-b.Span.Start, a.Span.End-b.Span.End)
	})
	listed := map[Outlier]bool{}
	return slices.DeleteFunc(all, func(o Outlier) bool {
		key := Outlier{Place: Place{File: o.File}, cause: o.cause}
		isRepeat := o.cause != "" && listed[key]
		listed[key] = true
		return isRepeat
	})
}

// times returns "once", "twice" or "4,210 times".
func times(n int) string {
	switch n {
	case 1:
		return "once"
	case 2:
		return "twice"
	}
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits + " times"
}

// show returns a label for a message, in quotes unless it is one plain word.
func show(label string) string {
	first := strings.IndexFunc(label, isAlphanumeric)
	if first < 0 || strings.ContainsAny(label, " \t\n\r\",;") {
		return quote(label)
	}
	return invisible.Escape(source.Clip(label, longestShown))
}

const longestShown = 60

func quote(text string) string {
	return invisible.Escape(strconv.Quote(source.Clip(text, longestShown)))
}

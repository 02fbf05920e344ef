package infer

import (
	"regexp"

	"github.com/treespine/treespine/internal/lazyregexp"
	"github.com/treespine/treespine/tree"
)

// A pattern describes an open vocabulary.
type pattern struct {
	name, expression string
	whole            func() *regexp.Regexp
}

func newPattern(name, expression string) *pattern {
	return &pattern{name, expression, lazyregexp.New(`^(?:` + expression + `)$`)}
}

var (
	booleans    = newPattern("Boolean", `true|false`)
	numbers     = newPattern("Number", `-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?`)
	dates       = newPattern("Date", `[0-9]{4}-[0-9]{2}-[0-9]{2}`)
	identifiers = newPattern("Name", `[\pL_$][\pL\pM\pN_$]*`)
	symbols     = newPattern("Symbol", `[\pP\pS]+`)
	words       = newPattern("Word", `\S+`)
	texts       = newPattern("Text", `(?s).*`)
)

// A vocabulary counts the leaves that stand in one place.
type vocabulary map[string]int

// counts returns how many leaves there are, and how many occur only once. Their
// ratio estimates the chance that the next leaf is new (Good and Turing).
func (v vocabulary) counts() (total, once int) {
	for _, n := range v {
		total += n
		if n == 1 {
			once++
		}
	}
	return total, once
}

func (v vocabulary) fits(p *pattern) bool {
	for label := range v {
		if !p.whole().MatchString(label) {
			return false
		}
	}
	return true
}

const (
	// mostListed is the longest vocabulary that is still pleasant to read.
	mostListed = 24
	// fewestForPattern is how many words must fit a pattern for it to be no accident.
	fewestForPattern = 8
	// fewestOpen is how many of a term's leaves it takes to suspect that they
	// are data, and not constants.
	fewestOpen = 4
)

// isClosed reports whether v is short and looks complete: every word occurs more
// than once, and on average so many times.
func (v vocabulary) isClosed(repeats int) bool {
	total, once := v.counts()
	return len(v) <= mostListed && once == 0 && total >= repeats*len(v)
}

// generalize returns the pattern for v, or nil if its words stay listed.
func (v vocabulary) generalize(s style) *pattern {
	total, once := v.counts()
	switch {
	case s == treebank && v.isClosed(30):
		// One new word rejects a whole sentence, so this takes more evidence.
		return nil
	case s == treebank && v.fits(words):
		return words
	case s != terms && v.fits(booleans):
		return booleans
	case v.fits(numbers) && (s != terms || len(v) > 2):
		return numbers
	case v.isClosed(5):
		return nil
	case s == terms && (len(v) < fewestOpen || len(v) <= mostListed && 4*once < total):
		return nil
	case v.fits(dates):
		return dates
	case s != terms && len(v) < fewestForPattern:
		return texts
	case v.fits(identifiers):
		return identifiers
	case v.fits(symbols):
		return symbols
	}
	return texts
}

// A place is where the leaves of one vocabulary stand.
type place struct {
	parent   *sort
	position int  // if the parent always has the same rank
	isNumber bool // numbers are kept apart from other leaves
}

func placeOf(e example, parent *sort, position int, label string) place {
	p := place{parent: parent}
	if e.style == terms && parent.rank != varying && parent.nodes > 2 {
		p.position = position
	}
	p.isNumber = e.style == terms && numbers.whole().MatchString(label)
	return p
}

// eachWord visits the leaves that have no sort yet.
func (c *corpus) eachWord(visit func(e example, n tree.Node, at place)) {
	for _, e := range c.examples {
		for n := tree.Root; int(n) < e.Len() && c.budget.Spend(1); n++ {
			position := 0
			for child := range e.Children(n) {
				if e.sorts[child] == nil {
					visit(e, child, placeOf(e, e.sorts[n], position, e.Label(child)))
				}
				position++
			}
		}
	}
}

// sortWords gives each word the sort of its pattern, or a sort of its own.
func (c *corpus) sortWords() {
	vocabularies := map[place]vocabulary{}
	c.eachWord(func(e example, n tree.Node, at place) {
		if vocabularies[at] == nil {
			vocabularies[at] = vocabulary{}
		}
		vocabularies[at][e.Label(n)]++
	})
	patterns := map[place]*pattern{}
	for at, v := range vocabularies {
		if !c.budget.Spend(len(v)) {
			return
		}
		patterns[at] = v.generalize(at.parent.style)
	}
	c.eachWord(func(e example, n tree.Node, at place) {
		key := sortKey{role: word, label: e.Label(n)}
		if p := patterns[at]; p != nil {
			key = sortKey{role: openWord, label: p.name}
		}
		e.sorts[n] = c.sort(key, e.style)
		e.sorts[n].pattern = patterns[at]
	})
}

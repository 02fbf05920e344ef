package grammar

import (
	"cmp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// A Namer makes names that clash with nothing in a grammar, nor with each other.
type Namer struct {
	taken map[string]bool
	last  map[string]int // the last number put after each base
}

// NewNamer returns a Namer that avoids every name in the grammars.
func NewNamer(grammars ...*Grammar) *Namer {
	n := &Namer{taken: map[string]bool{}, last: map[string]int{}}
	for _, g := range grammars {
		for t := range g.Names() {
			n.taken[t.Name] = true
		}
		for _, s := range g.Terminals {
			n.taken[s.Name] = true
		}
	}
	return n
}

// Fresh returns base itself if that is legal and free, and otherwise a name
// like it: A2 for A, q1_2 for q1, a_b for "a b". It is never a machine's variable.
func (n *Namer) Fresh(base string) string {
	base = norm.NFC.String(base)
	if !IsName(base) {
		runs := strings.FieldsFunc(base, func(r rune) bool { return !isNameRune(r) || r == '_' })
		base = cmp.Or(strings.Join(runs, "_"), "N")
	}
	name := base
	stem := base
	if isDigit(rune(base[len(base)-1])) || base == "x" {
		stem += "_"
	}
	for n.taken[name] || IsVariable(name) {
		n.last[base] = max(n.last[base], 1) + 1
		name = stem + strconv.Itoa(n.last[base])
	}
	n.taken[name] = true
	return name
}

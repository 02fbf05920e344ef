package normal

import (
	"encoding/binary"
	"slices"

	"github.com/treespine/treespine/grammar"
)

// A symbol is a nonterminal of the grammar under conversion.
type symbol struct {
	id       int32  // its place among the converter's symbols
	name     string // of a helper, what its name will be derived from
	helper   bool
	numbered bool // its name gets a number, to tell it from the nonterminal it serves
	monadic  bool
	ref      *grammar.Term // stands for it among a letter's children
	rules    []rule

	// constant derives the trees that a monadic symbol makes when it drops its
	// argument. It is nil if the symbol never does.
	constant *symbol
}

func ids(symbols []*symbol) []int32 {
	list := make([]int32, len(symbols))
	for i, s := range symbols {
		list[i] = s.id
	}
	return list
}

// A letter is a terminal whose children are nonterminals without parameters,
// groups of them, and at most one hole, where the spine goes on.
type letter struct {
	id    int
	term  *grammar.Term
	sides []*symbol
}

// hole marks the child of a letter in which the spine goes on.
var hole = grammar.NewTerm(grammar.Parameter, "x")

// A word is a right side read along its spine: perhaps a letter, and then
// nonterminals, each applied to the next. The word of a monadic symbol goes on
// in its parameter. Any other ends in a symbol that is not monadic, or is just
// a letter without a hole.
type word struct {
	letter *letter
	chain  []*symbol
}

func (w word) isEmpty() bool { return w.letter == nil && len(w.chain) == 0 }
func (w word) isUnit() bool  { return w.letter == nil && len(w.chain) == 1 }

// then returns w followed by more symbols.
func (w word) then(chain ...*symbol) word { return word{w.letter, slices.Concat(w.chain, chain)} }

func (w word) key() string {
	key := []byte{0}
	if w.letter != nil {
		key = binary.AppendUvarint(nil, uint64(w.letter.id+1))
	}
	for _, s := range w.chain {
		key = binary.AppendUvarint(key, uint64(s.id))
	}
	return string(key)
}

// symbols returns every symbol that w mentions.
func (w word) symbols() []*symbol {
	if w.letter == nil {
		return w.chain
	}
	return slices.Concat(w.letter.sides, w.chain)
}

// A rule is a word that a symbol derives, and the rule of the input that it
// comes from.
type rule struct {
	word
	source    *grammar.Rule
	cost      float64
	unchanged bool // it is source itself, which has the form already
}

// with returns a rule of the same source and cost with another right side.
func (r rule) with(w word) rule { return rule{word: w, source: r.source, cost: r.cost} }

// plus returns r with the cost of the rules that were folded into it.
func (r rule) plus(cost float64) rule {
	r.cost += cost
	return r
}

// defaultCost is what a rule for w costs without @cost.
func (w word) defaultCost() float64 {
	if w.letter == nil {
		return 0
	}
	return 1
}

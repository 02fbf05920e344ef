package normal

import (
	"encoding/binary"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A symbol is a nonterminal of the grammar under conversion.
type symbol struct {
	id       int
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

type rule struct {
	word
	source *grammar.Rule
	cost   float64
	intact bool // it is source itself, which has the form already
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

// A standInKey tells helpers apart. The parts of a rule with @cost are free, so
// they share no helper for a terminal with those of other rules.
type standInKey struct {
	word string
	cost float64
}

// A converter holds a grammar on its way to a normal form.
type converter struct {
	budget *budget.Budget
	input  *grammar.Grammar
	form   grammar.Property

	symbols []*symbol
	starts  []*symbol
	named   map[string]*symbol
	byRef   map[*grammar.Term]*symbol
	letters map[string]*letter
	// standIns has the symbols that derive just one word.
	standIns map[standInKey]*symbol
}

// ruleSteps pays for the time and memory of one rule, up to printing it.
const ruleSteps = 100

func (c *converter) newSymbol(name string, monadic bool) *symbol {
	s := &symbol{id: len(c.symbols), name: name, helper: true, monadic: monadic, ref: grammar.NewTerm(grammar.Nonterminal, name)}
	c.symbols = append(c.symbols, s)
	c.byRef[s.ref] = s
	return s
}

// nonterminal returns the symbol for one of the user's nonterminals.
func (c *converter) nonterminal(t *grammar.Term) *symbol {
	s := c.named[t.Name]
	if s == nil {
		s = c.newSymbol(t.Name, len(t.Args) > 0)
		s.helper = false
		c.named[t.Name] = s
	}
	return s
}

func (c *converter) constantOf(s *symbol) *symbol {
	if s.constant == nil {
		s.constant = c.newSymbol(s.name+"_const", false)
	}
	return s.constant
}

// letter returns the one letter with the label of t and the given children.
func (c *converter) letter(t *grammar.Term, children []*grammar.Term) *letter {
	l := &letter{id: len(c.letters), term: &grammar.Term{Op: t.Op, Name: t.Name, Quoted: t.Quoted, Args: children}}
	var key []byte
	for part := range l.term.All() {
		key = binary.AppendUvarint(append(key, byte(part.Op)), uint64(len(part.Args)))
		if s := c.byRef[part]; s != nil {
			key = binary.AppendUvarint(key, uint64(s.id))
			l.sides = append(l.sides, s)
		}
	}
	c.budget.Spend(10 * len(key))
	key = append(key, t.Name...)
	if known := c.letters[string(key)]; known != nil {
		return known
	}
	c.letters[string(key)] = l
	return l
}

// spend pays for a new rule, and reports whether the work may go on.
func (c *converter) spend(w word) bool {
	size := len(w.chain)
	if w.letter != nil {
		size += len(w.letter.sides)
	}
	return c.budget.Spend(ruleSteps + 20*size)
}

// add gives s a rule, unless the budget has run out.
func (c *converter) add(s *symbol, r rule) {
	if c.spend(r.word) {
		s.rules = append(s.rules, r)
	}
}

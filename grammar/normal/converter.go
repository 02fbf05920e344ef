package normal

import (
	"encoding/binary"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A helperKey tells helpers apart. The parts of a rule with @cost are free, so
// they share no helper for a terminal with those of other rules.
type helperKey struct {
	word string
	cost float64
}

// A converter holds a grammar on its way to a normal form.
type converter struct {
	budget *budget.Budget
	input  *grammar.Grammar
	form   grammar.Property

	symbols  []*symbol
	starts   []*symbol
	named    map[string]*symbol
	byRef    map[*grammar.Term]*symbol
	letters  map[string]*letter
	children map[*grammar.Term]*child // what each child or group was reduced to
	// helpers has the symbols that derive just one word.
	helpers map[helperKey]*symbol
}

// ruleSteps pays for the time and memory of one rule, up to printing it.
const ruleSteps = 100

func (c *converter) newSymbol(name string, monadic bool) *symbol {
	s := &symbol{
		id:      int32(len(c.symbols)),
		name:    name,
		helper:  true,
		monadic: monadic,
		ref:     grammar.NewTerm(grammar.Nonterminal, name),
	}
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
	l := &letter{id: len(c.letters), term: withChildren(t, children)}
	var key []byte
	for part := range l.term.All() {
		key = binary.AppendUvarint(append(key, byte(part.Op), byte(part.Construct)), uint64(len(part.Args)))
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

// withChildren returns a terminal that tests a node as t does, above other
// children. It is a plain one unless it has to tell strings from other leaves.
func withChildren(t *grammar.Term, children []*grammar.Term) *grammar.Term {
	changed := &grammar.Term{Op: t.Op, Name: t.Name, Quoted: t.Quoted, Construct: t.Construct, Args: children}
	if !changed.TellsStrings() && t.Construct != grammar.ListNode {
		changed.Construct = grammar.Plain
	}
	return changed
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

// reach returns the symbols that can be reached from the start symbols, in the
// order found. It asks for the rules of each just once, so a step can make
// them only for the symbols that turn out to be needed.
// Package hypergraph would need all the rules beforehand.
func (c *converter) reach(rulesOf func(*symbol) []rule) []*symbol {
	var found []*symbol
	seen := map[*symbol]bool{}
	visit := func(symbols []*symbol) {
		for _, s := range symbols {
			if !seen[s] {
				seen[s] = true
				found = append(found, s)
			}
		}
	}
	visit(c.starts)
	for i := 0; i < len(found); i++ {
		for _, r := range rulesOf(found[i]) {
			visit(r.symbols())
		}
	}
	return found
}

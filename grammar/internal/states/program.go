// Package states is the state engine. It recognizes linear monadic grammars by
// giving each node a state that depends on its subtree alone: the rank-0
// symbols that derive the subtree, and the spines still open, as Earley items
// read from the leaf up. docs/architecture.md has the reasoning.
//
// Start at Compile, which turns a grammar into a Program. A Table then builds
// the automaton of a Program as trees need it: Open, AddChild and Close give
// one node its state, and Run does so for a tree. The rest starts from those
// states: ReadBack finds a derivation, Locate finds where a rejected tree
// fails, and sets.go has the states that stand for many subtrees at once.
// For ambiguous spines, prune.go keeps states small, and an OriginChart does
// without them.
package states

import (
	"sync"

	"github.com/treespine/treespine/grammar"
)

// A Sym is a nonterminal of the internal normal form. One of rank 0 derives
// trees. One of rank 1 derives contexts, which are trees with one hole.
type Sym = int32

const (
	// identity derives only the bare hole. No item awaits it.
	identity Sym = iota
	// Any derives every tree.
	Any
	// noSym is the empty language, and the missing half of a unit rule.
	noSym Sym = -1
)

// A Symbol describes a Sym.
type Symbol struct {
	Name    string // of the user's nonterminal, or empty
	Context bool   // it has rank 1

	productive       bool    // it derives something besides the bare hole
	emptyRule        *rule   // a rule by which it derives the bare hole
	emptyIsAmbiguous bool    // and there is another
	readFirstBy      []*rule // the productive rules that read it first
	rules            []*rule // the productive rules that have it on the left
	patterns         []int32 // the productive patterns that have it on the left
	gate             *gate   // that decides it, if it stands for an operator
	operandOf        []*gate // the conjunctions that need it
}

// A rule is left -> upper(lower), or left -> lower.
type rule struct {
	left, lower, upper   Sym
	lowerTerm, upperTerm *grammar.Term // what the user wrote for each
	source               *grammar.Rule // set if this begins the user's rule

	// What is read, from the leaf up. It is lower and upper, less the one
	// that this copy of the rule takes to be the bare hole.
	first, second Sym
	skipsLower    bool
}

// A Pattern is a rule whose right side is one terminal above a regular
// expression of children. If Left has rank 1, one child is the hole.
type Pattern struct {
	Left Sym
	Term *grammar.Term // a Terminal or a Regexp
	Rule *grammar.Rule // that holds Term

	beginsRule  bool // Term is the whole right side of Rule
	entry       int32
	accept, end int32 // the range of its instructions
}

// An opcode says what an instruction does.
type opcode uint8

const (
	opAccept opcode = iota // the children may end here
	opChild                // consume a child that sym derives
	opHole                 // consume the child in which the spine goes on
	opFork                 // go on at both next and alt
	opFail                 // stands for a child that nothing matches
)

// An instruction is a state of a childnfa.NFA, with its child compiled to a symbol.
type instruction struct {
	op        opcode
	sym       Sym
	next, alt int32
	pattern   int32         // that it belongs to
	term      *grammar.Term // the child as the user wrote it
}

// A Program is a grammar in the internal normal form. Goroutines may share it.
type Program struct {
	Symbols  []Symbol
	Patterns []Pattern

	instructions []instruction
	rules        []*rule
	gates        []*gate
	negations    []*gate // none depends on a later one
	starts       []Sym
	named        map[string]Sym // the user's nonterminals of rank 0

	// The patterns that can match a node, by its label. Strings have an index of
	// their own only if some pattern tells them from other leaves.
	byLabel, byString labelIndex
	tellsStrings      bool

	examplesOnce sync.Once
	examples     *examples
}

// Goals returns the symbol named start, or the start symbols if start is empty.
func (p *Program) Goals(start string) []Sym {
	if start == "" {
		return p.starts
	}
	if s, ok := p.named[start]; ok {
		return []Sym{s}
	}
	return nil
}

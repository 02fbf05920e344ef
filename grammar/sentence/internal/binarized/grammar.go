// Package binarized is the form of a tree grammar that sentences are parsed with.
//
// A symbol derives rows of one or more trees, and a rule joins at most two rows.
// Patterns of children, nested terminals and costs are all spelt out in such rules,
// so a chart needs to know nothing of them. Start at [Compile].
package binarized

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/hypergraph"
	"github.com/treespine/treespine/internal/container"
)

// A Symbol is a nonterminal, or a part of a right side. Symbols are numbered from 0.
type Symbol = int32

// An Op says what a rule derives.
type Op uint8

// The kinds of rule.
const (
	Word      Op = iota // a leaf whose Label matches a word; its head has no other rule
	Epsilon             // the leaf ε
	Unit                // what Left derives
	Node                // a node with Label above what Left derives
	Concat              // what Left derives, and then what Right does
	Parameter           // the argument number Index
	Call                // what Left derives from Arguments[Index]
	Apply               // what Left derives, with what Right derives as its one argument
)

// A Rule is one way for its Head to derive a row of trees.
type Rule struct {
	Op                Op
	Head, Left, Right Symbol
	Index             int32
	Label             *Label
	Weight            Weight // zero in a Concat
}

// Arity returns how many of Left and Right the rule uses.
func (r *Rule) Arity() int {
	switch r.Op {
	case Unit, Node, Call:
		return 1
	case Concat, Apply:
		return 2
	}
	return 0
}

// Operands returns those of Left and Right that the rule uses.
func (r *Rule) Operands() []Symbol { return []Symbol{r.Left, r.Right}[:r.Arity()] }

// A Grammar is a list of rules. It is not changed once it is made.
type Grammar struct {
	Root      Symbol
	Rules     []Rule
	Arguments [][]Symbol // of the calls
	// HasParameter says of each symbol whether what it derives depends on arguments.
	HasParameter []bool

	graph  *hypergraph.Graph // an edge for each rule, from its head to its operands
	byHead hypergraph.Index
}

// Symbols returns the number of symbols.
func (g *Grammar) Symbols() int { return len(g.HasParameter) }

// RulesOf returns the numbers of the rules with that head, in order.
func (g *Grammar) RulesOf(head Symbol) []int32 { return g.byHead.Of(head) }

// IsWord reports whether s derives nothing but a leaf that is a word.
func (g *Grammar) IsWord(s Symbol) bool {
	rules := g.RulesOf(s)
	return len(rules) == 1 && g.Rules[rules[0]].Op == Word
}

// Has reports whether some rule is of that kind.
func (g *Grammar) Has(op Op) bool {
	for i := range g.Rules {
		if g.Rules[i].Op == op {
			return true
		}
	}
	return false
}

func (g *Grammar) addSymbol(hasParameter bool) Symbol {
	g.HasParameter = append(g.HasParameter, hasParameter)
	return Symbol(len(g.HasParameter) - 1)
}

// index finishes a grammar, once all its rules are there.
func (g *Grammar) index() {
	g.graph = hypergraph.New(g.Symbols())
	for i := range g.Rules {
		g.graph.AddEdge(g.Rules[i].Head, g.Rules[i].Operands()...)
	}
	g.byHead = g.graph.ByHead()
}

// An Input is a sentence as a chart reads it.
type Input struct {
	// Symbols has, for each word, the symbols whose Word rule matches it.
	Symbols [][]Symbol
	// Rest has the word symbols of which any number may follow. With all of them,
	// the input stands for every sentence that begins with its words.
	Rest []Symbol
}

// Len returns the number of words, which is also the last position.
func (in Input) Len() int32 { return int32(len(in.Symbols)) }

// FirstUnknown returns the position of the first word that has no symbol, or -1.
func (in Input) FirstUnknown() int {
	return slices.IndexFunc(in.Symbols, func(symbols []Symbol) bool { return len(symbols) == 0 })
}

// Then returns the input with one more word, which has the given symbols.
func (in Input) Then(symbols ...Symbol) Input {
	in.Symbols = append(slices.Clip(in.Symbols), symbols)
	return in
}

// ruleSteps pays for the memory of a rule, and of the tables that are made from it.
const ruleSteps = 40

// addRule adds r with the given head.
func (g *Grammar) addRule(b *budget.Budget, head Symbol, r Rule) {
	b.Spend(ruleSteps)
	r.Head = head
	g.Rules = append(container.Grow(g.Rules, 1), r)
}

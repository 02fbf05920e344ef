// Package macro parses sentences with any context-free tree grammar. Their yields are
// the languages of Fischer's outside-in macro grammars, for which that can take
// exponential time.
//
// Each copy of an argument is rewritten by itself, so all that matters of an argument
// is which spans of the sentence it can yield. evaluate.go works out those spans for
// every call that the root leads to, which decides the sentence. restrict.go then
// writes the grammar of the trees with that yield, and package generate lists them.
package macro

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/generate"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/grammar/sentence/internal/forest"
)

type symbol = binarized.Symbol

// A Parser parses with one grammar. Goroutines may share it.
type Parser struct {
	source *grammar.Grammar
	g      *binarized.Grammar
}

// New returns the parser of a grammar, given its compiled form too.
func New(source *grammar.Grammar, g *binarized.Grammar) *Parser { return &Parser{source, g} }

// Parse returns up to count of the cheapest trees that yield the words.
func (p *Parser) Parse(b *budget.Budget, words []string, in binarized.Input, count int) ([]forest.Parse, error) {
	e := evaluate(b, p.g, in)
	if !e.accepts() {
		return nil, nil
	}
	restricted, err := restrict(e, words)
	if restricted == nil {
		return nil, err
	}
	var parses []forest.Parse
	for found, err := range generate.WithCosts(b, p.source, "", generate.Cheapest(b, restricted, "")) {
		if err != nil {
			return parses, err
		}
		parses = append(parses, forest.Parse(found))
		if len(parses) == count {
			break
		}
	}
	return parses, nil
}

// Accepts reports whether some tree yields the input, or a sentence that it begins.
func (p *Parser) Accepts(b *budget.Budget, in binarized.Input) bool {
	return evaluate(b, p.g, in).accepts()
}

// Next returns the word symbols that can come after the beginning of a sentence.
func (p *Parser) Next(b *budget.Budget, in binarized.Input) []symbol {
	return slices.DeleteFunc(slices.Clone(in.Rest), func(word symbol) bool {
		return !b.Spend(0) || !p.Accepts(b, in.Then(word))
	})
}

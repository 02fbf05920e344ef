// Package sentence finds the cheapest trees of a grammar that yield a list of words.
// A tree's yield is its leaves, without any ε.
//
// Start at [Compile] and [Parser.Parse]; explain.go says why a sentence is rejected.
// Below internal, package binarized rewrites the grammar, and by its class one of
// earley, gapped and macro parses with it. Package forest lists the trees of a chart.
package sentence

import (
	"cmp"
	"errors"
	"sync"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/operand"
	"github.com/treespine/treespine/grammar/internal/simplify"
	"github.com/treespine/treespine/grammar/regular"
	"github.com/treespine/treespine/grammar/sentence/internal/binarized"
	"github.com/treespine/treespine/grammar/sentence/internal/earley"
	"github.com/treespine/treespine/grammar/sentence/internal/forest"
	"github.com/treespine/treespine/grammar/sentence/internal/gapped"
	"github.com/treespine/treespine/grammar/sentence/internal/macro"
	"github.com/treespine/treespine/tree"
)

// A Parser parses sentences with one grammar. Goroutines may share it.
type Parser struct {
	grammar *grammar.Grammar // simplified, and without operators
	usual   *stage

	mu    sync.Mutex
	whole *stage // nil until it is needed
}

// A stage parses with the trees of one binarized.Scope.
type stage struct {
	engine
	lexicon *binarized.Lexicon
}

// An engine parses with one class of grammars. Its answers mean nothing once the
// budget has run out, except that the parses which it returns are the cheapest.
type engine interface {
	// Parse fails only for another reason than the budget.
	Parse(b *budget.Budget, words []string, in binarized.Input, count int) ([]forest.Parse, error)
	Accepts(b *budget.Budget, in binarized.Input) bool
	// Next returns those of in.Rest that can be the next word.
	Next(b *budget.Budget, in binarized.Input) []binarized.Symbol
}

// A Parse is a tree that yields a sentence.
type Parse struct {
	Tree *tree.Tree
	Cost float64
}

// Compile returns the parser for the trees that start derives in a tree grammar, such
// as the Core of a machine. An empty start means the grammar's own.
func Compile(b *budget.Budget, g *grammar.Grammar, start string) (*Parser, error) {
	if err := operand.Grammars(g); err != nil {
		return nil, err
	}
	g, err := startingAt(g, start)
	if err != nil {
		return nil, err
	}
	g, err = regular.WithoutOperators(b, g)
	if err != nil {
		return nil, err
	}
	g = simplify.Grammar(g)
	usual, isWhole, err := newStage(b, g, binarized.UsualTrees)
	if err != nil {
		return nil, err
	}
	p := &Parser{grammar: g, usual: usual}
	if isWhole {
		p.whole = usual
	}
	return p, nil
}

func startingAt(g *grammar.Grammar, start string) (*grammar.Grammar, error) {
	if start == "" {
		return g, nil
	}
	if err := operand.StartsOf(g).Check(start); err != nil {
		return nil, err
	}
	root := grammar.NewTerm(grammar.Nonterminal, start)
	return &grammar.Grammar{Kind: grammar.TreeGrammar, Rules: g.Rules, Start: []*grammar.Term{root}}, nil
}

func newStage(b *budget.Budget, source *grammar.Grammar, scope binarized.Scope) (s *stage, isWhole bool, err error) {
	g, isWhole, err := binarized.Compile(b, source, scope)
	if err != nil {
		return nil, false, err
	}
	s = &stage{lexicon: binarized.NewLexicon(g)}
	linear := g.LinearMonadic(b)
	switch {
	case linear == nil:
		s.engine = macro.New(source, g)
	case linear.Has(binarized.Apply):
		s.engine = gapped.New(linear)
	default:
		s.engine = earley.New(b, linear)
	}
	if err := b.Err(binarized.Task); err != nil {
		return nil, false, err
	}
	return s, isWhole, nil
}

// wholeLanguage returns the stage that has every tree.
func (p *Parser) wholeLanguage(b *budget.Budget) (*stage, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	var err error
	if p.whole == nil {
		p.whole, _, err = newStage(b, p.grammar, binarized.AllTrees)
	}
	return p.whole, err
}

// Parse returns up to count distinct trees that yield the words, which are in NFC. They
// have the costs and the order of generate.Cheapest: cheapest first, and smallest first
// among equals. If there are none and no error, the sentence is not in the language.
// An error means that the answer is unknown; any trees beside it are still the cheapest.
//
// As in package generate, _ stands for one word, a regular expression with many labels
// is not ε, and a record has only the members that it names. Only if that leaves no
// tree do they stand for all that they match.
func (p *Parser) Parse(b *budget.Budget, words []string, count int) ([]Parse, error) {
	if count < 1 {
		return nil, errors.New("the number of parses must be at least 1")
	}
	parses, err := p.usual.parse(b, words, count)
	if len(parses) > 0 || err != nil {
		return parses, err
	}
	whole, err := p.wholeLanguage(b)
	if err != nil || whole == p.usual {
		return nil, err
	}
	return whole.parse(b, words, count)
}

func (s *stage) parse(b *budget.Budget, words []string, count int) ([]Parse, error) {
	const task = "parsing this sentence"
	in := s.lexicon.Input(b, words)
	if in.FirstUnknown() >= 0 {
		return nil, b.Err(task)
	}
	found, err := s.Parse(b, words, in, count)
	var parses []Parse
	for _, parse := range found {
		parses = append(parses, Parse(parse))
	}
	if len(parses) == count {
		return parses, nil
	}
	return parses, cmp.Or(b.Err(task), err)
}

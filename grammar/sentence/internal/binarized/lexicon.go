package binarized

import (
	"maps"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// A Lexicon finds the symbols of a word. They are the same in a compiled grammar
// and in all that are made from it.
type Lexicon struct {
	g         *Grammar
	terminals map[string][]Symbol
	patterns  []Rule
	symbols   []Symbol
}

// NewLexicon returns the lexicon of the Word rules of g.
func NewLexicon(g *Grammar) *Lexicon {
	l := &Lexicon{g: g, terminals: make(map[string][]Symbol, len(g.Rules)/2)}
	for _, r := range g.Rules {
		if r.Op != Word {
			continue
		}
		l.symbols = append(l.symbols, r.Head)
		if t := r.Label.Term; t.Op == grammar.Terminal {
			l.terminals[t.Name] = append(l.terminals[t.Name], r.Head)
		} else {
			l.patterns = append(l.patterns, r)
		}
	}
	return l
}

// Input looks up each word of a sentence.
func (l *Lexicon) Input(b *budget.Budget, words []string) Input {
	in := Input{Symbols: make([][]Symbol, len(words))}
	known := map[string][]Symbol{EpsilonText: nil}
	for i, word := range words {
		symbols, isKnown := known[word]
		if !isKnown && b.Spend(1+len(l.patterns)*(1+len(word))) {
			symbols = l.lookUp(word)
			known[word] = symbols
		}
		in.Symbols[i] = symbols
	}
	return in
}

func (l *Lexicon) lookUp(word string) []Symbol {
	symbols := slices.Clip(l.terminals[word])
	for _, r := range l.patterns {
		if r.Label.matches(word) {
			symbols = append(symbols, r.Head)
		}
	}
	return symbols
}

// Symbols returns every word symbol, in the order in which the words are written.
func (l *Lexicon) Symbols() []Symbol { return l.symbols }

// Label returns the label of a word symbol.
func (l *Lexicon) Label(s Symbol) *Label { return l.g.Rules[l.g.RulesOf(s)[0]].Label }

// Words returns the words that are written out in the grammar, in no order.
func (l *Lexicon) Words() []string { return slices.Collect(maps.Keys(l.terminals)) }

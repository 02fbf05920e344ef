package language

import (
	"context"
	"fmt"

	"github.com/treespine/treespine/analysis/internal/lazy"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/sentence"
	"github.com/treespine/treespine/tree"
)

// A sentenceParserKey finds a sentence parser among what is derived from a document.
type sentenceParserKey struct {
	language *Language
	start    string
}

// SentenceParser returns the parser for the yields of the trees that start derives, or
// of the language if that is empty. It is built once, and goroutines may share it.
func (l *Language) SentenceParser(b *budget.Budget, start string) (*sentence.Parser, error) {
	parser := store.Derive(l.Document, sentenceParserKey{l, start}, func() *lazy.Value[*sentence.Parser] {
		return new(lazy.Value[*sentence.Parser])
	})
	return parser.Try(func() (*sentence.Parser, error) {
		g, err := l.Core(b)
		if err != nil {
			return nil, err
		}
		if start != "" {
			ranks, _ := Nonterminals(context.Background(), l) // the core is built
			rank, ok := ranks[start]
			if !ok || rank > 0 {
				return nil, fmt.Errorf("there is no nonterminal %s without parameters to start from", start)
			}
		}
		return sentence.Compile(b, g, start)
	})
}

// WriteMember prints a tree that start derives on one line, as GenerateText does.
func WriteMember(b *budget.Budget, l *Language, t *tree.Tree, start string, in tree.Notation, tag string) (string, error) {
	return l.write(b, t, GenerateOptions{Start: start}, in, tag)
}

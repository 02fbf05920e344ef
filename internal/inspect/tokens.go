package inspect

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/space"
)

// SameTokens is the safety net for formatting a grammar, which may only move
// comments, respell arrows and change the case of directives.
func SameTokens(before, after string) bool {
	oldWords, oldComments := tokenTexts(before)
	newWords, newComments := tokenTexts(after)
	return slices.Equal(oldWords, newWords) && slices.Equal(oldComments, newComments)
}

func tokenTexts(text string) (words, comments []string) {
	for _, t := range grammar.Tokens(text) {
		written := text[t.Span.Start:t.Span.End]
		switch t.Kind {
		case grammar.CommentToken:
			comments = append(comments, strings.TrimRightFunc(written, space.InGrammar))
		case grammar.ArrowToken:
			words = append(words, "->")
		case grammar.DirectiveToken:
			words = append(words, strings.ToLower(written))
		default:
			words = append(words, written)
		}
	}
	return words, comments
}

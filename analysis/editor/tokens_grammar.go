package editor

import (
	"sort"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/tree/source"
)

// grammarTokens returns those that touch a span, and perhaps some near it.
func (f *File) grammarTokens(within source.Span) (tokens []Token) {
	if f.language.Foreign {
		within = source.Span{End: len(f.document.Text)} // a schema's rule may name what is written elsewhere
	}
	visitNames(f.language.Grammar, within, func(o occurrence) {
		role := roleOf(o.op, o.written == tagPart || strings.HasPrefix(f.document.Text[o.span.End:], "("))
		if o.written == keyPart {
			role = Key
		}
		if o.written != stringPart { // which keeps the editor's colour for strings
			tokens = append(container.Grow(tokens, 1), Token{o.span, role, o.defines})
		}
	})
	if f.language.Foreign {
		return tokens
	}
	return f.appendLexicalTokens(tokens, within)
}

var lexicalRoles = map[grammar.TokenKind]Role{
	grammar.RegexpToken: Regexp, grammar.NumberToken: Number, grammar.DirectiveToken: Keyword,
	grammar.ArrowToken: Operator, grammar.CommentToken: Comment,
}

// appendLexicalTokens appends those that are no names of symbols.
func (f *File) appendLexicalTokens(tokens []Token, within source.Span) []Token {
	g := f.language.Grammar
	part := f.lexableAround(within)
	hasLeafTypes := !isMachine(g)
	previous := ""
	for _, t := range grammar.Tokens(f.slice(part)) {
		at := t.Span.Shift(part.Start)
		if role, ok := lexicalRoles[t.Kind]; ok {
			tokens = append(container.Grow(tokens, 1), Token{Span: at, Role: role})
		} else if t.Kind == grammar.NameToken && previous == "<" && hasLeafTypes {
			tokens = append(container.Grow(tokens, 1), Token{Span: at, Role: Keyword})
		}
		previous = f.slice(at)
	}
	return tokens
}

// lexableAround widens a span to the starts of well-formed alternatives. The text
// between those has the same tokens on its own as in the file.
func (f *File) lexableAround(within source.Span) source.Span {
	rules := f.language.Grammar.Rules
	part := source.Span{End: len(f.document.Text)}
	first := sort.Search(len(rules), func(i int) bool { return rules[i].Span.Start >= within.Start })
	if first > 0 {
		part.Start = rules[first-1].Span.Start
	}
	next := sort.Search(len(rules), func(i int) bool { return rules[i].Span.Start > within.End })
	if next < len(rules) {
		part.End = max(rules[next].Span.Start, part.Start)
	}
	return part
}

package editor

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/tree/source"
)

// completeLeafType offers the words that can follow a <.
func (f *File) completeLeafType(span source.Span) (found []Completion) {
	rest := strings.TrimLeft(f.document.Text[span.End:], " ")
	isClosed := rest != "" && strings.ContainsAny(rest[:1], `>"/`)
	for _, t := range leafTypes {
		text := strings.TrimPrefix(grammar.NewLeafType(t.construct).String(), "<")
		if isClosed {
			text = strings.TrimSuffix(text, ">")
		}
		found = append(found, Completion{Label: text, Role: Keyword, Detail: t.meaning, Span: span, Text: text})
	}
	return found
}

// recordBefore reports whether a key comes after some tokens. It returns the tag
// of that record, which may be empty, and the offset of its brace.
func (f *File) recordBefore(tokens []grammar.Token) (tag string, brace int, ok bool) {
	if last := f.slice(tokens[len(tokens)-1].Span); last != "{" && last != "," {
		return "", 0, false
	}
	depth := 0
	for i := len(tokens) - 1; i > 0 && tokens[i].Kind != grammar.ArrowToken; i-- {
		text := f.slice(tokens[i].Span)
		switch text {
		case ")", "]", "}":
			depth++
		case "(", "[", "{":
			depth--
		}
		if depth < 0 {
			if before := tokens[i-1]; before.Kind == grammar.NameToken || before.Kind == grammar.StringToken {
				tag = strings.Trim(f.slice(before.Span), `"`)
			}
			return tag, tokens[i].Span.Start, text == "{"
		}
	}
	return "", 0, false
}

// keysAfter returns the keys that are written in the record whose brace is at an
// offset, apart from the one in a span.
func (f *File) keysAfter(brace int, except source.Span) (keys []string) {
	depth := 0
	var name grammar.Token
	for _, t := range grammar.Tokens(f.document.Text) {
		if t.Span.Start <= brace {
			continue
		}
		switch text := f.slice(t.Span); {
		case t.Kind == grammar.ArrowToken || depth < 0:
			return keys
		case t.Kind == grammar.NameToken || t.Kind == grammar.StringToken:
			name = t
		case text == "(" || text == "[" || text == "{":
			depth++
		case text == ")" || text == "]" || text == "}":
			depth--
		case text == ":" && depth == 0 && name.Span != except:
			keys = append(keys, strings.Trim(f.slice(name.Span), `"`))
		}
	}
	return keys
}

// completeKey offers the keys that a record lacks and others have, first those of
// the records with its tag.
func (f *File) completeKey(span source.Span, tag string, brace int) (found []Completion) {
	written := f.keysAfter(brace, span)
	hasColon := strings.HasPrefix(strings.TrimLeft(f.document.Text[span.End:], " ?"), ":")
	for _, key := range keysOf(f.language.Grammar, tag) {
		name := headText(grammar.NewTerm(grammar.Terminal, key))
		c := Completion{Label: name, Role: Key, Detail: partNouns[keyPart], Span: span, Text: name}
		if !hasColon {
			c.Full = []Piece{{Text: name + ": "}}
		}
		if !slices.Contains(written, key) && name != f.slice(span) {
			found = append(found, c)
		}
	}
	return found
}

// keysOf returns the keys that a grammar's records name, each once, and first those of a tag.
func keysOf(g *grammar.Grammar, tag string) []string {
	var own, others []string
	for t := range terms(g) {
		record, _ := t.Record()
		for _, m := range record.Members {
			switch {
			case m.Ignored:
			case t.Name == tag:
				own = append(own, m.Key)
			default:
				others = append(others, m.Key)
			}
		}
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(append(own, others...), func(key string) bool {
		repeated := seen[key]
		seen[key] = true
		return repeated
	})
}

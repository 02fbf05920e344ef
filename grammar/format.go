package grammar

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/treespine/treespine/internal/space"
	"github.com/treespine/treespine/tree/source"
)

// Format returns a grammar file of any kind in the standard layout. It changes
// only space, arrows and the case of directives, and keeps comments, blank
// lines, breaks between alternatives and the kind of line end. A record that is
// too long for its line gets a line for each member. A file with a syntax error
// is refused. The limit on nesting is as for ParseLimited.
func Format(text string, maxNesting int) (string, error) {
	p := read(text, maxNesting)
	source.Sort(p.diagnostics)
	for _, d := range p.diagnostics {
		if d.Severity == source.Error {
			return "", fmt.Errorf("line %d: %s", 1+lineBreaks(text[:d.Span.Start]), d.Message)
		}
	}
	f := &formatter{text: text, comments: p.g.Comments}
	tokens := slices.DeleteFunc(Tokens(text), func(t Token) bool { return t.Kind == CommentToken })
	for _, section := range p.file.sections {
		for _, s := range section.statements {
			end := s.span.End + section.moved
			n := sort.Search(len(tokens), func(i int) bool { return tokens[i].Span.Start >= end })
			f.limit = len(text)
			if n < len(tokens) {
				f.limit = tokens[n].Span.Start
			}
			f.statement(tokens[:n])
			tokens = tokens[n:]
		}
	}
	f.commentLines(len(text))
	formatted := layout(f.items, source.LineEnd(text))
	if !strings.HasSuffix(text, "\n") && !strings.HasSuffix(text, "\r") {
		formatted = strings.TrimRight(formatted, "\r\n")
	}
	return formatted, nil
}

func lineBreaks(s string) int {
	return strings.Count(s, "\n") + strings.Count(s, "\r") - strings.Count(s, "\r\n")
}

// A formatter turns the tokens of well-formed statements into items.
type formatter struct {
	text     string
	comments []source.Span // those not yet placed
	at       int           // the end of what has been placed
	limit    int           // the start of the next statement
	items    []item
}

// add appends an item whose text starts at start.
func (f *formatter) add(it item, start int) {
	it.afterBlank = lineBreaks(f.text[f.at:start]) > 1
	f.items = append(f.items, it)
}

func (f *formatter) hasCommentBefore(offset int) bool {
	return len(f.comments) > 0 && f.comments[0].Start < offset
}

// takeComment returns the next comment, and its place.
func (f *formatter) takeComment() (string, source.Span) {
	at := f.comments[0]
	f.comments = f.comments[1:]
	return strings.TrimRightFunc(f.text[at.Start:at.End], space.InGrammar), at
}

// commentLines makes an item of each comment before offset.
func (f *formatter) commentLines(offset int) {
	for f.hasCommentBefore(offset) {
		comment, at := f.takeComment()
		f.add(item{line: comment}, at.Start)
		f.at = at.End
	}
}

// commentsBefore takes the comments before offset.
func (f *formatter) commentsBefore(offset int) (comments []string) {
	for f.hasCommentBefore(offset) {
		comment, _ := f.takeComment()
		comments = append(comments, comment)
	}
	return comments
}

// trailingComment takes a comment between end and limit that is on end's line.
func (f *formatter) trailingComment(end, limit int) string {
	f.at = end
	if !f.hasCommentBefore(limit) || lineBreaks(f.text[end:f.comments[0].Start]) > 0 {
		return ""
	}
	comment, at := f.takeComment()
	f.at = at.End
	return comment
}

func (f *formatter) statement(tokens []Token) {
	first := tokens[0]
	f.commentLines(first.Span.Start)
	if first.Kind != DirectiveToken {
		f.rule(tokens)
		return
	}
	f.add(item{line: f.join(tokens)}, first.Span.Start)
	if comment := f.trailingComment(tokens[len(tokens)-1].Span.End, f.limit); comment != "" {
		f.items[len(f.items)-1].line += " " + comment
	}
}

func (f *formatter) rule(tokens []Token) {
	arrow := 0
	for tokens[arrow].Kind != ArrowToken {
		arrow++
	}
	f.add(item{left: f.join(tokens[:arrow])}, tokens[0].Span.Start)
	it := &f.items[len(f.items)-1]
	parts := splitAtTop(tokens[arrow+1:], '|')
	previousEnd := tokens[arrow].Span.End
	for i, part := range parts {
		at := spanOf(part)
		limit := f.limit
		if i+1 < len(parts) {
			limit = parts[i+1][0].Span.Start
		}
		a := alternative{newLine: lineBreaks(f.text[previousEnd:at.Start]) > 0, above: f.commentsBefore(at.Start)}
		a.text, a.more = f.alternative(part)
		a.comment = f.trailingComment(at.End, limit)
		it.alternatives = append(it.alternatives, a)
		previousEnd = at.End
	}
}

// alternative returns the lines of an alternative. It has several only if its
// author broke it, and then each is indented by its depth in brackets.
func (f *formatter) alternative(tokens []Token) (first string, more []string) {
	var lines []string
	depth := 0
	for len(tokens) > 0 {
		n := 1
		indent := depth
		for n < len(tokens) && !tokens[n].opensLine {
			n++
		}
		if tokens[0].nesting() < 0 {
			indent--
		}
		pad := strings.Repeat(indentStep, min(indent, maxAligned))
		for _, comment := range f.commentsBefore(tokens[0].Span.Start) {
			lines = append(lines, pad+comment)
		}
		line := pad + f.join(tokens[:n])
		if n < len(tokens) {
			if comment := f.trailingComment(tokens[n-1].Span.End, tokens[n].Span.Start); comment != "" {
				line += " " + comment
			}
		}
		for _, t := range tokens[:n] {
			depth += t.nesting()
		}
		lines = append(lines, line)
		tokens = tokens[n:]
	}
	return lines[0], lines[1:]
}

// splitAtTop splits tokens at each separator that is in no bracket.
func splitAtTop(tokens []Token, separator rune) (parts [][]Token) {
	depth := 0
	start := 0
	for i, t := range tokens {
		depth += t.nesting()
		if depth == 0 && t.is(separator) {
			parts = append(parts, tokens[start:i])
			start = i + 1
		}
	}
	return append(parts, tokens[start:])
}

// join writes tokens on one line, with the usual space between them.
func (f *formatter) join(tokens []Token) string {
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 && spaceBetween(tokens[i-1], t) {
			b.WriteByte(' ')
		}
		switch s := f.text[t.Span.Start:t.Span.End]; t.Kind {
		case DirectiveToken:
			b.WriteString(strings.ToLower(s))
		case ArrowToken:
			b.WriteString("->")
		default:
			b.WriteString(s)
		}
	}
	return b.String()
}

func spaceBetween(a, b Token) bool {
	switch {
	case a.nesting() > 0, b.nesting() < 0, b.is(','), b.isRepeat(), b.Kind == NumberToken && b.firstRune == '/':
		return false
	case a.isPrefix(), a.is('<'), b.is('>'), b.is(':'):
		return false
	case b.is('('), b.is('{'):
		return a.Kind == PunctuationToken && !a.is('}')
	}
	return true
}

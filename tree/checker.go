package tree

import (
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// A token is a label (of class letter), a parenthesis or a comma.
type token struct {
	class      class
	start, end int
	line       int  // where its line starts, if a line end precedes it; else 0
	faulty     bool // a label whose quotes are wrong
}

func (t token) span() source.Span { return source.Span{Start: t.start, End: t.end} }

// lex returns the first token from i on, or an empty one at the end of the text.
// In bracket notation, what is a comment or a word depends on inTree.
func (s *scanner) lex(i int, inTree bool) token {
	var t token
	for {
		i = s.skipWithinLine(i, inTree)
		if i == len(s.text) || termSyntax[s.text[i]] != newline {
			break
		}
		i++
		t.line = i
	}
	t.start = i
	t.end = i
	if i == len(s.text) {
		return t
	}
	switch class := s.syntax()[s.text[i]]; {
	case class == opener || class == closer || class == comma:
		t.class = class
		t.end++
	case s.in != Bracket:
		t.end, t.faulty = termLabelEnd(s.text, i)
	case inTree:
		t.end = bracketWordEnd(s.text, i)
	default:
		t.end = bracketSyntax.wordEnd(s.text, i)
	}
	return t
}

// skipWithinLine passes blanks and comments, up to a token or a line end.
func (s *scanner) skipWithinLine(i int, inTree bool) int {
	if s.in != Bracket {
		return skipTrivia(s.text, i)
	}
	if inTree {
		return skipBracketBlanks(s.text, i)
	}
	for {
		i = skipBlanks(s.text, i)
		end, closed := s.commentEnd(i)
		if end == i || !closed {
			return i
		}
		i = end
	}
}

// A checker walks a block that the parser has refused, to find where it ends
// and to explain its first mistake.
type checker struct {
	*scanner
	open []token // each from the start of its node to the end of its opener
	last token   // of class blank at first, and of class quotation after a string output
	side side
	err  *source.Diagnostic
}

// A side says how much of `input => output` has been started.
type side uint8

const (
	beforeInput side = iota
	inInput
	afterArrow
	inOutput
)

// check returns the end of the block at start, and its first mistake if any.
func (s *scanner) check(start int) (end int, err *source.Diagnostic) {
	c := checker{scanner: s, last: token{class: blank, start: start, end: start}}
	for t := s.lex(start, false); c.takes(t); t = c.next() {
		if !c.passRun(t) {
			c.step(t)
		}
	}
	switch {
	case c.err != nil:
	case len(c.open) > 0:
		c.err = s.unclosed(c.open, c.last)
	case c.side == afterArrow:
		c.err = syntaxError(c.last.span(), "expected an output tree after =>")
	}
	return c.last.end, c.err
}

// next returns the token after the last.
func (c *checker) next() token {
	if c.side == afterArrow && c.in == Bracket {
		if start, found := c.outputOnLine(c.last.end); found && bracketSyntax[c.text[start]] <= wide {
			return token{start: start, end: bracketSyntax.wordEnd(c.text, start)}
		}
	}
	return c.lex(c.last.end, len(c.open) > 0)
}

// takes reports whether t is part of the block.
func (c *checker) takes(t token) bool {
	switch {
	case t.start == len(c.text):
		c.needsMoreText = c.needsMoreText || c.partial
		return false
	case len(c.open) == 0 && !c.isOutputOnLine(t) && c.opensComment(t.start):
		c.needsMoreText = c.needsMoreText || c.partial
		return false
	case len(c.open) > 0:
		return t.line == 0 || !startsDirective(c.text, t.start) && (!c.looksLikeTree(t.line, t.start) || c.closes(c.open[0].start))
	case c.side == afterArrow:
		return c.text[t.start] != '@'
	}
	return c.last.class == blank || c.blockGoesOn(c.last.end, t.start)
}

// isOutputOnLine reports whether only blanks part t from the arrow before it.
func (c *checker) isOutputOnLine(t token) bool {
	return c.side == afterArrow && skipBlanks(c.text, c.last.end) == t.start
}

// report notes a mistake unless there has been one.
func (c *checker) report(explain func(token) *source.Diagnostic, t token) {
	if c.err == nil {
		c.err = explain(t)
	}
}

func (c *checker) step(t token) {
	if len(c.open) == 0 {
		t = c.betweenTrees(t)
	}
	switch t.class {
	case letter, quotation:
		if t.faulty {
			c.report(c.badQuotes, t)
		}
	case comma:
		if len(c.open) == 0 || c.last.class == opener || c.last.class == comma {
			c.report(c.strayComma, t)
		}
	case opener:
		t = c.enter(t)
	case closer:
		if len(c.open) == 0 || c.last.class == comma || c.last.class == opener && c.in == Bracket {
			c.report(c.strayCloser, t)
		}
		c.open = c.open[:max(len(c.open)-1, 0)]
	}
	c.last = t
}

// betweenTrees follows a token outside all parentheses, where => has a meaning.
func (c *checker) betweenTrees(t token) token {
	switch {
	case isArrow(c.text, t.start):
		t = token{class: newline, start: t.start, end: t.start + len(arrow)}
		if c.side != inInput {
			c.report(func(t token) *source.Diagnostic { return syntaxError(t.span(), "expected a tree before =>") }, t)
		}
		c.side = afterArrow
	case t.class == letter || t.class == opener && c.in == Bracket && c.last.class != quotation:
		if c.side != afterArrow {
			c.side = inInput
			break
		}
		c.side = inOutput
		if c.in == Bracket && c.text[t.start] == '"' {
			t.class = quotation
			t.end, t.faulty = termLabelEnd(c.text, t.start)
		}
	}
	return t
}

// enter follows an opener, and passes over the children if they are known.
func (c *checker) enter(t token) token {
	start := c.nodeStart(c.last, t)
	if c.in == Term && (c.last.class != letter || len(c.open) == 0 && t.line > 0) {
		c.report(c.strayOpener, t)
	}
	c.open = append(c.open, token{start: start, end: t.end})
	if end := c.old.closerOf(start); end > 0 && (!c.holdsBreak(t.end, end) || c.closes(c.open[0].start)) {
		return token{class: closer, start: end, end: end}
	}
	return t
}

func (c *checker) strayComma(t token) *source.Diagnostic {
	err := syntaxError(t.span(), "expected a label, found a comma")
	if len(c.open) == 0 {
		err.Message = "expected the next tree, found a comma outside all parentheses"
	}
	return withFix(err, "Remove the comma", t.span(), "")
}

func (c *checker) strayOpener(t token) *source.Diagnostic {
	if len(c.open) == 0 && (c.last.class == blank || t.line > 0) {
		return syntaxError(t.span(), "expected a label before (; this file is in term notation, such as f(a, b)")
	}
	return syntaxError(t.span(), "expected a label before (")
}

func (c *checker) strayCloser(t token) *source.Diagnostic {
	switch {
	case len(c.open) == 0:
		return withFix(syntaxError(t.span(), "expected the next tree, found a ) that closes nothing"), "Remove the )", t.span(), "")
	case c.last.class == comma:
		at := c.last.span()
		return withFix(syntaxError(at, "trailing comma: expected another child before )"), "Remove the comma", at, "")
	}
	at := source.Span{Start: c.last.start, End: t.end}
	return withFix(syntaxError(at, "expected a label inside ()"), "Remove the ()", at, "")
}

func curlyQuotes(text string, at source.Span) *source.Diagnostic {
	return withFix(syntaxError(at, `expected straight quotes ("), found curly quotes`),
		"Use straight quotes", at, quote(text[at.Start+len(openCurly):at.End-len(closeCurly)]))
}

func (s *scanner) badQuotes(t token) *source.Diagnostic {
	written := s.text[t.start:t.end]
	if strings.HasPrefix(written, openCurly) {
		return curlyQuotes(s.text, t.span())
	}
	start := t.start + strings.IndexByte(written, '"')
	at := source.Span{Start: start, End: t.end}
	if _, closed := quoteEnd(s.text, start); closed {
		return withFix(syntaxError(at, `expected one of JSON's escapes after \, such as \\, \" or \n`),
			"Take the backslashes literally", at, quote(s.text[start+1:t.end-1]))
	}
	end := t.end
	if n := strings.IndexAny(s.text[start:t.end], "(),"); n > 1 {
		end = start + n
	}
	return withFix(syntaxError(at, `this quote is never closed: expected " before the end of the line`),
		"Close the quote", source.Span{Start: end, End: end}, `"`)
}

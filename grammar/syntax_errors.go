package grammar

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// This file puts syntax errors in words. Each method that sets the splitter's
// syntaxError returns false, for its caller to return.

func (c *splitter) fail(at source.Span, format string, args ...any) bool {
	d := source.Errorf(at, source.Syntax, format, args...)
	c.syntaxError = &d
	return false
}

// failWithFix reports a mistake that is mended by replacing it with text.
func (c *splitter) failWithFix(at source.Span, title, text, format string, args ...any) bool {
	c.fail(at, format, args...)
	return c.offer(title, at, text)
}

// offer adds to the syntax error a fix that replaces a span with text.
func (c *splitter) offer(title string, at source.Span, text string) bool {
	text = strings.Clone(text) // the error may outlive this version of the file
	c.syntaxError.Fixes = append(c.syntaxError.Fixes, replacement(title, at, text))
	return false
}

// show returns a token as a message should give it.
func (c *splitter) show(t Token) string {
	if t.is(',') {
		return "a comma"
	}
	return brief(c.spelling(t))
}

func (c *splitter) previous() Token { return c.tokens[max(c.at-1, c.first)] }

// expected reports the next token, by its cause where that can be told.
func (c *splitter) expected(what string) bool {
	t := c.peek()
	previous := c.previous()
	inDirective := c.isDirective(c.tokens[c.first])
	switch {
	case t.Kind == InvalidToken || t.Kind == ArrowToken && !c.isRealArrow(t) || c.interruptsName(t):
		return c.invalid(what)
	case c.lacksCloser():
		return c.unclosed()
	case previous.is(',') && t.is('}'):
		return c.failWithFix(previous.Span, "Remove the comma", "", "trailing comma: expected another member before }")
	case previous.is(',') && t.nesting() < 0:
		return c.failWithFix(previous.Span, "Remove the comma", "", "trailing comma: expected another child before %c", t.firstRune)
	case t.is(twoDots) && what == aKey:
		return c.failWithFix(t.Span, "Replace with ...", "...", "expected %s, found ..; other members take three full stops", what)
	case t.is(ellipsis) && c.at+1 < c.end && c.tokens[c.at+1].Span.Start == t.Span.End && c.tokens[c.at+1].Kind != PunctuationToken:
		return c.failWithFix(t.Span, "Replace with ..", "..", "expected %s, found ...; a subtree at any depth takes two full stops", what)
	case t.is(ellipsis) && what == "a child":
		return c.failWithFix(t.Span, "Replace with _*", "_*",
			"expected a child, found ..., which stands only in a record; _* matches any other children")
	case t.is('|') && what == afterItem:
		return c.fail(t.Span, "expected a comma or ], found |; a choice in a list needs its own parentheses, as in [(A | B)*]")
	case t.Kind == endToken || t.opensRule && (what == "a tree" || what == anOperand):
		c.fail(previous.Span, "expected %s after %s", what, c.show(previous))
		if previous.is('|') {
			c.offer("Remove |", previous.Span, "")
		}
		return false
	case t.is('|') && what == afterChild:
		return c.fail(t.Span,
			"expected a comma or ), found |; a choice among children needs its own parentheses, as in f((A | B))")
	}
	c.fail(t.Span, "expected %s, found %s", what, c.show(t))
	switch {
	case t.isLabel() && what == afterItem && previous.isLabel():
		c.syntaxError.Message += "; if this is a machine's stack word, say which machine with @kind"
		fallthrough
	case (t.isLabel() || t.is(ellipsis)) && (what == afterChild || what == afterItem || what == afterMember):
		c.offer("Insert a comma", emptySpan(previous.Span.End), ",")
	case t.isLabel() && what == "->":
		c.offer("Insert ->", emptySpan(previous.Span.End), " ->")
	case previous.is('&') && t.is('&'):
		c.offer("Remove the second &", t.Span, "")
	case (t.isRepeat() || t.is('&')) && (what == "a tree" || what == "a child" || what == aValue):
		c.offer("Quote "+c.show(t), t.Span, quote(c.spelling(t)))
	case what == anOperand && previous.isPrefix() && (t.is(',') || t.nesting() < 0):
		c.offer("Quote "+c.show(previous), previous.Span, quote(c.spelling(previous)))
	case t.isPrefix() && previous.Kind != PunctuationToken || t.isPrefix() && previous.nesting() < 0:
		c.offer("Insert &", emptySpan(previous.Span.End), " &")
	case t.is(',') && (what == "a name or ]" || inDirective && len(c.open) == 0):
		c.offer("Remove the comma", source.Span{Start: t.Span.Start, End: c.nextStart(t)}, " ")
	}
	return false
}

// interruptsName reports whether t is a sign that is likelier meant as a part of a name.
func (c *splitter) interruptsName(t Token) bool {
	previous := c.previous()
	return (t.is('<') || t.is(':') || t.isPrefix()) && previous.Kind == NameToken && previous.Span.End == t.Span.Start &&
		c.at+1 < c.end && c.tokens[c.at+1].Span.Start == t.Span.End
}

// nextStart returns the end of the blanks after t.
func (c *splitter) nextStart(t Token) int {
	return t.Span.End + runLength(c.text[t.Span.End:], isBlank)
}

// lacksCloser reports whether the next token shows that a bracket was left open.
func (c *splitter) lacksCloser() bool {
	t := c.peek()
	if len(c.open) == 0 {
		return false
	}
	if t.nesting() < 0 {
		closes := func(i int) bool { return t.is(c.tokens[i].closer()) }
		return !closes(c.open[len(c.open)-1]) && (t.is(')') || slices.ContainsFunc(c.open, closes))
	}
	if !t.is('|') && !t.opensRule && t.Kind != ArrowToken && t.Kind != DirectiveToken && t.Kind != endToken {
		return false
	}
	return c.depthAtEnd() > 0
}

// depthAtEnd returns how many brackets are still open where the statement ends.
func (c *splitter) depthAtEnd() int {
	depth := len(c.open)
	for _, t := range c.tokens[c.at:c.end] {
		depth += t.nesting()
	}
	return depth
}

// unclosed reports a bracket that was left open, and offers to close it.
func (c *splitter) unclosed() bool {
	open := c.open
	if c.peek().nesting() < 0 {
		open = open[len(open)-1:]
	}
	var closers []byte
	for _, i := range slices.Backward(open) {
		closers = append(closers, byte(c.tokens[i].closer()))
	}
	innermost := open[len(open)-1]
	opener := c.tokens[innermost]
	owner := ""
	if before := c.tokens[innermost-1]; before.isLabel() {
		owner = " after " + c.show(before)
	}
	c.fail(opener.Span, "the %c%s is never closed: expected %c", opener.firstRune, owner, closers[0])
	at := emptySpan(c.previous().Span.End)
	if c.previous().is(',') || c.previous().is('|') {
		at = c.previous().Span
	}
	return c.offer("Insert "+brief(string(closers)), at, string(closers))
}

func (c *splitter) tooDeep() bool {
	if depth := c.depthAtEnd(); depth > 0 && len(c.open) > 0 {
		first := c.tokens[c.open[0]]
		return c.fail(first.Span,
			"this %c is never closed: expected %c, and the rule ends with %d brackets open", first.firstRune, first.closer(), depth)
	}
	c.syntaxError = new(reading.TooDeep(c.peek().Span, c.maxNesting))
	return false
}

// invalid reports a token that belongs to no construct, where what was expected.
func (c *splitter) invalid(what string) bool {
	t := c.peek()
	s := c.spelling(t)
	switch r := t.firstRune; {
	case r == '"':
		return c.fail(t.Span, `this quoted name is never closed: expected " before the end of the line`)
	case r == '/':
		return c.fail(t.Span, "this regular expression is never closed: expected / before the end of the line")
	case strings.ContainsRune(curlyQuotes, r):
		straight := `"` + strings.Trim(s, curlyQuotes+`"`) + `"`
		if s == "’" {
			straight = "'"
		} else if utf8.RuneCountInString(s) == 1 {
			straight = `"`
		}
		return c.failWithFix(t.Span, "Use straight quotes", straight, "curly quotes do not quote a name: write %s",
			brief(straight))
	case r == utf8.RuneError || unicode.IsControl(r):
		return c.fail(t.Span, "expected %s, found the byte %#02x, which is not text", what, s[0])
	case r == ';' && len(c.open) == 0:
		return c.failWithFix(t.Span, "Remove ;", "", "expected %s, found ;, which no rule ends with", what)
	case r == ';' && what == afterMember:
		return c.failWithFix(t.Span, "Replace with a comma", ",", "expected %s, found ;", what)
	case r == '…' && what == aKey:
		return c.failWithFix(t.Span, "Replace with ...", "...", "expected %s, found …; write three full stops", what)
	case r == '%' && t.opensLine:
		return c.wrongCommentMark(what)
	}
	word := c.wordAround(t.Span)
	c.fail(t.Span, "expected %s, found %s; a name with that character needs quotes", what, s)
	return c.offer("Quote "+brief(c.text[word.Start:word.End]), word, quote(c.text[word.Start:word.End]))
}

// wordAround widens at to the run of tokens that is meant as one name.
func (c *splitter) wordAround(at source.Span) source.Span {
	if p := c.previous(); p.Kind == NameToken && p.Span.End == at.Start {
		at.Start = p.Span.Start
	}
	for _, t := range c.tokens[c.at+1 : c.end] {
		if t.Span.Start != at.End || t.Kind != NameToken && t.Kind != InvalidToken {
			break
		}
		at.End = t.Span.End
	}
	return at
}

// commentMark returns the span of what starts a comment in other languages, if
// the next token is that.
func (c *splitter) commentMark() source.Span {
	at := c.peek().Span
	rest := c.text[at.Start:]
	at.End = at.Start
	for _, mark := range []string{"#", "%", ";", "--", "/*"} {
		if strings.HasPrefix(rest, mark) {
			at.End += len(rest) - len(strings.TrimLeft(rest, mark))
		}
	}
	return at
}

func (c *splitter) atCommentMark() bool {
	at := c.commentMark()
	return at.End > at.Start && !c.peek().opensRule
}

func (c *splitter) wrongCommentMark(what string) bool {
	at := c.commentMark()
	return c.failWithFix(at, "Replace with //", "//", "expected %s, found %s; a comment starts with //",
		what, brief(c.text[at.Start:at.End]))
}

// skipForeignComment takes a line that is meant as a comment, so that its words
// are not read as a rule.
func (c *splitter) skipForeignComment() bool {
	if !c.peek().opensLine || !c.atCommentMark() {
		return false
	}
	c.wrongCommentMark("a rule or a directive")
	c.at++
	for c.at < len(c.tokens) && !c.tokens[c.at].opensLine {
		c.at++
	}
	return true
}

func (c *splitter) mistakenArrow() bool {
	t := c.peek()
	return c.failWithFix(t.Span, "Replace with ->", "->", "expected ->, found %s; a rule is written left -> right",
		c.show(t))
}

func (c *splitter) misplacedGroup() bool {
	t := c.peek()
	if t.is('[') {
		return c.fail(t.Span, "expected a tree, found [; a word stands only among the arguments of a state")
	}
	return c.fail(t.Span, "expected a tree, found (; a group stands only among the children of a terminal")
}

func (c *splitter) unexpectedAfterAlternative() bool {
	t := c.peek()
	switch {
	case t.isRepeat():
		return c.fail(t.Span,
			"expected | or the next rule, found %c; only the children of a terminal can be repeated or optional",
			t.firstRune)
	case t.nesting() < 0:
		return c.failWithFix(t.Span, "Remove "+c.show(t), "", "this %s closes nothing: expected | or the next rule", c.show(t))
	case t.is(',') && c.at+1 == c.end:
		return c.failWithFix(t.Span, "Remove the comma", "", "trailing comma: expected | or the next rule")
	case c.spelling(t) == "#" && c.at+1 < c.end && c.tokens[c.at+1].isLabel():
		return c.wrongCommentMark("| or the next rule")
	}
	c.expected("| or the next rule")
	if t.isLabel() {
		c.offer("Insert |", emptySpan(t.Span.Start), "| ")
	}
	return false
}

func (c *splitter) unknownDirective(name string) bool {
	var known []string
	for _, d := range kinds.Directives() {
		known = append(known, "@"+d.Name)
	}
	slices.Sort(known)
	t := c.peek()
	c.fail(t.Span, "expected %s, found %s", oneOf(known), c.show(t))
	c.syntaxError.Fixes = spellingFixes(t.Span, "@"+name, known)
	return false
}

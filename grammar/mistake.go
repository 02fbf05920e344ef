package grammar

import (
	"errors"
	"math"
	"regexp/syntax"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// This file words syntax errors. Each method that sets the cutter's fault
// returns false, for its caller to return.

func (c *cutter) fail(at source.Span, format string, args ...any) bool {
	d := source.Errorf(at, source.Syntax, format, args...)
	c.fault = &d
	return false
}

// failWithFix reports a mistake that is mended by replacing it with text.
func (c *cutter) failWithFix(at source.Span, title, text, format string, args ...any) bool {
	c.fail(at, format, args...)
	return c.offer(title, at, text)
}

func (c *cutter) offer(title string, at source.Span, text string) bool {
	c.fault.Fixes = append(c.fault.Fixes, replacement(title, at, text))
	return false
}

func replacement(title string, at source.Span, text string) source.Fix {
	return source.Fix{Title: title, Edits: []source.Edit{{Span: at, Text: text}}}
}

// spellingFixes offers the names among those given that are nearest to name.
func spellingFixes(at source.Span, name string, among []string) []source.Fix {
	const most = 3
	var fixes []source.Fix
	for _, near := range source.Nearest(name, among) {
		if near != name && len(fixes) < most {
			fixes = append(fixes, replacement("Replace with "+near, at, near))
		}
	}
	return fixes
}

func brief(s string) string { return reading.Brief(s) }

func point(offset int) source.Span { return source.Span{Start: offset, End: offset} }

// show returns a token as a message should give it.
func (c *cutter) show(t Token) string {
	if t.is(',') {
		return "a comma"
	}
	return brief(c.spelling(t))
}

func (c *cutter) previous() Token { return c.tokens[max(c.at-1, c.first)] }

// expected reports the next token, by its cause where that can be told.
func (c *cutter) expected(what string) bool {
	t, previous := c.peek(), c.previous()
	inDirective := c.isDirective(c.tokens[c.first])
	switch {
	case t.Kind == InvalidToken || t.Kind == ArrowToken && !c.isRealArrow(t):
		return c.invalid(what)
	case c.wantsCloser():
		return c.unclosed()
	case previous.is(',') && t.is(')'):
		return c.failWithFix(previous.Span, "Remove the comma", "", "trailing comma: expected another child before )")
	case t.Kind == endToken || t.opensRule && what == "a tree":
		c.fail(previous.Span, "expected %s after %s", what, c.show(previous))
		if previous.is('|') {
			c.offer("Remove |", previous.Span, "")
		}
		return false
	case t.is('|') && what == "a comma or )":
		return c.fail(t.Span, "expected a comma or ), found |; a choice among children needs its own parentheses, as in f((A | B))")
	}
	c.fail(t.Span, "expected %s, found %s", what, c.show(t))
	switch {
	case t.isLabel() && what == "a comma or )":
		c.offer("Insert a comma", point(previous.Span.End), ",")
	case t.isLabel() && what == "->":
		c.offer("Insert ->", point(previous.Span.End), " ->")
	case t.isRepeat() && (what == "a tree" || what == "a child"):
		c.offer("Quote "+c.show(t), t.Span, quote(c.spelling(t)))
	case t.is(',') && (what == "a name or ]" || inDirective && len(c.open) == 0):
		c.offer("Remove the comma", source.Span{Start: t.Span.Start, End: c.nextStart(t)}, " ")
	}
	return false
}

// nextStart returns the end of the blanks after t.
func (c *cutter) nextStart(t Token) int {
	return t.Span.End + prefix(c.text[t.Span.End:], isBlank)
}

// wantsCloser reports whether the next token shows that a bracket was left open.
func (c *cutter) wantsCloser() bool {
	t := c.peek()
	if len(c.open) == 0 {
		return false
	} else if t.is(')') {
		return c.tokens[c.open[len(c.open)-1]].is('[')
	} else if !t.is('|') && !t.opensRule && t.Kind != ArrowToken && t.Kind != DirectiveToken && t.Kind != endToken {
		return false
	}
	return c.depthAtEnd() > 0
}

// depthAtEnd returns how many brackets are still open where the statement ends.
func (c *cutter) depthAtEnd() int {
	depth := len(c.open)
	for _, t := range c.tokens[c.at:c.end] {
		depth += t.nesting()
	}
	return depth
}

func (c *cutter) unclosed() bool {
	open := c.open
	if c.peek().is(')') {
		open = open[len(open)-1:]
	}
	var closers []byte
	for _, i := range slices.Backward(open) {
		closers = append(closers, map[rune]byte{'(': ')', '[': ']'}[c.tokens[i].firstRune])
	}
	innermost := open[len(open)-1]
	opener, owner := c.tokens[innermost], ""
	if before := c.tokens[innermost-1]; before.isLabel() {
		owner = " after " + c.show(before)
	}
	c.fail(opener.Span, "the %c%s is never closed: expected %c", opener.firstRune, owner, closers[0])
	at := point(c.previous().Span.End)
	if c.previous().is(',') || c.previous().is('|') {
		at = c.previous().Span
	}
	return c.offer("Insert "+brief(string(closers)), at, string(closers))
}

func (c *cutter) tooDeep() bool {
	if depth := c.depthAtEnd(); depth > 0 {
		return c.fail(c.tokens[c.open[0]].Span, "this ( is never closed: expected ), and the rule ends with %d brackets open", depth)
	}
	c.fault = new(reading.TooDeep(c.peek().Span, c.maxNesting))
	return false
}

func (c *cutter) invalid(what string) bool {
	t := c.peek()
	s := c.spelling(t)
	switch r := t.firstRune; {
	case r == '"':
		return c.fail(t.Span, `this quoted name is never closed: expected " before the end of the line`)
	case r == '/':
		return c.fail(t.Span, "this regular expression is never closed: expected / before the end of the line")
	case strings.ContainsRune(curlyQuotes, r):
		straight := `"` + strings.Trim(s, curlyQuotes+`"`) + `"`
		if utf8.RuneCountInString(s) == 1 {
			straight = map[bool]string{true: "'", false: `"`}[r == '’']
		}
		return c.failWithFix(t.Span, "Use straight quotes", straight, "curly quotes do not quote a name: write %s", brief(straight))
	case r == utf8.RuneError || unicode.IsControl(r):
		return c.fail(t.Span, "expected %s, found the byte %#02x, which is not text", what, s[0])
	case r == ';' && len(c.open) == 0:
		return c.failWithFix(t.Span, "Remove ;", "", "expected %s, found ;, which no rule ends with", what)
	case r == '%' && t.opensLine:
		return c.wrongCommentMark(what)
	}
	word := c.wordAround(t.Span)
	c.fail(t.Span, "expected %s, found %s; a name with that character needs quotes", what, s)
	return c.offer("Quote "+brief(c.text[word.Start:word.End]), word, quote(c.text[word.Start:word.End]))
}

// wordAround widens at to the run of tokens that is meant as one name.
func (c *cutter) wordAround(at source.Span) source.Span {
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
func (c *cutter) commentMark() source.Span {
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

func (c *cutter) atCommentMark() bool {
	at := c.commentMark()
	return at.End > at.Start && !c.peek().opensRule
}

func (c *cutter) wrongCommentMark(what string) bool {
	at := c.commentMark()
	return c.failWithFix(at, "Replace with //", "//", "expected %s, found %s; a comment starts with //", what, brief(c.text[at.Start:at.End]))
}

// mistakenComment takes a line that is meant as a comment, so that its words
// are not read as a rule.
func (c *cutter) mistakenComment() bool {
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

func (c *cutter) mistakenArrow() bool {
	t := c.peek()
	return c.failWithFix(t.Span, "Replace with ->", "->", "expected ->, found %s; a rule is written left -> right", c.show(t))
}

func (c *cutter) misplacedGroup() bool {
	t := c.peek()
	if t.is('[') {
		return c.fail(t.Span, "expected a tree, found [; a word stands only among the arguments of a state")
	}
	return c.fail(t.Span, "expected a tree, found (; a group stands only among the children of a terminal")
}

func (c *cutter) unexpectedAfterAlternative() bool {
	t := c.peek()
	switch {
	case t.isRepeat():
		return c.fail(t.Span, "expected | or the next rule, found %c; only the children of a terminal can be repeated or optional", t.firstRune)
	case t.is(')'):
		return c.failWithFix(t.Span, "Remove )", "", "this ) closes nothing: expected | or the next rule")
	case t.is(',') && c.at+1 == c.end:
		return c.failWithFix(t.Span, "Remove the comma", "", "trailing comma: expected | or the next rule")
	case c.spelling(t) == "#" && c.at+1 < c.end && c.tokens[c.at+1].isLabel():
		return c.wrongCommentMark("| or the next rule")
	}
	c.expected("| or the next rule")
	if t.isLabel() {
		c.offer("Insert |", point(t.Span.Start), "| ")
	}
	return false
}

// label reads a name, a quoted name or a regexp, and checks its inside.
func (c *cutter) label() bool {
	t := c.peek()
	c.at++
	if t.Kind == NameToken {
		return true
	}
	s := c.spelling(t)
	if !utf8.ValidString(s) || strings.ContainsFunc(s, func(r rune) bool { return r < ' ' && r != '\t' }) {
		return c.fail(t.Span, "%s holds a character that is not text; write it as an escape", c.show(t))
	}
	if t.Kind == StringToken {
		_, ok := unquote(s)
		return ok || c.fail(t.Span, `%s has an unknown escape; the escapes are \" \\ \/ \b \f \n \r \t and \uXXXX`, c.show(t))
	}
	var bad *syntax.Error
	if _, err := syntax.Parse(labelTerm(c.text, t.Span).Name, syntax.Perl); errors.As(err, &bad) {
		return c.fail(t.Span, "%s is not a regular expression: %s", c.show(t), bad.Code)
	}
	return true
}

// plainLabel reads a label where no pattern may stand.
func (c *cutter) plainLabel() bool {
	if t := c.peek(); c.spelling(t) == "_" {
		return c.fail(t.Span, "expected a name, found the pattern _")
	}
	return c.label()
}

func (c *cutter) checkCost() bool {
	t := c.peek()
	c.at++
	cost, err := strconv.ParseFloat(c.spelling(t), 64)
	if err != nil || math.IsInf(cost, 0) {
		return c.fail(t.Span, "expected a number after @cost, found %s", c.show(t))
	}
	return !math.Signbit(cost) || c.fail(t.Span, "expected a cost that is not negative, found %s", c.show(t))
}

func (c *cutter) rank() bool {
	t, name := c.peek(), c.previous()
	if t.Kind != NumberToken || c.spelling(t) == "/" {
		return c.fail(name.Span, "expected a rank after %s, as in %[1]s/2", c.show(name))
	}
	c.at++
	_, err := strconv.ParseInt(c.spelling(t)[1:], 10, 32)
	return err == nil || c.fail(t.Span, "expected a rank of at most %d, found %s", math.MaxInt32, c.show(t))
}

func (c *cutter) unknownDirective(name string) bool {
	var known []string
	for _, d := range kinds.Directives() {
		known = append(known, "@"+d.Name)
	}
	slices.Sort(known)
	t := c.peek()
	c.fail(t.Span, "expected %s, found %s", oneOf(known), c.show(t))
	c.fault.Fixes = spellingFixes(t.Span, "@"+name, known)
	return false
}

// oneOf lists choices in English.
func oneOf[S ~string](choices []S) string {
	var b strings.Builder
	for i, s := range choices {
		switch {
		case i == 0:
		case i == len(choices)-1:
			b.WriteString(" or ")
		default:
			b.WriteString(", ")
		}
		b.WriteString(string(s))
	}
	return b.String()
}

package grammar

import (
	"errors"
	"math"
	"regexp/syntax"
	"strconv"
	"strings"
	"unicode/utf8"
)

// These methods read a token whose inside must be checked too.

// label reads a name, a quoted name or a regexp, and checks its inside.
func (c *splitter) label() bool {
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
		if _, ok := unquote(s); ok {
			return true
		}
		return c.fail(t.Span, `%s has an unknown escape; the escapes are \" \\ \/ \b \f \n \r \t and \uXXXX`, c.show(t))
	}
	var bad *syntax.Error
	if _, err := syntax.Parse(labelTerm(c.text, t.Span).Name, syntax.Perl); errors.As(err, &bad) {
		return c.fail(t.Span, "%s is not a regular expression: %s", c.show(t), bad.Code)
	}
	return true
}

// plainLabel reads a label where no pattern may stand.
func (c *splitter) plainLabel() bool {
	if t := c.peek(); c.spelling(t) == "_" {
		return c.fail(t.Span, "expected a name, found the pattern _")
	}
	return c.label()
}

// cost reads the number after the @cost of an alternative.
func (c *splitter) cost(alternative *side) bool {
	t := c.peek()
	c.at++
	cost, err := strconv.ParseFloat(c.spelling(t), 64)
	if err != nil || math.IsInf(cost, 0) {
		return c.fail(t.Span, "expected a number after @cost, found %s", c.show(t))
	}
	if !math.Signbit(cost) {
		alternative.cost = cost
		alternative.end = t.Span.End
		return true
	}
	return c.fail(t.Span, "expected a cost that is not negative, found %s", c.show(t))
}

func (c *splitter) rank() bool {
	t := c.peek()
	name := c.previous()
	if t.Kind != NumberToken || c.spelling(t) == "/" {
		return c.fail(name.Span, "expected a rank after %s, as in %[1]s/2", c.show(name))
	}
	c.at++
	_, err := strconv.ParseInt(c.spelling(t)[1:], 10, 32)
	if err == nil {
		return true
	}
	return c.fail(t.Span, "expected a rank of at most %d, found %s", math.MaxInt32, c.show(t))
}

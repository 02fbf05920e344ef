package grammar

import (
	"slices"
	"strings"

	"github.com/treespine/treespine/tree/source"
)

// These methods of the splitter read leaf types, lists and records.

// What is expected inside each kind of bracket.
const (
	afterChild  = "a comma or )"
	afterItem   = "a comma or ]"
	afterMember = "a comma or }"
	aKey        = "a key or ..."
	aValue      = "a value"
)

// onlyInGrammars reports the next token, which starts what a machine cannot have.
func (c *splitter) onlyInGrammars(what string) bool {
	return c.fail(c.peek().Span, "a machine cannot have %s; patterns are for grammars only", what)
}

// leafType reads <name>, <string "text"> or <string /expression/>.
func (c *splitter) leafType() bool {
	if c.dialect.isMachine() {
		return c.onlyInGrammars("a leaf type")
	}
	c.at++
	name := c.peek()
	construct := leafTypeNamed(c.spelling(name))
	if construct == Plain {
		return c.unknownLeafType()
	}
	c.at++
	switch text := c.peek(); {
	case text.Kind != StringToken && text.Kind != RegexpToken:
	case construct != StringLeaf:
		return c.fail(text.Span, "expected >, found %s; only a string takes a text or a regular expression", c.show(text))
	case !c.label():
		return false
	}
	return c.take('>') || c.unclosedLeafType(construct)
}

// usualTypeNames has what other languages call the leaf types.
var usualTypeNames = map[string]string{
	"str": "string", "text": "string", "int": "integer", "float": "number", "num": "number",
	"bool": "boolean", "none": "null", "nil": "null",
}

func (c *splitter) unknownLeafType() bool {
	t := c.peek()
	if t.Kind == endToken {
		return c.expected("a leaf type")
	}
	var names, written []string
	for _, leafType := range leafTypes[StringLeaf:] {
		names = append(names, leafType.name)
		written = append(written, "<"+leafType.name+">")
	}
	c.fail(t.Span, "expected %s, found <%s>", oneOf(written), c.show(t))
	name := strings.ToLower(c.spelling(t))
	if usual, ok := usualTypeNames[name]; ok {
		name = usual
	}
	if slices.Contains(names, name) {
		return c.offer("Replace with "+name, t.Span, name)
	}
	c.syntaxError.Fixes = spellingFixes(t.Span, name, names)
	if c.at+1 < c.end && c.tokens[c.at+1].is('>') {
		c.syntaxError.Message += "; a nonterminal has no angle brackets"
		whole := source.Span{Start: c.previous().Span.Start, End: c.tokens[c.at+1].Span.End}
		c.offer("Remove the angle brackets", whole, c.spelling(t))
	}
	return false
}

func (c *splitter) unclosedLeafType(construct Construct) bool {
	t := c.peek()
	last := c.previous()
	if construct == StringLeaf && last.Kind == NameToken && t.Kind == NameToken && !t.opensLine {
		return c.failWithFix(t.Span, "Quote "+c.show(t), quote(c.spelling(t)),
			"expected >, a quoted text or a regular expression, found %s", c.show(t))
	}
	if t.Kind == InvalidToken {
		return c.invalid(">")
	}
	c.fail(last.Span, "expected > after %s", c.show(last))
	return c.offer("Insert >", emptySpan(last.Span.End), ">")
}

// listItems reads [child, child ...].
func (c *splitter) listItems() bool {
	if !c.enter() {
		return false
	}
	for more := !c.peek().is(']'); more; {
		if !c.child("a child") {
			return false
		}
		more = c.take(',')
	}
	return c.leave(']', afterItem)
}

// record reads {member, member ...}, and any children after it.
func (c *splitter) record() bool {
	if c.dialect.isMachine() {
		return c.onlyInGrammars("a record")
	}
	if !c.enter() {
		return false
	}
	for more := !c.peek().is('}'); more; {
		if !c.member() {
			return false
		}
		more = c.take(',')
	}
	if !c.leave('}', afterMember) {
		return false
	}
	return !c.peek().is('(') || c.list(false)
}

func (c *splitter) member() bool {
	key := c.peek()
	switch {
	case c.take(ellipsis):
		return true
	case key.Kind == RegexpToken || c.spelling(key) == "_":
		return c.fail(key.Span, "expected a key, found the pattern %s; ... allows any other members", c.show(key))
	case !key.isLabel():
		return c.expected(aKey)
	case c.atPrefixedKey():
		whole := source.Span{Start: key.Span.Start, End: c.tokens[c.at+2].Span.End}
		written := c.text[whole.Start:whole.End]
		return c.failWithFix(whole, "Quote "+brief(written), quote(written), "the key %s has a colon, so it needs quotes", brief(written))
	case !c.label():
		return false
	}
	c.take('?')
	if !c.take(':') {
		return c.missingColon(key)
	}
	for c.child(aValue) {
		if !c.take('|') {
			return true
		}
	}
	return false
}

// atPrefixedKey reports whether the next tokens are a key such as xml:lang, and its colon.
func (c *splitter) atPrefixedKey() bool {
	next := c.tokens[c.at:c.end]
	if len(next) < 4 || next[0].Kind != NameToken || !next[1].is(':') || next[2].Kind != NameToken {
		return false
	}
	return next[0].Span.End+1 == next[2].Span.Start && isKey(c.text[next[2].Span.Start:])
}

func (c *splitter) missingColon(key Token) bool {
	t := c.peek()
	switch {
	case t.Kind == InvalidToken || c.lacksCloser():
		return c.expected(":")
	case t.Kind == ArrowToken:
		at := source.Span{Start: c.previous().Span.End, End: t.Span.End}
		c.fail(t.Span, "expected : after the key %s, found %s", c.show(key), c.show(t))
		return c.offer("Replace with a colon", at, ":")
	}
	c.fail(key.Span, "expected : and a value after the key %s", c.show(key))
	end := emptySpan(c.previous().Span.End)
	if t.is(',') || t.is('}') {
		return c.offer("Allow any value", end, ": _")
	}
	return c.offer("Insert a colon", end, ":")
}

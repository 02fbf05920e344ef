package grammar

import (
	"slices"

	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// A statement is a rule with all its alternatives, or a directive.
type statement struct {
	span  source.Span
	sides int // how many it has, if it is a well-formed rule or @lookahead

	tokens           []Token            // of one that has no sides
	syntaxError      *source.Diagnostic // its first syntax error, if it has one
	isDirective      bool
	isForeignComment bool // it is a comment as another language writes them
}

// A side is the left side of a rule, or one of its alternatives.
type side struct {
	span   source.Span // without any @cost
	end    int         // with it
	cost   float64
	parsed *parsedSide
}

func (s side) isUnreadable() bool { return s.parsed.terms == nil }

// spanOf returns the span from the first of some tokens to the last.
func spanOf(tokens []Token) source.Span {
	return source.Span{Start: tokens[0].Span.Start, End: tokens[len(tokens)-1].Span.End}
}

// A splitter splits a section into statements and finds the first mistake in each.
// Tree-sitter then sees only the well-formed ones: its own recovery can take
// superlinear time, and does not tell what was expected.
type splitter struct {
	text       string
	tokens     []Token // without comments
	maxNesting int
	dialect    dialect

	first       int   // the first token of the statement
	at          int   // the next token
	end         int   // past the last token that the statement may take
	open        []int // the brackets that are open
	prefixes    int   // how many ! and .. wait for the end of their operand
	syntaxError *source.Diagnostic

	statements []statement
	sides      []side
}

// split returns the statements that some tokens make, and the sides of those that
// are well formed. The results share no memory with the tokens.
func (c *splitter) split(tokens []Token) ([]statement, []side) {
	c.tokens = tokens
	c.at = 0
	c.end = 0
	c.statements = c.statements[:0]
	c.sides = c.sides[:0]
	for c.at < len(c.tokens) {
		c.statements = append(c.statements, c.statement())
	}
	return slices.Clone(c.statements), slices.Clone(c.sides)
}

func (c *splitter) spelling(t Token) string { return c.text[t.Span.Start:t.Span.End] }

func (c *splitter) isRealArrow(t Token) bool {
	return c.spelling(t) == arrows[0] || c.spelling(t) == arrows[1]
}

func (c *splitter) isCost(t Token) bool {
	return t.Kind == DirectiveToken && directiveName(c.spelling(t)) == "cost"
}

func (c *splitter) isDirective(t Token) bool { return t.Kind == DirectiveToken && !c.isCost(t) }

func (c *splitter) statement() statement {
	c.first = c.at
	c.open = c.open[:0]
	c.syntaxError = nil
	if c.end <= c.first {
		c.end = c.limit()
	}
	earlierSides := len(c.sides)
	s := statement{isDirective: c.isDirective(c.peek())}
	s.isForeignComment = c.skipForeignComment()
	switch {
	case s.isForeignComment:
	case s.isDirective:
		c.directive()
	default:
		c.rule()
	}
	if c.syntaxError != nil && !s.isForeignComment {
		c.at = c.end
		c.sides = c.sides[:earlierSides]
	}
	s.span = spanOf(c.tokens[c.first:c.at])
	s.syntaxError = c.syntaxError
	s.sides = len(c.sides) - earlierSides
	if s.sides == 0 {
		s.tokens = slices.Clone(c.tokens[c.first:c.at])
	}
	return s
}

// addSide records the side that runs from a token to the one that was taken last.
func (c *splitter) addSide(first int) {
	at := spanOf(c.tokens[first:c.at])
	c.sides = append(c.sides, side{span: at, end: at.End})
}

// limit returns the first token that surely belongs to a later statement.
func (c *splitter) limit() int {
	directive := c.isDirective(c.tokens[c.first])
	for i := c.first + 1; i < len(c.tokens); i++ {
		t := c.tokens[i]
		if t.opensLine && (directive || t.opensRule) || !directive && c.isDirective(t) {
			return i
		}
	}
	return len(c.tokens)
}

func (c *splitter) peek() Token {
	if c.at < c.end {
		return c.tokens[c.at]
	}
	return Token{Kind: endToken}
}

func (c *splitter) take(sign rune) bool {
	ok := c.peek().is(sign)
	if ok {
		c.at++
	}
	return ok
}

// The methods below each read one construct, and return false once they have
// set c.syntaxError.

func (c *splitter) rule() bool {
	if !c.leftSide("a rule or a directive") || !c.arrow() || !c.alternative() {
		return false
	}
	for c.take('|') {
		if !c.alternative() {
			return false
		}
	}
	t := c.peek()
	if t.Kind == endToken || t.opensRule || t.opensLine && (c.meantAsRule() || c.atCommentMark()) {
		return true
	}
	return c.unexpectedAfterAlternative()
}

// meantAsRule reports whether the line that the next token starts is meant as
// a rule: it has an arrow, or starts with a name at the margin.
func (c *splitter) meantAsRule() bool {
	if t := c.peek(); t.Kind == NameToken && lineStart(c.text, t.Span.Start) == t.Span.Start {
		return true
	}
	for i := c.at; i < c.end && (i == c.at || !c.tokens[i].opensLine); i++ {
		if c.tokens[i].Kind == ArrowToken {
			return true
		}
	}
	return false
}

func (c *splitter) leftSide(what string) bool {
	first := c.at
	if !c.term(what) {
		return false
	}
	c.addSide(first)
	return true
}

func (c *splitter) arrow() bool {
	t := c.peek()
	if t.Kind != ArrowToken {
		return c.expected("->")
	}
	if !c.isRealArrow(t) {
		return c.mistakenArrow()
	}
	c.at++
	return true
}

func (c *splitter) alternative() bool {
	first := c.at
	if !c.rightSide() {
		return false
	}
	c.addSide(first)
	if !c.isCost(c.peek()) {
		return true
	}
	c.at++
	if c.peek().Kind != NumberToken {
		return c.expected("a number")
	}
	return c.cost(&c.sides[len(c.sides)-1])
}

func (c *splitter) rightSide() bool {
	t := c.peek()
	switch {
	case c.dialect == schemeDialect:
		return c.wordStrings()
	case c.dialect.isMachine() && (t.is('(') || t.is('[')):
		return c.misplacedGroup()
	case t.opensRule:
		return c.expected("a tree")
	}
	return c.conjunction("a tree", false)
}

// tree reads what stands for one tree on a right side, or among children.
func (c *splitter) tree(what string) bool {
	t := c.peek()
	switch {
	case t.is('<'):
		return c.leafType()
	case t.is('['):
		return c.listItems()
	case t.is('{'):
		return c.record()
	case !t.isLabel() && t.Kind != RegexpToken || c.at+1 == c.end || !c.tokens[c.at+1].is('{'):
		return c.term(what)
	case c.spelling(t) == "_":
		return c.failWithFix(t.Span, "Replace with /.*/", "/.*/",
			"_ matches a whole subtree, so it takes no members; /.*/ matches any tag")
	}
	return c.label() && c.record()
}

// term reads a label and any children.
func (c *splitter) term(what string) bool {
	t := c.peek()
	if !t.isLabel() && t.Kind != RegexpToken {
		return c.expected(what)
	}
	if !c.label() {
		return false
	}
	if !c.peek().is('(') {
		return true
	}
	if c.spelling(t) == "_" {
		return c.failWithFix(t.Span, "Replace with /.*/", "/.*/",
			"_ matches a whole subtree, so it takes no children; /.*/ matches any label")
	}
	return c.list(false)
}

// list reads what stands in parentheses: children, or the parts of a group.
func (c *splitter) list(group bool) bool {
	if !c.enter() {
		return false
	}
	for more := !c.peek().is(')'); more; {
		if !c.child("a child") {
			return false
		}
		more = c.take(',') || group && c.take('|')
	}
	return c.leave(')', afterChild)
}

func (c *splitter) child(what string) bool {
	if c.peek().is('[') && c.dialect.isMachine() {
		return c.word()
	}
	return c.conjunction(what, true)
}

func (c *splitter) word() bool {
	if !c.enter() {
		return false
	}
	for c.peek().isLabel() {
		if !c.plainLabel() {
			return false
		}
	}
	return c.leave(']', "a name or ]")
}

func (c *splitter) enter() bool {
	if len(c.open)+c.prefixes >= c.maxNesting {
		return c.tooDeep()
	}
	c.open = append(c.open, c.at)
	c.at++
	return true
}

func (c *splitter) leave(closer rune, what string) bool {
	if !c.take(closer) {
		return c.expected(what)
	}
	c.open = c.open[:len(c.open)-1]
	return true
}

func (c *splitter) lineEnd() bool { return c.at == c.end || c.expected("the end of the line") }

func (c *splitter) directive() bool {
	name := directiveName(c.spelling(c.peek()))
	d, known := kinds.DirectiveNamed(name)
	if !known {
		return c.unknownDirective(name)
	}
	c.at++
	switch {
	case name == "lookahead":
		return c.leftSide(d.Operand) && c.arrow() && c.alternative() && c.lineEnd()
	case name == "forbid" || name == "warn":
		return c.prohibition()
	case d.Operand == "":
		return c.lineEnd()
	case name == "terminals" && c.at == c.end:
		return true
	}
	for {
		if !c.peek().isLabel() {
			return c.expected(d.Operand)
		}
		if !c.plainLabel() || name == "terminals" && !c.rank() {
			return false
		}
		if c.at == c.end {
			return true
		}
	}
}

package grammar

import (
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// A statement is a rule with all its alternatives, or a directive.
type statement struct {
	tokens           []Token
	syntaxError      *source.Diagnostic // its first syntax error, if it has one
	isForeignComment bool               // it is a comment as another language writes them
}

func (s statement) span() source.Span {
	return source.Span{Start: s.tokens[0].Span.Start, End: s.tokens[len(s.tokens)-1].Span.End}
}

// A splitter splits a file into statements and finds the first mistake in each.
// Tree-sitter then sees only the well-formed ones: its own recovery can take
// superlinear time, and does not tell what was expected.
type splitter struct {
	text       string
	tokens     []Token // without comments
	maxNesting int
	machine    bool // the file is meant as a machine

	first       int   // the first token of the statement
	at          int   // the next token
	end         int   // past the last token that the statement may take
	open        []int // the brackets that are open
	prefixes    int   // how many ! and .. wait for the end of their operand
	syntaxError *source.Diagnostic
}

// splitStatements returns the statements and comments of a file, and whether it
// is meant as a machine.
func splitStatements(text string, maxNesting int) (statements []statement, comments []source.Span, machine bool) {
	tokens := Tokens(text)
	c := &splitter{text: text, tokens: tokens[:0], maxNesting: maxNesting}
	for _, t := range tokens {
		if t.Kind == CommentToken {
			comments = append(comments, t.Span)
		} else {
			c.tokens = append(c.tokens, t)
		}
	}
	c.machine = c.saysMachine()
	c.markRules()
	for c.at < len(c.tokens) {
		statements = append(statements, c.statement())
	}
	return statements, comments, c.machine
}

// markRules marks the start of the term before each arrow. Line breaks are
// free, so nothing else shows where an unfinished rule ends.
func (c *splitter) markRules() {
	for arrow, t := range c.tokens {
		if t.Kind != ArrowToken {
			continue
		}
		i := arrow - 1
		depth := 0
		for ; i >= 0 && c.tokens[i].Kind != ArrowToken; i-- {
			if c.tokens[i].is(')') {
				depth++
			} else if depth == 0 {
				break
			} else if c.tokens[i].is('(') {
				depth--
			}
		}
		if i >= 0 && (c.tokens[i].isLabel() || c.tokens[i].Kind == RegexpToken) {
			// Inside a line, a mistaken arrow may as well be part of a name.
			c.tokens[i].opensRule = c.tokens[i].opensLine || c.isRealArrow(t)
		}
	}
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
	if c.skipForeignComment() {
		return statement{c.tokens[c.first:c.at], c.syntaxError, true}
	}
	if c.isDirective(c.peek()) {
		c.directive()
	} else {
		c.rule()
	}
	if c.syntaxError != nil {
		c.at = c.end
	}
	return statement{tokens: c.tokens[c.first:c.at], syntaxError: c.syntaxError}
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
	if !c.term("a rule or a directive") || !c.arrow() || !c.alternative() {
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
	if c.machine && (c.peek().is('(') || c.peek().is('[')) {
		return c.misplacedGroup()
	}
	if c.peek().opensRule {
		return c.expected("a tree")
	}
	if !c.conjunction("a tree", false) {
		return false
	}
	if !c.isCost(c.peek()) {
		return true
	}
	c.at++
	if c.peek().Kind != NumberToken {
		return c.expected("a number")
	}
	return c.checkCost()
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
	if c.peek().is('[') && c.machine {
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
		return c.term(d.Operand) && c.arrow() && c.alternative() && c.lineEnd()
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

package grammar

// These methods of the splitter read !, & and "..", which bind like this:
// first ! and "..", then * + ?, and then &.

// conjunction reads the operands of &, or one pattern. Only children may be repeated.
func (c *splitter) conjunction(what string, isChild bool) bool {
	for c.prefixed(what) {
		if isChild && c.peek().isRepeat() {
			c.at++
		}
		if !c.peek().is('&') {
			return true
		}
		if c.dialect.isMachine() {
			return c.onlyInGrammars("&")
		}
		c.at++
		what = anOperand
	}
	return false
}

const anOperand = "a pattern"

// prefixed reads a tree or a group, after any number of ! and "..".
func (c *splitter) prefixed(what string) bool {
	t := c.peek()
	switch {
	case t.opensRule && what == anOperand:
		return c.expected(what)
	case t.is('('):
		return c.list(true)
	case !t.isPrefix():
		return c.tree(what)
	case c.dialect.isMachine():
		return c.onlyInGrammars(c.spelling(t))
	case len(c.open)+c.prefixes >= c.maxNesting:
		return c.tooDeep()
	}
	c.at++
	c.prefixes++
	ok := c.prefixed(anOperand)
	c.prefixes--
	return ok
}

package grammar

import "strings"

// TranslationScheme is the kind of a syntax-directed translation scheme. The right
// side of each rule is a Sequence of Words: the string that it reads, and then
// its translations.
const TranslationScheme Kind = "translation scheme"

const exampleSchemeRule = `E -> (E "+" T, E T "+")`

// wordStrings reads the right side of a scheme's rule.
func (c *splitter) wordStrings() bool {
	t := c.peek()
	switch {
	case t.Kind == endToken || t.opensRule:
		return c.expected("a pair of strings")
	case !t.is('('):
		return c.fail(t.Span, "expected (, found %s; a right side is a pair of strings in parentheses, as in %s",
			c.show(t), exampleSchemeRule)
	}
	if !c.enter() || !c.wordString() {
		return false
	}
	if c.peek().is(')') {
		return c.fail(c.peek().Span, "expected a comma and then the translation, as in %s; "+
			"a parenthesis that is a word needs quotes", exampleSchemeRule)
	}
	for c.take(',') {
		if !c.wordString() {
			return false
		}
	}
	return c.leave(')', "a word, a comma or )")
}

// wordString reads one or more words and nonterminals.
func (c *splitter) wordString() bool {
	first := c.at
	for c.peek().isLabel() && !c.peek().opensRule {
		if c.spelling(c.peek()) == "_" {
			return c.unquotedWord()
		}
		if !c.label() {
			return false
		}
	}
	t := c.peek()
	endsString := t.is(',') || t.is(')')
	switch {
	case endsString && c.at == first:
		c.fail(t.Span, "expected a word or a nonterminal, found %s; the empty string is written ε", c.show(t))
		return c.offer("Insert ε", emptySpan(t.Span.Start), "ε")
	case endsString || t.is('|') && c.lacksCloser():
		return true
	case t.Kind == PunctuationToken || t.firstRune == '/':
		return c.unquotedWord()
	case c.at == first:
		return c.expected("a word or a nonterminal")
	}
	return true
}

// unquotedWord reports a sign that is meant as a word.
func (c *splitter) unquotedWord() bool {
	at := c.peek().Span
	if c.peek().firstRune == '/' {
		at.End = at.Start + 1 // the rest was taken for a regular expression
	}
	word := c.text[at.Start:at.End]
	return c.failWithFix(at, "Quote "+word, quote(word), "the word %s needs quotes: write %s", word, quote(word))
}

// asWordStrings makes a Word of each part of a scheme's right side.
func asWordStrings(parts []*Term) []*Term {
	for i, part := range parts {
		if part.Op != Word {
			parts[i] = &Term{Op: Word, Args: []*Term{part}, Span: part.Span}
		}
	}
	return parts
}

// isWordStrings reports whether t is the right side of a scheme's rule.
func (t *Term) isWordStrings() bool {
	for _, part := range t.Args {
		if part.Op != Word {
			return false
		}
	}
	return t.Op == Sequence && len(t.Args) > 1
}

// wordStrings spells the right side of a scheme's rule. Once that is loaded, what follows
// a nonterminal, such as the 1.2 of E1.2, is its argument.
func (p *printer) wordStrings(t *Term) string {
	var parts []string
	for _, part := range t.Args {
		var words []string
		for _, word := range part.Args {
			spelling := p.label(word)
			for _, suffix := range word.Args {
				spelling += suffix.Name
			}
			words = append(words, spelling)
		}
		parts = append(parts, strings.Join(words, " "))
	}
	return "(" + strings.Join(parts, ", ") + ")"
}

package grammar

import (
	"strings"

	"github.com/treespine/treespine/internal/kinds"
)

// A dialect is the syntax of a file's rules. Where its directives call for
// several, the greatest holds.
type dialect uint8

const (
	grammarDialect dialect = iota
	machineDialect         // square brackets hold a stack word, and there are no patterns
	schemeDialect          // a right side is strings of words
)

// dialectOf returns what the directives among the first n tokens call for. It
// may look at the token after those.
func (c *splitter) dialectOf(tokens []Token, n int) dialect {
	found := grammarDialect
	for i := range n {
		if tokens[i].Kind != DirectiveToken {
			continue
		}
		name := meantDirective(directiveName(c.spelling(tokens[i])))
		saysGrammar := i+1 < len(tokens) && strings.EqualFold(strings.Trim(c.spelling(tokens[i+1]), `"`), "grammar")
		if name == "kind" && !saysGrammar || !kinds.Of(TreeGrammar).Takes(name) {
			found = max(found, machineDialect)
		}
		if name == "kind" && kinds.Of(c.wordsOnLine(tokens[i+1:n])).ReadsWords {
			found = schemeDialect
		}
	}
	return found
}

// wordsOnLine returns the labels that start some tokens, up to the end of the line, in lower case.
func (c *splitter) wordsOnLine(tokens []Token) string {
	var words []string
	for _, t := range tokens {
		if t.opensLine || !t.isLabel() {
			break
		}
		words = append(words, labelTerm(c.text, t.Span).Name)
	}
	return strings.ToLower(strings.Join(words, " "))
}

// isMachine reports whether the file is meant as a machine.
func (d dialect) isMachine() bool { return d != grammarDialect }

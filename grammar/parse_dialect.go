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
	}
	return found
}

// isMachine reports whether the file is meant as a machine.
func (d dialect) isMachine() bool { return d != grammarDialect }

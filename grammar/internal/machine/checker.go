// Package machine holds what automata and transducers of every kind share: the
// checks on their names and rules, and the way to and from their core grammar.
//
// A machine's loader starts with [NewChecker], and the machine then keeps its
// core in a [Compiled].
package machine

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/container"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// A Checker tells the names in a machine apart and collects its diagnostics.
type Checker struct {
	Grammar     *grammar.Grammar
	Text        string // empty for a constructed machine, which gets no fixes
	Diagnostics []source.Diagnostic

	traits    kinds.Traits
	malformed bool
	declared  map[string][]int       // the ranks that @terminals gives each name
	firstUse  map[string]terminalUse // of the terminals that are not declared
	settled   map[string]int         // for each name, a rank at which a further use adds nothing
	alphabet  container.Interner[grammar.Symbol]
}

// A terminalUse is a terminal in a rule, and the rank that it has there.
type terminalUse struct {
	term *grammar.Term
	rank int
}

// NewChecker returns a checker for g, which was read from text.
func NewChecker(g *grammar.Grammar, text string) *Checker {
	c := &Checker{
		Grammar:  g,
		Text:     text,
		traits:   kinds.Of(g.Kind),
		declared: map[string][]int{},
		firstUse: map[string]terminalUse{},
		settled:  map[string]int{},
	}
	c.malformed = len(g.Broken) > 0 // what the rest seems to lack may be in there
	for _, s := range g.Terminals {
		if !slices.Contains(c.declared[s.Name], s.Rank) {
			c.declared[s.Name] = append(c.declared[s.Name], s.Rank)
			c.alphabet.ID(grammar.Symbol{Name: s.Name, Rank: s.Rank})
		}
	}
	return c
}

// Report adds a finding that does not keep the machine from running.
func (c *Checker) Report(d source.Diagnostic) {
	if c.Text == "" {
		d.Fixes = nil
	}
	c.Diagnostics = append(c.Diagnostics, d)
}

// Refuse adds an error that leaves the machine without a meaning.
func (c *Checker) Refuse(d source.Diagnostic) {
	c.malformed = true
	c.Report(d)
}

// Malformed refuses a term for its shape. It returns false, for the caller to
// pass on.
func (c *Checker) Malformed(t *grammar.Term, format string, args ...any) bool {
	for i, arg := range args {
		if term, ok := arg.(*grammar.Term); ok {
			args[i] = words.Cut(term.String())
		}
	}
	c.Refuse(source.Errorf(t.Span, source.Syntax, format, args...))
	return false
}

// Refused reports whether the machine is without a meaning.
func (c *Checker) Refused() bool { return c.malformed }

// Findings returns the diagnostics in reading order. Alternatives share their
// left side, so what is wrong with it is said once.
func (c *Checker) Findings() []source.Diagnostic {
	type finding struct {
		source.Span
		message string
	}
	seen := map[finding]bool{}
	ds := slices.DeleteFunc(c.Diagnostics, func(d source.Diagnostic) bool {
		f := finding{d.Span, d.Message}
		repeated := seen[f]
		seen[f] = true
		return repeated
	})
	source.Sort(ds)
	return ds
}

// Replace returns the fix that writes text in place of a span.
func Replace(at source.Span, text string) []source.Fix {
	return []source.Fix{{Title: "Replace with " + text, Edits: []source.Edit{{Span: at, Text: text}}}}
}

// IsVariable reports whether t is an unquoted x with optional digits.
func IsVariable(t *grammar.Term) bool {
	return isName(t) && !t.Quoted && len(t.Args) == 0 && grammar.IsVariable(t.Name)
}

// isName reports whether t is neither a pattern nor a stack word.
func isName(t *grammar.Term) bool {
	return t.Op == grammar.Terminal || grammar.Word < t.Op && t.Op <= grammar.Keyword
}

var roles = map[grammar.Op]string{grammar.State: "a state", grammar.StackSymbol: "a stack symbol"}

// Head makes t, whatever its arguments, a State or a StackSymbol.
func (c *Checker) Head(t *grammar.Term, op grammar.Op) bool {
	switch {
	case !isName(t):
		return c.Malformed(t, "expected %s, found %s", roles[op], t)
	case t.Quoted:
		return c.Malformed(t, "expected %s, but a quoted name is always a terminal", roles[op])
	}
	t.Op = op
	return true
}

// Name makes t, which must have no arguments, a State or a StackSymbol.
func (c *Checker) Name(t *grammar.Term, op grammar.Op) bool {
	if len(t.Args) > 0 {
		return c.Malformed(t, "expected %s, found %s", roles[op], t)
	}
	return c.Head(t, op)
}

// Label checks that t, whatever its arguments, can name a terminal.
func (c *Checker) Label(t *grammar.Term) bool {
	switch {
	case t.Op == grammar.Word:
		return c.Malformed(t, "expected a terminal, found the stack word %s", t)
	case !isName(t):
		return c.Malformed(t, "expected a terminal, found the pattern %s; patterns are for grammars only", t)
	case !t.Quoted && grammar.IsVariable(t.Name) && c.traits.Variables:
		d := source.Errorf(t.NameSpan, source.Syntax,
			"expected a terminal, but %s is a variable; quote a terminal with such a name", t.Name)
		d.Fixes = Replace(t.NameSpan, `"`+t.Name+`"`)
		c.Refuse(d)
		return false
	}
	return true
}

// maxFixes bounds the findings that get fixes, since finding near names or a
// place for a directive reads the whole file.
const maxFixes = 200

// OffersFixes reports whether the next finding is worth costly fixes.
func (c *Checker) OffersFixes() bool { return c.Text != "" && len(c.Diagnostics) < maxFixes }

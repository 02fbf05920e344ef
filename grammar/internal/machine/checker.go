// Package machine holds what automata and transducers of every kind share: the
// checks on their names and rules, and the way to and from their core grammar.
package machine

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/tree/source"
)

// A Checker tells the names in a machine apart and collects its diagnostics.
type Checker struct {
	Grammar     *grammar.Grammar
	Text        string // empty for a constructed machine, which gets no fixes
	Diagnostics []source.Diagnostic

	malformed bool
	declared  map[string][]int // the ranks that @terminals gives each name
	firstUse  map[string]use   // of the terminals that are not declared
	alphabet  Numbers[grammar.Symbol]
}

type use struct {
	term *grammar.Term
	rank int
}

// NewChecker returns a checker for g, which was read from text.
func NewChecker(g *grammar.Grammar, text string) *Checker {
	c := &Checker{Grammar: g, Text: text, declared: map[string][]int{}, firstUse: map[string]use{}}
	c.malformed = len(g.Broken) > 0 // what the rest seems to lack may be in there
	for _, s := range g.Terminals {
		if !slices.Contains(c.declared[s.Name], s.Rank) {
			c.declared[s.Name] = append(c.declared[s.Name], s.Rank)
			c.alphabet.Of(grammar.Symbol{Name: s.Name, Rank: s.Rank})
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
func isName(t *grammar.Term) bool { return t.Op == grammar.Terminal || t.Op > grammar.Word }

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

var withVariables = []grammar.Kind{grammar.TopDownAutomaton, grammar.PushdownAutomaton, grammar.TopDownTransducer, grammar.BottomUpTransducer}

// Label checks that t, whatever its arguments, can name a terminal.
func (c *Checker) Label(t *grammar.Term) bool {
	switch {
	case t.Op == grammar.Word:
		return c.Malformed(t, "expected a terminal, found the stack word %s", t)
	case !isName(t):
		return c.Malformed(t, "expected a terminal, found the pattern %s; patterns are for grammars only", t)
	case !t.Quoted && grammar.IsVariable(t.Name) && slices.Contains(withVariables, c.Grammar.Kind):
		d := source.Errorf(t.NameSpan, source.Syntax, "expected a terminal, but %s is a variable; quote a terminal with such a name", t.Name)
		d.Fixes = Replace(t.NameSpan, `"`+t.Name+`"`)
		c.Refuse(d)
		return false
	}
	return true
}

// Terminal checks a use of t at a rank, against @terminals and its other uses.
func (c *Checker) Terminal(t *grammar.Term, rank int) bool {
	if !c.Label(t) {
		return false
	}
	c.alphabet.Of(grammar.Symbol{Name: t.Name, Rank: rank})
	ranks := c.declared[t.Name]
	switch {
	case slices.Contains(ranks, rank):
	case ranks != nil:
		c.Report(c.wrongRank(t, rank, ranks))
	case t.Quoted:
	case c.Grammar.Terminals != nil:
		c.Report(c.UnknownTerminal(t, rank))
	default:
		c.compareRanks(t, rank)
	}
	return true
}

// wrongPush is the rank condition of a graded automaton. Polish notation has only
// the ranks to go by, so there two of them are an error.
func wrongPush(t *grammar.Term, rank, want int, by string) source.Diagnostic {
	return source.Errorf(t.NameSpan, source.RankMismatch, "this rule for %s pushes %s, but %s gives it rank %d; a rule pushes one symbol for each child",
		words.Label(t.Name), words.Count(rank, "symbol", "symbols"), by, want)
}

func (c *Checker) wrongRank(t *grammar.Term, rank int, declared []int) source.Diagnostic {
	var ranks []string
	for _, r := range declared {
		ranks = append(ranks, strconv.Itoa(r))
	}
	d := source.Errorf(t.NameSpan, source.RankMismatch, "%s is declared with rank %s, but has %s here", words.Label(t.Name), words.Or(ranks), words.Children(rank))
	if c.Grammar.Kind == grammar.GradedAutomaton {
		d = wrongPush(t, rank, declared[0], "@terminals")
	} else if c.OffersFixes() {
		d.Fixes = []source.Fix{c.declare(t, rank)}
	}
	return d
}

func (c *Checker) compareRanks(t *grammar.Term, rank int) {
	first, ok := c.firstUse[t.Name]
	if !ok {
		c.firstUse[t.Name] = use{t, rank}
		return
	}
	if first.rank == rank {
		return
	}
	here, earlier := words.Cut(grammar.Symbol{Name: t.Name, Rank: rank}.String()), words.Cut(grammar.Symbol{Name: t.Name, Rank: first.rank}.String())
	d := source.Warningf(t.NameSpan, source.RankConflict, "%s has %s here but %s earlier, so %s and %s are two different terminals",
		words.Label(t.Name), words.Children(rank), words.Children(first.rank), here, earlier)
	if c.Grammar.Kind == grammar.GradedAutomaton {
		d = wrongPush(t, rank, first.rank, "an earlier rule")
	}
	d.Related = []source.Related{{Span: first.term.NameSpan, Message: "first used as " + earlier}}
	c.Report(d)
}

// maxFixes bounds the findings that get fixes, since finding near names or a
// place for a directive reads the whole file.
const maxFixes = 200

// OffersFixes reports whether the next finding is worth costly fixes.
func (c *Checker) OffersFixes() bool { return c.Text != "" && len(c.Diagnostics) < maxFixes }

// UnknownTerminal returns the error for a name that @terminals lacks.
func (c *Checker) UnknownTerminal(t *grammar.Term, rank int) source.Diagnostic {
	d := source.Errorf(t.NameSpan, source.UnknownTerminal, "%s is not in @terminals", words.Label(t.Name))
	if !c.OffersFixes() {
		return d
	}
	var names []string
	for _, s := range c.Grammar.Terminals {
		names = append(names, s.Name)
	}
	for _, near := range source.Nearest(t.Name, names) {
		d.Fixes = append(d.Fixes, Replace(t.NameSpan, grammar.NewTerm(grammar.Terminal, near).String())...)
	}
	d.Fixes = append(d.Fixes, c.declare(t, rank))
	return d
}

func (c *Checker) declare(t *grammar.Term, rank int) source.Fix {
	symbol := grammar.Symbol{Name: t.Name, Rank: rank}.String()
	return source.Fix{Title: "Declare " + words.Cut(symbol), Edits: grammar.AddDirective(c.Grammar, c.Text, "terminals", symbol)}
}

// Ranks returns the ranks that @terminals gives a name.
func (c *Checker) Ranks(name string) []int { return c.declared[name] }

// Alphabet returns the terminals declared, and then those seen by Terminal.
func (c *Checker) Alphabet() []grammar.Symbol { return c.alphabet.Keys }

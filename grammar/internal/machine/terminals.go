package machine

import (
	"slices"
	"strconv"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/words"
	"github.com/treespine/treespine/internal/kinds"
	"github.com/treespine/treespine/tree/source"
)

// Terminal checks a use of t at a rank, against @terminals and its other uses.
func (c *Checker) Terminal(t *grammar.Term, rank int) bool {
	if !c.Label(t) {
		return false
	}
	if settled, ok := c.settled[t.Name]; ok && settled == rank {
		return true
	}
	reported := len(c.Diagnostics)
	c.alphabet.ID(grammar.Symbol{Name: t.Name, Rank: rank})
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
	if len(c.Diagnostics) == reported && (ranks != nil || !t.Quoted) {
		c.settled[t.Name] = rank
	}
	return true
}

// wrongPush is the rank condition of a graded automaton. Polish notation has only
// the ranks to go by, so there two of them are an error.
func wrongPush(t *grammar.Term, rank, want int, by string) source.Diagnostic {
	return source.Errorf(t.NameSpan, source.RankMismatch,
		"this rule for %s pushes %s, but %s gives it rank %d; a rule pushes one symbol for each child",
		words.Label(t.Name), words.Count(rank, "symbol", "symbols"), by, want)
}

func (c *Checker) wrongRank(t *grammar.Term, rank int, declared []int) source.Diagnostic {
	var ranks []string
	for _, r := range declared {
		ranks = append(ranks, strconv.Itoa(r))
	}
	d := source.Errorf(t.NameSpan, source.RankMismatch, "%s is declared with rank %s, but has %s here",
		words.Label(t.Name), words.Or(ranks), words.Children(rank))
	if c.traits.Ranks == kinds.RanksPushed {
		d = wrongPush(t, rank, declared[0], "@terminals")
	} else if c.OffersFixes() {
		d.Fixes = []source.Fix{c.declare(t, rank)}
	}
	return d
}

func (c *Checker) compareRanks(t *grammar.Term, rank int) {
	first, ok := c.firstUse[t.Name]
	if !ok {
		c.firstUse[t.Name] = terminalUse{t, rank}
		return
	}
	if first.rank == rank {
		return
	}
	here := words.Cut(grammar.Symbol{Name: t.Name, Rank: rank}.String())
	earlier := words.Cut(grammar.Symbol{Name: t.Name, Rank: first.rank}.String())
	d := source.Warningf(t.NameSpan, source.RankConflict,
		"%s has %s here but %s earlier, so %s and %s are two different terminals",
		words.Label(t.Name), words.Children(rank), words.Children(first.rank), here, earlier)
	if c.traits.Ranks == kinds.RanksPushed {
		d = wrongPush(t, rank, first.rank, "an earlier rule")
	}
	d.Related = []source.Related{{Span: first.term.NameSpan, Message: "first used as " + earlier}}
	c.Report(d)
}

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
	return source.Fix{
		Title: "Declare " + words.Cut(symbol),
		Edits: grammar.AddDirective(c.Grammar, c.Text, "terminals", symbol),
	}
}

// Ranks returns the ranks that @terminals gives a name.
func (c *Checker) Ranks(name string) []int { return c.declared[name] }

// Alphabet returns the terminals declared, and then those seen by Terminal.
func (c *Checker) Alphabet() []grammar.Symbol { return c.alphabet.Keys() }

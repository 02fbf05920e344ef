package grammar

import (
	"slices"
	"strconv"
	"sync"

	"github.com/treespine/treespine/grammar/internal/reading"
	"github.com/treespine/treespine/tree/source"
)

// A nameChecker checks the terminals of a grammar.
type nameChecker struct {
	*checker
	declared     map[string][]Symbol
	firstUse     map[string]terminalUse // of each unquoted, undeclared terminal
	maybeDefined map[string]bool        // names that a broken rule may be meant to define
	known        func() []string        // the nonterminals and declared terminals, some more than once
	near         map[string][]string    // those of them that each name may be a misspelling of
}

// A terminalUse is a terminal in a rule, and the rank that it has there.
type terminalUse struct {
	term *Term
	rank int
}

func (c *checker) checkTerminals() {
	n := &nameChecker{
		checker:      c,
		declared:     c.g.declarations(),
		firstUse:     map[string]terminalUse{},
		maybeDefined: map[string]bool{},
		near:         map[string][]string{},
	}
	n.known = sync.OnceValue(n.knownNames)
	for _, r := range c.g.Broken {
		for t := range r.Left.All() {
			n.maybeDefined[t.Name] = true
		}
	}
	for _, r := range c.g.Rules {
		n.checkTerminalsIn(r, r.Right)
	}
	n.checkStart()
}

func (n *nameChecker) checkTerminalsIn(r *Rule, t *Term) {
	if t.Op == Terminal && t.Construct == Plain {
		n.checkTerminal(r, t)
	}
	for _, arg := range t.Args {
		n.checkTerminalsIn(r, arg)
	}
}

// checkStart warns of the start symbols that have no rule.
func (n *nameChecker) checkStart() {
	undefined := map[string]bool{}
	for _, t := range n.g.Start {
		undefined[t.Name] = true
	}
	for _, rules := range [][]*Rule{n.g.Broken, n.g.Rules} {
		for i := 0; i < len(rules) && len(undefined) > 0; i++ {
			delete(undefined, rules[i].Left.Name)
		}
	}
	for _, t := range n.g.Start {
		if t.Op == Nonterminal && undefined[t.Name] {
			d := source.Warningf(t.NameSpan, source.UndefinedNonterminal,
				"the start symbol %s has no rule, so it derives no tree", t.label())
			n.report(d, func() []source.Fix { return append(n.spellingFixes(nil, t), n.addRuleFix(t)) })
		}
	}
}

func (n *nameChecker) knownNames() (names []string) {
	for i, r := range n.g.Rules {
		if i == 0 || r.Left.Name != n.g.Rules[i-1].Left.Name {
			names = append(names, r.Left.Name)
		}
	}
	for _, s := range n.g.Terminals {
		names = append(names, quoteIfNeeded(s.Name))
	}
	return names
}

// spellingFixes offers the names near to that of t, which stands in rule r, if any.
func (n *nameChecker) spellingFixes(r *Rule, t *Term) []source.Fix {
	names, found := n.near[t.Name]
	if !found {
		names = source.Nearest(t.Name, n.known())
		names = slices.Clip(names[:min(len(names), maxSpellingFixes)])
		n.near[t.Name] = names
	}
	if r != nil && len(t.Args) == 0 {
		for _, a := range r.Left.Args {
			names = append(names, a.Name)
		}
	}
	return spellingFixes(t.NameSpan, t.Name, names)
}

func (n *nameChecker) checkTerminal(r *Rule, t *Term) {
	switch symbols := n.declared[t.Name]; {
	case n.g.partlyDeclared:
	case len(symbols) > 0:
		if !slices.ContainsFunc(symbols, t.allowsRank) {
			n.wrongRank(t, symbols)
		}
	case t.Quoted || n.maybeDefined[t.Name]:
	case n.g.Terminals != nil:
		d := source.Errorf(t.NameSpan, source.UnknownTerminal, "%s has no rule and is not in @terminals", t.label())
		n.report(d, func() []source.Fix {
			fixes := n.spellingFixes(r, t)
			if isCapitalized(t.Name) && !slices.ContainsFunc(t.Args, (*Term).IsGroup) {
				fixes = append(fixes, n.addRuleFix(t))
			}
			return append(fixes, n.declareFix(t), quoteFix(t))
		})
	case isCapitalized(t.Name):
		d := source.Warningf(t.NameSpan, source.UndefinedNonterminal,
			"%s has no rule, so it is a terminal and matches only a node labelled %[1]s", t.label())
		n.report(d, func() []source.Fix {
			fixes := n.spellingFixes(r, t)
			if !slices.ContainsFunc(t.Args, (*Term).IsGroup) {
				fixes = append(fixes, n.addRuleFix(t))
			}
			return append(fixes, quoteFix(t))
		})
	default:
		n.checkConflict(t)
	}
}

func (n *nameChecker) wrongRank(t *Term, symbols []Symbol) {
	var ranks []string
	for _, s := range symbols[:min(len(symbols), 10)] {
		ranks = append(ranks, strconv.Itoa(s.Rank))
	}
	d := source.Errorf(t.NameSpan, source.RankMismatch, "%s is declared with rank %s, but has %s here",
		t.label(), oneOf(ranks), t.describeChildren())
	d.Related = related(symbols[0].Span, "declared as "+brief(symbols[0].String()))
	n.report(d, func() []source.Fix { return []source.Fix{n.declareFix(t)} })
}

// describeChildren says how many children t has.
func (t *Term) describeChildren() string {
	switch least, most := childRange(t.Args); most {
	case least:
		return reading.Count(least, "child", "children")
	case unbounded:
		return strconv.Itoa(least) + " or more children"
	default:
		return strconv.Itoa(least) + " to " + strconv.Itoa(most) + " children"
	}
}

// checkConflict warns of an undeclared terminal that had another rank earlier.
func (n *nameChecker) checkConflict(t *Term) {
	rank, fixed := t.fixedRank()
	if !fixed {
		return
	}
	first, used := n.firstUse[t.Name]
	if !used {
		n.firstUse[t.Name] = terminalUse{t, rank}
		return
	}
	if first.rank == rank {
		return
	}
	here := Symbol{Name: t.Name, Rank: rank}
	earlier := Symbol{Name: t.Name, Rank: first.rank}
	d := source.Warningf(t.NameSpan, source.RankConflict,
		"%s has %s here but %s earlier, so %s and %s are two different terminals",
		t.label(), t.describeChildren(), reading.Count(earlier.Rank, "child", "children"), brief(here.String()),
		brief(earlier.String()))
	d.Related = related(first.term.NameSpan, "first used as "+brief(earlier.String()))
	n.report(d, func() []source.Fix { return []source.Fix{quoteFix(t)} })
}

func (n *nameChecker) declareFix(t *Term) source.Fix {
	least, _ := childRange(t.Args)
	symbol := Symbol{Name: t.Name, Rank: least}.String()
	return source.Fix{Title: "Declare " + brief(symbol), Edits: AddDirective(n.g, n.text, "terminals", symbol)}
}

// addRuleFix makes t a nonterminal that derives what t matched as a terminal.
func (n *nameChecker) addRuleFix(t *Term) source.Fix {
	left := leftSide(t.Name, len(t.Args))
	r := &Rule{Left: left, Right: &Term{Name: t.Name, Quoted: true, Args: left.Args}}
	return source.Fix{Title: "Add a rule for " + t.label(), Edits: appendLines(n.text, r.String())}
}

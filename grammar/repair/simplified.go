package repair

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/simplify"
)

// simplest returns g in the easiest class that simplifying finds. It keeps every
// nonterminal as a start, unless that would leave it without a repairer.
func simplest(g *grammar.Grammar) *grammar.Grammar {
	if g.Is(grammar.Regular) {
		return g
	}
	simplified, _ := simplify.ForMessages(g, simplify.Defined(g))
	if simplify.ClassOf(simplified) > simplify.LinearMonadic {
		simplified, _ = simplify.ForMessages(g, g.Start)
	}
	return simplified
}

// inWrittenRules makes mistakes cite the rules that the repairer was given, and
// takes back the alternatives that name a nonterminal which those lack.
func (r *Repairer) inWrittenRules(mistakes []Mistake) []Mistake {
	if len(mistakes) == 0 || r.grammar == r.written {
		return mistakes
	}
	isMadeUp := func(t *grammar.Term) bool { return t.Op == grammar.Nonterminal && simplify.NamesCall(t.Name) }
	for i := range mistakes {
		m := &mistakes[i]
		if m.Rule != nil && !slices.Contains(r.written.Rules, m.Rule) {
			m.Rule = m.Rule.Origin
		}
		if m.Missing != nil && (isMadeUp(m.Missing.Left) || slices.ContainsFunc(slices.Collect(m.Missing.Right.All()), isMadeUp)) {
			m.Missing = nil
			m.Allows = ""
		}
	}
	return mistakes
}

package regular

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// Complement returns a grammar for the trees that the
// regular grammar g does not derive. If g has a _, a regular expression or
// repeated children, these are taken from all trees. Otherwise they are taken
// from the trees over the symbols that g declares or uses, which the result
// then declares.
func Complement(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	all := universe(b, g)
	labels, err := newAlphabet(b, g, all)
	if err != nil {
		return nil, err
	}
	trees := &stepwiseGrammar{fta: *compile(b, all, labels).withoutChains(b)}
	for q := range trees.states {
		trees.states[q].name, trees.states[q].inner = anyName, true // so that g names the pairs
	}
	rest := newProduct(b, trees, &outside{powerset: newPowerset(b, compile(b, g, labels).withoutChains(b))})
	if err := b.Err(determinizeTask); err != nil {
		return nil, err
	}
	rest = rest.trim().minimize(b)
	for q := range rest.states {
		info := &rest.states[q]
		if info.inner = false; info.final && all.Terminals == nil { // the one state of roots
			info.name = "Complement"
		}
	}
	out, err := rest.grammar(b, labels, all.Terminals != nil && !hasGroups(g))
	if err == nil {
		out.Terminals = all.Terminals
	}
	return out, err
}

// universe returns a grammar for the trees among which g is complemented.
func universe(b *budget.Budget, g *grammar.Grammar) *grammar.Grammar {
	start := grammar.NewTerm(grammar.Nonterminal, anyName)
	all := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{start}}
	if slices.ContainsFunc(g.Rules, func(r *grammar.Rule) bool { return unbounded(r) != "" }) {
		all.Rules = []*grammar.Rule{{Left: start, Right: grammar.NewTerm(grammar.Any, "_")}}
		return all
	}
	seen := map[grammar.Symbol]bool{}
	add := func(name string, rank int) {
		if s := (grammar.Symbol{Name: name, Rank: rank}); !seen[s] && b.Spend(stateCost*(1+rank)) {
			right := grammar.NewTerm(grammar.Terminal, name, slices.Repeat([]*grammar.Term{start}, rank)...)
			seen[s], all.Terminals = true, append(all.Terminals, s)
			all.Rules = append(all.Rules, &grammar.Rule{Left: start, Right: right})
		}
	}
	for _, s := range g.Terminals {
		add(s.Name, s.Rank)
	}
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			if t.Op == grammar.Terminal {
				for _, rank := range lengths(b, []int{0}, t.Args) {
					add(t.Name, rank)
				}
			}
		}
	}
	return all
}

// lengths returns how many children there can be after these terms, none of
// them repeated, given how many there can be before them.
func lengths(b *budget.Budget, before []int, terms []*grammar.Term) []int {
	for _, t := range terms {
		var after []int
		switch t.Op {
		case grammar.Sequence:
			after = lengths(b, before, t.Args)
		case grammar.Optional:
			after = slices.Concat(before, lengths(b, before, t.Args))
		case grammar.Choice:
			for i := range t.Args {
				after = append(after, lengths(b, before, t.Args[i:i+1])...)
			}
		default:
			for _, n := range before {
				after = append(after, n+1)
			}
		}
		if before = sortedSet(after); !b.Spend(len(after)) {
			return nil
		}
	}
	return before
}

package regular

import (
	"math/big"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
)

// Complement returns a grammar for the trees that the
// regular grammar g does not derive. If g has a _, a regular expression or
// repeated children, these are taken from all trees. Otherwise they are taken
// from the trees over its Symbols, which the result then declares.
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
	symbols, finite := Symbols(g)
	if all.Terminals = symbols; !finite {
		all.Rules = []*grammar.Rule{{Left: start, Right: grammar.NewTerm(grammar.Any, "_")}}
	}
	for i := 0; i < len(symbols) && b.Spend(stateCost*(1+symbols[i].Rank)); i++ {
		children := slices.Repeat([]*grammar.Term{start}, symbols[i].Rank)
		all.Rules = append(all.Rules, &grammar.Rule{Left: start, Right: grammar.NewTerm(grammar.Terminal, symbols[i].Name, children...)})
	}
	return all
}

// Symbols returns the terminals that g declares or uses, at every rank that its
// choices and optional children allow. They are not finite, and it returns
// none, if g has a _, a regular expression or repeated children.
func Symbols(g *grammar.Grammar) (symbols []grammar.Symbol, finite bool) {
	if slices.ContainsFunc(g.Rules, func(r *grammar.Rule) bool { return CheckRanked(r) != nil }) {
		return nil, false
	}
	seen := map[grammar.Symbol]bool{}
	add := func(name string, rank int) {
		if s := (grammar.Symbol{Name: name, Rank: rank}); !seen[s] {
			seen[s], symbols = true, append(symbols, s)
		}
	}
	for _, s := range g.Terminals {
		add(s.Name, s.Rank)
	}
	for _, r := range g.Rules {
		for t := range r.Right.All() {
			if t.Op == grammar.Terminal {
				counts := lengths(big.NewInt(1), t.Args)
				for rank := range counts.BitLen() {
					if counts.Bit(rank) == 1 {
						add(t.Name, rank)
					}
				}
			}
		}
	}
	return symbols, true
}

// lengths returns how many children there can be after these terms, none of
// them repeated, given how many there can be before them. Both are sets of bits.
func lengths(before *big.Int, terms []*grammar.Term) *big.Int {
	for _, t := range terms {
		after := new(big.Int)
		switch t.Op {
		case grammar.Sequence:
			after = lengths(before, t.Args)
		case grammar.Optional:
			after.Or(before, lengths(before, t.Args))
		case grammar.Choice:
			for i := range t.Args {
				after.Or(after, lengths(before, t.Args[i:i+1]))
			}
		default:
			after.Lsh(before, 1)
		}
		before = after
	}
	return before
}

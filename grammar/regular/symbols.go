package regular

import (
	"math/big"
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/internal/operand"
)

// Symbols returns the terminals that g declares or uses, at every rank that its
// choices and optional children allow. They are not finite, and it returns
// none, if a rule fails CheckRanked, or g is no tree grammar.
func Symbols(g *grammar.Grammar) (symbols []grammar.Symbol, finite bool) {
	isUnbounded := func(r *grammar.Rule) bool { return CheckRanked(r) != nil }
	if operand.Grammars(g) != nil {
		return nil, false
	}
	g = g.Language()
	if slices.ContainsFunc(g.Rules, isUnbounded) {
		return nil, false
	}
	seen := map[grammar.Symbol]bool{}
	add := func(name string, rank int) {
		if s := (grammar.Symbol{Name: name, Rank: rank}); !seen[s] {
			seen[s] = true
			symbols = append(symbols, s)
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

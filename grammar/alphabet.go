package grammar

import (
	"cmp"
	"math"
	"slices"

	"github.com/treespine/treespine/internal/kinds"
)

// Alphabet returns the terminals that g declares or uses with a fixed number of
// children, by name and then rank. A machine must have been loaded.
func (g *Grammar) Alphabet() []Symbol {
	symbols := slices.Clone(g.Terminals)
	switch kinds.Of(g.Kind).Ranks {
	case kinds.RanksPushed:
		symbols = append(symbols, g.gradedSymbols()...)
	case kinds.RanksWritten:
		seen := map[Symbol]bool{}
		for t := range (&Grammar{Rules: g.Rules, Lookahead: g.Lookahead}).Names() {
			rank, fixed := t.fixedRank()
			if s := (Symbol{Name: t.Name, Rank: rank}); t.Op == Terminal && fixed && !seen[s] {
				seen[s] = true
				symbols = append(symbols, s)
			}
		}
	}
	order := func(a, b Symbol) int { return cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(a.Rank, b.Rank)) }
	slices.SortStableFunc(symbols, order)
	return slices.CompactFunc(symbols, func(a, b Symbol) bool { return order(a, b) == 0 })
}

// gradedSymbols returns what each rule of a graded automaton reads. Its rank is
// the number of symbols that the rule pushes.
func (g *Grammar) gradedSymbols() (symbols []Symbol) {
	for _, r := range g.Rules {
		if len(r.Left.Args) != 2 || len(r.Right.Args) != 1 {
			continue
		}
		s := Symbol{Name: r.Left.Args[0].Name, Rank: 1}
		if word := r.Right.Args[0]; word.Op == Word {
			s.Rank = len(word.Args)
		}
		symbols = append(symbols, s)
	}
	return symbols
}

// declarations returns the symbols of @terminals by name.
func (g *Grammar) declarations() map[string][]Symbol {
	declared := map[string][]Symbol{}
	for _, s := range g.Terminals {
		declared[s.Name] = append(declared[s.Name], s)
	}
	return declared
}

// unbounded is the most children that a repeat stands for.
const unbounded = math.MaxInt32

// childRange returns the least and the most children that terms stand for.
func childRange(terms []*Term) (least, most int) {
	for _, t := range terms {
		lo, hi := 1, 1
		if t.Op == Choice {
			lo, hi = unbounded, 0
			for i := range t.Args {
				optionLo, optionHi := childRange(t.Args[i : i+1])
				lo = min(lo, optionLo)
				hi = max(hi, optionHi)
			}
		} else if t.IsGroup() {
			lo, hi = childRange(t.Args)
		}
		if t.Op == Star || t.Op == Optional {
			lo = 0
		}
		if (t.Op == Star || t.Op == Plus) && hi > 0 {
			hi = unbounded
		}
		least = min(least+lo, unbounded)
		most = min(most+hi, unbounded)
	}
	return least, most
}

// allowsRank reports whether the rank of s is within what t's children allow.
func (t *Term) allowsRank(s Symbol) bool {
	least, most := childRange(t.Args)
	return least <= s.Rank && s.Rank <= most
}

// fixedRank returns the number of children of t, unless a pattern lets it vary.
func (t *Term) fixedRank() (rank int, fixed bool) {
	least, most := childRange(t.Args)
	return least, least == most
}

package oracle

import (
	"math/rand/v2"
	"slices"

	"github.com/treespine/treespine/grammar"
)

// Symbols is the alphabet of the random grammars.
var Symbols = []grammar.Symbol{
	{Name: "a"}, {Name: "b"}, {Name: "g", Rank: 1}, {Name: "h", Rank: 1},
	{Name: "f", Rank: 2}, {Name: "k", Rank: 2}, {Name: "t", Rank: 3},
}

// A Class says which grammars Grammar draws from. The zero value is regular.
type Class struct {
	MaxRank   int  // of a nonterminal: 0 is regular, 1 monadic
	Copying   bool // a parameter may be used twice
	Patterns  bool
	Records   bool // leaf types, lists, records and @ignore
	Operators bool // !, &, .. and choices of trees
}

// Rand returns a generator that a failing test can name by its seed.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

func pick[T any](rng *rand.Rand, from []T) T { return from[rng.IntN(len(from))] }

// Grammar returns a small random grammar over Symbols. It may have deleting,
// collapsing, cyclic and useless rules, and its language may be empty.
func Grammar(rng *rand.Rand, class Class) *grammar.Grammar {
	start := grammar.NewTerm(grammar.Nonterminal, "S")
	m := &grammarGenerator{rng: rng, class: class, lefts: []*grammar.Term{start}}
	for i, name := range []string{"A", "B", "C"}[:1+rng.IntN(3)] {
		rank := class.MaxRank
		if i > 0 {
			rank = min(rank, rng.IntN(rank+2))
		}
		left := grammar.NewTerm(grammar.Nonterminal, name)
		for _, p := range []string{"x", "y", "z"}[:rank] {
			left.Args = append(left.Args, grammar.NewTerm(grammar.Parameter, p))
		}
		m.lefts = append(m.lefts, left)
	}
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: m.lefts[:1:1]}
	for _, left := range m.lefts {
		for i := range 2 + rng.IntN(2) {
			// Most first rules end the derivation, or few languages would have a tree.
			m.terminalsOnly = i == 0 && left.Name != "S" && rng.IntN(5) > 0
			right := m.term(1+rng.IntN(3), m.uses(left.Args))
			g.Rules = append(g.Rules, &grammar.Rule{Left: left, Right: right})
		}
	}
	if class.Operators {
		g = m.withLegalOperators(g)
	}
	if class.Records && rng.IntN(3) == 0 {
		return g.Ignoring(pick(rng, []string{"loc", "gg", "@c"}))
	}
	return g
}

type grammarGenerator struct {
	rng           *rand.Rand
	class         Class
	lefts         []*grammar.Term
	terminalsOnly bool
}

// uses chooses the occurrences of parameters in a right side.
func (m *grammarGenerator) uses(params []*grammar.Term) (uses []*grammar.Term) {
	for _, p := range params {
		if m.rng.IntN(8) > 0 {
			uses = append(uses, p)
		}
		if m.class.Copying && m.rng.IntN(3) == 0 {
			uses = append(uses, p)
		}
	}
	return uses
}

// term returns a term in which each of params occurs once.
func (m *grammarGenerator) term(depth int, params []*grammar.Term) *grammar.Term {
	if len(params) == 1 && (depth <= 0 || m.rng.IntN(7) == 0) {
		return grammar.NewTerm(grammar.Parameter, params[0].Name)
	}
	if m.class.Patterns && len(params) == 0 && m.rng.IntN(25) == 0 {
		return grammar.NewTerm(grammar.Any, "_")
	}
	if m.class.Operators && depth > 0 && m.rng.IntN(3+4*len(params)) == 0 {
		return m.operator(depth, params)
	}
	if m.class.Records && len(params) <= 1 && m.rng.IntN(2) == 0 {
		return m.construct(depth, params)
	}
	op, name, rank := m.head(depth, min(len(params), 2))
	paramsByChild := make([][]*grammar.Term, rank)
	first := m.rng.IntN(max(rank, 1))
	for i, p := range params {
		if depth > 0 {
			first = m.rng.IntN(rank)
		}
		paramsByChild[(first+i)%rank] = append(paramsByChild[(first+i)%rank], p)
	}
	t := grammar.NewTerm(op, name)
	for _, own := range paramsByChild {
		below := depth - 1
		if len(own) == 0 && rank > 1 {
			below = m.rng.IntN(max(depth, 1))
		}
		if op != grammar.Nonterminal && m.class.Patterns {
			t.Args = append(t.Args, m.children(below, own))
		} else {
			t.Args = append(t.Args, m.term(below, own))
		}
	}
	return t
}

func (m *grammarGenerator) head(depth, minRank int) (op grammar.Op, name string, rank int) {
	for {
		if !m.terminalsOnly && m.rng.IntN(2) == 0 {
			left := pick(m.rng, m.lefts)
			op = grammar.Nonterminal
			name = left.Name
			rank = len(left.Args)
		} else {
			s := pick(m.rng, Symbols)
			op = grammar.Terminal
			name = s.Name
			rank = s.Rank
			if m.class.Patterns && m.rng.IntN(8) == 0 {
				op = grammar.Regexp
				name = []string{"[ab]", "g|h", "[fk]", "[f-t]"}[rank]
			}
		}
		if rank >= minRank && (depth > 0 || rank == minRank) {
			return op, name, rank
		}
	}
}

// children returns a term or a group in which no choice repeats a parameter.
func (m *grammarGenerator) children(depth int, params []*grammar.Term) *grammar.Term {
	if m.rng.IntN(3) > 0 {
		return m.term(depth, params)
	}
	ops := []grammar.Op{grammar.Choice, grammar.Sequence, grammar.Optional, grammar.Star, grammar.Plus}
	if len(params) > 0 {
		ops = ops[:3]
	}
	group := grammar.NewTerm(pick(m.rng, ops), "", m.children(depth-1, params))
	if group.Op == grammar.Choice || group.Op == grammar.Sequence {
		if group.Op == grammar.Sequence || m.rng.IntN(2) == 0 {
			params = nil
		}
		group.Args = slices.Insert(group.Args, m.rng.IntN(2), m.children(depth-1, params))
	} else if group.Args[0].Op >= grammar.Star && group.Args[0].IsGroup() {
		return group.Args[0]
	}
	return group
}

// PathGrammar returns a random linear monadic grammar for paths of g and h
// above a, which is a context-free word grammar with much recursion.
func PathGrammar(rng *rand.Rand) *grammar.Grammar {
	x := grammar.NewTerm(grammar.Parameter, "x")
	start := grammar.NewTerm(grammar.Nonterminal, "S")
	g := &grammar.Grammar{Kind: grammar.TreeGrammar, Start: []*grammar.Term{start}}
	foot := grammar.NewTerm(grammar.Terminal, "a")
	g.Rules = []*grammar.Rule{{Left: start, Right: grammar.NewTerm(grammar.Nonterminal, "A", foot)}}
	names := []string{"A", "B", "C"}[:1+rng.IntN(3)]
	for _, name := range names {
		for i := range 2 + rng.IntN(2) {
			right := x
			for range rng.IntN(3) + min(i, 1) {
				if i > 0 && rng.IntN(2) == 0 {
					right = grammar.NewTerm(grammar.Nonterminal, pick(rng, names), right)
				} else {
					right = grammar.NewTerm(grammar.Terminal, pick(rng, []string{"g", "h"}), right)
				}
			}
			g.Rules = append(g.Rules, &grammar.Rule{Left: grammar.NewTerm(grammar.Nonterminal, name, x), Right: right})
		}
	}
	return g
}

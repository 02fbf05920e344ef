package grammar

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/treespine/treespine/internal/kinds"
)

// Names yields every term of g that is labelled by a name, in directives and
// Broken rules too. A left side that alternatives share comes once.
func (g *Grammar) Names() iter.Seq[*Term] {
	return func(yield func(*Term) bool) {
		named := func(t *Term) bool { return t.Op > Parameter && t.Op <= Word || yield(t) }
		for _, t := range slices.Concat(g.Start, g.Final, g.Bottom) {
			if !g.isDefaultStart(t) && !t.walk(named) {
				return
			}
		}
		var left *Term
		for _, rules := range [][]*Rule{g.Lookahead, g.Rules, g.Broken} {
			for _, r := range rules {
				if r.Left != left && !r.Left.walk(named) || !r.Right.walk(named) {
					return
				}
				left = r.Left
			}
		}
	}
}

// isDefaultStart reports whether t is a start symbol that no @start names.
func (g *Grammar) isDefaultStart(t *Term) bool {
	return len(g.Start) == 1 && g.Start[0] == t && t.Span.End > 0 &&
		(len(g.Rules) > 0 && g.Rules[0].Left.NameSpan == t.Span && g.Rules[0].Left.Name == t.Name ||
			slices.ContainsFunc(g.Broken, func(r *Rule) bool { return r.Left.NameSpan == t.Span }))
}

// parameters returns the position of each parameter of the rule.
func (r *Rule) parameters() map[string]int {
	if len(r.Left.Args) == 0 {
		return nil
	}
	positions := make(map[string]int, len(r.Left.Args))
	for i, a := range r.Left.Args {
		positions[a.Name] = i
	}
	return positions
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
				l, h := childRange(t.Args[i : i+1])
				lo, hi = min(lo, l), max(hi, h)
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
		least, most = min(least+lo, unbounded), min(most+hi, unbounded)
	}
	return least, most
}

// allowsRank reports whether the rank of s is within what t's children allow.
func (t *Term) allowsRank(s Symbol) bool {
	least, most := childRange(t.Args)
	return least <= s.Rank && s.Rank <= most
}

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
				seen[s], symbols = true, append(symbols, s)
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

// A Namer makes names that clash with nothing in a grammar, nor with each other.
type Namer struct {
	taken map[string]bool
	last  map[string]int // the last number put after each base
}

// NewNamer returns a Namer that avoids every name in the grammars.
func NewNamer(grammars ...*Grammar) *Namer {
	n := &Namer{map[string]bool{}, map[string]int{}}
	for _, g := range grammars {
		for t := range g.Names() {
			n.taken[t.Name] = true
		}
		for _, s := range g.Terminals {
			n.taken[s.Name] = true
		}
	}
	return n
}

// Fresh returns base itself if that is legal and free, and otherwise a name
// like it: A2 for A, q1_2 for q1, a_b for "a b". It is never a machine's variable.
func (n *Namer) Fresh(base string) string {
	if base = norm.NFC.String(base); !IsName(base) {
		runs := strings.FieldsFunc(base, func(r rune) bool { return !isNameRune(r) || r == '_' })
		base = cmp.Or(strings.Join(runs, "_"), "N")
	}
	name, stem := base, base
	if isDigit(rune(base[len(base)-1])) || base == "x" {
		stem += "_"
	}
	for n.taken[name] || IsVariable(name) {
		n.last[base] = max(n.last[base], 1) + 1
		name = stem + strconv.Itoa(n.last[base])
	}
	n.taken[name] = true
	return name
}

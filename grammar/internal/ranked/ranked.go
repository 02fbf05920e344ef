// Package ranked writes a grammar out in the plain rules that automata and other
// tools' formats have.
package ranked

import (
	"slices"

	"github.com/treespine/treespine/grammar"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/grammar/internal/machine"
	"github.com/treespine/treespine/grammar/regular"
)

// WithoutPatterns returns g with its choices and optional children written out.
// Unlike regular.FromGrammar it keeps parameters and the shape of the rules.
// Other patterns need an endless alphabet, and are refused.
func WithoutPatterns(b *budget.Budget, g *grammar.Grammar) (*grammar.Grammar, error) {
	g, err := regular.Ranked(b, g)
	if err != nil {
		return nil, err
	}
	plain := &grammar.Grammar{Kind: g.Kind, Start: g.Start}
	for _, r := range g.Rules {
		for _, right := range expandPatterns(b, r.Right) {
			plain.Rules = append(plain.Rules, &grammar.Rule{
				Left:    r.Left,
				Right:   right[0],
				Cost:    r.Cost,
				HasCost: r.HasCost,
				Origin:  r.Origin,
			})
		}
	}
	return plain, b.Err("writing out this grammar's patterns")
}

// WithOneStart returns g with one start symbol: its own, or a new one that leads to them.
func WithOneStart(g *grammar.Grammar) *grammar.Grammar {
	if len(g.Start) == 1 {
		return g
	}
	start := grammar.NewTerm(grammar.Nonterminal, grammar.NewNamer(g).Fresh("Start"))
	one := &grammar.Grammar{Kind: g.Kind, Start: []*grammar.Term{start}}
	for _, t := range g.Start {
		one.Rules = append(one.Rules, &grammar.Rule{Left: start, Right: t})
	}
	one.Rules = append(one.Rules, g.Rules...)
	return one
}

// expandPatterns returns the lists of plain terms that t stands for.
func expandPatterns(b *budget.Budget, t *grammar.Term) [][]*grammar.Term {
	if t.Op == grammar.Choice || t.Op == grammar.Or {
		var lists [][]*grammar.Term
		for _, arg := range t.Args {
			lists = append(lists, expandPatterns(b, arg)...)
		}
		return lists
	}
	lists := [][]*grammar.Term{nil}
	for _, arg := range t.Args {
		lists = concatenations(b, lists, expandPatterns(b, arg))
	}
	switch t.Op {
	case grammar.Sequence:
		return lists
	case grammar.Optional:
		return append(lists, nil)
	}
	for i, args := range lists {
		lists[i] = []*grammar.Term{grammar.NewTerm(t.Op, t.Name, args...)}
	}
	return lists
}

// concatenations returns each of the lists followed by each of the ends.
func concatenations(b *budget.Budget, lists, ends [][]*grammar.Term) [][]*grammar.Term {
	var longer [][]*grammar.Term
	for _, list := range lists {
		for i, end := range ends {
			if i > 0 {
				b.Spend(machine.RuleCost + machine.TermCost*len(list))
				list = slices.Clone(list)
			}
			if !b.Spend(machine.TermCost + len(end)) {
				return nil
			}
			longer = append(longer, append(list, end...))
		}
	}
	return longer
}

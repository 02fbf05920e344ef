package binarized

import (
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// LinearMonadic returns a compiled grammar without calls and without useless rules.
// It returns nil if the root leads to a nonterminal that has several parameters or
// copies its one, or if the budget runs out.
//
// A symbol with a parameter becomes two. The old one derives the rows that drop the
// argument, and a new one those that hold it once. So a symbol of the result has a
// parameter only if each of its rows has exactly one hole.
func (g *Grammar) LinearMonadic(b *budget.Budget) *Grammar {
	if !slices.Contains(g.HasParameter, true) {
		return g.trimmed(b)
	}
	s := splitter{budget: b, from: g, keeping: make([]Symbol, g.Symbols())}
	s.to = &Grammar{Root: g.Root, HasParameter: make([]bool, g.Symbols())}
	for symbol, hasParameter := range g.HasParameter {
		if hasParameter {
			s.keeping[symbol] = s.to.addSymbol(true)
		}
	}
	isReached := g.reached()
	for _, r := range g.Rules {
		if isReached[r.Head] && !s.add(r) {
			return nil
		}
	}
	s.to.index()
	return s.to.trimmed(b)
}

// reached reports for each symbol whether the root leads to it.
func (g *Grammar) reached() []bool {
	isReached := make([]bool, g.Symbols())
	isReached[g.Root] = true
	reach := func(queue, symbols []Symbol) []Symbol {
		for _, s := range symbols {
			if !isReached[s] {
				isReached[s] = true
				queue = append(queue, s)
			}
		}
		return queue
	}
	for queue := []Symbol{g.Root}; len(queue) > 0; queue = queue[1:] {
		for _, id := range g.RulesOf(queue[0]) {
			r := &g.Rules[id]
			queue = reach(queue, r.Operands())
			if r.Op == Call {
				queue = reach(queue, g.Arguments[r.Index])
			}
		}
	}
	return isReached
}

// A splitter parts the rules that drop an argument from those that keep it.
type splitter struct {
	budget   *budget.Budget
	from, to *Grammar
	keeping  []Symbol // the new symbol for each that has a parameter
}

// add adds the rules for r, and reports whether it is linear and monadic.
func (s *splitter) add(r Rule) bool {
	switch r.Op {
	case Parameter:
		s.to.addRule(s.budget, s.keeping[r.Head], r)
		return true
	case Call:
		return s.addCall(r)
	}
	s.to.addRule(s.budget, r.Head, r)
	inLeft := r.Arity() >= 1 && s.from.HasParameter[r.Left]
	inRight := r.Arity() == 2 && s.from.HasParameter[r.Right]
	switch {
	case inLeft && inRight:
		return false
	case inLeft:
		r.Left = s.keeping[r.Left]
	case inRight:
		r.Right = s.keeping[r.Right]
	default:
		return true
	}
	s.to.addRule(s.budget, s.keeping[r.Head], r)
	return true
}

func (s *splitter) addCall(r Rule) bool {
	arguments := s.from.Arguments[r.Index]
	if len(arguments) != 1 {
		return false
	}
	argument := arguments[0]
	s.to.addRule(s.budget, r.Head, Rule{Op: Unit, Left: r.Left, Weight: r.Weight})
	applied := Rule{Op: Apply, Left: s.keeping[r.Left], Right: argument, Weight: r.Weight}
	s.to.addRule(s.budget, r.Head, applied)
	if s.from.HasParameter[argument] {
		applied.Right = s.keeping[argument]
		s.to.addRule(s.budget, s.keeping[r.Head], applied)
	}
	return true
}

// trimmed returns a grammar without calls with only the rules that are part of a
// derivation from the root, or nil if the budget runs out.
func (g *Grammar) trimmed(b *budget.Budget) *Grammar {
	productive := g.graph.Productive(b)
	if productive == nil {
		return nil
	}
	useful := g.graph.Useful(b, []int32{g.Root}, productive)
	if useful == nil {
		return nil
	}
	if len(useful.Edges) == len(g.Rules) {
		return g
	}
	trimmed := &Grammar{Root: g.Root, HasParameter: g.HasParameter, Rules: make([]Rule, 0, len(useful.Edges))}
	for _, id := range slices.Sorted(slices.Values(useful.Edges)) {
		trimmed.Rules = append(trimmed.Rules, g.Rules[id])
	}
	trimmed.index()
	return trimmed
}

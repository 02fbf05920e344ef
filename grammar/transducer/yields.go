package transducer

import (
	"iter"
	"math"
	"slices"

	"github.com/treespine/treespine/grammar/budget"
)

// This file is about the transducers whose trees stand for their yields:
// restricted walkers and translation schemes.

// wordsFor returns the yield of a tree as a path of words.
func (s *treeStore) wordsFor(v value) value { return s.addWords(s.yieldOf(s.budget, v, math.MaxInt)) }

// yieldOf returns the first words of a tree's yield, or as many as the budget allows.
func (s *treeStore) yieldOf(b *budget.Budget, v value, most int) (words []string) {
	s.walk(v, func(label string, leaf bool) bool {
		if leaf && label != emptyWord {
			words = append(words, label)
		}
		return b.Spend(1) && len(words) < most
	}, func() {})
	return words
}

// outputPieces returns the words and calls of the first tree that r writes.
func outputPieces(r *rule) (pieces []piece) {
	if len(r.out) == 0 {
		return nil
	}
	r.out[0].walk(func(t *template) {
		if t.hole {
			pieces = append(pieces, piece{nonterminal: r.calls[t.call].state, call: t.call})
		} else if t.isWord() {
			pieces = append(pieces, piece{word: t.label, nonterminal: none})
		}
	})
	return pieces
}

// notContextFree returns a rule that copies or writes several trees, or nil. If there
// is none, the rules are a context-free grammar for the yields of the outputs.
func notContextFree(rules []*rule) *rule {
	for _, r := range rules {
		if len(r.out) > 1 || slices.ContainsFunc(r.uses(), func(n int) bool { return n > 1 }) {
			return r
		}
	}
	return nil
}

// yields reports whether some output of the forest has these words as its yield.
// If the forest is a context-free grammar for the yields, none need be listed.
func (f *forest) yields(s *treeStore, words []string) bool {
	if notContextFree(f.machine.rules) != nil {
		goal := s.addWords(words)
		for v := range f.values(s) {
			if v == goal {
				return true
			}
		}
		return false
	}
	rights := map[int32][]piece{}
	right := func(e int32) []piece {
		pieces, ok := rights[e]
		if ok {
			return pieces
		}
		pieces = outputPieces(f.edges[e].rule)
		for i, p := range pieces {
			if p.nonterminal != none {
				pieces[i].nonterminal = f.Tails(e)[p.call]
			}
		}
		rights[e] = pieces
		return pieces
	}
	c := wordGrammar{productions: f.productiveEdges, right: right}.parse(s.budget, words)
	return c.completed[phraseSpan{root, 0, int32(len(words))}] != nil
}

// A ruleGrammar is one side of a transducer's rules, taken as a grammar for words.
// Its nonterminals are the states.
type ruleGrammar struct {
	wordGrammar
	machine *Transducer
	rules   []*rule // by production
}

func (m *Transducer) newRuleGrammar(side func(*rule) []piece) *ruleGrammar {
	g := &ruleGrammar{machine: m}
	var rights [][]piece
	byState := make([][]int32, len(m.states))
	for q, s := range m.states {
		for _, r := range s.rules {
			byState[q] = append(byState[q], int32(len(g.rules)))
			g.rules = append(g.rules, r)
			rights = append(rights, side(r))
		}
	}
	g.productions = func(q int32) iter.Seq[int32] { return slices.Values(byState[q]) }
	g.right = func(production int32) []piece { return rights[production] }
	return g
}

// A spanItem is a state over some words, with its trees that reach the result. A
// call that has no piece in the grammar is unconstrained, and its span is from none.
type spanItem struct {
	phraseSpan
	wanted partSet
}

// forest returns the runs whose side spells the words, or nil if the budget runs
// out. For each rule, edgeRule gives the one that writes the result.
func (g *ruleGrammar) forest(b *budget.Budget, words []string, edgeRule func(*rule) *rule) *forest {
	c := g.parse(b, words)
	start := spanItem{phraseSpan{entry, 0, int32(len(words))}, 1}
	x := explore(b, start, func(x *graphBuilder[spanItem], at spanItem) {
		if at.from == none {
			for _, r := range g.machine.states[at.nonterminal].rules {
				writer := edgeRule(r)
				x.addEdge(writer, writer.cost, unconstrainedTails(r, writer, at.wanted)...)
			}
			return
		}
		for _, production := range c.completed[at.phraseSpan] {
			r := g.rules[production]
			writer := edgeRule(r)
			tails := unconstrainedTails(r, writer, at.wanted)
			c.divisions(at.phraseSpan, production, func(bounds []int32) {
				for i, p := range g.right(production) {
					if p.nonterminal != none {
						tails[p.call].phraseSpan = phraseSpan{p.nonterminal, bounds[i], bounds[i+1]}
					}
				}
				x.addEdge(writer, writer.cost, tails...)
			})
		}
	})
	if x == nil {
		return nil
	}
	f := &forest{graph: &x.graph, machine: g.machine, ofWords: true}
	for _, key := range x.keys {
		f.items = append(f.items, item{state: key.nonterminal, wanted: key.wanted})
	}
	return f
}

func unconstrainedTails(r, writer *rule, wanted partSet) []spanItem {
	needed := make([]partSet, len(r.calls))
	writer.needs(wanted, needed)
	tails := make([]spanItem, len(r.calls))
	for i, c := range r.calls {
		tails[i] = spanItem{phraseSpan{c.state, none, none}, needed[i]}
	}
	return tails
}
